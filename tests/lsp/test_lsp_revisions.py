"""Edits that arrive during a check. The check is held open, so nothing depends on the machine's speed."""

import asyncio
import threading

import pytest
import pytest_asyncio
from lsprotocol import types

from annex5lint.lsp.buffer import Buffer
from annex5lint.lsp.documents import Documents
from annex5lint.lsp.server import Server

pytestmark = pytest.mark.asyncio

URI = "untitled:manual.md"
PATIENCE = 60


class HeldBuffer(Buffer):
    def __init__(self, root):
        super().__init__(URI, "markdown", root, "utf-16")
        self.started, self.released, self.checked = threading.Event(), threading.Event(), []

    def check(self, text):
        self.started.set()
        assert self.released.wait(PATIENCE)
        self.checked.append(text)
        return super().check(text)


def texts_found(snapshot):
    return [finding.text for finding in snapshot.findings]


@pytest_asyncio.fixture
async def under_way(tmp_path):
    """The documents and the buffer while version 1 is being checked, and what has been shown."""
    shown, buffer = [], HeldBuffer(tmp_path)
    documents = Documents(lambda _, version, found: shown.append((version, texts_found(found))), pytest.fail)
    documents.revise(URI, buffer, "Climb to 3000ft.", 1)
    assert await asyncio.to_thread(buffer.started.wait, PATIENCE)
    yield documents, buffer, shown
    buffer.released.set()


async def test_of_a_burst_only_the_last_edit_is_checked_and_shown(under_way):
    documents, buffer, shown = under_way
    for version in range(2, 10):
        documents.revise(URI, buffer, f"Fly at 24{version}kt.", version)
        await asyncio.sleep(0)
    buffer.released.set()
    await documents.latest[URI].checking
    assert shown == [(9, ["249kt"])]
    assert buffer.checked == ["Climb to 3000ft.", "Fly at 249kt."]


async def test_a_check_of_a_closed_document_is_never_shown(under_way):
    documents, buffer, shown = under_way
    documents.close(URI)
    buffer.released.set()
    await documents.reconfigure()  # Waits its turn behind the check.
    assert buffer.checked == ["Climb to 3000ft."]
    assert shown == []


async def test_a_question_that_an_edit_overtakes_gets_no_answer_for_the_old_text(under_way):
    documents, buffer, _ = under_way
    asked = asyncio.create_task(documents.answer(URI, texts_found))
    await asyncio.sleep(0)
    documents.revise(URI, buffer, "Fly at 250kt.", 2)
    buffer.released.set()
    assert await asked is None
    assert await documents.answer(URI, texts_found) == ["250kt"]


async def test_a_pull_that_an_edit_overtakes_is_answered_for_the_new_text(tmp_path):
    server, buffer = Server(), Buffer(URI, "markdown", tmp_path, "utf-16")
    server.protocol.client_capabilities = types.ClientCapabilities(
        text_document=types.TextDocumentClientCapabilities(diagnostic=types.DiagnosticClientCapabilities())
    )
    documents, answer = server._documents, server._documents.answer

    def overtaken_once(uri, question):
        documents.answer = answer
        asyncio.get_running_loop().call_soon(documents.revise, URI, buffer, "Fly at 250kt.", 2)
        return answer(uri, question)

    documents.answer = overtaken_once
    documents.revise(URI, buffer, "Climb to 3000ft.", 1)
    report = await server._pull(types.DocumentDiagnosticParams(types.TextDocumentIdentifier(URI)))
    assert [(item.code, item.range.start.character) for item in report.items] == [("unit-space", 7)]
