import pytest_asyncio
from editor import LITERALS, TAKES_LITERALS, started

MODERN = {
    "workspace": {"workspaceEdit": {"documentChanges": True}},
    "textDocument": {
        "hover": {"contentFormat": ["markdown", "plaintext"]},
        "codeAction": LITERALS | {"resolveSupport": {"properties": ["edit"]}},
    },
}


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def editor(tmp_path_factory):
    """One that declares only literals. A server takes a second to start, so a module's tests share it."""
    async with started(tmp_path_factory.mktemp("workspace"), TAKES_LITERALS) as editor:
        yield editor


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def modern_editor(tmp_path_factory):
    async with started(tmp_path_factory.mktemp("workspace"), MODERN) as editor:
        yield editor
