"""Finds all-numeric dates and times of day."""

import re
from functools import cache, lru_cache

from annex5lint.quantities.language.words import Language
from annex5lint.quantities.model import Date, Passage, Time
from annex5lint.quantities.syntax.grammar import parse, tokens
from annex5lint.quantities.vetting.addresses import is_in_address

# A pattern that starts with the digit, and looks behind only then, is found much faster.
_DATE = re.compile(
    r"[0-9](?<![\w/].)(?<!\w[-‑.:].)(?<!\.[-–].)[0-9]{0,3}([-‑./])[0-9]{1,2}\1[0-9]{1,4}(?![\w/]|[-‑.][0-9])"
)
_ZONES_AND_HALVES = ("time-zones", "morning", "afternoon")
_LEAD_IN_REACH = 40


def find_dates(passage: Passage) -> list[Date]:
    language, found = passage.style.language, []
    for match in _DATE.finditer(passage.text):
        parts = _parts(match[0], "date")
        before = passage.words_before(match.start(), _LEAD_IN_REACH)
        labels = [*passage.labels.column.split(), *passage.labels.row.split()] if passage.labels else []
        is_announced = language.phrases("date-words").occur_in([*labels, *before[-2:]])
        # A revision has a number or a date, and a number has no two-digit month before a year.
        is_reference = language.phrases("references", "designators").ending_at(before, len(before)) and not (
            language.phrases("date-words").occur_in(before[-1:]) and [*map(len, parts[2::2])] == [2, 4]
        )
        if parts and not is_reference and not is_in_address(passage, *match.span()):
            found.append(Date(*match.span(), parts[::2], parts[1], is_announced))
    return found


def find_times(passage: Passage) -> list[Time]:
    found = []
    for match in _time_pattern(passage.style.language).finditer(passage.text):
        parts = _parts(match["digits"], "time")
        if not parts or is_in_address(passage, *match.span()):
            continue
        hour, rest, separator = parts[0], parts[2::2], "".join(parts[1:2])
        if not rest and len(hour) in (3, 4):
            hour, rest = hour[:-2], (hour[-2:],)
        if len(hour) <= 2 and all(len(part) == 2 for part in rest):
            found.append(Time(*match.span(), match.end("digits"), hour, rest, separator, match["word"]))
    return found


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
