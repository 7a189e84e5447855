"""The two functions that programs call."""

import os
from collections.abc import Iterable
from pathlib import Path

from annex5lint import readers
from annex5lint.document import Format
from annex5lint.engine import check_document
from annex5lint.errors import PartlyCheckedError, UnreadableError
from annex5lint.finding import Finding
from annex5lint.settings import make_settings


def lint_text(
    text: str,
    profile: str = "annex5",
    *,
    format: Format = "text",
    language: str | None = None,
    select: Iterable[str] | None = None,
    extend_select: Iterable[str] = (),
    ignore: Iterable[str] = (),
) -> list[Finding]:
    """Check a text, given in one of the text formats. No configuration file is read."""
    settings = make_settings(
        profile, select=select, extend_select=extend_select, ignore=ignore, language=language
    )
    return check_document(readers.read_text(text, format), settings, "<text>")


def lint_file(
    path: str | os.PathLike[str],
    profile: str = "annex5",
    *,
    encoding: str | None = None,
    language: str | None = None,
    select: Iterable[str] | None = None,
    extend_select: Iterable[str] = (),
    ignore: Iterable[str] = (),
) -> list[Finding]:
    """Check a file. No configuration file is read.

    Raises UnreadableError if it cannot be checked, and PartlyCheckedError, which carries the
    findings, if only some of it can.
    """
    settings = make_settings(
        profile,
        select=select,
        extend_select=extend_select,
        ignore=ignore,
        language=language,
        encoding=encoding,
    )
    name = os.fspath(path)
    try:
        document = readers.read(readers.load(Path(name)), name, encoding=encoding)
    except UnreadableError as error:
        raise UnreadableError(f"{name}: {error}") from error
    findings = check_document(document, settings, name)
    if document.failures:
        raise PartlyCheckedError(f"{name}: {' '.join(document.failures)}", findings)
    return findings
