"""An open document: where it lives, how it is read, and what is kept from one check to the next."""

import re
from pathlib import Path
from urllib.parse import unquote, urlparse

from pygls.uris import to_fs_path

from annex5lint import readers
from annex5lint.baseline import new_findings
from annex5lint.config import Configuration
from annex5lint.document import LAID_OUT_FORMATS, Format
from annex5lint.engine import Checker
from annex5lint.errors import UnreadableError
from annex5lint.lsp.positions import Lines
from annex5lint.lsp.project import Policy, policy_for
from annex5lint.lsp.snapshot import Failure, Snapshot
from annex5lint.readers.limits import MAX_TEXT_BYTES, require_size
from annex5lint.running.job import failure_message
from annex5lint.settings import make_settings
from annex5lint.suppressions import wrong_suppressions

# What editors call a language, where that is not one of its suffixes.
_LANGUAGE_SUFFIXES = {"restructuredtext": ".rst", "gfm": ".md", "quarto": ".md", "mhtml": ".html"}
_OPENING_LENGTH = 4096
_LONE_SURROGATE = re.compile("[\ud800-\udfff]")


class Buffer:
    """Once it is made, only the server's one working thread may call its methods."""

    def __init__(self, uri: str, language_id: str, root: Path, encoding: str) -> None:
        self.path = _path_of(uri, root)
        self.configuration_error: str | None = None
        self._language_id = language_id.lower()
        self._encoding = encoding
        self._policy = Policy(make_settings())
        self._applied: Policy | None = None
        self._checker = Checker(self._policy.settings)

    def configure(self, configuration: Configuration) -> bool:
        """Tell whether the configuration outdates the last check. A broken one leaves the last in force."""
        try:
            self._policy = policy_for(self.path, configuration)
            self.configuration_error = None
        except Exception as error:
            self.configuration_error = failure_message(error)
        return self._applied not in (None, self._policy)

    def check(self, text: str) -> Snapshot:
        """Whatever goes wrong becomes a failure, so that an unchecked text never looks clean."""
        self._applied = self._policy
        if self._checker.settings != self._policy.settings:
            self._checker = Checker(self._policy.settings)
        snapshot = Snapshot(str(self.path), Lines(_well_formed(text), self._encoding), self._checker)
        if not self._policy.is_excluded:
            try:
                self._fill(snapshot)
            except Exception as error:
                snapshot.failures.append(Failure(0, f"This file was not checked. {failure_message(error)}"))
        return snapshot

    def _fill(self, snapshot: Snapshot) -> None:
        text = snapshot.lines.text
        require_size(len(text), MAX_TEXT_BYTES)
        document = readers.read_text(text, self._format(text))
        accepted = self._policy.accepted
        findings = snapshot.checker.check(document, snapshot.name, identify=bool(accepted))
        snapshot.document = document
        snapshot.passages = list(snapshot.checker.passages())
        new = new_findings(findings, accepted) if accepted else findings
        snapshot.findings = [finding for finding in new if finding.severity in self._policy.severities]
        snapshot.failures += (Failure(0, message) for message in document.failures)
        snapshot.failures += (
            Failure(snapshot.lines.offset_of_place(line), message)
            for line, message in wrong_suppressions(document)
        )

    def _format(self, text: str) -> Format:
        """As on the command line. The editor's word counts only where the name tells nothing."""
        format = readers.detect_format(text[:_OPENING_LENGTH].encode(), self.path.name)
        if format in LAID_OUT_FORMATS:
            raise UnreadableError(f"Run the annex5lint command on {format.upper()} files.")
        if format != "text" or self.path.suffix.lower() in readers.SUFFIXES:
            return format
        named = readers.SUFFIXES.get(_LANGUAGE_SUFFIXES.get(self._language_id, f".{self._language_id}"))
        return "text" if named is None or named in LAID_OUT_FORMATS else named


def _path_of(uri: str, root: Path) -> Path:
    """A buffer that is no file is configured as if it stood at the top of the workspace."""
    path = Path(to_fs_path(uri) or "")
    return path if path.name else root / (Path(unquote(urlparse(uri).path)).name or "untitled")


def _well_formed(text: str) -> str:
    """JSON can carry half of a surrogate pair, which no codec takes. U+FFFD is as wide in each."""
    try:
        text.encode()
    except UnicodeEncodeError:
        return _LONE_SURROGATE.sub("\ufffd", text)
    return text
