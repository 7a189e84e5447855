"""The code actions as commands, for editors that take no others. The server then applies the edit itself."""

from lsprotocol.types import CodeAction, Command

from annex5lint.lsp.actions import Target
from annex5lint.lsp.diagnostics import SOURCE

# Its arguments are a document's URI and version, and a WorkspaceEdit.
APPLY_EDIT = f"{SOURCE}.applyEdit"
# Its argument is a document's URI.
FIX_ALL = f"{SOURCE}.fixAll"


def as_command(action: CodeAction, target: Target) -> Command:
    """Only the action that fixes all comes without its edit."""
    if action.edit is None:
        return Command(action.title, FIX_ALL, arguments=[target.uri])
    return Command(action.title, APPLY_EDIT, arguments=[target.uri, target.version, action.edit])
