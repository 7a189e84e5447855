"""Rows cut into fragments: the stretches of a line that no wide gap or cell border interrupts."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from itertools import chain, groupby, pairwise

from annex5lint.document import OPAQUE, UNKNOWN_GLYPH
from annex5lint.readers.block_text import lowered
from annex5lint.readers.pdf import spelling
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

# Gaps in ems. Where a producer draws a character for each space, a gap without one is no space.
_WIDE_GAP = 0.85
_WIDE_BARE_GAP = 0.42
_LEAST_GAP = 0.1
_THIN_SPACE = 0.22
_WIDEST_JUSTIFIED_GAP = 3.0
_WIDEST_MARKER_GAP = 4.0
_NEARBY_ROWS = 4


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
        return all(run.face.is_bold or not run.text.isalpha() for run in self.runs) and any(
            run.face.is_bold for run in self.runs
        )

    @property
    def is_list_item(self) -> bool:
        return bool(_LIST_ITEM.match(self.text))

    @property
    def is_value(self) -> bool:
        return bool(_FIGURES.match(self.text)) and not self.is_list_item

    @property
    def is_clause_number(self) -> bool:
        return bool(_CLAUSE_NUMBER.fullmatch(self.text))

    @property
    def is_continuation(self) -> bool:
        """Whether it starts as no sentence or label does."""
        return (self.text[0].islower() or self.text[0] in "([") and not self.is_list_item

    @property
    def word_count(self) -> int:
        return sum(word[0].isalpha() for word in self.text.split())


Row = list[Fragment]


def fragments_of(
    rows: list[list[Run]], cell_of: Callable[[Run], Hashable] | None, first_line: int
) -> list[Row]:
    """Cut each row. `cell_of` names the ruled cell that a run stands in, if the page has any."""
    gaps = [[spelling.gap_between(last, run) for last, run in pairwise(row)] for row in rows]
    cuts = _cuts(rows, gaps)
    note_marks = _note_marks(rows)
    fragments = []
    for index, row in enumerate(rows):
        cells = list(map(cell_of, row)) if cell_of else [None] * len(row)
        borders = {at for at in range(1, len(row)) if cells[at] is not cells[at - 1]} if cell_of else set()
        tracking, column = spelling.tracking_of(row), 1
        pieces = []
        for start, end in pairwise([0, *sorted(cuts[index] | borders), len(row)]):
            runs = row[start:end]
            main = main_run(runs)
            text, offsets = _spell(runs, main, tracking, note_marks)
            extent = runs[0].left, runs[-1].right, main.baseline, main.size
            pieces.append(Fragment(text, runs, offsets, *extent, cells[start], first_line + index, column))
            column += len(text) + 1
        fragments.append(_with_markers_joined(pieces, rows))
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
    return [list(row) for _, row in groupby(fragments, key=lambda fragment: fragment.line)]


def _cuts(rows: list[list[Run]], gaps: list[list[float]]) -> list[set[int]]:
    """For each row, the indexes of the runs that start a fragment."""
    drawn = Counter(
        run.after_space
        for row, row_gaps in zip(rows, gaps, strict=True)
        for run, gap in zip(row[1:], row_gaps, strict=True)
        if _THIN_SPACE < gap < _WIDE_GAP
    )
    draws_spaces = drawn[True] > 3 * drawn[False]
    bare_gap = _WIDE_BARE_GAP if draws_spaces else _WIDE_GAP
    cuts = [set(_wide_gaps(row, row_gaps, bare_gap)) for row, row_gaps in zip(rows, gaps, strict=True)]
    # The widest cell of a column comes close to the next column, which the rows around it give away.
    starts = [
        {_start(row[at]) for at in row_cuts.union(_bare_gaps(row, row_gaps) if draws_spaces else ())}
        for row, row_gaps, row_cuts in zip(rows, gaps, cuts, strict=True)
    ]
    for index, row in enumerate(rows):
        nearby = starts[max(0, index - _NEARBY_ROWS) : index] + starts[index + 1 : index + 1 + _NEARBY_ROWS]
        if any(nearby):
            cuts[index].update(_aligned_gaps(row, gaps[index], len(cuts[index]), nearby))
    return cuts


def _aligned_gaps(
    row: list[Run], gaps: list[float], cut_count: int, nearby: list[set[float]]
) -> Iterator[int]:
    """The gaps that end where cells start in the rows nearby."""
    witnesses = Counter(chain.from_iterable(nearby))
    # In a right-aligned column the last group of `8 000` starts where `950` does, yet no cell is missing.
    lacks_cell = cut_count < max(map(len, nearby))
    for at, gap in enumerate(gaps, 1):
        is_plain = gap > _THIN_SPACE and not row[at].after_space
        is_aligned = gap > _LEAST_GAP and witnesses[_start(row[at])] >= (1 if is_plain else 2)
        if row[at - 1].text[-1].isdigit():
            is_aligned = is_aligned and lacks_cell and is_plain
        # Typewriter text is aligned everywhere, so a space parts cells only in a row that has others.
        if is_aligned and (cut_count or not row[at].after_space):
            yield at


def _start(run: Run) -> float:
    return round(run.left, 1)


def _bare_gaps(row: list[Run], gaps: list[float]) -> Iterator[int]:
    """Gaps without a space character, but for those after a figure, which may be thin spaces."""
    for at, gap in enumerate(gaps, 1):
        if gap > _LEAST_GAP and not row[at].after_space and not row[at - 1].text[-1].isdigit():
            yield at


def _wide_gaps(row: list[Run], gaps: list[float], bare_gap: float) -> Iterator[int]:
    for at, gap in enumerate(gaps, 1):
        if gap > (_WIDE_GAP if row[at].after_space else bare_gap) and not _is_justified(row, gaps, at):
            yield at


def _is_justified(row: list[Run], gaps: list[float], at: int) -> bool:
    """Whether the gap before `row[at]` is one of several equal ones between the words of a sentence."""
    gap = gaps[at - 1]
    if gap > _WIDEST_JUSTIFIED_GAP:
        return False
    nearby = range(max(1, at - 6), min(len(row), at + 7))
    words = [row[other].text for other in nearby if abs(gaps[other - 1] - gap) < 0.06 * gap]
    return len(words) >= 3 and sum(word[0].islower() for word in words) >= len(words) / 2


def _spell(runs: list[Run], main: Run, tracking: float | None, note_marks: set[str]) -> tuple[str, list[int]]:
    text, offsets = "", []
    last: Run | None = None
    base = main
    for run in runs:
        if last:
            text += spelling.separator(last, run, tracking)
        offsets.append(len(text))
        shift = spelling.shift_of(run, base)
        if shift > 0:
            text += spelling.raised_text(run.text, text[-2:], note_marks)
        elif shift < 0:
            text += lowered(run.text)
        else:
            text += run.text
            # Following the baseline from word to word keeps a slanting line from seeming raised.
            base = run if run.size == main.size else base
        last = run
    return text, offsets


def _note_marks(rows: list[list[Run]]) -> set[str]:
    """The numbers of the page's footnotes: a raised figure that starts a line, or one in small print."""
    sizes = Counter(row[-1].size for row in rows)
    small = 0.92 * max(sizes, key=lambda size: (sizes[size], size))
    marks = set()
    for row in rows:
        if len(row) > 1 and (note := _NOTE.match(" ".join(run.text for run in row[:2]))):
            is_small_print = row[-1].size < small and row[0].baseline >= rows[len(rows) // 2][0].baseline
            if is_small_print or spelling.shift_of(row[0], row[1]) > 0:
                marks.add(note[1])
    return marks


def _with_markers_joined(row: Row, page: list[list[Run]]) -> Row:
    """A bullet or number belongs to the text that it heads, and makes no column of its own."""
    kept = row[:1]
    for index, fragment in enumerate(row[1:], 1):
        last = kept[-1]
        is_near = (
            last.cell is fragment.cell and fragment.left - last.right < _WIDEST_MARKER_GAP * fragment.size
        )
        is_marker = _LIST_MARKER.fullmatch(last.text) and (index == 1 or fragment.text[0].isalpha())
        is_clause = len(row) == 2 and last.is_clause_number and fragment.text[0].isupper()
        if is_near and (is_marker or is_clause) and not _is_lone_letter(last.text, page):
            # An unknown glyph that heads an item is a bullet, and no reason to doubt the text after it.
            last.text = last.text.replace(UNKNOWN_GLYPH, OPAQUE)
            kept[-1] = joined([last, fragment])
        else:
            kept.append(fragment)
    return kept


def _is_lone_letter(marker: str, page: list[list[Run]]) -> bool:
    """A letter in brackets that follows on no other is no item of a list. It may be a column's unit."""
    if len(marker) != 3 or marker[0] != "(" or not marker[1].isalpha() or marker[1] in "aAivxаА":
        return False
    neighbours = {f"({chr(ord(marker[1]) + step)})" for step in (-1, 1)}
    return not any(run.text in neighbours for row in page for run in row[:3])
