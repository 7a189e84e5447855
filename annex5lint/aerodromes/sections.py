"""Cuts a document into aerodrome entries, and each of those into its numbered sections."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from annex5lint.aerodromes.stretches import Stretch, from_block
from annex5lint.aerodromes.vocabulary import aerodrome_data, fold, listed, starting
from annex5lint.document import Block, Cell, Document

# `EIDW AD 2.12`, `AD 2 LFAT.12`, `AD 2 LFAQ.AD 2.12`, `2.12` and `12.`, but no page number: `AD 2.1-11`.
_NUMBERED = re.compile(
    r"""[^\S\n]*+ (?: (?P<code>[A-ZА-Я]{4}) (?: [\s.-]{1,9} | (?=AD) ) )?
    (?: (?P<mark> (?:AD|АД) [\s-]{0,9} (?P<part>[23])
        (?: \.\ ? | \s (?P<inner>[A-Z]{4}) (?: [.\s]AD\s2\. | \. ) ) ) | 2\. )?
    (?P<number>[0-9]{1,2}) (?(mark) (?:\ ?\.[0-9])? ) (?! [.,]?[0-9] | \s?[-–]\s?[0-9] )
    [.:]? [\s–-]++ (?P<title> [^\W\d] .{0,200} )""",
    re.VERBOSE,
)
_MAY_START_HEADING = re.compile(
    r"\s*+(?:[A-ZА-Я]{4}[\s.-]*+(?:$|AD|АД|2)|AD|АД|[0-9]{1,2}\.?(?:\s|$)|2\.[0-9])"
)
_LINE_OF_HEADING = re.compile(
    r"\n(?=[^\S\n]*+(?:(?:[A-ZА-Я]{4}[ .-]++)?(?:AD|АД|2\.)|[0-9]{1,2}\.?[ \t]+[^\W\d]))"
)
_PARTS_OF_HEADING = 4
_LONGEST_HEADING = 260
_LONGEST_TITLE = 60
_LAST_SECTION = 26
_HELIPORT = 0
# Two languages in two columns repeat the last few headings of a page.
_MOST_REPEATED_SECTIONS = 5
_SECTIONS_WITH_DATA = (2, 12, 13, 18)
_FIGURES_OF_DATA = re.compile(r"[0-9]{3}")


class BlockPart(NamedTuple):
    """A block, or the part of it that lies in a section."""

    stretch: Stretch
    cell: Cell | None


class _Heading(NamedTuple):
    """`is_marked`: it has the letters `AD`. `is_titled`: its title is the one that goes with its number."""

    block: int
    offset: int
    number: int
    code: str = ""
    is_marked: bool = True
    is_titled: bool = True


@dataclass
class AerodromeEntry:
    """One aerodrome's part of a document. The last of its headings only marks its end."""

    blocks: list[Block]
    headings: list[_Heading]

    @property
    def name(self) -> str:
        codes = Counter(heading.code for heading in self.headings[:-1] if heading.code)
        return codes.most_common(1)[0][0] if codes else ""

    @property
    def extent(self) -> tuple[int, int]:
        """Its first and last block."""
        end = self.headings[-1]
        return self.headings[0].block, end.block if end.offset else end.block - 1

    def section(self, number: int) -> list[BlockPart]:
        """With its heading. Empty if the entry has no such section."""
        return [
            piece
            for start, end in pairwise(self.headings)
            if start.number == number
            for piece in self._between(start, end)
        ]

    def pieces(self) -> Iterator[BlockPart]:
        return self._between(self.headings[0], self.headings[-1])

    def has_data(self) -> bool:
        """A table of contents has the same headings, with nothing under them."""
        return any(
            _FIGURES_OF_DATA.search(line)
            for number in _SECTIONS_WITH_DATA
            for line in "\n".join(piece.stretch.text for piece in self.section(number)).split("\n")[1:]
        )

    def _between(self, start: _Heading, end: _Heading) -> Iterator[BlockPart]:
        for index in range(start.block, end.block + bool(end.offset)):
            block = self.blocks[index]
            low = start.offset if index == start.block else 0
            text = block.text[low : end.offset if index == end.block else None]
            yield BlockPart(from_block(index, text, low), block.cell)


def find_entries(document: Document) -> list[AerodromeEntry]:
    entries: list[AerodromeEntry] = []
    current: list[_Heading] = []
    headings = [*_numbered_headings(document)] or [*_unnumbered_headings(document.blocks)]
    for heading in (*headings, _Heading(len(document.blocks), 0, _HELIPORT)):
        if current and _is_reference(heading, current):
            continue
        if current and _ends_entry(heading, current):
            entries.append(AerodromeEntry(document.blocks, [*current, heading]))
            current = []
        if heading.number != _HELIPORT:
            current.append(heading)
    return [entry for entry in entries if _is_an_entry(entry)]


def _is_an_entry(entry: AerodromeEntry) -> bool:
    """Any manual may have a chapter on declared distances."""
    numbers = {heading.number for heading in entry.headings[:-1]}
    return (bool(entry.name) or len(numbers) > 1) and entry.has_data()


def _is_reference(heading: _Heading, earlier: list[_Heading]) -> bool:
    """What seems to go back to an earlier section is mostly a reference to it, or a numbered paragraph."""
    if not _HELIPORT < heading.number < earlier[-1].number:
        return False
    codes = {item.code for item in earlier if item.code}
    if heading.is_marked:
        return (
            heading.code in codes and not heading.is_titled
            if heading.code
            else bool(codes) and heading.number > 2
        )
    return (
        heading.number > 2 and not heading.code and sum(item.is_marked for item in earlier) * 2 > len(earlier)
    )


def _ends_entry(heading: _Heading, earlier: list[_Heading]) -> bool:
    last = earlier[-1]
    if heading.number == _HELIPORT or heading.number <= 2 < last.number:
        return True
    if heading.number >= last.number:
        return False
    codes = {item.code for item in earlier if item.code}
    if heading.code and codes:
        return heading.code not in codes
    is_repeated = any(item.number == heading.number for item in earlier)
    return is_repeated and last.number - heading.number > _MOST_REPEATED_SECTIONS


def _numbered_headings(document: Document) -> Iterator[_Heading]:
    blocks, taken = document.blocks, 0
    for index, block in enumerate(blocks):
        if index >= taken and _MAY_START_HEADING.match(block.text) and _starts_row(blocks, index):
            heading, parts = _heading_at(blocks, index)
            taken = index + parts
            if heading:
                yield heading
        if block.kind == "code" or (document.format == "text" and not block.cell):
            for line in _LINE_OF_HEADING.finditer(block.text):
                if heading := _numbered(_NUMBERED.match(block.text, line.end()), index, line.end()):
                    yield heading


def _starts_row(blocks: list[Block], index: int) -> bool:
    """Further along a row, `AD 2.18` refers to that section."""
    cell, before = blocks[index].cell, blocks[index - 1].cell if index else None
    return cell is None or before is None or cell[:2] != before[:2]


def _heading_at(blocks: list[Block], index: int) -> tuple[_Heading | None, int]:
    """With the number of its blocks: wide gaps can put a heading's number and its title in separate ones."""
    text = ""
    for count, block in enumerate(blocks[index : index + _PARTS_OF_HEADING], 1):
        text += block.text[:_LONGEST_HEADING] + " "
        if match := _NUMBERED.match(text.lstrip()):
            # In a table, `3 | Hours of operation` is a row of some other section.
            is_row = block.cell is not None and count > 1 and "." not in text[: match.start("title")]
            heading = None if is_row else _numbered(match, index, 0)
            return heading, count if heading else 1
    return None, 1


def _numbered(match: re.Match[str] | None, index: int, offset: int) -> _Heading | None:
    if match and not match["mark"] and not _may_be_title(match["number"], match["title"][:3]):
        return None
    if not match or "...." in match["title"] or not 0 < int(match["number"]) <= _LAST_SECTION:
        return None
    title, code = match["title"], match["code"] or match["inner"] or ""
    is_marked = bool(match["mark"]) and not title[0].islower()
    is_titled = match["number"] in starting(title[:_LONGEST_TITLE], "titles")
    number = _HELIPORT if match["part"] == "3" else int(match["number"])
    return _Heading(index, offset, number, code, is_marked, is_titled) if is_marked or is_titled else None


@lru_cache(maxsize=4096)
def _may_be_title(number: str, start: str) -> bool:
    """A quick test, since every numbered paragraph comes here."""
    titles = listed("titles", number) if number in aerodrome_data()["titles"] else ()
    return any(fold(title).startswith(fold(start)) for title in titles)


def _unnumbered_headings(blocks: list[Block]) -> Iterator[_Heading]:
    """A word processor numbers its headings itself, outside their text."""
    for index, block in enumerate(blocks):
        if block.kind == "heading" and (numbers := starting(block.text[:_LONGEST_TITLE], "titles")):
            yield _Heading(index, 0, int(numbers[0]), is_marked=False)
