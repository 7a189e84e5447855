"""The text of neighbouring runs: where a gap is a space, and which runs are raised or lowered."""

from itertools import pairwise

from annex5lint.document import OPAQUE, UNKNOWN_GLYPH
from annex5lint.readers.block_text import lowered, raised
from annex5lint.readers.pdf.glyphs import Run
from annex5lint.readers.pdf.rows import OVERLAP

# Gaps in ems. After a figure the least gap is a space, so that a thin one is never reported as missing.
_SPACE = 0.14
_SPACE_AFTER_FIGURE = 0.06
_SPACE_IN_NUMBER = 0.09
_SPACE_CHARACTER = 0.04
# A row that is letter-spaced has this many equal gaps on end, each between two lone glyphs.
_LEAST_TRACKED_GAPS = 3
_TRACKING_TOLERANCE = 0.035
_WIDEST_TRACKING = 0.5
_WIDEST_TRACKING_OF_FIGURES = 0.21
# Shifts of the baseline, in ems of the text beside.
_RAISED_IF_SMALLER = 0.18
_RAISED = 0.28
_LOWERED = 0.08
_SMALLER = 0.9
_ACCENTS = "´`¨ˆ˜¯˘˙¸˝˛ˇ" + UNKNOWN_GLYPH


def spell(
    runs: list[Run], gaps: list[float], main: Run, tracking: float | None, note_marks: set[str]
) -> tuple[str, list[int]]:
    """The text of neighbouring runs, and where each starts in it. `gaps` are those after each."""
    text, offsets, base = "", [], main
    for at, run in enumerate(runs):
        if at:
            is_spaced = run.after_space and gaps[at - 1] > _SPACE_CHARACTER
            text += " " if is_spaced else _separator(runs[at - 1], run, gaps[at - 1], tracking)
        offsets.append(len(text))
        if run.baseline == base.baseline:
            text += run.text
        elif shift := shift_of(run, base):
            text += _raised_text(run.text, text[-2:], note_marks) if shift > 0 else lowered(run.text)
        else:
            text += run.text
            # Following the baseline from word to word keeps a slanting line from seeming raised.
            base = run if run.size == main.size else base
    return text, offsets


def tracking_of(row: list[Run]) -> float | None:
    """The gap, in ems, between the letters of any letter-spaced words in a row."""
    tracking, count = 0.0, 0
    for last, run in pairwise(row):
        if run.after_space or len(run.text) > 1 or len(last.text) > 1:
            count = 0
            continue
        gap = (run.left - last.right) / max(last.size, run.size)
        tracking, count = (
            (tracking, count + 1) if count and abs(gap - tracking) < _TRACKING_TOLERANCE else (gap, 1)
        )
        widest = _WIDEST_TRACKING if (last.text + run.text).isalpha() else _WIDEST_TRACKING_OF_FIGURES
        if count >= _LEAST_TRACKED_GAPS and _SPACE_CHARACTER < gap < widest:
            return tracking
    return None


def _separator(last: Run, run: Run, gap: float, tracking: float | None) -> str:
    """Nothing, a space, or a tab where different texts are printed over one another."""
    before, after = last.text[-1], run.text[0]
    if gap < -OVERLAP and not (run.after_space and run.ink.is_invisible):
        return "" if before in _ACCENTS or after in _ACCENTS else "\t"
    if run.after_space and run.ink.is_invisible:
        return " "
    is_number_then_word = before.isdigit() and after.isalpha()
    if tracking and len(last.text) == len(run.text) == 1 and abs(gap - tracking) < _TRACKING_TOLERANCE:
        return " " if is_number_then_word and tracking > _WIDEST_TRACKING_OF_FIGURES else ""
    if is_number_then_word and not shift_of(run, last):
        return " " if gap > _SPACE_AFTER_FIGURE else ""
    return " " if gap > (_SPACE_IN_NUMBER if before.isdigit() and after.isdigit() else _SPACE) else ""


def shift_of(run: Run, base: Run) -> int:
    """1 for a run that is raised beside `base`, -1 for one that is lowered, else 0."""
    if run.baseline == base.baseline or run.ink.is_invisible:
        return 0
    rise = (base.baseline - run.baseline) / base.size
    if run.size < _SMALLER * base.size:
        return 1 if rise > _RAISED_IF_SMALLER else -1 if rise < -_LOWERED else 0
    return 1 if rise > _RAISED and run.size < base.size / _SMALLER else 0


def _raised_text(text: str, before: str, note_marks: set[str]) -> str:
    """An exponent or a degree ring as such, and a note mark as OPAQUE. `before` is the line so far."""
    superscript = raised(text)
    if not text[0].isdigit() or before.endswith(("10", "⁻")):
        return superscript
    if text == "0":
        return superscript if before[-1:].isdigit() or before.endswith(" ") else OPAQUE
    if text in ("2", "3", "4") and (before[-1:].isalpha() or before.endswith(")")):
        # With a footnote of that number on the page, nobody can tell m² from metres with a note.
        return UNKNOWN_GLYPH if text in note_marks else superscript
    return OPAQUE * len(text)
