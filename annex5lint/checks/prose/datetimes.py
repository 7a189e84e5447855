"""Dates and times of day (Attachments D and E)."""

from collections.abc import Iterator
from datetime import date

import regex

from annex5lint.checks.rule import Problem, rule
from annex5lint.quantities.model import Date, Passage, Time
from annex5lint.quantities.vetting.addresses import is_in_address

_YEARS = range(1900, 2100)
# Two-digit years up to here are of this century.
_LATEST_SHORT_YEAR = 60
_YEAR_FIRST = "Write an all-numeric date as year-month-day."
_TIME_BEFORE = regex.compile(r"(?r)(?<![\w:])(?P<time>[0-2][0-9]:[0-5][0-9](?::[0-5][0-9])?(?: ?UTC)?),? ")
_GMT = regex.compile(r"(?<![\p{L}/])GMT(?![\p{L}/])")


@rule(
    "datetime",
    "passage",
    clause="E 2",
    severity="warning",
    wrong=["It applies from 28/11/2024.", "It applies from 2024/11/28.", "It applies from 2023-02-29."],
    right=["It applies from 2024-11-28.", "It applies from 28 November 2024.", "See paragraph 3.11.2024."],
)
def date_format(passage: Passage) -> Iterator[Problem]:
    """An all-numeric date is written year-month-day, with hyphens or spaces.

    04/05/2025 is in May for some readers and in April for others. A date with the month in letters is
    right in any order. The strict profile also wants the date before the time (E 4).
    """
    for found in passage.dates:
        if len(found.parts[0]) == 4:
            yield from _year_first(found, passage)
        elif len(found.parts[0]) <= 2:
            yield from _year_last(found, passage)


def _year_first(found: Date, passage: Passage) -> Iterator[Problem]:
    year, month, day = map(int, found.parts)
    is_padded = len(found.parts[1]) == len(found.parts[2]) == 2
    # Directives are numbered with solidi too, and versions with points.
    is_alone = passage.text.strip(" .") == passage.text[found.start : found.end]
    is_plausible = (found.is_announced and is_padded) or (
        1 <= month <= 12 and 1 <= day <= 31 and (found.separator != "." or (is_padded and is_alone))
    )
    if year not in _YEARS or len(found.parts[2]) > 2 or not is_plausible:
        return
    written = _iso(year, month, day)
    if written is None:
        yield Problem(found.start, found.end, "This date does not exist.")
    elif found.separator in "./":
        yield Problem(
            found.start, found.end, "Separate the parts of a date with hyphens or spaces.", written, "safe"
        )
    elif not is_padded:
        yield Problem(
            found.start, found.end, "Write the month and the day with two digits each.", written, "safe"
        )
    elif passage.style.profile.strict and (time := _TIME_BEFORE.match(passage.text, 0, found.start)):
        suggestion = f"{written} {time['time']}"
        yield Problem(
            time.start(), found.end, "Put the date before the time.", suggestion, "unsafe", "advice", "E 4"
        )


def _year_last(found: Date, passage: Passage) -> Iterator[Problem]:
    first, second, year = map(int, found.parts)
    is_short = len(found.parts[2]) == 2
    if is_short and (found.separator != "/" or not found.is_announced):
        return
    year += (2000 if year <= _LATEST_SHORT_YEAR else 1900) if is_short else 0
    if year not in _YEARS or not (1 <= min(first, second) <= 12 and max(first, second) <= 31):
        return
    may_be_month_first = found.separator != "." and passage.style.language.flag("month-first")
    day_first, month_first = _iso(year, second, first), _iso(year, first, second)
    if found.separator == "." and (second > 12 or _is_numbering(found, passage)):
        return
    if day_first and month_first and day_first != month_first and may_be_month_first:
        yield Problem(
            found.start, found.end, f"{_YEAR_FIRST} This one can be read as {day_first} or as {month_first}."
        )
    elif written := day_first or month_first:
        is_safe = not is_short and (not day_first or not month_first or day_first == month_first)
        yield Problem(found.start, found.end, _YEAR_FIRST, written, "safe" if is_safe else "unsafe")
    else:
        yield Problem(found.start, found.end, "This date does not exist.")


def _is_numbering(found: Date, passage: Passage) -> bool:
    """`4.2.2010 Lighting` at the head of a line is a clause number."""
    is_padded = len(found.parts[1]) == 2
    return (
        not is_padded and not found.is_announced and passage.text[found.start - 1 : found.start] in ("", "\n")
    )


def _iso(year: int, month: int, day: int) -> str | None:
    try:
        return date(year, month, day).isoformat()
    except ValueError:
        return None


@rule(
    "datetime",
    "passage",
    clause="E 3",
    severity="warning",
    wrong=["The desk opens at 6:30 am.", "The desk opens at 6:30 UTC.", "The desk closes at 24:30 UTC."],
    right=["The desk opens at 06:30.", "The desk is open from 0630 UTC to 2400 UTC."],
)
def time_format(passage: Passage) -> Iterator[Problem]:
    """A time of day is given on the 24-hour clock, with two digits each for hours and minutes.

    `am` and `pm` are easily lost, and 12 am is read in both ways. The strict profile also reports 2400.
    """
    language = passage.style.language
    for time in passage.times:
        if time.word in language.words("time-zones"):
            yield from _on_24_hour_clock(time, passage)
        elif (
            1 <= int(time.hour) <= 12
            and all(int(part) < 60 for part in time.rest)
            and (time.separator or not time.rest)
        ):
            yield _on_12_hour_clock(time, passage)


def _on_12_hour_clock(time: Time, passage: Passage) -> Problem:
    hour = int(time.hour) % 12 + (12 if time.word in passage.style.language.words("afternoon") else 0)
    following = passage.text[time.end : time.end + 3].lstrip()[:2]
    # The full stop of `p.m.` may also end the sentence.
    ends_sentence = time.word.endswith(".") and (not following or following.istitle())
    suggestion = ":".join((f"{hour:02}", *(time.rest or ("00",))))
    problem = Problem(time.start, time.end - ends_sentence, "Use the 24-hour clock.")
    # In `8 to 11 pm` the start would be left behind.
    before = passage.words_before(time.start)[-2:]
    if (
        len(before) == 2
        and before[0][0].isdigit()
        and before[1] in ("-", "–", *passage.style.language.words("range"))
    ):
        return problem
    return problem._replace(suggestion=suggestion, fix="unsafe")


def _on_24_hour_clock(time: Time, passage: Passage) -> Iterator[Problem]:
    # `251030Z` is a day and a time, and `8 UTC` or `112Z` need not be a time at all.
    if not time.rest or time.separator == "." or (not time.separator and len(time.word) < 3):
        return
    if not time.separator and int(time.hour + time.rest[0]) in _YEARS and int(time.rest[0]) > 59:
        return  # `1 January 1970 UTC`
    hour, is_on_the_hour = int(time.hour), not any(map(int, time.rest))
    zone = passage.text[time.digits_end : time.end].replace("\n", " ")
    if hour == 24 and is_on_the_hour:
        if passage.style.profile.strict:
            yield Problem(
                time.start,
                time.end,
                "Hours run from 00 to 23: write 0000 of the next day.",
                severity="advice",
            )
    elif hour > 23 or any(int(part) > 59 for part in time.rest):
        yield Problem(time.start, time.end, "This time of day does not exist.")
    elif len(time.hour) == 1:
        suggestion = time.separator.join((f"{hour:02}", *time.rest)) + zone
        yield Problem(time.start, time.end, "Write the hour with two digits.", suggestion, "safe")


@rule(
    "datetime",
    "passage",
    clause="Attachment D",
    severity="warning",
    wrong=["The bulletin is sent at 0600 GMT.", "All times are GMT."],
    right=["The bulletin is sent at 0600 UTC.", "UTC took the place of GMT."],
)
def gmt_for_utc(passage: Passage) -> Iterator[Problem]:
    """Time is given in UTC, not GMT.

    Coordinated Universal Time has replaced Greenwich Mean Time, which also names a civil time zone.
    """
    if "GMT" not in passage.text:
        return
    times = {time.end: time for time in passage.times}
    for match in _GMT.finditer(passage.text):
        before, after = passage.words_before(match.start()), passage.words_after(match.end())
        time = times.get(match.end())
        is_beside_number = any(word[0].isdigit() for word in before[-2:]) or after[:1] in (["+"], ["-"])
        is_about_time = is_beside_number or (
            passage.style.language.phrases("time-words").occur_in(before[-4:]) and "UTC" not in passage.text
        )
        if is_about_time and "UTC" not in (*before, *after) and not is_in_address(passage, *match.span()):
            start = time.start if time and len(time.hour) == 2 else match.start()
            suggestion = passage.text[start : match.start()].replace("\n", " ") + "UTC"
            yield Problem(start, match.end(), "Write UTC, not GMT.", suggestion, "safe")
