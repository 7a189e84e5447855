"""Finds coordinates, and angles in degrees and minutes, whose primes are no feet or inches."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from annex5lint.lazy import lazy_re
from annex5lint.quantities.syntax.grammar import parse, subtrees, tokens
from annex5lint.quantities.syntax.signs import DEGREE_SIGNS, DOUBLE_PRIMES, LETTER, PRIMES

_NUMBER = r"[0-9][0-9.,]*+"
_DEGREES = re.compile(rf"[{DEGREE_SIGNS}]\s?[0-9NSEW]")
_ANGLE = lazy_re(
    rf"(?=[0-9NSEW])(?:(?<![\w.,])(?:(?<![{PRIMES}{DOUBLE_PRIMES}])[NSEW]\s?)?|(?<=[^\w\s][NS])){_NUMBER}\s?[{DEGREE_SIGNS}]"
    rf"(?:\s?{_NUMBER}\s?[{PRIMES}](?:\s?{_NUMBER}(?:\s?(?:[{DOUBLE_PRIMES}]|[{PRIMES}]{{2}})|(?=[NSEW])))?)?"
    rf"(?:\s?[NSEW](?!{LETTER}))?"
)
_CLOSED_UP_HINT = re.compile(r"[NS](?<=[0-9].)")
# The closed-up form of AIPs is told from other codes by coming as a pair.
_CLOSED_UP_PAIR = lazy_re(
    r"(?<![\w.])(?P<first>[0-9]{6,7}(?:\.[0-9]+)?[NS])(?P<gap>[\s,/]{0,3})(?P<second>[0-9]{6,8}(?:\.[0-9]+)?[NSEW])\b"
)
_WIDEST_GAP = 3
_LATITUDE_DIGITS, _LONGITUDE_DIGITS = 6, 7


class Coordinate(NamedTuple):
    """An angle in degrees and, if written, minutes and seconds. A plain angle has no hemisphere.

    `is_for_longitude`: it is marked as a latitude, but stands where a position's longitude is due.
    """

    start: int
    end: int
    hemisphere: str
    parts: tuple[str, ...]
    is_for_longitude: bool = False


def find_coordinates(text: str) -> list[Coordinate]:
    found = [*_closed_up(text)] if _CLOSED_UP_HINT.search(text) else []
    if _DEGREES.search(text):
        found += _with_signs(text)
    return sorted(found)


def _with_signs(text: str) -> Iterator[Coordinate]:
    position, previous = 0, None
    while match := _ANGLE.search(text, position):
        written = match[0]
        if written[0].isalpha() and written[-1].isalpha():
            # In `N51°30′ W000°10′` each letter leads; in `51°30′N 000°10′W` each follows. Never both.
            written = written[:-1].rstrip()
        position = match.start() + len(written)
        if coordinate := _coordinate(written, match.start()):
            is_second = (
                previous
                and previous.hemisphere in ("N", "S")
                and coordinate.start - previous.end <= _WIDEST_GAP
            )
            is_latitude = coordinate.hemisphere in ("N", "S")
            has_three_digits = len(coordinate.parts[0]) == 3 and coordinate.parts[0].isdigit()
            yield coordinate._replace(is_for_longitude=bool(is_second and is_latitude and has_three_digits))
            previous = coordinate


def _coordinate(written: str, start: int) -> Coordinate | None:
    is_plain = written[0].isdigit() and written[-1] in DEGREE_SIGNS
    tree = None if is_plain else parse("angle", written)
    if tree is None:
        return None
    parts = tuple(str(tokens(part)[0]).replace(",", ".") for part in subtrees(tree))
    hemisphere = "".join(tokens(tree))
    is_decimal_position = bool(hemisphere) and len(parts[0].partition(".")[2]) >= 3
    return (
        Coordinate(start, start + len(written), hemisphere, parts)
        if len(parts) > 1 or is_decimal_position
        else None
    )


def _closed_up(text: str) -> Iterator[Coordinate]:
    for match in _CLOSED_UP_PAIR.finditer(text):
        first, second = _split(match, "first"), _split(match, "second")
        digits, is_latitude = len(match["second"][:-1].partition(".")[0]), len(first.parts[0]) == 2
        if second.hemisphere in "NS":
            if is_latitude and (digits > _LATITUDE_DIGITS or _is_lone_pair(match)):
                yield from (first, second._replace(is_for_longitude=True))
        # Some States leave out a longitude's leading zero, and a grid reference has seven digits twice.
        elif is_latitude or (digits == _LONGITUDE_DIGITS and "." in match["first"]):
            yield from (first, second)


def _split(match: re.Match[str], group: str) -> Coordinate:
    whole, point, decimals = match[group][:-1].partition(".")
    return Coordinate(
        *match.span(group), match[group][-1], (whole[:-4], whole[-4:-2], whole[-2:] + point + decimals)
    )


def _is_lone_pair(match: re.Match[str]) -> bool:
    """Two latitudes may be those of neighbouring cells, unless brackets hold just the two."""
    text = match.string
    return text[match.start() - 1 : match.start()] == "(" and text[match.end() : match.end() + 1] == ")"
