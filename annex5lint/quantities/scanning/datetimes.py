"""Finds what may be an all-numeric date or a time of day."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from annex5lint.lazy import lazy_re
from annex5lint.quantities.language.keys import ListKey
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.scene import Scene
from annex5lint.quantities.syntax.grammar import parse, tokens
from annex5lint.quantities.syntax.signs import HYPHENS, LETTER

# A pattern that starts with the digit, and looks behind only then, is found much faster.
_DATE = re.compile(
    rf"[0-9](?<![\w/].)(?<!\w[{HYPHENS}.:].)(?<!\.[-–].)[0-9]{{0,3}}([{HYPHENS}./])[0-9]{{1,2}}\1[0-9]{{1,4}}"
    rf"(?![\w/]|[{HYPHENS}.][0-9])"
)
_ZONES_AND_HALVES: tuple[ListKey, ...] = ("time-zones", "morning", "afternoon")
_GMT = lazy_re(rf"GMT(?<!{LETTER}...)(?<!/...)(?!{LETTER}|/)")


class Date(NamedTuple):
    """Three numbers that may be a date."""

    start: int
    end: int
    parts: tuple[str, ...]
    separator: str


class Time(NamedTuple):
    """A time of day, known by the word after it: a zone, or `am` or `pm`. `end` includes that word."""

    start: int
    end: int
    digits_end: int
    hour: str
    rest: tuple[str, ...]
    separator: str
    word: str


class Greenwich(NamedTuple):
    """The letters GMT, and the time that they follow, if any."""

    start: int
    end: int
    time: Time | None


def find_dates(scene: Scene) -> Iterator[Date]:
    for match in _DATE.finditer(scene.text):
        if parts := _parts(match[0], "date"):
            yield Date(*match.span(), parts[::2], parts[1])


def find_times(scene: Scene) -> Iterator[Time]:
    for match in _time_pattern(scene.style.language).finditer(scene.text):
        parts = _parts(match["digits"], "time")
        if not parts:
            continue
        hour, rest, separator = parts[0], parts[2::2], "".join(parts[1:2])
        if not rest and len(hour) in (3, 4):
            hour, rest = hour[:-2], (hour[-2:],)
        if len(hour) <= 2 and all(len(part) == 2 for part in rest):
            yield Time(*match.span(), match.end("digits"), hour, rest, separator, match["word"])


def find_greenwich(scene: Scene, times: list[Time]) -> Iterator[Greenwich]:
    for match in _GMT.finditer(scene.text):
        yield Greenwich(*match.span(), next((time for time in times if time.end == match.end()), None))


@lru_cache(maxsize=4096)
def _parts(text: str, start: str) -> tuple[str, ...]:
    """Its numbers and separators by turns."""
    tree = parse("datetime", text, start)
    return tuple(map(str, tokens(tree))) if tree else ()


@cache
def _time_pattern(language: Language) -> re.Pattern[str]:
    words = sorted((word for key in _ZONES_AND_HALVES for word in language.words(key)), key=len, reverse=True)
    word = "|".join(map(re.escape, words))
    return re.compile(
        rf"(?P<digits>[0-9](?<![\w.:,/+].)[0-9:.]{{0,7}}+)(?<=[0-9])[^\S\t]?(?P<word>{word})(?![\w/])"
    )
