"""Reading pages one by one. This is the work that is spread over processes."""

from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple

from annex5lint.document import Block, BlockKind
from annex5lint.readers.pdf import screening
from annex5lint.readers.pdf.layout import lay_out
from annex5lint.readers.pdf.legibility import Fault, fault_of, legible_runs
from annex5lint.readers.pdf.limits import LimitError
from annex5lint.readers.pdf.margins import margin_distances
from annex5lint.readers.pdf.paragraphs import Paragraph
from annex5lint.readers.pdf.source import GlyphSource
from annex5lint.readers.pdf.text import ParagraphText

_HEADING_SIZE = 1.15
_MOST_HEADING_LINES = 3


@dataclass(slots=True)
class Page:
    """A page's blocks, with tables counted from 0 on the page.

    `margins` has the indexes of the blocks that could be running heads or feet, each with its distance
    from the edge. `columns` holds each table's column edges. `failure` has `{}` for the page's number.
    """

    number: int
    blocks: list[Block] = field(default_factory=list)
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
    blocks = list(_blocks(layout.paragraphs, number))
    return Page(number, blocks, margin_distances(layout), layout.columns, fault.value if fault else None)


def _blocks(paragraphs: list[Paragraph], page: int) -> Iterator[Block]:
    styles: Counter[tuple[float, bool]] = Counter()
    for line in (line for paragraph in paragraphs for line in paragraph.lines):
        styles[round(line.size, 1), line.runs[-1].face.is_bold] += len(line.text)
    body = max(styles, key=styles.__getitem__, default=(0.0, False))
    for paragraph in paragraphs:
        text = ParagraphText(paragraph)
        kind = _kind(paragraph, *body)
        yield Block(text.text, text.source(page), kind, cell=paragraph.cell, italics=text.italics())


def _kind(paragraph: Paragraph, body_size: float, body_is_bold: bool) -> BlockKind:
    lines = paragraph.lines
    if not paragraph.cell and len(lines) <= _MOST_HEADING_LINES and lines[0].word_count:
        is_larger = lines[0].size > _HEADING_SIZE * body_size
        is_bolder = (
            not body_is_bold and lines[0].size > 0.95 * body_size and all(line.is_bold for line in lines)
        )
        if (is_larger or is_bolder) and not lines[-1].text.endswith((".", ",", ";", "=")):
            return "heading"
    return "item" if lines[0].is_list_item else "paragraph"
