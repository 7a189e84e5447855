"""The evidence on what is known by its form: dates, times, coordinates and flight levels."""

from collections.abc import Iterator

from annex5lint.quantities.certainty import Evidence, Verdict, weigh
from annex5lint.quantities.scanning.coordinates import Coordinate
from annex5lint.quantities.scanning.datetimes import Date, Greenwich, Time
from annex5lint.quantities.scanning.levels import Level
from annex5lint.quantities.scene import Scene
from annex5lint.quantities.vetting.addresses import is_in_address

_YEARS = range(1900, 2100)
_LEAD_IN_REACH = 40


def weigh_form(item: Coordinate | Level, scene: Scene) -> Verdict:
    return weigh((Evidence("telling-form"), *_in_address(scene, item.start, item.end)))


def weigh_date(date: Date, scene: Scene) -> Verdict:
    return weigh(_date_evidence(date, scene))


def weigh_time(time: Time, scene: Scene) -> Verdict:
    is_time = (
        _is_on_clock(time) if time.word in scene.style.language.words("time-zones") else _is_half_day(time)
    )
    evidence = [Evidence("time-with-word", time.word)] if is_time else []
    return weigh((*evidence, *_in_address(scene, time.start, time.end)))


def weigh_greenwich(zone: Greenwich, scene: Scene) -> Verdict:
    before, after = scene.words_before(zone.start), scene.words_after(zone.end)
    evidence = _in_address(scene, zone.start, zone.end)
    if any(word[0].isdigit() for word in before[-2:]) or after[:1] in (["+"], ["-"]):
        evidence.append(Evidence("time-with-word", "GMT"))
    elif scene.style.language.phrases("time-words").occur_in(before[-4:]) and "UTC" not in scene.text:
        evidence.append(Evidence("speaks-of-time"))
    if "UTC" in (*before, *after):
        evidence.append(Evidence("compares-zones"))
    return weigh(evidence)


def _date_evidence(date: Date, scene: Scene) -> Iterator[Evidence]:
    language, before = scene.style.language, scene.words_before(date.start, _LEAD_IN_REACH)
    lengths = [*map(len, date.parts)]
    is_padded = lengths in ([4, 2, 2], [2, 2, 4])
    yield from _in_address(scene, date.start, date.end)
    is_announced = language.phrases("date-words").occur_in([*scene.label_words, ";", *before[-2:]])
    # A revision has a number or a date, and a number has no two-digit month before a year.
    is_dated = language.phrases("date-words").occur_in(before[-1:]) and lengths[1:] == [2, 4]
    if (
        match := language.phrases("references", "designators").ending_at(before, len(before))
    ) and not is_dated:
        yield Evidence("label", " ".join(before[match.start :]))
    if _has_calendar_form(date):
        # Clauses and versions are numbered with points.
        is_alone = scene.text.strip(" .") == scene.text[date.start : date.end]
        starts_line = scene.text[date.start - 1 : date.start] in ("", "\n")
        is_numbering = (lengths[0] == 4 and not (is_padded and is_alone)) or (starts_line and lengths[1] == 1)
        if date.separator == "." and is_numbering:
            yield Evidence("numbering")
        yield Evidence("calendar-form")
    elif not _may_be_date(date):
        return
    if is_announced:
        yield Evidence("date-announced")


def _has_calendar_form(date: Date) -> bool:
    first, second, third = map(int, date.parts)
    if len(date.parts[0]) == 4:
        return first in _YEARS and len(date.parts[2]) <= 2 and 1 <= second <= 12 and 1 <= third <= 31
    return third in _YEARS and _is_day_and_month(date)


def _may_be_date(date: Date) -> bool:
    """`2026-13-01`, and `19/06/26`, which only a word before them shows to be dates."""
    lengths = [*map(len, date.parts)]
    if lengths[0] == 4:
        return (
            int(date.parts[0]) in _YEARS
            and lengths[1:] == [2, 2]
            and date.parts[1] < "20"
            and date.parts[2] < "40"
        )
    return lengths[2] == 2 and date.separator == "/" and _is_day_and_month(date)


def _is_day_and_month(date: Date) -> bool:
    first, second = int(date.parts[0]), int(date.parts[1])
    is_in_order = date.separator != "." or second <= 12
    return (
        len(date.parts[0]) <= 2 and 1 <= min(first, second) <= 12 and max(first, second) <= 31 and is_in_order
    )


def _is_on_clock(time: Time) -> bool:
    """`251030Z` is a day and a time, and `8 UTC`, `112Z` or `January 1970 UTC` need not be a time at all."""
    if not time.rest or time.separator == ".":
        return False
    is_year = int(time.hour + time.rest[0]) in _YEARS and int(time.rest[0]) > 59
    return bool(time.separator) or (len(time.word) >= 3 and not is_year)


def _is_half_day(time: Time) -> bool:
    has_minutes = all(int(part) < 60 for part in time.rest) and bool(time.separator or not time.rest)
    return 1 <= int(time.hour) <= 12 and has_minutes


def _in_address(scene: Scene, start: int, end: int) -> list[Evidence]:
    return [Evidence("address")] if is_in_address(scene, start, end) else []
