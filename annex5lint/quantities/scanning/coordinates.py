"""Finds coordinates, and angles in degrees and minutes, whose primes are no feet or inches."""

import re
from collections.abc import Iterator

import regex

from annex5lint.quantities.model import Coordinate
from annex5lint.quantities.syntax.grammar import parse, subtrees, tokens

_ANGLE = re.compile(
    r"(?=[0-9NSEW])(?<![\w.,])(?:[NSEW]\s?)?[0-9][0-9.,]*+\s?[°º˚]"
    r"(?:\s?[0-9][0-9.,]*+\s?['′’´](?:\s?[0-9][0-9.,]*+(?:\s?(?:[\"″”]|['′’´]{2})|(?=[NSEW]\b)))?)?(?:\s?[NSEW]\b)?"
)
_CLOSED_UP_HINT = re.compile(r"[NS](?<=[0-9].)")
# The closed-up form of AIPs is told from other codes by coming as a pair.
_CLOSED_UP_PAIR = regex.compile(
    r"(?<![\w.])(?P<angle>[0-9]{6}(?:\.[0-9]+)?[NS])[\s,/]{0,3}(?P<angle>[0-9]{7}(?:\.[0-9]+)?[EW])\b"
)


def find_coordinates(text: str) -> list[Coordinate]:
    found = [*_closed_up(text)] if _CLOSED_UP_HINT.search(text) else []
    if "°" in text or "º" in text or "˚" in text:
        found += filter(None, map(_coordinate, _ANGLE.finditer(text)))
    return sorted(found)


def _coordinate(match: re.Match[str]) -> Coordinate | None:
    written, start = match[0], match.start()
    if written[0].isdigit() and written[-1] in "°º˚":
        return None
    if written[0].isalpha() and written[-1].isalpha():
        # In `N51°30′ W000°10′` each letter leads; in `51°30′N 000°10′W` each follows. Never both.
        written = written[:-1].rstrip()
    tree = parse("angle", written)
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
        for (start, end), width in zip(match.spans("angle"), (2, 3), strict=True):
            digits = text[start : end - 1]
            yield Coordinate(
                start, end, text[end - 1], (digits[:width], digits[width : width + 2], digits[width + 2 :])
            )
