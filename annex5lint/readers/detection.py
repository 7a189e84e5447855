"""Tells a file's format by its content first and its name second, and refuses what has no reader."""

import re
from pathlib import Path, PurePath

from annex5lint.document import LAID_OUT_FORMATS, WORD_PROCESSOR_FORMATS, Format
from annex5lint.errors import UnreadableError
from annex5lint.readers.limits import PASSWORD_PROTECTED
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
    ".docm": "docx",
    ".doc": "doc",
    ".rtf": "rtf",
    ".odt": "odt",
    ".xlsx": "xlsx",
    ".xlsm": "xlsx",
    ".ods": "ods",
    ".pdf": "pdf",
}
# Read when they are named, but not looked for in folders.
_RARE_SUFFIXES: dict[str, Format] = {
    **dict.fromkeys((".mdown", ".mkd", ".qmd", ".rmd"), "markdown"),
    **dict.fromkeys((".dotx", ".dotm"), "docx"),
    **dict.fromkeys((".xltx", ".xltm"), "xlsx"),
    **dict.fromkeys((".ott", ".fodt"), "odt"),
    **dict.fromkeys((".ots", ".fods"), "ods"),
    ".dot": "doc",
    ".rest": "rst",
    ".tab": "tsv",
}

_SPREADSHEET = "This kind of spreadsheet is not supported. Save it as .xlsx."
_PRESENTATION = "A presentation is not supported. Export it as PDF."
_IMAGE = "An image is not supported. Make a PDF of it and run OCR."
_ARCHIVE = "An archive is not supported. Unpack it first."
_OTHER = "This type of file is not supported. Save it as .docx, PDF or text."

_REFUSED_SUFFIXES = {
    **dict.fromkeys((".xls", ".xlsb", ".numbers"), _SPREADSHEET),
    **dict.fromkeys((".ppt", ".pptx", ".odp"), _PRESENTATION),
    **dict.fromkeys((".png", ".jpg", ".jpeg", ".gif", ".tif", ".tiff", ".bmp", ".webp", ".svg"), _IMAGE),
    **dict.fromkeys((".zip", ".gz", ".tar", ".7z"), _ARCHIVE),
    **dict.fromkeys((".epub", ".mht", ".mhtml", ".pages"), _OTHER),
}
_REFUSED_SIGNATURES = {
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"): _IMAGE,
    (b"\x1f\x8b", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!\x1a"): _ARCHIVE,
    (b"%!PS",): _OTHER,
}

# Containers store the names of their parts unpacked, so these are found even in a damaged file.
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_ZIP_PARTS: dict[bytes, Format] = {b"word/document": "docx", b"xl/workbook.xml": "xlsx"}
_REFUSED_ZIP_PARTS = {
    b"xl/workbook.bin": _SPREADSHEET,
    b"ppt/presentation": _PRESENTATION,
    b"opendocument.presentation": _PRESENTATION,
    b"application/epub": _OTHER,
}
_OPEN_DOCUMENT_TYPES: dict[bytes, Format] = {b"opendocument.text": "odt", b"opendocument.spreadsheet": "ods"}
_MEDIA_TYPE_WITHIN = 200
_ZIPPED_FORMATS = ("docx", "xlsx", "odt", "ods")

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_WORD_STREAM = "WordDocument".encode("utf-16-le")
_ENCRYPTED_STREAM = "EncryptedPackage".encode("utf-16-le")
_REFUSED_STREAMS = {
    "PowerPoint Document".encode("utf-16-le"): _PRESENTATION,
    "Workbook".encode("utf-16-le"): _SPREADSHEET,
}
_OLD_OR_ENCRYPTED = "This is an old Office file or a password-protected one. Save it as an open .docx."

# The root element of a file that is one piece of XML, and the instruction by which Office knows its own.
_XML_ROOT = r"\s*+(?:<\?[^>]*>\s*|<!--.*?-->\s*)*+<([\w:]+)"
_OFFICE_PROGRAM = r'<\?mso-application\s+progid="([\w.]+)'
_XML_OPENING_BYTES = 8192

_PDF_HEADER_WITHIN = 1024
_HTML_PAGE = re.compile(r"\s*+(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*+<(?:!doctype\s+html|html[\s>])", re.I | re.S)


def detect_format(content: bytes, name: str) -> Format:
    """Raises UnreadableError for a file that no reader can read. Without content, the name decides."""
    suffix = PurePath(name).suffix.lower()
    named = SUFFIXES.get(suffix) or _RARE_SUFFIXES.get(suffix)
    if format := _binary_format(content, named):
        return format
    opening = opening_text(content)
    if _HTML_PAGE.match(opening):
        return "html"
    if format := _xml_format(opening, content):
        return format
    if suffix in _REFUSED_SUFFIXES:
        raise UnreadableError(_REFUSED_SUFFIXES[suffix])
    if content and named in LAID_OUT_FORMATS:
        raise UnreadableError(
            f"The file is damaged, or is no {named.upper()} at all. "
            "Save it again, or give it the suffix of its real format."
        )
    return named or "text"


def is_document(path: Path) -> bool:
    """Whether a search of its folder takes this file. Of XML files, only Word's are documents."""
    suffix = path.suffix.lower()
    if suffix != ".xml":
        return suffix in SUFFIXES
    try:
        with path.open("rb") as file:
            head = file.read(_XML_OPENING_BYTES)
        return _xml_format(opening_text(head), head) == "wordml"
    except (OSError, UnreadableError):
        return False


def _xml_format(opening: str, content: bytes) -> Format | None:
    root = re.match(_XML_ROOT, opening, re.DOTALL) if opening.lstrip().startswith("<") else None
    if root is None:
        return None
    programs = re.findall(_OFFICE_PROGRAM, root[0])
    if root[1] == "w:wordDocument" or "Word.Document" in programs:
        return "wordml"
    if programs:
        raise UnreadableError(_SPREADSHEET if "Excel.Sheet" in programs else _OTHER)
    return _open_document_format(content[:_XML_OPENING_BYTES]) if root[1] == "office:document" else None


def _open_document_format(head: bytes) -> Format | None:
    return next((format for name, format in _OPEN_DOCUMENT_TYPES.items() if name in head), None)


def _binary_format(content: bytes, named: Format | None) -> Format | None:
    if content.startswith(_ZIP):
        return _zip_format(content, named)
    if content.startswith(_COMPOUND_FILE):
        return _compound_format(content, named)
    if content[:_MEDIA_TYPE_WITHIN].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{\\rtf"):
        return "rtf"
    # Viewers accept other bytes before the header, but a text may well mention it.
    head = content[:_PDF_HEADER_WITHIN]
    if head.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"%PDF-") or (named == "pdf" and b"%PDF-" in head):
        return "pdf"
    for signatures, message in _REFUSED_SIGNATURES.items():
        if content.startswith(signatures):
            raise UnreadableError(message)
    return None


def _zip_format(content: bytes, named: Format | None) -> Format:
    if format := _open_document_format(content[:_MEDIA_TYPE_WITHIN]):
        return format
    # One file can be embedded in another, but the list of the outer one's parts comes last.
    last = max((*_ZIP_PARTS, *_REFUSED_ZIP_PARTS), key=content.rfind)
    if last in content:
        if last in _REFUSED_ZIP_PARTS:
            raise UnreadableError(_REFUSED_ZIP_PARTS[last])
        return _ZIP_PARTS[last]
    if named in _ZIPPED_FORMATS:
        return named  # Its reader says what is wrong with it.
    raise UnreadableError(_ARCHIVE)


def _compound_format(content: bytes, named: Format | None) -> Format:
    if _ENCRYPTED_STREAM in content and (named != "doc" or _WORD_STREAM not in content):
        raise UnreadableError(PASSWORD_PROTECTED)
    refusal = _refusal(content, _REFUSED_STREAMS)
    # A Word file can hold a workbook and a workbook a Word file, so there the name decides.
    if _WORD_STREAM in content and (refusal is None or named in WORD_PROCESSOR_FORMATS):
        return "doc"
    if refusal is None and named == "doc":
        return "doc"  # It is cut off before the list of its parts.
    raise UnreadableError(refusal or _OLD_OR_ENCRYPTED)


def _refusal(container: bytes, parts: dict[bytes, str]) -> str | None:
    return next((message for part, message in parts.items() if part in container), None)
