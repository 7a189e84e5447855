"""Dates and times of day (Attachments D and E)."""

from collections.abc import Iterator
from datetime import date

from annex5lint.checks.rule import Problem, rule
from annex5lint.lazy import lazy_regex
from annex5lint.quantities.model import Passage
from annex5lint.quantities.scanning.datetimes import Date, Greenwich, Time
from annex5lint.quantities.scene import starts_sentence

# Two-digit years up to here are of this century.
_LATEST_SHORT_YEAR = 60
_YEAR_FIRST = "Write an all-numeric date as year-month-day."
_TIME_BEFORE = lazy_regex(r"(?r)(?<![\w:])(?P<time>[0-2][0-9]:[0-5][0-9](?::[0-5][0-9])?(?: ?UTC)?),? ")


@rule(
    "datetime",
    "date",
    clause="E 2",
    severity="warning",
    wrong=["It applies from 28/11/2024.", "It applies from 2024/11/28.", "It applies from 2023-02-29."],
    right=["It applies from 2024-11-28.", "It applies from 28 November 2024.", "See paragraph 3.11.2024."],
)
def date_format(found: Date, passage: Passage) -> Iterator[Problem]:
    """An all-numeric date is written year-month-day, with hyphens or spaces.

    04/05/2025 is in May for some readers and in April for others. A date with the month in letters is
    right in any order. The strict profile also wants the date before the time (E 4).
    """
    yield from (_year_first if len(found.parts[0]) == 4 else _year_last)(found, passage)


def _year_first(found: Date, passage: Passage) -> Iterator[Problem]:
    year, month, day = map(int, found.parts)
    is_padded = len(found.parts[1]) == len(found.parts[2]) == 2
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
    year += (2000 if year <= _LATEST_SHORT_YEAR else 1900) if is_short else 0
    day_first, month_first = _iso(year, second, first), _iso(year, first, second)
    if day_first and month_first and day_first != month_first:
        is_day_first = passage.habits.is_day_first
        if found.separator == "." or (
            is_day_first is None and not passage.style.language.flag("month-first")
        ):
            is_day_first = True
        if is_day_first is None:
            both = f"This one can be read as {day_first} or as {month_first}."
            yield Problem(found.start, found.end, f"{_YEAR_FIRST} {both}")
        else:
            yield Problem(
                found.start, found.end, _YEAR_FIRST, day_first if is_day_first else month_first, "unsafe"
            )
    elif written := day_first or month_first:
        yield Problem(found.start, found.end, _YEAR_FIRST, written, "unsafe" if is_short else "safe")
    else:
        yield Problem(found.start, found.end, "This date does not exist.")


def _iso(year: int, month: int, day: int) -> str | None:
    try:
        return date(year, month, day).isoformat()
    except ValueError:
        return None


@rule(
    "datetime",
    "time",
    clause="E 3",
    severity="warning",
    wrong=["The desk opens at 6:30 am.", "The desk opens at 6:30 UTC.", "The desk closes at 24:30 UTC."],
    right=["The desk opens at 06:30.", "The desk is open from 0630 UTC to 2400 UTC."],
)
def time_format(time: Time, passage: Passage) -> Iterator[Problem]:
    """A time of day is given on the 24-hour clock, with two digits each for hours and minutes.

    `am` and `pm` are easily lost, and 12 am is read in both ways. The strict profile also reports 2400.
    """
    if time.word in passage.style.language.words("time-zones"):
        yield from _on_24_hour_clock(time, passage)
    else:
        yield _on_12_hour_clock(time, passage)


def _on_12_hour_clock(time: Time, passage: Passage) -> Problem:
    hour = int(time.hour) % 12 + (12 if time.word in passage.style.language.words("afternoon") else 0)
    ends_sentence = time.word.endswith(".") and starts_sentence(passage.text, time.end)
    suggestion = ":".join((f"{hour:02}", *(time.rest or ("00",))))
    problem = Problem(time.start, time.end - ends_sentence, "Use the 24-hour clock.")
    if time.hour == "12" and not any(map(int, time.rest)):
        return problem._replace(message=f"{problem.message} This one can be read as noon or as midnight.")
    # In `8 to 11 pm` the start would be left behind.
    before = passage.scene.words_before(time.start)[-2:]
    if (
        len(before) == 2
        and before[0][0].isdigit()
        and before[1] in ("-", "–", *passage.style.language.words("range"))
    ):
        return problem
    return problem._replace(suggestion=suggestion, fix="unsafe")


def _on_24_hour_clock(time: Time, passage: Passage) -> Iterator[Problem]:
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
    "zone",
    clause="Attachment D",
    severity="warning",
    wrong=["The bulletin is sent at 0600 GMT.", "All times are GMT."],
    right=["The bulletin is sent at 0600 UTC.", "UTC took the place of GMT."],
)
def gmt_for_utc(zone: Greenwich, passage: Passage) -> Iterator[Problem]:
    """Time is given in UTC, not GMT.

    Coordinated Universal Time has replaced Greenwich Mean Time, which also names a civil time zone.
    """
    start = zone.time.start if zone.time and len(zone.time.hour) == 2 else zone.start
    suggestion = passage.text[start : zone.start].replace("\n", " ") + "UTC"
    yield Problem(start, zone.end, "Write UTC, not GMT.", suggestion, "safe")
