"""One module a format: bytes in, Document out. Readers know nothing of units."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from annex5lint.document import LAID_OUT_FORMATS, Document, Format
from annex5lint.errors import SettingsError, UnreadableError
from annex5lint.files import cause_of, extended_path
from annex5lint.readers.detection import SUFFIXES, detect_format, is_document
from annex5lint.readers.limits import MAX_FILE_BYTES, require_size
from annex5lint.readers.text.decoding import decode
from annex5lint.readers.text.source import stored_as

__all__ = ["SUFFIXES", "Mapper", "detect_format", "is_document", "load", "read", "read_text"]

# Like the built-in `map`, but free to run in other processes: the function and items must pickle.
Mapper = Callable[[Callable[[Any], Any], Iterable[Any]], Iterator[Any]]


def load(path: Path) -> bytes:
    """A file's content. The message of an UnreadableError gives the cause; the caller names the file."""
    if sys.platform == "win32":
        path = Path(extended_path(os.path.abspath(path)))
    try:
        with path.open("rb") as file:
            size = path.stat().st_size
            require_size(size, MAX_FILE_BYTES)
            # A pipe or a device has no size, and may have no end.
            content = file.read() if size else file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise UnreadableError(f"Cannot read the file: {cause_of(error)}") from error
    require_size(len(content), MAX_FILE_BYTES)
    return content


def read(content: bytes, name: str, *, encoding: str | None = None, mapper: Mapper = map) -> Document:
    """Read a file of any format. `mapper` lets the pages of a PDF be spread over processes."""
    require_size(len(content), MAX_FILE_BYTES)
    format = detect_format(content, name)
    if format not in LAID_OUT_FORMATS:
        decoded = decode(content, format, encoding)
        return stored_as(read_text(decoded.text, format), decoded)
    # An empty text has nothing to check, but no program saves an empty document as no bytes.
    if not content:
        raise UnreadableError("The file is empty. Save or download it again.")
    return _read_laid_out(content, format, mapper)


def _read_laid_out(content: bytes, format: Format, mapper: Mapper) -> Document:
    match format:
        case "pdf":
            from annex5lint.readers.pdf import read_pdf

            return read_pdf(content, mapper)
        case "xlsx":
            from annex5lint.readers.sheets.excel import read_xlsx

            return read_xlsx(content)
        case "ods":
            from annex5lint.readers.opendocument.spreadsheet import read_ods

            return read_ods(content)
        case "odt":
            from annex5lint.readers.opendocument import read_odt

            return read_odt(content)
    from annex5lint.readers.docx import read_docx

    if format == "docx":
        return read_docx(content)
    from annex5lint.readers.converted import as_docx

    return replace(read_docx(as_docx(content, format)), format=format)


def read_text(text: str, format: Format) -> Document:
    """Read decoded text in one of the text formats. Only the reader that is needed gets imported."""
    match format:
        case "text":
            from annex5lint.readers.text.plain import read_plain

            return read_plain(text)
        case "markdown":
            from annex5lint.readers.text.markdown import read_markdown

            return read_markdown(text)
        case "html":
            from annex5lint.readers.text.html import read_html

            return read_html(text)
        case "rst":
            from annex5lint.readers.text.rst import read_rst

            return read_rst(text)
        case "asciidoc":
            from annex5lint.readers.text.asciidoc import read_asciidoc

            return read_asciidoc(text)
        case "csv" | "tsv":
            from annex5lint.readers.text.delimited import read_delimited

            return read_delimited(text, format)
    raise SettingsError(
        f"'{format}' is no text format. Choose from: text, markdown, html, rst, asciidoc, csv, tsv."
    )
