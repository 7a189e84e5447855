"""Reading pages one by one. This is the work that is spread over processes."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from annex5lint.document import Block, BlockKind
from annex5lint.readers.pdf.file import PagePath, PdfFile
from annex5lint.readers.pdf.interpreter import Painter
from annex5lint.readers.pdf.layout import PageLayout, lay_out
from annex5lint.readers.pdf.legibility import Fault, fault_of, legible_runs
from annex5lint.readers.pdf.limits import LimitError
from annex5lint.readers.pdf.margins import margin_distances
from annex5lint.readers.pdf.paragraphs import Paragraph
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
    """Consecutive pages of a file, from page number `first`."""

    content: bytes
    first: int
    paths: list[PagePath]


class PageReader:
    def __init__(self, file: PdfFile) -> None:
        self._file = file
        self._painter = Painter(file.hidden_layers())

    def layout(self, path: PagePath) -> tuple[PageLayout, Fault | None]:
        drawing = self._painter.draw(self._file.page(path))
        runs = legible_runs(drawing)
        return lay_out(drawing, runs), fault_of(drawing, runs)

    def read(self, number: int, path: PagePath) -> Page:
        try:
            layout, fault = self.layout(path)
        except LimitError as error:
            return Page(number, failure=f"The content of {{}} {error}, which is over the limit; simplify it.")
        except Exception:
            # On damaged content pdfminer raises errors of every built-in kind, beside its own.
            return Page(number, failure=Fault.DAMAGED.value)
        blocks = list(_blocks(layout.paragraphs, number))
        return Page(number, blocks, margin_distances(layout), layout.columns, fault.value if fault else None)

    def read_all(self, first: int, paths: list[PagePath]) -> list[Page]:
        return [self.read(number, path) for number, path in enumerate(paths, first)]


def read_batch(batch: Batch) -> list[Page]:
    return PageReader(PdfFile(batch.content)).read_all(batch.first, batch.paths)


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
