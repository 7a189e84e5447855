"""Where a wide gap, or one that the rows around it bear out, parts a row."""

from itertools import pairwise

from annex5lint.readers.pdf.glyphs import Run

# Gaps in ems. Where a producer draws a character for each space, a gap without one is no space.
_WIDE_GAP = 0.85
_WIDE_BARE_GAP = 0.42
_LEAST_GAP = 0.1
_THIN_SPACE = 0.22
_WIDEST_JUSTIFIED_GAP = 3.0
_NEARBY_ROWS = 4


def gaps_in(row: list[Run]) -> list[float]:
    """In ems, before each run but the first."""
    return [
        (run.left - last.right) / (last.size if last.size > run.size else run.size)
        for last, run in pairwise(row)
    ]


def cuts_of(rows: list[list[Run]], gaps: list[list[float]]) -> list[set[int]]:
    """For each row, the indexes of the runs that start a fragment."""
    # Most gaps are plain spaces, which only alignment can make a cut.
    unusual = [
        [
            at
            for at, gap in enumerate(row_gaps, 1)
            if gap > _WIDE_GAP or (gap > _LEAST_GAP and not row[at].after_space)
        ]
        for row, row_gaps in zip(rows, gaps, strict=True)
    ]
    draws_spaces = _draws_spaces(gaps, unusual)
    bare_gap = _WIDE_BARE_GAP if draws_spaces else _WIDE_GAP
    cuts, starts = [], []
    for row, row_gaps, places in zip(rows, gaps, unusual, strict=True):
        wide = {at for at in places if row_gaps[at - 1] > bare_gap and not _is_justified(row, row_gaps, at)}
        cuts.append(wide)
        # A gap without a space character after a figure may be a thin space.
        starts.append(
            {
                int(10 * row[at].left + 0.5)
                for at in places
                if at in wide
                or (draws_spaces and not row[at].after_space and not row[at - 1].text[-1].isdigit())
            }
        )
    # The widest cell of a column comes close to the next column, which the rows around it give away.
    for index, row in enumerate(rows):
        # Typewriter text is aligned everywhere, so a space parts cells only in a row that has others.
        if (
            places := [at for at in range(1, len(row)) if at not in cuts[index]]
            if cuts[index]
            else unusual[index]
        ):
            nearby = (
                starts[max(0, index - _NEARBY_ROWS) : index] + starts[index + 1 : index + 1 + _NEARBY_ROWS]
            )
            cuts[index].update(_aligned(row, gaps[index], places, len(cuts[index]), nearby))
    return cuts


def _draws_spaces(gaps: list[list[float]], unusual: list[list[int]]) -> bool:
    spaces = len([gap for row_gaps in gaps for gap in row_gaps if _THIN_SPACE < gap < _WIDE_GAP])
    bare = sum(
        _THIN_SPACE < row_gaps[at - 1] < _WIDE_GAP
        for row_gaps, places in zip(gaps, unusual, strict=True)
        for at in places
    )
    return spaces > 4 * bare


def _aligned(
    row: list[Run], gaps: list[float], places: list[int], cut_count: int, nearby: list[set[int]]
) -> list[int]:
    """The gaps that end where cells start in the rows nearby."""
    anywhere, found = set().union(*nearby), []
    for at in places:
        if (start := int(10 * row[at].left + 0.5)) in anywhere and (cut_count or not row[at].after_space):
            is_plain = gaps[at - 1] > _THIN_SPACE and not row[at].after_space
            is_aligned = is_plain or (
                gaps[at - 1] > _LEAST_GAP and sum(start in other for other in nearby) > 1
            )
            if row[at - 1].text[-1].isdigit():
                # In a right-aligned column the last group of `8 000` starts where `950` does.
                is_aligned = is_plain and cut_count < max(map(len, nearby))
            if is_aligned:
                found.append(at)
    return found


def _is_justified(row: list[Run], gaps: list[float], at: int) -> bool:
    """Whether the gap before `row[at]` is one of several equal ones between the words of a sentence."""
    gap = gaps[at - 1]
    if gap > _WIDEST_JUSTIFIED_GAP or len(gaps) < 3:
        return False
    nearby = range(max(1, at - 6), min(len(row), at + 7))
    words = [row[other].text for other in nearby if abs(gaps[other - 1] - gap) < 0.06 * gap]
    return len(words) >= 3 and sum(word[0].islower() for word in words) >= len(words) / 2
