"""Rows cut into fragments: the stretches of a line that no wide gap or cell border interrupts."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from operator import attrgetter

from annex5lint.document import OPAQUE, UNKNOWN_GLYPH
from annex5lint.readers.pdf import spelling
from annex5lint.readers.pdf.cuts import cuts_of, gaps_in
from annex5lint.readers.pdf.glyphs import Run
from annex5lint.readers.pdf.rows import main_run

_MARKER = (
    rf"[-–—−•◦▪■●○‣·*{OPAQUE}{UNKNOWN_GLYPH}]"
    r"|\(?(?:\d{1,3}|[^\W\d]|[ivx]{2,4})\)|(?:\d{1,3}|[a-zа-я])\.|\d+(?:\.\d+){2,}\.?|\d+\.\d+\."
)
_LIST_MARKER = re.compile(_MARKER)
_LIST_ITEM = re.compile(rf"(?:{_MARKER})\s")
_CLAUSE_NUMBER = re.compile(r"\d{1,2}(?:\.\d+)?")
_FIGURES = re.compile(r"[-–−+±<>≤≥~]?\s?\d")
_NOTE = re.compile(r"\(?(\d)\)?\s?[^\W\d]")

# In ems.
_WIDEST_MARKER_GAP = 4.0


@dataclass(slots=True, eq=False)
class Fragment:
    """`runs[i]` starts at `offsets[i]` of `text`. `line` and `column` place the text on its page."""

    text: str
    runs: list[Run]
    offsets: list[int]
    left: float
    right: float
    baseline: float
    size: float
    cell: Hashable
    line: int
    column: int

    @property
    def is_bold(self) -> bool:
        has_bold = False
        for run in self.runs:
            if run.face.is_bold:
                has_bold = True
            elif run.text.isalpha():
                return False
        return has_bold

    @property
    def is_list_item(self) -> bool:
        return _is_list_item(self.text)

    @property
    def is_value(self) -> bool:
        return _is_value(self.text)

    @property
    def is_clause_number(self) -> bool:
        return bool(_CLAUSE_NUMBER.fullmatch(self.text))

    @property
    def is_continuation(self) -> bool:
        """Whether it starts as no sentence or label does."""
        return (self.text[0].islower() or self.text[0] in "([") and not self.is_list_item

    @property
    def word_count(self) -> int:
        return len([word for word in self.text.split() if word[0].isalpha()])


Row = list[Fragment]


# Each way of laying out a page asks these again.
@lru_cache(maxsize=1024)
def _is_list_item(text: str) -> bool:
    return bool(_LIST_ITEM.match(text))


@lru_cache(maxsize=1024)
def _is_value(text: str) -> bool:
    return bool(_FIGURES.match(text)) and not _is_list_item(text)


def fragments_of(
    rows: list[list[Run]], cells_of: Callable[[list[Run]], Sequence[Hashable]] | None, first_line: int
) -> list[Row]:
    """Cut each row. `cells_of` names the ruled cell that each run stands in, if the page has any."""
    gaps = list(map(gaps_in, rows))
    note_marks = _note_marks(rows)
    fragments = []
    for line, (row, row_gaps, cuts) in enumerate(
        zip(rows, gaps, cuts_of(rows, gaps), strict=True), first_line
    ):
        cells = cells_of(row) if cells_of else None
        if cells:
            cuts.update([at for at in range(1, len(row)) if cells[at] is not cells[at - 1]])
        tracking, column, start = spelling.tracking_of(row), 1, 0
        pieces = []
        for end in (*sorted(cuts), len(row)):
            runs = row[start:end]
            if len(runs) == 1:
                main, text, offsets = runs[0], runs[0].text, [0]
            else:
                main = main_run(runs)
                text, offsets = spelling.spell(runs, row_gaps[start:end], main, tracking, note_marks)
            left, right, cell = runs[0].left, runs[-1].right, cells[start] if cells else None
            pieces.append(
                Fragment(text, runs, offsets, left, right, main.baseline, main.size, cell, line, column)
            )
            column, start = column + len(text) + 1, end
        fragments.append(_with_markers_joined(pieces, rows) if cuts else pieces)
    return fragments


def joined(fragments: Row) -> Fragment:
    """Neighbours in a row as one fragment, with a tab for each gap."""
    first = fragments[0]
    if len(fragments) == 1:
        return first
    offsets, length = [], 0
    for fragment in fragments:
        offsets += [length + offset for offset in fragment.offsets]
        length += len(fragment.text) + 1
    main = max(fragments, key=lambda fragment: len(fragment.text))
    text = "\t".join(fragment.text for fragment in fragments)
    runs = [run for fragment in fragments for run in fragment.runs]
    extent = first.left, fragments[-1].right, main.baseline, main.size
    return Fragment(text, runs, offsets, *extent, first.cell, first.line, first.column)


def in_rows(fragments: list[Fragment]) -> list[Row]:
    """Fragments that are in page order, row by row."""
    return [list(row) for _, row in groupby(fragments, key=attrgetter("line"))]


def _note_marks(rows: list[list[Run]]) -> set[str]:
    """The numbers of the page's footnotes: a raised figure that starts a line, or one in small print."""
    sizes = Counter([row[-1].size for row in rows])
    small = 0.92 * max(sizes, key=lambda size: (sizes[size], size))
    marks = set()
    for row in rows:
        if len(row) > 1 and (note := _NOTE.match(f"{row[0].text} {row[1].text}")):
            is_small_print = row[-1].size < small and row[0].baseline >= rows[len(rows) // 2][0].baseline
            if is_small_print or spelling.shift_of(row[0], row[1]) > 0:
                marks.add(note[1])
    return marks


def _with_markers_joined(row: Row, page: list[list[Run]]) -> Row:
    """A bullet or number belongs to the text that it heads, and makes no column of its own."""
    kept = row[:1]
    for index, fragment in enumerate(row[1:], 1):
        last = kept[-1]
        if (
            last.cell is fragment.cell
            and fragment.left - last.right < _WIDEST_MARKER_GAP * fragment.size
            and _heads(last, fragment, is_first=index == 1, is_alone=len(row) == 2)
            and not _is_lone_letter(last.text, page)
        ):
            # An unknown glyph that heads an item is a bullet, and no reason to doubt the text after it.
            last.text = last.text.replace(UNKNOWN_GLYPH, OPAQUE)
            kept[-1] = joined([last, fragment])
        else:
            kept.append(fragment)
    return kept


def _heads(marker: Fragment, text: Fragment, *, is_first: bool, is_alone: bool) -> bool:
    if _LIST_MARKER.fullmatch(marker.text) and (is_first or text.text[0].isalpha()):
        return True
    return is_alone and marker.is_clause_number and text.text[0].isupper()


def _is_lone_letter(marker: str, page: list[list[Run]]) -> bool:
    """A letter in brackets that follows on no other is no item of a list. It may be a column's unit."""
    if len(marker) != 3 or marker[0] != "(" or not marker[1].isalpha() or marker[1] in "aAivxаА":
        return False
    neighbours = {f"({chr(ord(marker[1]) + step)})" for step in (-1, 1)}
    return not any(run.text in neighbours for row in page for run in row[:3])
