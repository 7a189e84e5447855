"""How large and how deep a file may be. Each limit is far above what real documents need."""

from collections.abc import Iterable

from annex5lint.errors import UnreadableError

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 500 * MEGABYTE
# The XML parts of an office file together, once unpacked.
MAX_UNPACKED_BYTES = 200 * MEGABYTE
# Their elements, attributes and texts. Each takes up to 300 bytes once read, however small it is in the file.
MAX_XML_NODES = 4_000_000
# The filled cells of a spreadsheet. A file can repeat one cell, or one text, at no cost in size.
MAX_SHEET_CELLS = 500_000
MAX_SHEET_CHARACTERS = 50 * MEGABYTE
# What LibreOffice may take to convert one file.
MAX_CONVERSION_SECONDS = 120
# Elements, lists, quotations or tables inside one another.
MAX_NESTING_DEPTH = 256
# A file in one of the text formats, which is held in memory several times over.
MAX_TEXT_BYTES = 200 * MEGABYTE
# The tags, cells, paragraphs and other markup of such a file, each of which costs memory.
MAX_MARKUP = 4_000_000
# One stream of a PDF once unpacked, and the content of one page with the forms that it uses.
MAX_PDF_STREAM_BYTES = 32 * MEGABYTE
MAX_PDF_PAGE_GLYPHS = 300_000
MAX_PDF_PAGE_OPERATIONS = 2_000_000

PASSWORD_PROTECTED = "The file is password-protected. Save a copy without the password."


def require_size(size: int, limit: int) -> None:
    if size > limit:
        raise UnreadableError(f"The file is larger than {limit // MEGABYTE} MB. Split it into smaller files.")


def require_little_markup(text: str, signs: Iterable[str]) -> None:
    """Counting the signs that make markup is near enough, and takes no time."""
    if len(text) > MAX_MARKUP and sum(map(text.count, signs)) > MAX_MARKUP:
        raise UnreadableError(
            f"The file has more than {MAX_MARKUP // 1_000_000} million paragraphs, cells and marks. "
            "Split it into smaller files."
        )
