"""Reading pages one by one. This is the work that is spread over processes."""

from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple

from annex5lint.document import Block, BlockKind
from annex5lint.readers.pdf import screening
from annex5lint.readers.pdf.headings import Side, kinds_of, sides_of
from annex5lint.readers.pdf.layout import lay_out
from annex5lint.readers.pdf.legibility import Fault, fault_of, legible_runs
from annex5lint.readers.pdf.limits import LimitError
from annex5lint.readers.pdf.margins import margin_distances
from annex5lint.readers.pdf.paragraphs import Paragraph
from annex5lint.readers.pdf.source import GlyphSource
from annex5lint.readers.pdf.text import ParagraphText


@dataclass(slots=True)
class Page:
    """A page's blocks, with tables counted from 0 on the page.

    `margins` has the indexes of the blocks that could be running heads or feet, each with its distance
    from the edge. `columns` holds each table's column edges. `failure` has `{}` for the page's number.
    """

    number: int
    blocks: list[Block] = field(default_factory=list)
    sides: list[Side] = field(default_factory=list)
    margins: dict[int, float] = field(default_factory=dict)
    columns: list[list[float]] = field(default_factory=list)
    failure: str | None = None


class Batch(NamedTuple):
    """Some pages of a file. `is_plain` is what screening has said of it."""

    content: bytes
    is_plain: bool
    numbers: range


def survey(content: bytes) -> tuple[bool, int]:
    """Whether a file is plain, and its number of pages."""
    is_plain = screening.is_plain(content)
    with closing(GlyphSource(content, is_plain)) as source:
        return is_plain, source.page_count


def read_batch(batch: Batch) -> list[Page]:
    with closing(GlyphSource(batch.content, batch.is_plain)) as source:
        return [_read_page(source, number) for number in batch.numbers]


def _read_page(source: GlyphSource, number: int) -> Page:
    try:
        drawing = source.draw(number)
        runs = legible_runs(drawing)
        layout, fault = lay_out(drawing, runs), fault_of(drawing, runs)
    except LimitError as error:
        return Page(number, failure=f"The content of {{}} {error}, which is over the limit; simplify it.")
    except Exception:
        # On damaged content pdfminer raises errors of every built-in kind, beside its own.
        return Page(number, failure=Fault.DAMAGED.value)
    if fault is Fault.NO_TEXT and drawing.picture_area and source.looks_blank(number):
        fault = None
    kinds = kinds_of(layout.paragraphs)
    blocks = [_block(*pair, number) for pair in zip(layout.paragraphs, kinds, strict=True)]
    sides, margins = sides_of(layout.paragraphs, kinds), margin_distances(layout)
    return Page(number, blocks, sides, margins, layout.columns, fault.value if fault else None)


def _block(paragraph: Paragraph, kind: BlockKind, page: int) -> Block:
    text = ParagraphText(paragraph)
    return Block(text.text, text.source(page), kind, "", paragraph.cell, text.italics())
