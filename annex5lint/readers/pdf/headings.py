"""Which paragraphs are headings, and which heading a block stands under."""

from collections import Counter, defaultdict
from typing import Literal

from annex5lint.document import Block, BlockKind
from annex5lint.readers.block_text import as_heading
from annex5lint.readers.pdf.fragments import Fragment
from annex5lint.readers.pdf.paragraphs import Paragraph

_HEADING_SIZE = 1.15
_MOST_HEADING_LINES = 3
# In ems: how far a column may reach over the middle of the page, and how level two headings must stand.
_SLACK = 1.5

Side = Literal["left", "right", "both"]


def kinds_of(paragraphs: list[Paragraph]) -> list[BlockKind]:
    exact: defaultdict[tuple[float, bool], int] = defaultdict(int)
    for paragraph in paragraphs:
        for line in paragraph.lines:
            exact[line.size, line.runs[-1].face.is_bold] += len(line.text)
    styles: Counter[tuple[float, bool]] = Counter()
    for (size, is_bold), length in exact.items():
        styles[round(size, 1), is_bold] += length
    body = max(styles, key=styles.__getitem__, default=(0.0, False))
    return [_kind(paragraph, *body) for paragraph in paragraphs]


def _kind(paragraph: Paragraph, body_size: float, body_is_bold: bool) -> BlockKind:
    lines = paragraph.lines
    if not paragraph.cell and len(lines) <= _MOST_HEADING_LINES:
        is_larger = lines[0].size > _HEADING_SIZE * body_size
        is_bolder = (
            not body_is_bold and lines[0].size > 0.95 * body_size and all(line.is_bold for line in lines)
        )
        if (
            (is_larger or is_bolder)
            and lines[0].word_count
            and not lines[-1].text.endswith((".", ",", ";", "="))
        ):
            return "heading"
    return "item" if lines[0].is_list_item else "paragraph"


def sides_of(paragraphs: list[Paragraph], kinds: list[BlockKind]) -> list[Side]:
    """The half of the page that each paragraph, or its table, keeps to.

    A heading belongs to one half only if another stands level with it in the other, as its translation
    does. Where text runs on from column to column, a heading holds for both.
    """
    groups: defaultdict[int, list[Fragment]] = defaultdict(list)
    keys = [-1 - paragraph.cell.table if paragraph.cell else at for at, paragraph in enumerate(paragraphs)]
    for key, paragraph in zip(keys, paragraphs, strict=True):
        groups[key] += paragraph.lines
    extents = {
        key: (min([line.left for line in lines]), max([line.right for line in lines]), _SLACK * lines[0].size)
        for key, lines in groups.items()
    }
    if not extents:
        return []
    middle = (
        min(left for left, _, _ in extents.values()) + max(right for _, right, _ in extents.values())
    ) / 2
    side_of: dict[int, Side] = {
        key: "right" if left > middle - slack else "left" if right < middle + slack else "both"
        for key, (left, right, slack) in extents.items()
    }
    sides = [side_of[key] for key in keys]
    headings = [
        (at, sides[at], paragraphs[at].lines[0]) for at, kind in enumerate(kinds) if kind == "heading"
    ]
    for at, side, line in headings:
        if not any(
            {side, other_side} == {"left", "right"}
            and abs(other.baseline - line.baseline) < _SLACK * line.size
            for _, other_side, other in headings
        ):
            sides[at] = "both"
    return sides


class Headings:
    """The latest heading of each half of the page, kept from page to page."""

    def __init__(self) -> None:
        self._latest: dict[Side, str] = {"left": "", "right": "", "both": ""}

    def name(self, block: Block, side: Side) -> None:
        if block.kind == "heading":
            sides: tuple[Side, ...] = ("left", "right") if side == "both" else (side,)
            self._latest |= dict.fromkeys((*sides, "both"), as_heading(block.text))
        block.heading = self._latest[side]
