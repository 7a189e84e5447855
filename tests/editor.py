"""An editor for the tests of the language server: pytest-lsp's client, and the texts that it has open."""

import asyncio
import re
from contextlib import asynccontextmanager
from itertools import count

from command import COMMAND
from lsprotocol import types
from pygls.protocol import default_converter
from pytest_lsp import ClientServerConfig, LanguageClient
from pytest_lsp.client import DEFAULT_CLIENT_FEATURES, register_lsp_features

CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
PATIENCE_SECONDS = 60
LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}
TAKES_LITERALS = {"textDocument": {"codeAction": LITERALS}}


@asynccontextmanager
async def started(root, capabilities=None):
    """A server process of its own. `capabilities` are the client's, as an object or as JSON."""
    editor = Editor(root)
    await ClientServerConfig([*COMMAND, "lsp"], client_factory=lambda: editor.client).start()
    if not isinstance(capabilities, types.ClientCapabilities):
        capabilities = default_converter().structure(capabilities or {}, types.ClientCapabilities)
    params = types.InitializeParams(capabilities, root_uri=root.as_uri())
    editor.server = (await editor.client.initialize_session(params)).capabilities
    try:
        yield editor
    finally:
        await editor.client.shutdown_session()
        await editor.client.stop()


async def until(condition):
    async with asyncio.timeout(PATIENCE_SECONDS):
        while not condition():
            await asyncio.sleep(0.005)


class Editor:
    def __init__(self, root):
        self.root = root
        self.server = None
        self.published = []
        self.client = LanguageClient(converter_factory=default_converter)
        keep = {types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS: lambda params: self.published.append(params)}
        register_lsp_features(self.client, DEFAULT_CLIENT_FEATURES | keep)
        self._folders = count()

    def folder(self):
        """A new one, so that tests which share a server share no configuration."""
        folder = self.root / f"folder {next(self._folders)}"
        folder.mkdir()
        return folder

    def open(self, text, name="manual.md", *, folder=None, language="", uri=None):
        page = Page(self, uri or ((folder or self.folder()) / name).as_uri(), text)
        item = types.TextDocumentItem(page.uri, language, page.version, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return page


class Page:
    """An open document. It counts positions in its own way, so that it can catch the server out."""

    def __init__(self, editor, uri, text):
        self.uri, self.text, self.version = uri, text, 1
        self.identifier = types.TextDocumentIdentifier(uri)
        self._editor, self._client = editor, editor.client
        self._codec, self._unit = CODECS[editor.server.position_encoding]
        self._seen = 0

    @property
    def published(self):
        return [params for params in self._editor.published if params.uri == self.uri]

    def change(self, text):
        self.text, self.version = text, self.version + 1
        self._client.text_document_did_change(
            types.DidChangeTextDocumentParams(
                types.VersionedTextDocumentIdentifier(version=self.version, uri=self.uri),
                [types.TextDocumentContentChangeWholeDocument(text)],
            )
        )

    def close(self):
        self._client.text_document_did_close(types.DidCloseTextDocumentParams(self.identifier))

    async def pushed(self):
        """The next diagnostics that arrive for the present text."""
        await until(
            lambda: len(self.published) > self._seen and self.published[-1].version in (self.version, None)
        )
        self._seen = len(self.published)
        return list(self.published[-1].diagnostics)

    async def pulled(self):
        params = types.DocumentDiagnosticParams(self.identifier)
        return list((await self._client.text_document_diagnostic_async(params)).items)

    async def found(self):
        return self.marked(await self.pushed())

    def marked(self, diagnostics):
        return [(item.code, self.text_in(item.range)) for item in diagnostics]

    async def hover(self, words):
        params = types.HoverParams(self.identifier, self.position(self.text.index(words)))
        return await self._client.text_document_hover_async(params)

    async def actions(self, words="", only=None, *, select=False):
        """By title, with the cursor at the start of `words`."""
        start = self.text.index(words)
        selection = types.Range(self.position(start), self.position(start + select * len(words)))
        params = types.CodeActionParams(self.identifier, selection, types.CodeActionContext([], only))
        return {action.title: action for action in await self._client.text_document_code_action_async(params)}

    def apply(self, action):
        edit = action.edit
        edits = edit.changes[self.uri] if edit.changes else edit.document_changes[0].edits
        text = self.text
        for item in reversed(edits):
            text = text[: self.offset(item.range.start)] + item.new_text + text[self.offset(item.range.end) :]
        self.change(text)
        return text

    def text_in(self, span):
        return self.text[self.offset(span.start) : self.offset(span.end)]

    def position(self, offset):
        *above, line = re.split(r"\r\n|\r|\n", self.text[:offset])
        return types.Position(len(above), len(line.encode(self._codec)) // self._unit)

    def offset(self, position):
        parts = re.split(r"(\r\n|\r|\n)", self.text)
        line = parts[2 * position.line].encode(self._codec, "surrogatepass")
        assert position.character * self._unit <= len(line)
        before = line[: position.character * self._unit].decode(self._codec, "surrogatepass")
        return sum(map(len, parts[: 2 * position.line])) + len(before)
