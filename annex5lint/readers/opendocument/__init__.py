"""OpenDocument, the format of LibreOffice: texts here, and spreadsheets in `spreadsheet`."""

from annex5lint.document import OPAQUE, Document
from annex5lint.errors import UnreadableError
from annex5lint.readers.office_text import EMPTY_DOCUMENT, PICTURES_ONLY
from annex5lint.readers.opendocument.file import OpenDocument
from annex5lint.readers.opendocument.flows import Flows
from annex5lint.readers.opendocument.markup import DRAW, TEXT

_LINKED = "A section that is linked to another file has no text of its own, and was not checked."


def read_odt(content: bytes) -> Document:
    """The text as LibreOffice shows it with all tracked changes accepted. Raises UnreadableError."""
    file = OpenDocument(content, "text")
    flows = Flows(file)
    document = Document("odt", [block for block, _ in flows.paragraphs()], flows.suppressions)
    parts = {
        block.source.place(0, 0).part or "" for block in document.blocks if block.text.strip(OPAQUE + " ")
    }
    pages_have_text = any(part.startswith(("body", "text box")) for part in parts)
    if not pages_have_text and next(file.body.iter(DRAW + "image"), None) is not None:
        document.failures.append(PICTURES_ONLY)
    sections = file.body.iterfind(f".//{TEXT}section[{TEXT}section-source]")
    if not all(any(text.strip() for text in section.itertext()) for section in sections):
        document.failures.append(_LINKED)
    if not parts:
        raise UnreadableError(" ".join(document.failures) or EMPTY_DOCUMENT)
    return document
