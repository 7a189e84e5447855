"""Finds the PCNs and PCRs that lack a part, or have one that does not exist."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from annex5lint.aerodromes.stretches import Location
from annex5lint.aerodromes.vocabulary import aerodrome_data
from annex5lint.document import OPAQUE, UNKNOWN_GLYPH, Block

_GAP = rf"[\s{OPAQUE}]{{0,4}}"
# A letter, or a choice such as `R(F)`; or the tyre pressure as a value.
_PART = rf"""(?: [^\W\d_] (?: \s?\([A-Z]\) | [+,&-][A-Z] )? (?![^\W\d_])
    | [0-9]+(?:[.,][0-9]+)? (?: \s?[^\W\d_]{{3}} )? (?={_GAP}/{_GAP}[^\W\d_]\b) )"""
_SOLIDUS_AFTER_LETTER = re.compile(rf"/{_GAP}[^\W\d_]{_GAP}/")
_CODE = re.compile(
    rf"""(?: (?P<label>PC[NR]) [\s:=-]{{0,4}} | (?<![\w.,/-]) )
    (?P<code> [0-9]{{1,4}}(?:[.,][0-9])? {_GAP}/?{_GAP}
      (?P<parts> (?=[^\W\d_]) {_PART} (?: {_GAP}/+{_GAP} {_PART} )+ ) )""",
    re.VERBOSE,
)
_SOLIDI = re.compile(rf"{_GAP}/+{_GAP}")
_REST_OF_CODE = re.compile(r"(?m)^\s*/?\s*(?:[W-Z]\s*/\s*)?[TU]\b|^\s*/?\s*[W-Z]\s*(?:/|$)")
_GOES_ON = re.compile(rf"{_GAP}[/{UNKNOWN_GLYPH}(]|\s*(?:[W-Z]|[TU])\b")
_LATIN = str.maketrans("АВСТХУ", "ABCTXY")
_REACH = 40
_BLOCKS_OF_A_ROW = 16
_FEWEST_UNLABELLED_PARTS = 3
_PRESSURE = "tyre pressure"


class CodeFault(NamedTuple):
    """`written` is empty if the part is missing."""

    part: str
    letters: str
    written: str


class FaultyCode(NamedTuple):
    label: str
    text: str
    faults: list[CodeFault]
    location: Location


def faulty_codes(blocks: Sequence[Block]) -> Iterator[FaultyCode]:
    for index, block in enumerate(blocks):
        text = block.text
        if "/" not in text or block.kind == "code":
            continue
        for match in _codes(text):
            parts = _SOLIDI.split(match["parts"])
            faults = _faults(parts)
            fitting = len(aerodrome_data()["pavement-code"]) - len(faults)
            if not faults or fitting < (2 if match["label"] else _FEWEST_UNLABELLED_PARTS):
                continue
            if not (
                _lacks_its_end(faults) and _is_cut_short(match, blocks[index + 1 : index + _BLOCKS_OF_A_ROW])
            ):
                written = " ".join(_SOLIDI.sub("/", match["code"]).split())
                yield FaultyCode(match["label"] or "", written, faults, Location(index, *match.span("code")))


def _codes(text: str) -> Iterator[re.Match[str]]:
    """Only the surroundings of a letter between solidi are searched."""
    done = 0
    for sign in _SOLIDUS_AFTER_LETTER.finditer(text):
        for match in _CODE.finditer(text, max(done, sign.start() - _REACH), sign.end() + 2 * _REACH):
            if match.start() < sign.end():
                done = match.end()
                yield match


def _faults(parts: list[str]) -> list[CodeFault]:
    """Under the likeliest guess at which parts they are. What follows the fourth is no part of the code."""
    slots = list(aerodrome_data()["pavement-code"].items())
    parts = parts[: len(slots)]
    guesses = (
        dict(zip(places, parts, strict=True)) for places in combinations(range(len(slots)), len(parts))
    )
    return min(
        (
            [
                CodeFault(slot[0], slot[1], guess.get(place, ""))
                for place, slot in enumerate(slots)
                if not _fits(guess.get(place), *slot)
            ]
            for guess in guesses
        ),
        key=len,
    )


def _fits(written: str | None, part: str, letters: str) -> bool:
    if written and written[0].isdigit():
        return part == _PRESSURE
    return bool(written and written[0].upper().translate(_LATIN) in letters)


def _lacks_its_end(faults: list[CodeFault]) -> bool:
    return not faults[-1].written and faults[-1].part == list(aerodrome_data()["pavement-code"])[-1]


def _is_cut_short(match: re.Match[str], later: Sequence[Block]) -> bool:
    """In a narrow column a code wraps, and its end may then stand after the rest of the row."""
    rest = match.string[match.end() :]
    if _GOES_ON.match(rest):
        return True
    return any(_REST_OF_CODE.search(text) for text in (rest[:200], *(block.text[:200] for block in later)))
