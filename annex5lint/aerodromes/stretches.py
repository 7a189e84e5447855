"""Text gathered from several blocks, which still knows where each character stands."""

from bisect import bisect_right
from collections.abc import Iterable
from operator import itemgetter
from typing import NamedTuple

_OFFSET = itemgetter(0)


class Location(NamedTuple):
    block: int
    start: int
    end: int


class Stretch(NamedTuple):
    """`origins` gives, for each part, its offset in `text`, its block and its offset in that block."""

    text: str
    origins: tuple[tuple[int, int, int], ...]

    def locate(self, start: int, end: int) -> Location:
        """Where `start:end` stands. What runs on into another block is cut at the end of the first."""
        index = self._part_at(start)
        offset, block, block_offset = self.origins[index]
        if index + 1 < len(self.origins):
            end = min(end, self.origins[index + 1][0] - 1)
        return Location(block, block_offset + start - offset, block_offset + end - offset)

    def cut(self, start: int, end: int) -> "Stretch":
        first = self._part_at(start)
        offset, block, block_offset = self.origins[first]
        later = self.origins[first + 1 : self._part_at(end) + 1]
        shifted = [(at - start, index, within) for at, index, within in later]
        return Stretch(self.text[start:end], ((0, block, block_offset + start - offset), *shifted))

    def _part_at(self, position: int) -> int:
        return bisect_right(self.origins, position, key=_OFFSET) - 1


def from_block(index: int, text: str, offset: int = 0) -> Stretch:
    return Stretch(text, ((0, index, offset),))


def joined(parts: Iterable[Stretch]) -> Stretch:
    """One after another, each on a new line."""
    texts: list[str] = []
    origins: list[tuple[int, int, int]] = []
    length = 0
    for part in parts:
        origins += ((length + at, block, within) for at, block, within in part.origins)
        texts.append(part.text)
        length += len(part.text) + 1
    return Stretch("\n".join(texts), tuple(origins))
