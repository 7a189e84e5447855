"""Lines that stand one below the other, joined into paragraphs where one wraps into the next."""

from dataclasses import dataclass
from itertools import pairwise

from annex5lint.document import Cell
from annex5lint.readers.pdf.fragments import Fragment

# Distances from baseline to baseline, in ems.
_USUAL_PITCH = 1.6
_WIDEST_PITCH = 2.5
_PITCH_TOLERANCE = 1.18
_SIZE_TOLERANCE = 1.12
# The share of the width that a line fills if it ends only because its last words must stay together.
_NEARLY_FULL = 0.7


@dataclass(slots=True)
class Paragraph:
    lines: list[Fragment]
    cell: Cell | None = None


def paragraphs_of(lines: list[Fragment], width: float | None = None) -> list[Paragraph]:
    """`width` is the room that a line has; without it, the longest lines tell."""
    if len(lines) < 2:
        return [Paragraph([line]) for line in lines]
    left = min(line.left for line in lines)
    right = left + width if width else max(line.right for line in lines)
    pitches = [pitch for last, line in pairwise(lines) if (pitch := pitch_between(last, line)) > 0.9]
    closest = sorted(pitches)[len(pitches) // 5] if pitches else 0.0
    widest = min(_WIDEST_PITCH, max(_USUAL_PITCH, closest * _PITCH_TOLERANCE))
    paragraphs = [Paragraph([lines[0]])]
    for last, line in pairwise(lines):
        pitch = pitch_between(last, line)
        # Only a line that plainly goes on is joined across double spacing or a paragraph's extra space.
        is_close = pitch <= min(_USUAL_PITCH, max(closest, 1.1) * _PITCH_TOLERANCE)
        if pitch <= widest and _is_set_alike(last, line) and _goes_on(last, line, left, right, is_close):
            paragraphs[-1].lines.append(line)
        else:
            paragraphs.append(Paragraph([line]))
    return paragraphs


def pitch_between(upper: Fragment, lower: Fragment) -> float:
    return (lower.baseline - upper.baseline) / (upper.size if upper.size > lower.size else lower.size)


def _is_set_alike(last: Fragment, line: Fragment) -> bool:
    return (
        max(last.size, line.size) < _SIZE_TOLERANCE * min(last.size, line.size)
        and line.left < last.right
        and last.left < line.right + 4 * line.size
    )


def _goes_on(last: Fragment, line: Fragment, left: float, right: float, is_close: bool) -> bool:
    if line.is_list_item:
        return False
    first_word = line.runs[0].right - line.left
    is_full = last.right + first_word + line.size > right
    ending = last.text[-1]
    if ending.isdigit() and line.text[0].isdigit():
        # Stacked values, unless a sentence breaks inside a grouped number.
        return is_close and is_full and last.word_count >= 3
    if line.is_continuation:
        return is_close or is_full
    if last.is_bold != line.is_bold:
        return False
    is_open = (ending.isalnum() or ending in ",-/") and last.word_count >= 3
    if is_open and last.right - left > _NEARLY_FULL * (right - left):
        return True
    # Lines in capitals are kept together so that the rules can tell a NOTAM from prose.
    return is_close and (is_full or (last.text.isupper() and line.text == line.text.upper()))
