"""Pages joined into a Document: running heads once, tables carried over, headings, failures."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import groupby, takewhile

from annex5lint.document import Block, Cell, Document
from annex5lint.readers.pdf.headings import Headings
from annex5lint.readers.pdf.pages import Page

_PAGE_NUMBER = re.compile(r"(?<![\w.,])\d{1,4}(?![\w.,])|(?<=[-/])\d{1,4}\b")
_MOST_PAGE_NUMBERS = 12
# In points: how far a running head, or the column of a table, may shift from page to page.
_DRIFT = 4


def assemble(pages: list[Page]) -> Document:
    repeats = Counter(
        key for page in pages for key in {key for at in page.margins for key in _keys(page, at)}
    )
    seen: set[Hashable] = set()
    tables = _Tables()
    blocks: list[Block] = []
    headings = Headings()
    for page in pages:
        running = _running_blocks(page, repeats)
        body = []
        for at, block in enumerate(page.blocks):
            if at not in running:
                headings.name(block, page.sides[at])
                body.append(block)
        body = tables.renumber(body, page.columns)
        new = [at for at, keys in running.items() if seen.isdisjoint(keys)]
        seen.update(*running.values())
        blocks += _plain(page, [at for at in new if page.margins[at] > 0])
        blocks += body
        blocks += _plain(page, [at for at in new if page.margins[at] <= 0])
    return Document("pdf", blocks, failures=list(_failures(pages)))


def _running_blocks(page: Page, repeats: Counter[Hashable]) -> dict[int, set[Hashable]]:
    """The blocks of a page's running head and foot, each with the keys that it shares with other pages."""
    keys = {at: {key for key in _keys(page, at) if repeats[key] > 1} for at in page.margins}
    # A head that is set as a table may have a cell, such as a date, that changes from page to page.
    tables = {at: cell.table for at in keys if (cell := page.blocks[at].cell)}
    running_tables = {table for at, table in tables.items() if keys[at]}
    return {at: shared for at, shared in keys.items() if shared or tables.get(at) in running_tables}


def _keys(page: Page, index: int) -> Iterator[Hashable]:
    """What a running head has in common with its repeats: its place and its text, but for the page number."""
    text, place = page.blocks[index].text, page.margins[index] / (2 * _DRIFT)
    numbers = list(_PAGE_NUMBER.finditer(text))[-_MOST_PAGE_NUMBERS:]
    # Two overlapping scales, so that no rounding parts two places that are close.
    for step in (round(place), int(place // 1) + 0.5):
        yield step, text
        for number in numbers:
            yield step, text[: number.start()], int(number[0]) - page.number, text[number.end() :]


def _plain(page: Page, indexes: list[int]) -> list[Block]:
    """Running heads are neither headings nor tables, however they are set."""
    blocks = (page.blocks[index] for index in indexes)
    return [Block(block.text, block.source, italics=block.italics) for block in blocks]


class _Tables:
    """Numbers tables through the document. One that runs on over the page keeps its number and header."""

    def __init__(self) -> None:
        self._number = -1
        self._row_count = 0
        self._header: list[list[str]] = []
        self._open_columns: list[float] | None = None

    def renumber(self, body: list[Block], columns: list[list[float]]) -> list[Block]:
        kept: list[Block] = []
        for table, group in groupby(body, key=lambda block: block.cell and block.cell.table):
            if table is None:
                kept += group
                self._open_columns = None
            else:
                kept += self._add(list(group), columns[table], is_first=not kept)
        return kept

    def _add(self, blocks: list[Block], columns: list[float], is_first: bool) -> Iterator[Block]:
        rows = [list(row) for _, row in groupby(blocks, key=lambda block: block.cell and block.cell.row)]
        texts = [[block.text for block in row] for row in rows]
        header = list(takewhile(lambda row: not any(text[0].isdigit() for text in row), texts[:-1]))
        pairs = zip(header, self._header, strict=False)
        repeated = len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))
        starts_with_data = any(text[0].isdigit() for text in texts[0])
        if not (is_first and self._has_open_columns(columns) and (repeated or starts_with_data)):
            self._number, self._row_count, self._header, repeated = self._number + 1, 0, header, 0
        for block in (block for row in rows[repeated:] for block in row):
            if cell := block.cell:
                row, is_header = self._row_count + cell.row - repeated, cell.is_header and not self._row_count
                block.cell = Cell(self._number, row, cell.column, cell.row_span, cell.column_span, is_header)
            yield block
        self._row_count += len(rows) - repeated
        self._open_columns = columns

    def _has_open_columns(self, columns: list[float]) -> bool:
        """Facing pages have different margins, so only the widths of the columns must agree."""
        earlier = self._open_columns or []
        return len(earlier) == len(columns) > 1 and all(
            abs((old - earlier[0]) - (new - columns[0])) < _DRIFT
            for old, new in zip(earlier, columns, strict=True)
        )


def _failures(pages: list[Page]) -> Iterator[str]:
    numbers: defaultdict[str, list[int]] = defaultdict(list)
    for page in pages:
        if page.failure:
            numbers[page.failure].append(page.number)
    return (_naming_pages(failure, failed) for failure, failed in numbers.items())


def _naming_pages(template: str, pages: list[int]) -> str:
    """`template` has `{}` for the pages, which are in order. Baselines rely on this wording."""
    ranges = []
    for _, group in groupby(enumerate(pages), key=lambda pair: pair[1] - pair[0]):
        first, *rest = (number for _, number in group)
        ranges.append(f"{first}-{rest[-1]}" if rest else str(first))
    return template.format(("pages " if len(pages) > 1 else "page ") + ", ".join(ranges))
