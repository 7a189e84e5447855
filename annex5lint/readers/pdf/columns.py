"""Text without cell borders, told apart into running text, columns of text and aligned tables."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise, takewhile

from annex5lint.readers.pdf.fragments import Fragment, Row, joined
from annex5lint.readers.pdf.grids import Ruling
from annex5lint.readers.pdf.paragraphs import Paragraph, paragraphs_of, pitch_between
from annex5lint.readers.pdf.tables import (
    OVERLAPPING_PITCH,
    WRAP_PITCH,
    Extent,
    Table,
    aligned_table,
    merged_extents,
    table_length,
)

# In ems: rows further apart than this do not belong together.
_WIDEST_PITCH = 3.3
_WIDEST_GUTTER = 4
_TITLE_PITCH = 1.5
_MOST_ROWS = 250
_MOST_COLUMNS_OF_TEXT = 8
# A column of running text has lines of several words that nearly fill it.
_PROSE_WORDS = 4
_PROSE_FILL = 0.75
_PROSE_WIDTH = 9


def arrange(
    rows: list[Row], rulings: list[Ruling], width: float | None = None, depth: int = 0
) -> Iterator[Paragraph | Table]:
    """Paragraphs and tables in reading order. `rulings` are the page's level lines."""
    lines: list[Fragment] = []
    start = 0
    while start < len(rows):
        section, gutter = _next_section(rows, start, rulings, may_split=depth < _MOST_COLUMNS_OF_TEXT)
        if not section and width is None and not depth and len(rows[start]) > 1:
            section, gutter = _titles_side_by_side(rows, start)
        if not section:
            lines.append(joined(rows[start]))
            start += 1
            continue
        yield from paragraphs_of(lines, width)
        if gutter is None:
            yield aligned_table(section, rulings)
        else:
            for is_left in (True, False):
                side = [[part for part in row if (part.left < gutter) == is_left] for row in section]
                yield from arrange([row for row in side if row], rulings, depth=depth + 1)
        lines = []
        start += len(section)
    yield from paragraphs_of(lines, width)


def _next_section(
    rows: list[Row], start: int, rulings: list[Ruling], may_split: bool
) -> tuple[list[Row], float | None]:
    """The rows from `start` on that are columns of text, with their gutter, or else a table, or none."""
    section = _side_by_side(rows, start)
    if not section:
        return [], None
    band = _down_to_ruling(section, rulings)
    if may_split and _has_pairs(band) and (gutter := _text_gutter(band)) is not None:
        return band, gutter
    table = section[: table_length(section)]
    return (table if _has_pairs(table) and not all(map(_is_title, table)) else []), None


def _titles_side_by_side(rows: list[Row], start: int) -> tuple[list[Row], float | None]:
    """The titles of the two columns of a page, with the gutter between them."""
    if not _is_title(rows[start]):
        return [], None
    middle = (min(row[0].left for row in rows) + max(row[-1].right for row in rows)) / 2
    size = rows[start][0].size
    right = next(
        (part for part in rows[start][1:] if -size < part.left - middle < _WIDEST_GUTTER * size), None
    )
    if right is None or not any(part.word_count for part in rows[start] if part.left < right.left):
        return [], None
    gutter, end = right.left - size / 2, start + 1
    while (
        end < len(rows)
        and _is_title(rows[end])
        and pitch_between(rows[end - 1][0], rows[end][0]) < _TITLE_PITCH
        and not any(part.left < gutter < part.right for part in rows[end])
    ):
        end += 1
    return rows[start:end], gutter


def _is_title(row: Row) -> bool:
    """In bold, and with no figures but the number of its section."""
    return all(
        part.is_bold and (not part.is_value or (part.is_clause_number and part is not row[-1]))
        for part in row
    )


def _down_to_ruling(section: list[Row], rulings: list[Ruling]) -> list[Row]:
    """No column of text runs on through a line that is drawn across the whole section."""
    left, right = min(row[0].left for row in section), max(row[-1].right for row in section)
    top, slack = section[0][0].baseline, 2 * section[0][0].size
    below = rulings[bisect_left(rulings, (top,)) :]
    end = next(
        (line.at for line in below if line.start < left + slack and line.end > right - slack), math.inf
    )
    return list(takewhile(lambda row: row[0].baseline < end, section))


def _has_pairs(rows: list[Row]) -> bool:
    return sum(_is_paired(rows, index) for index in range(len(rows))) >= 2


def _is_paired(rows: list[Row], index: int) -> bool:
    """Whether a row has text beside other text, be it half a line higher or lower."""
    row = rows[index]
    if len(row) > 1 or index + 1 == len(rows):
        return len(row) > 1
    below = rows[index + 1]
    return pitch_between(row[0], below[0]) < OVERLAPPING_PITCH and len(_covered([], row + below)) > 1


def _tops_column(rows: list[Row], index: int) -> bool:
    """Whether a lone line is the upper line of a column's header, where the other headers are shorter."""
    line = rows[index][0]
    for above, row in pairwise(rows[index : index + 3]):
        if pitch_between(above[0], row[0]) > WRAP_PITCH:
            break
        if len(row) > 1:
            return line.left > row[0].right and len(_covered([], [line, *row])) == len(row)
    return False


def _side_by_side(rows: list[Row], start: int) -> list[Row]:
    """The rows from `start` on through which white space runs from top to bottom."""
    if not (_is_paired(rows, start) or _tops_column(rows, start)):
        return []
    section, covered = [rows[start]], _covered([], rows[start])
    for row in rows[start + 1 : start + _MOST_ROWS]:
        wider = _covered(covered, row)
        closes_gutter = len(wider) < len(covered) and (len(wider) == 1 or len(row) == 1)
        if closes_gutter or pitch_between(section[-1][0], row[0]) > _WIDEST_PITCH:
            break
        section.append(row)
        covered = wider
    return section if len(section) > 1 else []


def _covered(extents: list[Extent], fragments: list[Fragment]) -> list[Extent]:
    return merged_extents(extents + [Extent(fragment.left, fragment.right) for fragment in fragments])


def _text_gutter(section: list[Row]) -> float | None:
    """Where the text on the left has nothing to do with the text level with it on the right."""
    fragments = [fragment for row in section for fragment in row]
    extents = _covered([], fragments)[: 2 * _MOST_COLUMNS_OF_TEXT]
    strips = [[part for part in fragments if left <= part.left <= right] for left, right in extents]
    for index, (before, after) in enumerate(pairwise(strips)):
        is_prose = _is_prose(before) and (index == 0 or _is_prose(after))
        ends_in_prose = _is_prose(after) and not _starts_level(before, after)
        if is_prose or ends_in_prose or _numbering_goes_on(strips[0], after):
            return (extents[index].right + extents[index + 1].left) / 2
    return None


def _is_prose(strip: list[Fragment]) -> bool:
    left, right = min(line.left for line in strip), max(line.right for line in strip)
    wraps = sum(
        last.word_count >= _PROSE_WORDS
        and last.right - left > _PROSE_FILL * (right - left)
        and line.is_continuation
        for last, line in pairwise(strip)
    )
    return right - left > _PROSE_WIDTH * strip[0].size and wraps >= max(1, 0.25 * len(strip))


def _starts_level(labels: list[Fragment], texts: list[Fragment]) -> bool:
    """Whether most labels stand level with the start of a text, or between its lines, as in a table."""
    going_on = {text.line for text in texts if text.is_continuation}
    return sum(label.line in going_on and not label.is_continuation for label in labels) <= len(labels) / 3


def _numbering_goes_on(first: list[Fragment], other: list[Fragment]) -> bool:
    """Whether a numbered list that starts in the first column goes on in another."""
    numbers = [[int(digits) for line in strip if (digits := _item_number(line))] for strip in (first, other)]
    return all(numbers) and numbers[1][0] - numbers[0][-1] in (0, 1) and numbers[1][0] > 1


def _item_number(line: Fragment) -> str:
    marker = line.text.split(maxsplit=1)[0].strip("().") if line.is_list_item else ""
    return marker if marker.isdecimal() else ""
