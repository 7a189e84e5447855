"""Finds the threshold's coordinates and the geoid undulation in the cell that they share."""

import re
from itertools import pairwise
from typing import NamedTuple

from annex5lint.aerodromes.model import Length, Position
from annex5lint.aerodromes.stretches import Stretch
from annex5lint.aerodromes.values import holds_only_lengths, lengths
from annex5lint.aerodromes.vocabulary import alternatives, named_in

_GAP = r"[^\S\n]{0,2}"
# Closed up, spaced or with signs; seconds may be left out. Any count of digits, so that a wrong one is seen.
_ANGLE = rf"""(?: [0-9]{{4,9}} (?:[.,][0-9]+)?
    | [0-9]{{1,3}} (?:{_GAP}[°º˚:-]{_GAP}|[^\S\n]) [0-9]{{1,2}}
      (?: (?:{_GAP}['′’´:-]{_GAP}|[^\S\n]) [0-9]{{1,2}} )? (?:[.,][0-9]+)? (?:{_GAP}["″”'′’´]{{1,2}})? )"""
_LETTERS = "NSEWСЮВЗЕсювз"
_LETTER_AFTER = re.compile(
    rf"(?<![0-9.,]) (?P<angle>{_ANGLE}) \s?(?P<side>[{_LETTERS}]) (?![^\W\d])", re.VERBOSE
)
_LETTER_BEFORE = re.compile(rf"(?<![^\W\d]) (?P<side>[{_LETTERS}]) {_GAP} (?P<angle>{_ANGLE})", re.VERBOSE)
_LATITUDE_SIGNS = {"N": 1, "S": -1, "С": 1, "Ю": -1, "с": 1, "ю": -1}
_LONGITUDE_SIGNS = {"E": 1, "W": -1, "В": 1, "З": -1, "Е": 1, "в": 1, "з": -1}
_GEOID_WORD = re.compile(rf"\b{alternatives('words', 'geoid')}")
_LONGEST_LABEL = 24
_LONGEST_NUMBER = 8


class _Angle(NamedTuple):
    degrees: float
    step: float


def thresholds(cell: Stretch) -> list[Position | None]:
    """Each pair of coordinates that is not labelled as a runway's end. None for one that cannot be."""
    found: list[Position | None] = []
    label_start = 0
    for first, second in pairwise(coordinates(cell.text)):
        if first.start() < label_start or first["side"] not in _LATITUDE_SIGNS:
            continue
        label = named_in(cell.text[max(label_start, first.start() - _LONGEST_LABEL) : first.start()])
        if "end" not in label or "threshold" in label:
            found.append(_position(cell, first, second))
        label_start = second.end()
    return found


def coordinates(text: str) -> list[re.Match[str]]:
    """Each latitude and each longitude."""
    after, before = list(_LETTER_AFTER.finditer(text)), list(_LETTER_BEFORE.finditer(text))
    return before if len(before) > len(after) else after


def _position(cell: Stretch, first: re.Match[str], second: re.Match[str]) -> Position | None:
    latitude, longitude = _angle(first["angle"], 90), _angle(second["angle"], 180)
    if latitude is None or longitude is None or second["side"] not in _LONGITUDE_SIGNS:
        return None
    is_together = not cell.text[first.end() : second.start()].strip(" \n\t/,\xa0")
    return Position(
        latitude.degrees * _LATITUDE_SIGNS[first["side"]],
        longitude.degrees * _LONGITUDE_SIGNS[second["side"]],
        min(latitude.step, longitude.step),
        " ".join(f"{first[0]} {second[0]}".split()),
        cell.locate(first.start(), second.end() if is_together else first.end()),
    )


def _angle(text: str, most: int) -> _Angle | None:
    parts = re.findall(r"[0-9]+(?:\.[0-9]+)?", text.replace(",", "."))
    if len(parts) == 1:
        whole = len(parts[0].partition(".")[0])
        # Some States leave out the first zero of a longitude.
        width = 3 if most > 90 and whole % 2 else 2
        if whole - width not in (2, 4):
            return None
        cuts = [0, *range(width, whole, 2), len(parts[0])]
        parts = [parts[0][start:end] for start, end in pairwise(cuts)]
    degrees = sum(float(part) / 60**index for index, part in enumerate(parts))
    if degrees > most or any(float(part) >= 60 for part in parts[1:]):
        return None
    if len(parts) == 3 and not float(parts[2]):
        parts.pop()
    # `.00` is how a table writes a value that is known to the second.
    return _Angle(degrees, 10.0 ** -len(parts[-1].partition(".")[2].rstrip("0")) * 60 ** (3 - len(parts)))


def undulations(cell: Stretch, header: str) -> list[Length]:
    """The values after a word for the geoid or, if only the header has one, beside the coordinates."""
    text = cell.text
    for match in coordinates(text):
        text = text[: match.start()] + "|" * len(match[0]) + text[match.end() :]
    rest = cell._replace(text=text)
    labelled = [
        found[0]
        for label in re.finditer(
            rf"{_GEOID_WORD.pattern}[\s:=.]*([-–−+]?\s?[0-9].*(?:\n[^\W\d]+$)?)", text, re.M
        )
        if (found := lengths(rest.cut(*label.span(1)), header, is_height=True))
    ]
    names = named_in(header)
    if _GEOID_WORD.search(text) or "geoid" not in names or {"position", "elevation"} <= set(names):
        return labelled
    if "position" not in names:
        return [length for length in lengths(rest, header, is_height=True) if length.metres]
    # Among coordinates, a bare number may be anything, such as what is left of a mistyped one.
    lines = (
        line for line in re.finditer(r"[^\n|]+(?:\n[^\W\d]+$)?", text, re.M) if holds_only_lengths(line[0])
    )
    values = (length for line in lines for length in lengths(rest.cut(*line.span()), header, is_height=True))
    return [
        item
        for item in values
        if "|" in text and item.unit and len(item.number) < _LONGEST_NUMBER and item.metres
    ]
