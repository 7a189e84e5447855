"""Finds what each malformed stretch of a report stands for, so that it misleads no check of the rest.

The report is lined up with the code form as it was meant. Guessed values are never judged.
"""

from collections.abc import Callable, Iterator
from itertools import groupby

from annex5lint.weather.groups import Group
from annex5lint.weather.order import OPENS_CHANGE, kinds_in
from annex5lint.weather.parsing import ParsedReport, Slip
from annex5lint.weather.spelling import guesses, rejoined
from annex5lint.weather.tables import ANY

# A report with more malformed groups is garbled, and guesses would be noise.
_MOST_GUESSES = 6
_MOST_LOST_OPENINGS = 3
_MOST_TRIALS = 4
# Each trial lines the whole report up again. The work is the malformed groups times all groups.
_MOST_GROUPS = 200
_MOST_WORK = 3000
_ENDS_FREE_TEXT = (*OPENS_CHANGE, "NO_CHANGE")

# Whether a guess brings no fault of its own.
IsSound = Callable[[Group], bool]


def mended(report: ParsedReport, is_sound: IsSound) -> ParsedReport:
    """The report with its `slips`. Every malformed group is in one."""
    malformed = sum(group.form == "unknown" for group in report.groups)
    if len(report.groups) > _MOST_GROUPS or malformed * len(report.groups) > _MOST_WORK:
        return report._replace(slips=tuple(_garbled_runs(report)))
    index = 0
    while index < len(report.groups):
        if report.groups[index].form != "unknown":
            index += 1
            continue
        slip = _split_group(report, index, is_sound)
        if not slip and malformed <= _MOST_GUESSES:
            slip = _misspelt(report, index, is_sound)
        report = report.with_slip(slip or _not_understood(report, index, is_sound))
        index = report.slips[-1].end
    for _ in range(_MOST_LOST_OPENINGS if report.code == "taf" else 0):
        report = next(_with_lost_opening(report), report)
    return report


def _garbled_runs(report: ParsedReport) -> Iterator[Slip]:
    misplaced = set(report.layout.misplaced)
    runs = groupby(range(len(report.groups)), key=lambda at: report.kinds[at] == ANY or at in misplaced)
    for _, run in runs:
        indexes = list(run)
        if malformed := [index for index in indexes if report.groups[index].form == "unknown"]:
            yield Slip(malformed[0], indexes[-1] + 1, "free text", ())


def _split_group(report: ParsedReport, index: int, is_sound: IsSound) -> Slip | None:
    """A group with a space in it, such as `Q 1013`."""
    earliest = report.slips[-1].end if report.slips else 0
    for start, end in ((index, index + 2), (index, index + 3), (index - 1, index + 1)):
        if start < earliest or end > len(report.groups) or not (whole := rejoined(report.groups[start:end])):
            continue
        # A compass point in free text can follow a visibility without belonging to it.
        is_accident = whole.kind == "MINIMUM_VISIBILITY" and start < index
        if whole.kind in kinds_in(report.code) and not is_accident and is_sound(whole):
            return Slip(start, end, "split", (whole.kind,), whole.text)
    return None


def _misspelt(report: ParsedReport, index: int, is_sound: IsSound) -> Slip | None:
    """Of the guesses that fit their place, the likeliest among those that leave the fewest other faults."""
    best, fewest = None, report.layout.faults + 1
    for guess in guesses(report.groups[index].text):
        if not all(map(is_sound, guess)):
            continue
        kinds, text = tuple(group.kind for group in guess), " ".join(group.text for group in guess)
        slip = Slip(index, index + 1, "misspelt", kinds, text)
        trial = report.with_slip(slip)
        places = slice(index, index + len(guess))
        if trial.layout.slots[places] == trial.kinds[places] and trial.layout.faults < fewest:
            best, fewest = slip, trial.layout.faults
            if not fewest:
                break
    return best


def _not_understood(report: ParsedReport, index: int, is_sound: IsSound) -> Slip:
    slot = report.layout.slots[index]
    end = _end_of_free_text(report, index, is_sound)
    is_phrase = end > index + 1 and (report.groups[index].text.isalpha() or _is_past_body(report, index))
    if slot and not is_phrase:
        return Slip(index, index + 1, "unreadable", (ANY,))
    # Free text takes in the groups after it that have no place without it, as in `CB OVER BAY HZ`.
    misplaced = report.with_slip(Slip(index, end, "free text", ())).layout.misplaced
    while end in misplaced:
        end += 1
    return Slip(index, end, "free text", ())


def _is_past_body(report: ParsedReport, index: int) -> bool:
    """Whether it stands after the observation of a METAR, and before any trend."""
    before = report.kinds[:index]
    return "TEMPERATURE" in before and "PRESSURE" not in report.kinds[index:] and "CHANGE" not in before


def _end_of_free_text(report: ParsedReport, start: int, is_sound: IsSound) -> int:
    """Where nothing in order follows, free text runs to the next change, whatever groups it seems to hold."""
    layout, held = report.layout, kinds_in(report.code)
    end = start + 1
    stop = next((at for at in range(end, len(report.kinds)) if report.kinds[at] in _ENDS_FREE_TEXT), None)
    rest = range(end, stop or len(report.kinds))
    is_tail = _is_past_body(report, start) or not any(
        report.kinds[at] and report.kinds[at] == layout.slots[at] for at in rest
    )
    for index in rest:
        group = report.groups[index]
        if group.form == "unknown":
            is_stray = is_tail or group.text.isalpha() or not _misspelt(report, index, is_sound)
        else:
            is_stray = index in layout.misplaced or bool(report.kinds[index] and group.kind not in held)
        if is_stray:
            end = index + 1
        elif not is_tail:
            break
    return end


def _with_lost_opening(report: ParsedReport) -> Iterator[ParsedReport]:
    """A change without its BECMG, TEMPO or FM would put all its groups out of order."""
    faults = report.layout.faults
    starts = [
        index
        for part in report.layout.parts
        if any(part.start <= at < part.end for at in report.layout.misplaced)
        for index in range(part.start, part.end)
        if report.kinds[index] in ("PERIOD", "WIND")
        and report.kinds[index] in report.kinds[:index]
        and report.kinds[index - 1] not in OPENS_CHANGE
        and not report.is_in_slip(index)
    ]
    for index in starts[:_MOST_TRIALS]:
        kind = report.kinds[index]
        opening = "CHANGE" if kind == "PERIOD" else "FORECAST_FROM"
        trial = report.with_slip(Slip(index, index, "lost opening", (opening,)))
        if any("PERIOD" in kinds for kinds in trial.layout.gaps.values()):
            continue
        # One misplaced group is a fault of its own, unless it is a period that something follows.
        follows = report.kinds[index - 1] != kind and any(report.kinds[index + 1 : index + 2])
        if trial.layout.faults < faults - (0 if kind == "PERIOD" and follows else 1):
            yield trial
