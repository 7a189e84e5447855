"""Gives each group the form that its neighbours and the practice decide, and finds where free text begins."""

from collections.abc import Iterator
from functools import cache
from itertools import zip_longest

from annex5lint.weather.groups import Group, forms
from annex5lint.weather.order import OPENS_CHANGE
from annex5lint.weather.practice import Practice
from annex5lint.weather.spelling import is_meant_as
from annex5lint.weather.tables import ANY

_MISSING_COLOUR_STATE = "///"
_DEPEND_ON_CONTEXT = frozenset(
    {"correction", "trend_from", "intermittent", "colour_state", "amendment_note", "remarks_run_on"}
    | {"hazard_layer", "grid_wind", "missing_value", "unknown", "misspelt_remarks", "minimum_visibility"}
    | {"old_runway_state", "old_forecast_temperature", "exact_temperature"}
)
_OPENS_FORECAST = ("WIND", "VISIBILITY", "CAVOK")
_HEADING = ("KEYWORD", "AMENDMENT", "CORRECTION", "STATION", "TIME")
_ENDS_A_BODY = ("CLOUD", "CAVOK", "TEMPERATURE", "PRESSURE")
_LAST_HOUR = 24
_FINEST_VISIBILITY_STEP = 50


def depends_on_context(held: frozenset[str]) -> bool:
    """Whether a METAR with groups of these forms needs `in_context`. A TAF always does."""
    return not _DEPEND_ON_CONTEXT.isdisjoint(held) or ("qnh" in held and "altimeter" in held)


def in_context(groups: list[Group], held: frozenset[str], practice: Practice, is_taf: bool) -> list[Group]:
    """The groups up to any free text."""
    if is_taf:
        groups = list(_with_old_times(groups))
    groups = list(_each_in_context(groups, held, practice, is_taf))
    return list(_with_military_remarks(groups)) if "military_remarks" in practice.accepts else groups


def with_misspelt_remarks(groups: list[Group]) -> list[Group]:
    """The groups up to a mistyped RMK, if they have one and no right one."""
    has_body = False
    for index, group in enumerate(groups[:-1] if groups[-1].form != "remarks" else ()):
        has_body = has_body or group.kind in _ENDS_A_BODY
        # Two letters are as near to a weather code.
        is_telling = len(group.text) > 2 or groups[index + 1].kind in (ANY, "")
        if has_body and is_telling and group.form == "unknown" and is_meant_as(group.text, "RMK"):
            return [*groups[:index], group.recast("misspelt_remarks")]
    return groups


@cache
def closing_forms() -> frozenset[str]:
    """The forms after which all is free text."""
    return frozenset(name for name, form in forms().items() if "closes" in form)


def _each_in_context(
    groups: list[Group], held: frozenset[str], practice: Practice, is_taf: bool
) -> Iterator[Group]:
    before: set[str] = set()
    for group, following in zip_longest(groups, groups[1:]):
        is_supplement = not is_taf and not before.isdisjoint(("PRESSURE", "TEMPERATURE"))
        if group.form == "correction" and "TIME" in before:
            group = group.recast("late_correction")
        elif group.form == "altimeter" and "qnh" in held:
            group = group.recast("second_altimeter")
        elif group.form == "minimum_visibility" and _stands_for_visibility(before, following):
            group = Group(group.text, "directional_visibility")
        elif _is_no_group(group, practice, is_supplement):
            group = Group(group.text, "unknown")
        elif not is_taf and "PRESSURE" in before:
            group = _in_trend(group, following, after_change=not before.isdisjoint(("CHANGE", ANY)))
        yield group
        if group.form in closing_forms():
            return
        before.add(group.kind)


def _stands_for_visibility(before: set[str], following: Group | None) -> bool:
    is_swapped = following is not None and following.kind == "VISIBILITY"
    return before.isdisjoint(("VISIBILITY", "CAVOK", ANY)) and not is_swapped


def _is_no_group(group: Group, practice: Practice, is_supplement: bool) -> bool:
    if group.form == "old_runway_state":
        return not is_supplement
    return "local" in forms()[group.form] and group.form not in practice.accepts


def _in_trend(group: Group, following: Group | None, *, after_change: bool) -> Group:
    """A group after the pressure, where some trends open without BECMG or TEMPO."""
    if group.form == "intermittent" or (group.form == "trend_from" and not after_change):
        return group.recast("national_trend")
    if group.text == _MISSING_COLOUR_STATE:
        return group.recast("colour_state")
    opens_forecast = following is not None and following.kind in _OPENS_FORECAST
    if group.form == "colour_state" and opens_forecast and not after_change:
        return group.recast("military_trend")
    return group


def _with_old_times(groups: list[Group]) -> Iterator[Group]:
    """Before 2008 a TAF's times had no day: `091212` was its validity, `1316` and `FM1400` its changes."""
    is_old, in_heading, previous = False, True, ""
    for group, following in zip_longest(groups, groups[1:]):
        goes_on = following is not None and following.kind in _OPENS_FORECAST
        if in_heading and goes_on and _is_span_of_hours(group.text, (4, 6)):
            group, is_old = Group(group.text, "old_period"), True
        elif previous in ("CHANGE", "PROBABILITY") and _is_span_of_hours(group.text, (4,)):
            if is_old or goes_on or int(group.text) % _FINEST_VISIBILITY_STEP:
                group = Group(group.text, "old_period")
        elif is_old and group.form == "trend_from":
            group = Group(group.text, "old_forecast_from")
        elif not is_old and group.form == "old_forecast_temperature":
            group = Group(group.text, "unknown")
        yield group
        in_heading, previous = in_heading and group.kind in (*_HEADING, ""), group.kind


def _is_span_of_hours(text: str, lengths: tuple[int, ...]) -> bool:
    is_figures = len(text) in lengths and text.isascii() and text.isdigit()
    return is_figures and max(int(text[-4:-2]), int(text[-2:])) <= _LAST_HOUR


def _with_military_remarks(groups: list[Group]) -> Iterator[Group]:
    """Free text follows the altimeter setting or the temperatures without RMK, up to the next change."""
    remarks: list[str] = []
    part_is_over = False
    for group in groups:
        resumes = group.kind in (*OPENS_CHANGE, "FORECAST_TEMPERATURE") or group.form in closing_forms()
        if part_is_over and not resumes:
            remarks.append(group.text)
            continue
        if remarks:
            yield Group(" ".join(remarks), "military_remarks")
            remarks = []
        yield group
        part_is_over = group.form == "lowest_altimeter" or group.kind == "FORECAST_TEMPERATURE"
    if remarks:
        yield Group(" ".join(remarks), "military_remarks")
