"""Runs of one direction sorted into rows: everything that stands on one line across the page."""

from collections import defaultdict
from itertools import pairwise
from operator import attrgetter

from annex5lint.readers.pdf.glyphs import Run

# All distances are in ems.
_WORD_GAP = 0.6
_SCRIPT_GAP = 0.3
_SCRIPT_SHIFT = 0.65
_SAME_BASELINE = 0.2
_OVERPRINT_SHIFT = 0.15
OVERLAP = 0.2
_left = attrgetter("left")


def rows_of(runs: list[Run]) -> list[list[Run]]:
    """Rows from top to bottom, each from left to right, with overprinted glyphs once."""
    rows: list[list[Run]] = []
    first: Run | None = None
    phrases = [(main_run(phrase), phrase) for phrase in _phrases(runs)]
    for main, phrase in sorted(phrases, key=lambda pair: pair[0].baseline):
        if first and main.baseline - first.baseline <= _row_height(first.size, main.size):
            rows[-1] += phrase
        else:
            rows.append(phrase)
            first = main
    return [_without_overprints(sorted(row, key=_left)) for row in rows]


def _row_height(size: float, other_size: float) -> float:
    """Enough for a superscript, and too little for two lines of small print beside large print."""
    return min(0.5 * max(size, other_size), 0.75 * min(size, other_size))


def _phrases(runs: list[Run]) -> list[list[Run]]:
    """Runs drawn one after another on a line. They stay together though raised, lowered or skewed."""
    phrase = [runs[0]]
    phrases = [phrase]
    for last, run in pairwise(runs):
        size = last.size if last.size > run.size else run.size
        gap, shift = (run.left - last.right) / size, abs(run.baseline - last.baseline) / size
        if -OVERLAP < gap < _WORD_GAP and (
            shift < _SAME_BASELINE or (gap < _SCRIPT_GAP and shift < _SCRIPT_SHIFT)
        ):
            phrase.append(run)
        else:
            phrase = [run]
            phrases.append(phrase)
    return phrases


def main_run(runs: list[Run]) -> Run:
    """A run of the ordinary text among these: neither a superscript nor a large initial."""
    first = runs[0]
    for run in runs:
        if run.size != first.size or run.baseline != first.baseline:
            break
    else:
        return first
    weights: defaultdict[float, float] = defaultdict(float)
    for run in runs:
        weights[run.size] += len(run.text) * run.size**3
    return max(runs, key=lambda run: (weights[run.size], min(len(run.text), 3), run.baseline))


def _without_overprints(row: list[Run]) -> list[Run]:
    """Bold and shadows are often faked by drawing the same glyphs again, a little to one side."""
    if not [run for last, run in pairwise(row) if run.left - last.right <= -0.1 * run.size]:
        return row
    glyphs = [glyph for run in row for glyph in run.glyphs()]
    kept: list[Run] = []
    for glyph in sorted(glyphs, key=_left):
        if not any(_is_overprint(glyph, earlier) for earlier in kept[-3:]):
            kept.append(glyph)
    return kept


def _is_overprint(glyph: Run, earlier: Run) -> bool:
    reach = min(_OVERPRINT_SHIFT * glyph.size, 0.6 * (glyph.right - glyph.left))
    return glyph.text == earlier.text and glyph.left - earlier.left <= reach
