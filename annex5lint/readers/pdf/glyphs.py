"""What is drawn on a page: glyphs with boxes, rulings and pictures. Both sources of glyphs make this.

Text is measured in the frame of its own direction: x runs along it and y down from line to line. So
rotated pages and rotated text are laid out like any other.
"""

import math
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from annex5lint.readers.pdf.limits import check_glyph_count

Point = tuple[float, float]
Matrix = tuple[float, float, float, float, float, float]
# Red, green and blue, from 0 to 255.
Colour = tuple[int, int, int]

# Distances in ems. Glyphs further apart, or deeper into one another, than this start a new run.
TOUCHING = 0.055
_KERNED = -0.16
# Degrees by which the lines of a scan may lean and still count as level.
_SKEW = 4
_SLANT = 0.15
# In points: a filled shape no thicker than this is a line.
RULING_THICKNESS = 3.2
_SHORTEST_RULING = 0.5
_MAX_SHAPES = 50_000


class Box(NamedTuple):
    """An upright rectangle, from its least to its greatest coordinates."""

    x0: float
    y0: float
    x1: float
    y1: float

    @classmethod
    def around(cls, points: list[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def area(self) -> float:
        return max(0.0, self.x1 - self.x0) * max(0.0, self.y1 - self.y0)

    def corners(self) -> list[Point]:
        return [(self.x0, self.y0), (self.x1, self.y0), (self.x0, self.y1), (self.x1, self.y1)]

    def within(self, other: "Box") -> "Box":
        x0, y0, x1, y1 = self
        return Box(max(x0, other.x0), max(y0, other.y0), min(x1, other.x1), min(y1, other.y1))

    def turned(self, angle: int) -> "Box":
        if not angle:
            return Box(self.x0, -self.y1, self.x1, -self.y0)
        (x0, y0, x1, y1), (cos, sin) = self, _cos_and_sin(angle)
        xs = sorted((x0 * cos + y0 * sin, x1 * cos + y0 * sin, x0 * cos + y1 * sin, x1 * cos + y1 * sin))
        ys = sorted((x0 * sin - y0 * cos, x1 * sin - y0 * cos, x0 * sin - y1 * cos, x1 * sin - y1 * cos))
        return Box(xs[0], ys[0], xs[3], ys[3])


def transformed(points: list[Point], matrix: Matrix) -> list[Point]:
    a, b, c, d, e, f = matrix
    return [(a * x + c * y + e, b * x + d * y + f) for x, y in points]


def is_rectangle(outline: list[Point]) -> bool:
    """Whether a closed outline is an upright rectangle."""
    sides = pairwise([*outline, *outline[:1]])
    return 4 <= len(outline) <= 6 and all(min(abs(x - u), abs(y - v)) < 0.1 for (x, y), (u, v) in sides)


@lru_cache(maxsize=256)
def direction(dx: float, dy: float) -> tuple[int, float, float]:
    """The angle in whole degrees, with its cosine and sine."""
    degrees = math.degrees(math.atan2(dy, dx))
    square = round(degrees / 90) * 90
    angle = (square if abs(degrees - square) <= _SKEW else round(degrees)) % 360
    return angle, *_cos_and_sin(angle)


@lru_cache(maxsize=360)
def _cos_and_sin(angle: int) -> tuple[float, float]:
    return math.cos(math.radians(angle)), math.sin(math.radians(angle))


def turn(point: Point, angle: int) -> Point:
    """From the page into the frame of text that runs at `angle` degrees, and equally back again."""
    cos, sin = _cos_and_sin(angle)
    return point[0] * cos + point[1] * sin, point[0] * sin - point[1] * cos


@dataclass(slots=True, eq=False)
class Face:
    """A font as it looks. Each font of a file has its own."""

    is_bold: bool = False
    is_italic: bool = False


_SLANTED = Face(is_italic=True)


class Ink(NamedTuple):
    """`depth` counts the patches drawn before. The text layer of a scan is `is_invisible`."""

    depth: int
    colour: Colour | None
    is_invisible: bool


class Pen(NamedTuple):
    """How glyphs are set. `advance` is how far a glyph that is one em wide moves the pen."""

    size: float
    angle: int
    face: Face
    advance: float
    cos: float
    sin: float

    @classmethod
    def of(cls, a: float, b: float, c: float, d: float, face: Face) -> "Pen | None":
        """From the matrix that takes an em square to the page. None if that leaves nothing to see."""
        if not math.isfinite(a + b + c + d):
            return None
        angle, cos, sin = direction(a, b)
        size, advance = abs(c * sin - d * cos), a * cos + b * sin
        is_slanted = abs(c * cos + d * sin) > _SLANT * size
        return (
            cls(size, angle, _SLANTED if is_slanted else face, advance, cos, sin)
            if size and advance
            else None
        )


@dataclass(slots=True, eq=False)
class Run:
    """Glyphs that touch one another, in one face and size: a word or a part of one.

    The characters share the room from `left` to `right` in the proportions of `widths`. `after_space`
    says that a space character was drawn just before.
    """

    text: str
    left: float
    right: float
    widths: tuple[float, ...]
    baseline: float
    size: float
    angle: int
    face: Face
    ink: Ink
    after_space: bool

    def edges(self) -> list[float]:
        """Where each character starts, then where the last ends."""
        scale = (self.right - self.left) / (sum(self.widths) or 1)
        return [self.left + scale * offset for offset in accumulate(self.widths, initial=0.0)]

    def glyphs(self) -> list["Run"]:
        """A run for each character."""
        setting = self.baseline, self.size, self.angle, self.face, self.ink
        return [
            Run(self.text[at], left, right, (self.widths[at],), *setting, self.after_space and not at)
            for at, (left, right) in enumerate(pairwise(self.edges()))
        ]

    def meets(self, box: Box) -> bool:
        """Whether any of it may lie in a box, which is given in the run's own frame."""
        return (
            box.x0 < self.right
            and self.left < box.x1
            and box.y0 < self.baseline + 0.2 * self.size
            and self.baseline - 0.8 * self.size < box.y1
        )


class Patch(NamedTuple):
    """A painted area. Only an opaque rectangle has a `colour`; of others the bounds are known."""

    box: Box
    colour: Colour | None = None


@dataclass(slots=True)
class Drawing:
    """One page. `rulings` are level or upright lines, without thickness; `patches` are in drawing order.

    `lacks_twins` says that text which was drawn twice in one place is here only as it was drawn first.
    """

    box: Box
    runs: list[Run] = field(default_factory=list)
    rulings: list[Box] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)
    picture_area: float = 0.0
    filled_curves: int = 0
    glyph_count: int = 0
    is_damaged: bool = False
    lacks_twins: bool = False

    def count_glyphs(self, count: int) -> None:
        self.glyph_count += count
        check_glyph_count(self.glyph_count)

    def add_run(self, run: Run, is_cut_off: bool = False) -> None:
        """Glyphs that touch those before them, and look alike, lengthen that run: no word is cut short."""
        if self.runs and not run.after_space:
            last, size = self.runs[-1], run.size
            if (
                _KERNED * size < run.left - last.right < TOUCHING * size
                and last.face is run.face
                and abs(last.baseline - run.baseline) + abs(last.size - size) < 0.02 * size
                and last.angle == run.angle
                and last.ink == run.ink
            ):
                last.text += run.text
                last.widths += run.widths
                last.right = run.right
                return
        if not is_cut_off:
            self.runs.append(run)

    def add_ruling(self, x0: float, y0: float, x1: float, y1: float) -> bool:
        """Keep a box that is thin enough to be a line, and say whether it is that thin."""
        width, height = x1 - x0, y1 - y0
        thickness, length = (height, width) if width > height else (width, height)
        if not thickness <= RULING_THICKNESS:
            return False
        if (
            2 * thickness < length < math.inf
            and length > _SHORTEST_RULING
            and len(self.rulings) < _MAX_SHAPES
        ):
            x, y = (x0 + x1) / 2, (y0 + y1) / 2
            self.rulings.append(Box(x0, y, x1, y) if width > height else Box(x, y0, x, y1))
        return True

    def add_bars(self, outlines: list[list[Point]]) -> bool:
        """Keep the filled outlines that are lines, and say whether all are."""
        return sum(self.add_ruling(*Box.around(outline)) for outline in outlines) == len(outlines)

    def add_strokes(self, outlines: list[list[Point]]) -> None:
        for outline in outlines:
            for (x, y), (u, v) in pairwise(outline):
                self.add_ruling(min(x, u), min(y, v), max(x, u), max(y, v))

    def add_patch(self, box: Box, colour: Colour | None = None) -> None:
        if len(self.patches) < _MAX_SHAPES and 0 < box.area < math.inf:
            self.patches.append(Patch(box, colour))

    def add_picture(self, box: Box) -> None:
        self.picture_area += box.area
        self.add_patch(box)
