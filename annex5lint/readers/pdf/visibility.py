"""Text that is drawn but not seen: under a patch, in the colour of its ground, or struck through."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from operator import attrgetter

from annex5lint.document import OPAQUE
from annex5lint.readers.pdf.glyphs import Box, Colour, Drawing, Run
from annex5lint.readers.pdf.grids import strokes_at

_PAPER = (255, 255, 255)
# Colours that differ by no more than this, of 255, look the same.
_SAME_COLOUR = 8
# In ems above the baseline: the part of a glyph that a patch must cover, and where a stroke strikes it out.
_BODY = (0.08, 0.55)
_STRIKE = (0.17, 0.45)
# In ems: how far a stroke may reach past the text that it strikes out. A rule of a table goes further.
_OVERSHOOT = 0.6
_baseline = attrgetter("baseline")


def drop_unseen(drawing: Drawing) -> list[Run]:
    """Drop hidden glyphs, and return the runs that had any. Struck ones become OPAQUE and keep their room."""
    by_angle: defaultdict[int, list[Run]] = defaultdict(list)
    for run in drawing.runs:
        if not run.ink.is_invisible:
            by_angle[run.angle].append(run)
    remains: dict[Run, list[Run]] = {}
    for angle, runs in by_angle.items():
        if angle % 90 == 0:
            lines = _Lines(runs)
            remains.update(_hidden(drawing, angle, lines))
            _strike_out(drawing, angle, lines, remains)
    if remains:
        drawing.runs = [part for run in drawing.runs for part in remains.get(run, [run])]
    return list(remains)


class _Lines:
    """Runs of one direction, found by their baselines."""

    def __init__(self, runs: list[Run]) -> None:
        self.runs = sorted(runs, key=_baseline)
        self._baselines = list(map(_baseline, self.runs))
        self.largest = max(map(attrgetter("size"), runs))

    def between(self, top: float, bottom: float) -> list[Run]:
        return self.runs[bisect_left(self._baselines, top) : bisect_right(self._baselines, bottom)]


def _hidden(drawing: Drawing, angle: int, lines: _Lines) -> Iterator[tuple[Run, list[Run]]]:
    """Each run that is hidden, if only in part, with what is left of it."""
    patches = [(patch.box.turned(angle), patch.colour) for patch in drawing.patches]
    colours = {run.ink.colour for run in lines.runs}
    like_paper = {colour for colour in colours if _is_same(colour, _PAPER)}
    suspects = {run for run in lines.runs if run.ink.colour in like_paper} if like_paper else set()
    for depth, (box, colour) in enumerate(patches):
        if colour:
            alike = {other for other in colours if _is_same(other, colour)}
            for run in lines.between(box.y0, box.y1 + _BODY[0] * lines.largest):
                if (run.ink.depth <= depth or run.ink.colour in alike) and run.meets(box):
                    suspects.add(run)
    for run in suspects:
        near = [(depth, box, colour) for depth, (box, colour) in enumerate(patches) if run.meets(box)]
        glyphs = run.glyphs()
        seen = [glyph for glyph in glyphs if _is_seen(glyph, near)]
        if len(seen) < len(glyphs):
            rest = Drawing(drawing.box)
            for glyph in seen:
                rest.add_run(glyph)
            yield run, rest.runs


def _is_seen(glyph: Run, patches: list[tuple[int, Box, Colour | None]]) -> bool:
    middle = (glyph.left + glyph.right) / 2
    bottom, top = (glyph.baseline - height * glyph.size for height in _BODY)
    ground: Colour | None = _PAPER
    for depth, box, colour in patches:
        if box.x0 <= middle <= box.x1:
            covers = colour and box.y0 <= top and bottom <= box.y1
            if depth < glyph.ink.depth:
                ground = colour if covers or (colour and _is_same(colour, ground)) else None
            elif covers:
                return False
            elif not colour:
                # The recognised text of a scan may lie under its picture, in any colour.
                ground = None
    return not _is_same(glyph.ink.colour, ground)


@lru_cache(maxsize=256)
def _is_same(colour: Colour | None, other: Colour | None) -> bool:
    if colour is None or other is None:
        return False
    return all(abs(one - two) <= _SAME_COLOUR for one, two in zip(colour, other, strict=True))


def _strike_out(drawing: Drawing, angle: int, lines: _Lines, remains: dict[Run, list[Run]]) -> None:
    low, high = _STRIKE
    for y, strokes in _level_strokes(drawing.rulings, angle).items():
        crossed = [
            part
            for run in lines.between(y, y + high * lines.largest)
            if low * run.size < run.baseline - y < high * run.size
            for part in remains.get(run, [run])
        ]
        for left, right in _joined(strokes) if crossed else ():
            struck = [run for run in crossed if left < run.right and run.left < right]
            if struck and _fits(struck, left, right):
                for run in struck:
                    run.text = "".join(
                        OPAQUE if left < (glyph.left + glyph.right) / 2 < right else glyph.text
                        for glyph in run.glyphs()
                    )


def _level_strokes(rulings: list[Box], angle: int) -> dict[float, list[tuple[float, float]]]:
    strokes = defaultdict(list)
    for y, left, right in strokes_at(rulings, angle)[0]:
        strokes[int(10 * y) / 10].append((left, right))
    return strokes


def _joined(strokes: list[tuple[float, float]]) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for left, right in sorted(strokes):
        if joined and left <= joined[-1][1] + 1:
            joined[-1] = joined[-1][0], max(right, joined[-1][1])
        else:
            joined.append((left, right))
    return joined


def _fits(runs: list[Run], left: float, right: float) -> bool:
    """Whether a stroke starts and ends with the text, which fills most of its length."""
    slack = _OVERSHOOT * runs[0].size
    return (
        min(run.left for run in runs) < left + slack
        and max(run.right for run in runs) > right - slack
        and (right - left > runs[0].size or _is_whole_word(runs[0], left, right))
        and sum(run.right - run.left for run in runs) > 0.5 * (right - left)
    )


def _is_whole_word(run: Run, left: float, right: float) -> bool:
    """A shorter stroke may be part of a letter that is drawn in lines."""
    return run.after_space and max(left - run.left, run.right - right) < 0.03 * run.size
