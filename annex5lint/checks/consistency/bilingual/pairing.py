"""Pairs a block with its translation, wherever the layout has put that."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from annex5lint.checks.consistency.bilingual.figures import Fingerprint, fingerprint
from annex5lint.checks.consistency.bilingual.languages import limit, share_few_words
from annex5lint.document import Block

_STEPS = (-1, 1, -2, 2, -3, 3)
_LONGEST_TEXT = 3000
_COLUMN_GAP = re.compile(r"\S {4,}(?=\S)")
_DEEPEST_INDENT = 24
_DIGIT = re.compile("[0-9]")


class Pairing:
    """Blocks are known by their index. Only those with a figure take part."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self._blocks = blocks
        # Only neighbours are compared, so a long document need not be kept whole.
        self.marks = lru_cache(maxsize=2048)(self._marks)

    def _marks(self, index: int) -> Fingerprint | None:
        block = self._blocks[index] if 0 <= index < len(self._blocks) else None
        return fingerprint(block.text) if block and _DIGIT.search(block.text) and _is_prose(block) else None

    def around(self, index: int) -> Iterator[Fingerprint]:
        """The nearest first."""
        return (marks for _, marks in self._around(index))

    def _around(self, index: int) -> Iterator[tuple[int, Fingerprint]]:
        for distance in range(1, int(limit("reach")) + 1):
            for other in (index - distance, index + distance):
                if marks := self.marks(other):
                    yield other, marks

    def partner(self, index: int) -> int | None:
        """The likest block nearby that has other words. None too if its twin has the same figures."""
        mine, best, best_likeness = self.marks(index), None, 0.0
        for other, theirs in self._around(index) if mine else ():
            if not (mine and may_translate(mine, theirs)):
                continue
            is_beside = self._is_beside(index, other)
            is_twin = mine.keys.items() == theirs.keys.items() and mine.marker == theirs.marker
            if is_twin and (is_beside or best is None or not self._is_beside(index, best)):
                return None
            likeness = self._likeness(index, other, mine, theirs) + is_beside / 2
            if likeness > best_likeness:
                best, best_likeness = other, likeness
        return best

    def _likeness(self, index: int, other: int, mine: Fingerprint, theirs: Fingerprint) -> float:
        likeness = _shared_part(mine, theirs) + (mine.marker == theirs.marker != "") / 2
        is_like = len(mine.figures) == len(theirs.figures)
        return likeness + is_like / 4 + (is_like and self._is_in_step(index, other)) / 2

    def _is_beside(self, first: int, second: int) -> bool:
        """In adjoining cells of a row, or one right after the other in a cell or in running text."""
        low, high = sorted((first, second))
        mine, theirs = self._blocks[low].cell, self._blocks[high].cell
        if mine and theirs and mine != theirs:
            return mine[:2] == theirs[:2] and all(
                block.cell in (mine, theirs) for block in self._blocks[low:high]
            )
        return high - low == 1 and mine == theirs

    def _is_in_step(self, first: int, second: int) -> bool:
        """Whether the blocks just before or after the two translate each other, as in two columns."""
        for step in _STEPS:
            mine, theirs = self.marks(first + step), self.marks(second + step)
            if mine and theirs and abs(first - second) > abs(step):
                return mine.keys.items() == theirs.keys.items() and mine.marker == theirs.marker
        return False

    def evidence(self, first: int, second: int) -> str:
        """Why they are held to be a pair. Empty if too little speaks for it."""
        mine, theirs = self.marks(first), self.marks(second)
        if not (mine and theirs) or _shared_part(mine, theirs, spared=1) < limit("likeness"):
            return ""
        if mine.marker and theirs.marker:
            return f"both are clause {mine.marker}" if mine.marker == theirs.marker else ""
        if self._is_beside(first, second):
            return "stand side by side"
        if self._is_in_step(first, second):
            return "those next to them translate each other"
        shared = _shared_figures(mine, theirs) + len(mine.names & theirs.names)
        return "have the same figures and names" if shared >= limit("anchors") else ""


def _is_prose(block: Block) -> bool:
    """Rows set with spaces are alike without being translations. One gap may follow a clause's number."""
    if block.kind == "code" or len(block.text) > _LONGEST_TEXT:
        return False
    if "    " not in block.text:
        return True
    indents = [len(line) - len(line.lstrip(" ")) for line in block.text.split("\n")]
    return len(_COLUMN_GAP.findall(block.text)) <= 1 and max(indents) - min(indents) <= _DEEPEST_INDENT


def may_translate(first: Fingerprint, second: Fingerprint) -> bool:
    shorter, longer = sorted((len(first.text), len(second.text)))
    return longer <= shorter * limit("length-ratio") and share_few_words(first.text, second.text)


def _shared_figures(first: Fingerprint, second: Fingerprint) -> int:
    return sum(min(first.keys[key], second.keys[key]) for key in first.keys.keys() & second.keys.keys())


def _shared_part(first: Fingerprint, second: Fingerprint, spared: int = 0) -> float:
    """How much of their figures and names they share, but for so many values on each side.

    One language may spell out what the other abbreviates, so only the fewer names count.
    """
    total = max(len(first.figures), len(second.figures)) - spared + min(len(first.names), len(second.names))
    return (_shared_figures(first, second) + len(first.names & second.names)) / total if total > 0 else 1
