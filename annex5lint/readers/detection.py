"""Tells a file's format by its content first and its name second, and refuses what has no reader."""

import re
from pathlib import PurePath

from annex5lint.document import LAID_OUT_FORMATS, Format
from annex5lint.errors import UnreadableError
from annex5lint.readers.text.decoding import opening_text

SUFFIXES: dict[str, Format] = {
    ".txt": "text",
    ".md": "markdown",
    ".markdown": "markdown",
    ".mdx": "markdown",
    ".html": "html",
    ".htm": "html",
    ".xhtml": "html",
    ".rst": "rst",
    ".adoc": "asciidoc",
    ".asciidoc": "asciidoc",
    ".csv": "csv",
    ".tsv": "tsv",
    ".docx": "docx",
    ".pdf": "pdf",
}
# Read when they are named, but not looked for in folders.
_RARE_SUFFIXES: dict[str, Format] = {
    **dict.fromkeys((".mdown", ".mkd", ".qmd", ".rmd"), "markdown"),
    **dict.fromkeys((".docm", ".dotx", ".dotm"), "docx"),
    ".rest": "rst",
    ".tab": "tsv",
}

_OLD_WORD = "An old Word file (.doc) is not supported. Save it as .docx."
_ENCRYPTED = "The file is password-protected. Save a copy without the password."
_RTF = "An RTF file is not supported. Save it as .docx."
_OPEN_DOCUMENT = "An OpenDocument text is not supported. Save it as .docx."
_SPREADSHEET = "A spreadsheet is not supported. Save each sheet as .csv."
_PRESENTATION = "A presentation is not supported. Export it as PDF."
_IMAGE = "An image is not supported. Make a PDF of it and run OCR."
_ARCHIVE = "An archive is not supported. Unpack it first."
_OTHER = "This type of file is not supported. Save it as .docx, PDF or text."

_REFUSED_SUFFIXES = {
    **dict.fromkeys((".doc", ".dot"), _OLD_WORD),
    **dict.fromkeys((".odt", ".fodt"), _OPEN_DOCUMENT),
    **dict.fromkeys((".xls", ".xlsx", ".xlsm", ".ods"), _SPREADSHEET),
    **dict.fromkeys((".ppt", ".pptx", ".odp"), _PRESENTATION),
    **dict.fromkeys((".png", ".jpg", ".jpeg", ".gif", ".tif", ".tiff", ".bmp", ".webp", ".svg"), _IMAGE),
    **dict.fromkeys((".zip", ".gz", ".tar", ".7z"), _ARCHIVE),
    **dict.fromkeys((".epub", ".mht", ".mhtml", ".pages"), _OTHER),
    ".rtf": _RTF,
}
_REFUSED_SIGNATURES = {
    (b"{\\rtf",): _RTF,
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"): _IMAGE,
    (b"\x1f\x8b", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!\x1a"): _ARCHIVE,
    (b"%!PS",): _OTHER,
}

# Containers store the names of their parts unpacked, so these are found even in a damaged file.
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_ZIP_PARTS = {
    b"opendocument.text": _OPEN_DOCUMENT,
    b"opendocument.spreadsheet": _SPREADSHEET,
    b"opendocument.presentation": _PRESENTATION,
    b"ppt/presentation": _PRESENTATION,
    b"xl/workbook": _SPREADSHEET,
    b"application/epub": _OTHER,
}
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_COMPOUND_FILE_PARTS = {
    "EncryptedPackage".encode("utf-16-le"): _ENCRYPTED,
    "WordDocument".encode("utf-16-le"): _OLD_WORD,
    "PowerPoint Document".encode("utf-16-le"): _PRESENTATION,
    "Workbook".encode("utf-16-le"): _SPREADSHEET,
}
_OLD_OR_ENCRYPTED = "This is an old Office file (.doc) or a password-protected one. Save it as an open .docx."

_PDF_HEADER_WITHIN = 1024
_HTML_PAGE = re.compile(r"\s*+(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*+<(?:!doctype\s+html|html[\s>])", re.I | re.S)


def detect_format(content: bytes, name: str) -> Format:
    """Raises UnreadableError for a file that no reader can read. Without content, the name decides."""
    suffix = PurePath(name).suffix.lower()
    named = SUFFIXES.get(suffix) or _RARE_SUFFIXES.get(suffix)
    if format := _binary_format(content, named):
        return format
    if _HTML_PAGE.match(opening_text(content)):
        return "html"
    if suffix in _REFUSED_SUFFIXES:
        raise UnreadableError(_REFUSED_SUFFIXES[suffix])
    if content and named in LAID_OUT_FORMATS:
        raise UnreadableError(
            f"The file is damaged, or is no {named.upper()} at all. "
            "Save it again, or give it the suffix of its real format."
        )
    return named or "text"


def _binary_format(content: bytes, named: Format | None) -> Format | None:
    if content.startswith(_ZIP):
        return _zip_format(content, named)
    if content.startswith(_COMPOUND_FILE):
        raise UnreadableError(_refusal(content, _COMPOUND_FILE_PARTS) or _OLD_OR_ENCRYPTED)
    # Viewers accept other bytes before the header, but a text may well mention it.
    head = content[:_PDF_HEADER_WITHIN]
    if head.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"%PDF-") or (named == "pdf" and b"%PDF-" in head):
        return "pdf"
    for signatures, message in _REFUSED_SIGNATURES.items():
        if content.startswith(signatures):
            raise UnreadableError(message)
    return None


def _zip_format(content: bytes, named: Format | None) -> Format:
    if b"word/document" in content:
        return "docx"
    message = _refusal(content, _ZIP_PARTS)
    if message is None and named == "docx":
        return "docx"  # Its reader says what is wrong with it.
    raise UnreadableError(message or _ARCHIVE)


def _refusal(container: bytes, parts: dict[bytes, str]) -> str | None:
    return next((message for part, message in parts.items() if part in container), None)
