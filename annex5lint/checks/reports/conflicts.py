"""Groups, or parts of one group, that contradict each other."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import pairwise

from annex5lint.checks.reports.blame import against, blame, breach, in_words
from annex5lint.checks.reports.remarks import contradicting_remark
from annex5lint.checks.rule import Problem, rule
from annex5lint.weather import measures
from annex5lint.weather.groups import Group
from annex5lint.weather.measures import figure
from annex5lint.weather.order import Part
from annex5lint.weather.parsing import ParsedReport
from annex5lint.weather.practice import Limit, Practice
from annex5lint.weather.tables import code_table

REPLACED_BY_CAVOK = ("CLOUD", "WEATHER", "WEATHER_ENDED", "RVR", "MINIMUM_VISIBILITY", "VISIBILITY")
_ORDINALS = ("first", "second", "third")
_LAYERS = ("cloud", "cloud_with_genus")
# P6SM lies just above 6, and M1/4SM just below a quarter.
_BEYOND = {"P": 0.01, "M": -0.01}
_Found = Problem | None
# It is given a part of the report, and the indexes of its groups of one kind.
_Check = Callable[[ParsedReport, Part, list[int]], _Found]


@rule(
    "report",
    "report",
    clause="FM 15",
    severity="error",
    wrong=[
        "METAR EVRA 081250Z 21009KT CAVOK SCT034 16/08 Q1011=",
        "METAR LOWL 081250Z 21009G14KT 9999 SCT034 16/08 Q1011=",
        "METAR LOWL 080550Z 21003KT 4000 FG SCT004 08/08 Q1011=",
    ],
    right=["METAR LOWL 080550Z 21009G19KT 4000 BCFG SCT004 08/08 Q1011="],
)
def report_conflict(report: ParsedReport) -> Iterator[Problem]:
    """The groups of a report agree with each other.

    Where two cannot both be true, the reader has to guess which of them is.
    """
    for part in report.layout.parts:
        for check, indexes in _checks_for(part):
            if problem := check(report, part, indexes):
                yield problem
        if report.layout.misplaced and (problem := _beside_cavok(report, part)):
            yield problem
    if report.groups[-1].form == "remarks" and (problem := contradicting_remark(report)):
        yield problem


@lru_cache(maxsize=1 << 12)
def _checks_for(part: Part) -> list[tuple[_Check, list[int]]]:
    """One visibility alone contradicts nothing."""
    return [
        (_CHECKS[kind], indexes)
        for kind, indexes in part.places.items()
        if kind in _CHECKS and (kind != "VISIBILITY" or indexes[1:] or "MINIMUM_VISIBILITY" in part.places)
    ]


def plain_layers(report: ParsedReport, indexes: Iterable[int]) -> list[int]:
    """The layers that are counted. One of unknown type may be CB or TCU, which are not."""
    fields = ((index, report.groups[index].fields) for index in indexes)
    return [index for index, field in fields if "amount" in field and "cloud_type" not in field]


def clashing_with_cavok(report: ParsedReport, part: Part) -> list[int]:
    """The groups that stand in a part although its CAVOK replaces them."""
    kinds = report.kinds[part.start : part.end]
    replaced = [index for index, kind in enumerate(kinds, part.start) if kind in REPLACED_BY_CAVOK]
    return replaced if "CAVOK" in kinds else []


def _wind(report: ParsedReport, part: Part, indexes: list[int]) -> _Found:
    problem = _within_wind(report.groups[indexes[0]], report.practice, report.code)
    return problem and problem._replace(start=indexes[0], end=indexes[0] + 1)


@lru_cache(maxsize=1 << 14)
def _within_wind(wind: Group, practice: Practice, code: str) -> _Found:
    direction, speed = wind.numbers.get("direction"), wind.numbers.get("speed")
    if speed is None:
        return None
    if direction == 0 and speed:
        message = "Direction 000 means calm. A wind from the north is 360."
        return blame(0, message, wind.rewritten(direction="360"), clause="FM 15, 15.5.1, 15.5.4")
    if direction and not speed and "gust" not in wind.numbers:
        return blame(0, "A calm has no direction.", wind.rewritten(direction="000"), clause="FM 15, 15.5.4")
    if wind.fields["direction"] == "VRB" and code == "metar":
        limit = _speed_limit("variable-speed", wind, practice)
        if not limit.allows(speed):
            return breach(0, limit, f"VRB is for a speed of {_speed_in_words(limit, wind)}.")
    return _gust(wind, practice) if "gust" in wind.numbers else None


def _gust(wind: Group, practice: Practice) -> _Found:
    gust, margin = wind.fields["gust"], wind.numbers["gust"] - wind.numbers["speed"]
    limit = _speed_limit("gust-margin", wind, practice)
    if gust.startswith("P") or limit.allows(margin):
        return None
    if margin <= 0:
        return breach(0, limit, "A gust must exceed the mean speed.")
    message = f"A gust is given only when {_speed_in_words(limit, wind)} above the mean."
    return breach(0, limit, message, wind.text.replace(f"G{gust}", ""))


def _variation(report: ParsedReport, part: Part, indexes: list[int]) -> _Found:
    for at, wind in report.of_kind("WIND", part):
        limit = _speed_limit("varying-speed", wind, report.practice)
        if "speed" in wind.numbers and not limit.allows(wind.numbers["speed"]):
            message = f"A variation is given only with a mean speed of {_speed_in_words(limit, wind)}."
            return against(at, breach(indexes[0], limit, message))
    return None


def _speed_limit(name: str, wind: Group, practice: Practice) -> Limit:
    return practice.limit(f"{name}-{wind.fields['unit']}")


def _speed_in_words(limit: Limit, wind: Group) -> str:
    return in_words(limit, f" {measures.unit_symbol(wind.fields['unit'])}")


def _distances(report: ParsedReport, part: Part) -> list[tuple[int, int]]:
    """The prevailing and the minimum visibility, where they are given in metres."""
    groups = (*report.of_kind("VISIBILITY", part), *report.of_kind("MINIMUM_VISIBILITY", part))
    return [(index, group.numbers["metres"]) for index, group in groups if "metres" in group.numbers]


def _minimum_visibility(report: ParsedReport, part: Part, indexes: list[int]) -> _Found:
    for (first, prevailing), (index, minimum) in pairwise(_distances(report, part)):
        if minimum >= prevailing and report.groups[index].text != report.groups[first].text:
            message = "A second visibility is the minimum, and must be lower than the prevailing one."
            return against(first, blame(index, message, clause="FM 15, 15.6.2", severity="warning"))
        limit, low = report.practice.limit("minimum-visibility"), report.practice.limit("low-visibility")
        is_due = low.allows(minimum) or (limit.allows(minimum) and 2 * minimum <= prevailing + 1)
        if minimum < prevailing and not is_due:
            message = (
                f"A minimum visibility is given only if it is below {figure(low.high + 1)} m, "
                f"or below both {figure(limit.high + 1)} m and half the prevailing one."
            )
            return against(first, breach(index, limit, message))
    return None


def _obscuration(report: ParsedReport, part: Part, indexes: list[int]) -> _Found:
    """Weather is judged only by a visibility in its own part, and either of two will do."""
    if "VISIBILITY" not in part.places:
        return None
    visibility = report.groups[part.places["VISIBILITY"][0]]
    seen: list[float]
    if visibility.form == "miles" and (miles := measures.miles(visibility)) is not None:
        seen, scale, unit = [miles + _BEYOND.get(visibility.text[0], 0)], "miles", " SM"
    else:
        seen, scale, unit = [metres for _, metres in _distances(report, part)], "metres", " m"
    for index in indexes:
        weather = report.groups[index].text
        limit = report.practice.limit(f"{weather}-{scale}")
        if seen and not any(map(limit.allows, seen)):
            message = f"{weather} goes with a visibility of {in_words(limit, unit)}, not {visibility.text}."
            return against(part.places["VISIBILITY"][0], breach(index, limit, message))
    return None


def _cloud(report: ParsedReport, part: Part, indexes: list[int]) -> _Found:
    groups = report.groups
    if len(indexes) == 1:
        if groups[indexes[0]].text == "NCD" and report.held.isdisjoint(("automatic", "unknown")):
            return blame(indexes[0], "NCD is for automated reports only.", "NSC", clause="MET App. 1")
        return None
    for index in indexes:
        if groups[index].form not in _LAYERS and len({groups[at].text for at in indexes}) > 1:
            # Whichever of the two is wrong, the contradiction shows only at the second.
            message = f"{groups[index].text} stands in place of the cloud layers, not beside them."
            return blame(index, message, clause="FM 15, 15.9", last=max(index, indexes[1]))
    return _amounts(report, plain_layers(report, indexes))


def _amounts(report: ParsedReport, indexes: list[int]) -> _Found:
    layers, practice = [report.groups[index] for index in indexes], report.practice
    # Layers that are unmeasured, repeated or out of order say nothing sure about their amounts.
    heights = [layer.numbers.get("height", -1) for layer in layers]
    if -1 in heights or heights != sorted(set(heights)):
        return None
    scale = list(code_table()["amounts"])
    amounts = ((index, layer.fields["amount"]) for index, layer in zip(indexes, layers, strict=True))
    sizes = [(index, scale.index(amount)) for index, amount in amounts if amount in scale]
    for (index, size), least, ordinal in zip(sizes, practice.layer_amounts, _ORDINALS, strict=False):
        if size < scale.index(least):
            message = f"The {ordinal} layer is given only if it is at least {least}."
            return blame(index, message, clause="FM 15, 15.9.1.4", severity="warning")
    for (_, below), (index, size) in pairwise(sizes if practice.cumulative_layers else ()):
        if size < below:
            message = "Each amount includes the layers below, so it cannot be less than theirs."
            return blame(index, message, clause="FMH-1, 9.5.2", severity="warning")
    return None


def _dew_point(report: ParsedReport, part: Part, indexes: list[int]) -> _Found:
    numbers = report.groups[indexes[0]].numbers
    if len(numbers) < 2 or numbers["dew_point"] <= numbers["air"]:
        return None
    message = "The dew point cannot be above the temperature."
    return blame(indexes[0], message, clause="FM 15, 15.11", severity="warning")


def _wind_shear(report: ParsedReport, part: Part, indexes: list[int]) -> _Found:
    if len(indexes) == 1 or "wind_shear_everywhere" not in report.held:
        return None
    message = "Give wind shear for single runways or for all of them, not both."
    return blame(indexes[1], message, clause="FM 15, 15.13.3", severity="warning")


def _no_change(report: ParsedReport, part: Part, indexes: list[int]) -> _Found:
    if "CHANGE" not in report.kinds:
        return None
    message = "NOSIG says that nothing changes, yet a change is forecast."
    return blame(indexes[0], message, clause="FM 15, 15.14.15")


def _temporary_at(report: ParsedReport, part: Part, indexes: list[int]) -> _Found:
    if report.groups[part.start].form != "temporary":
        return None
    return blame(indexes[0], "AT goes only with BECMG. TEMPO takes FM and TL.", clause="FM 15, 15.14.8")


def _beside_cavok(report: ParsedReport, part: Part) -> _Found:
    clashing = clashing_with_cavok(report, part)
    if not clashing:
        return None
    index = next((at for at in clashing if report.kinds[at] != "VISIBILITY"), clashing[0])
    # Before CAVOK, a visibility is as likely to be right as CAVOK is.
    last = index + 1 if report.kinds[index : index + 2] == ("VISIBILITY", "CAVOK") else index
    message = "CAVOK stands in place of visibility, runway visual range, weather and cloud."
    return blame(index, message, clause="FM 15, 15.10", last=last)


_CHECKS: dict[str, _Check] = {
    "WIND": _wind,
    "VARIATION": _variation,
    "VISIBILITY": _minimum_visibility,
    "WEATHER": _obscuration,
    "CLOUD": _cloud,
    "TEMPERATURE": _dew_point,
    "WIND_SHEAR": _wind_shear,
    "NO_CHANGE": _no_change,
    "TREND_AT": _temporary_at,
}
