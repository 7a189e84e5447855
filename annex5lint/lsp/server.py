"""The protocol's messages, and who answers them."""

import asyncio
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.capabilities import get_capability  # type: ignore[attr-defined]
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from annex5lint import __version__
from annex5lint.lsp.actions import KINDS, Actions, Target
from annex5lint.lsp.buffer import Buffer
from annex5lint.lsp.commands import APPLY_EDIT, FIX_ALL, as_command
from annex5lint.lsp.diagnostics import SOURCE, diagnostics
from annex5lint.lsp.documents import Documents
from annex5lint.lsp.hover import hover
from annex5lint.lsp.snapshot import Snapshot

_SECONDS_BETWEEN_CONFIGURATION_READS = 1


class Server(LanguageServer):
    """Diagnostics are pushed until the client shows, by asking for them, that it would rather pull."""

    def __init__(self) -> None:
        # Whole texts, since pygls puts an incremental edit in the wrong line after a form feed.
        super().__init__(SOURCE, __version__, text_document_sync_kind=types.TextDocumentSyncKind.Full)
        self.was_shut_down = False
        self._documents = Documents(self._push, self._show_configuration_error)
        self._is_pulled = False
        self._pushed: set[str] = set()
        self._watching: asyncio.Task[None] | None = None
        self._handle(types.INITIALIZED, self._start_watching)
        self._handle(types.SHUTDOWN, self._stop)
        self._handle(types.TEXT_DOCUMENT_DID_OPEN, self._open)
        self._handle(types.TEXT_DOCUMENT_DID_CHANGE, self._change)
        self._handle(types.TEXT_DOCUMENT_DID_CLOSE, self._close)
        self._handle(types.TEXT_DOCUMENT_DID_SAVE, self._reconfigure)
        self._handle(types.WORKSPACE_DID_CHANGE_WATCHED_FILES, self._reconfigure)
        self._handle(types.WORKSPACE_DID_CHANGE_CONFIGURATION, self._reconfigure)
        self._handle(
            types.TEXT_DOCUMENT_DIAGNOSTIC, self._pull, types.DiagnosticOptions(False, False, SOURCE)
        )
        self._handle(types.TEXT_DOCUMENT_HOVER, self._hover)
        self._handle(types.INITIALIZE, self._offer_actions)

    def _offer_actions(self, params: types.InitializeParams) -> None:
        """The protocol allows literals, and options for them, only where the client has declared them."""
        if self._takes_literals():
            options = types.CodeActionOptions(KINDS, resolve_provider=True)
            self._handle(types.TEXT_DOCUMENT_CODE_ACTION, self._actions, options)
            self._handle(types.CODE_ACTION_RESOLVE, self._resolve_fix_all)
            return
        self._handle(types.TEXT_DOCUMENT_CODE_ACTION, self._commands)

        @self.command(APPLY_EDIT)
        async def apply_edit(uri: str, version: int, edit: types.WorkspaceEdit) -> None:
            await self._apply(uri, version, edit)

        @self.command(FIX_ALL)
        async def fix_all(uri: str) -> None:
            target = self._target(uri)
            await self._apply(uri, target.version, await self._fix_all_edit(target))

    def _takes_literals(self) -> bool:
        return self._client_has("text_document.code_action.code_action_literal_support") is not None

    def _handle(self, method: str, handler: Callable[[Any], object], options: object = None) -> None:
        # pygls sets attributes on a handler, which a bound method does not take.
        self.feature(method, options)(partial(handler))

    def _client_has(self, capability: str) -> Any:
        return get_capability(self.client_capabilities, capability)

    def _open(self, params: types.DidOpenTextDocumentParams) -> None:
        item = params.text_document
        encoding = self.workspace.position_encoding or types.PositionEncodingKind.Utf16
        buffer = Buffer(item.uri, item.language_id, self._root(), encoding)
        self._documents.revise(item.uri, buffer, item.text, item.version)

    def _root(self) -> Path:
        folders = (to_fs_path(folder.uri) for folder in self.workspace.folders.values())
        return Path(self.workspace.root_path or next(filter(None, folders), "."))

    def _change(self, params: types.DidChangeTextDocumentParams) -> None:
        uri, version = params.text_document.uri, params.text_document.version
        if revision := self._documents.latest.get(uri):
            self._documents.revise(
                uri, revision.buffer, self.workspace.get_text_document(uri).source, version
            )

    def _close(self, params: types.DidCloseTextDocumentParams) -> None:
        self._documents.close(params.text_document.uri)
        self._withdraw(params.text_document.uri)

    def _stop(self, params: None) -> None:
        self.was_shut_down = True
        if self._watching:
            self._watching.cancel()
        for uri in list(self._documents.latest):
            self._documents.close(uri)

    def _push(self, uri: str, version: int, snapshot: Snapshot) -> None:
        if not self._is_pulled:
            self._pushed.add(uri)
            params = types.PublishDiagnosticsParams(uri, diagnostics(snapshot, uri), version)
            self.text_document_publish_diagnostics(params)

    def _withdraw(self, uri: str) -> None:
        if uri in self._pushed:
            self._pushed.remove(uri)
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    async def _pull(
        self, params: types.DocumentDiagnosticParams
    ) -> types.RelatedFullDocumentDiagnosticReport:
        uri = params.text_document.uri
        if self._client_has("text_document.diagnostic"):
            # The editor would show both what it was sent and what it fetches.
            self._is_pulled = True
            for pushed in list(self._pushed):
                self._withdraw(pushed)
        await self._reconfigure()
        items = None
        while items is None and uri in self._documents.latest:
            items = await self._documents.answer(uri, partial(diagnostics, uri=uri))
        return types.RelatedFullDocumentDiagnosticReport(items or [])

    async def _hover(self, params: types.HoverParams) -> types.Hover | None:
        kinds = self._client_has("text_document.hover.content_format") or [types.MarkupKind.PlainText]
        return await self._documents.answer(
            params.text_document.uri, lambda snapshot: hover(snapshot, params.position, kinds[0])
        )

    async def _actions(self, params: types.CodeActionParams) -> list[types.CodeAction] | None:
        target = self._target(params.text_document.uri)
        return await self._documents.answer(
            target.uri, lambda snapshot: Actions(snapshot, target).offered(params.range, params.context.only)
        )

    async def _resolve_fix_all(self, action: types.CodeAction) -> types.CodeAction:
        if action.edit is None and action.data:
            action.edit = await self._fix_all_edit(self._target(action.data["uri"]))
        return action

    async def _fix_all_edit(self, target: Target) -> types.WorkspaceEdit | None:
        return await self._documents.answer(
            target.uri, lambda snapshot: Actions(snapshot, target).fix_all_edit()
        )

    async def _commands(self, params: types.CodeActionParams) -> list[types.Command] | None:
        target, actions = self._target(params.text_document.uri), await self._actions(params)
        return None if actions is None else [as_command(action, target) for action in actions]

    async def _apply(self, uri: str, version: int | None, edit: types.WorkspaceEdit | None) -> None:
        """An edit for an earlier text would change the wrong place."""
        if edit and version == self._target(uri).version:
            await self.workspace_apply_edit_async(types.ApplyWorkspaceEditParams(edit, label=SOURCE))
        else:
            message = f"{SOURCE}: The text has changed since this fix was offered. Choose it again."
            self.window_show_message(types.ShowMessageParams(types.MessageType.Warning, message))

    def _target(self, uri: str) -> Target:
        revision = self._documents.latest.get(uri)
        resolved = self._client_has("text_document.code_action.resolve_support.properties") or ()
        return Target(
            uri,
            revision.version if revision else None,
            takes_versions=bool(self._client_has("workspace.workspace_edit.document_changes")),
            resolves_edits="edit" in resolved or not self._takes_literals(),
        )

    def _start_watching(self, params: types.InitializedParams) -> None:
        self._watching = asyncio.create_task(self._watch())

    async def _watch(self) -> None:
        while True:
            await asyncio.sleep(_SECONDS_BETWEEN_CONFIGURATION_READS)
            await self._reconfigure()
            self._documents.collect_garbage_if_idle()

    async def _reconfigure(self, params: object = None) -> None:
        has_changed = await self._documents.reconfigure()
        if has_changed and self._is_pulled and self._client_has("workspace.diagnostics.refresh_support"):
            self.workspace_diagnostic_refresh(None)

    def _show_configuration_error(self, error: str) -> None:
        message = f"{SOURCE}: {error} Until it is mended, the last good settings or the defaults apply."
        self.window_show_message(types.ShowMessageParams(types.MessageType.Error, message))
