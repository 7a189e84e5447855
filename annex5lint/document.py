"""What every reader returns: blocks of text as a person sees them, each mapped back to its source."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol

_TextFormat = Literal["text", "markdown", "html", "rst", "asciidoc", "csv", "tsv"]
Format = Literal[_TextFormat, "docx", "doc", "rtf", "wordml", "odt", "xlsx", "ods", "pdf"]
BlockKind = Literal["paragraph", "heading", "item", "code"]
Span = tuple[int, int]
# Turned into DOCX before they are read. "wordml" is a Word file saved as one piece of XML.
CONVERTED_FORMATS = ("doc", "rtf", "wordml")
WORD_PROCESSOR_FORMATS = ("docx", "odt", *CONVERTED_FORMATS)
SPREADSHEET_FORMATS = ("xlsx", "ods")
# The formats that get a review copy, and are never fixed in place.
LAID_OUT_FORMATS = (*WORD_PROCESSOR_FORMATS, *SPREADSHEET_FORMATS, "pdf")

# Stands in a block for what is there but is not prose: inline code, maths, a picture, a note mark.
OPAQUE = "\ufffc"
# Stands for a glyph whose character is unknown. Nothing that touches one is reported.
UNKNOWN_GLYPH = "\ufffd"


class Place(NamedTuple):
    """Where a piece of a block stands in its file. Everything counts from 1; the end is exclusive.

    Text formats: line and column in the source, markup included. Word processors: `line` is the
    paragraph's number. Spreadsheets: `line` is the row, counted on from sheet to sheet, and `part` is
    the sheet's name. PDF: `line` is the line's number on its page.
    """

    line: int
    column: int
    end_line: int
    end_column: int
    page: int | None = None
    part: str | None = None


class SourceMap(Protocol):
    """Leads from offsets in a block's text back to the file."""

    def place(self, start: int, end: int) -> Place: ...


class Cell(NamedTuple):
    """A position in a table's grid, counted from 0. All blocks of one cell share it."""

    table: int
    row: int
    column: int
    row_span: int = 1
    column_span: int = 1
    is_header: bool = False


@dataclass(slots=True)
class Block:
    """A paragraph, heading, list item or piece of code, inside or outside a table.

    Markup is gone from `text`, raised digits are superscript characters, a line break or wrap is
    one line feed, and a tab is a gap that no quantity spans. `address` is its cell in a spreadsheet: `B7`.
    `is_number_cell` says that the text was made from a stored number: its point is a decimal marker,
    and shows as a comma on a computer that is set so.
    """

    text: str
    source: SourceMap
    kind: BlockKind = "paragraph"
    heading: str = ""
    cell: Cell | None = None
    italics: tuple[Span, ...] = ()
    address: str = ""
    is_number_cell: bool = False


class Comment(NamedTuple):
    """A remark that is no part of the text, with the lines it stands on. It may hold a suppression."""

    text: str
    line: int
    end_line: int


@dataclass(slots=True)
class Document:
    """One file's blocks in reading order. `failures` says what could not be read, and why."""

    format: Format
    blocks: list[Block]
    comments: list[Comment] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
