"""Turns the words of a report into groups, each in its place, under the practice that applies."""

from collections.abc import Iterator
from functools import cache
from itertools import zip_longest
from typing import NamedTuple

from annex5lint.weather.groups import ANY, Group, forms, parse_group, parse_station
from annex5lint.weather.order import OPENS_CHANGE, GroupOrder, Part, arrange
from annex5lint.weather.practice import Practice, choose_practice
from annex5lint.weather.report import Report, Stretch, join_places

_MOST_WORDS_IN_GROUP = 4
_HEADING_LENGTH = 5
_MISSING_COLOUR_STATE = "///"
# The forms that may be the first word of a longer group.
_MAY_GO_ON = frozenset({"unknown", "amendment"})
# The forms whose meaning depends on the groups around them, or on the practice.
_DEPEND_ON_CONTEXT = frozenset(
    {"correction", "trend_from", "intermittent", "colour_state", "amendment_note", "remarks_run_on"}
    | {"hazard_layer", "grid_wind", "missing_value", "unknown"}
)


class ParsedReport(NamedTuple):
    """A report's groups up to where free text begins. `code` is `metar`, also for a SPECI, or `taf`.

    `held` is the set of the groups' forms. `layout` was made from `kinds` and the `optional` kinds.
    """

    source: Report
    code: str
    practice: Practice
    groups: list[Group]
    held: set[str]
    kinds: tuple[str, ...]
    optional: frozenset[str]
    layout: GroupOrder

    def replaced(self, index: int, *groups: Group) -> "ParsedReport":
        """The report as it would be with other groups in place of one."""
        mended = [*self.groups[:index], *groups, *self.groups[index + 1 :]]
        held = {group.form for group in mended}
        return _arranged(self.source, self.code, self.practice, mended, held, self.optional)

    def of_kind(self, kind: str, part: Part | None = None) -> list[tuple[int, Group]]:
        """The well-formed groups of a kind that stand in order, in one part or all, with their indexes."""
        found = []
        for each in (part,) if part else self.layout.parts:
            for index in each.places.get(kind, ()):
                found.append((index, self.groups[index]))
        return found

    def word_range(self, start: int, end: int) -> slice:
        """The words that make up the groups `start:end`."""
        sizes = [group.text.count(" ") + 1 for group in self.groups[:end]]
        return slice(sum(sizes[:start]), sum(sizes))

    def place(self, start: int, end: int) -> Stretch:
        """Where the groups `start:end` stand in the document."""
        return join_places(self.source.word_places()[self.word_range(start, end)])


def parse_report(report: Report, *, strict: bool = False, preferred: str | None = None) -> ParsedReport:
    """`strict` and `preferred` come from the profile; see `choose_practice`."""
    groups = report.groups
    held = {group.form for group in groups}
    if not _MAY_GO_ON.isdisjoint(held):
        groups = _with_late_station(list(_joined(groups)))
        held = {group.form for group in groups}
    is_taf = groups[0].text == "TAF" if groups[0].form == "keyword" else _looks_like_taf(groups, held)
    station = _station(groups)
    remarks = report.words[len(report.groups) :]
    practice = choose_practice(station, held, remarks, is_taf=is_taf, strict=strict, preferred=preferred)
    if _needs_context(held, practice):
        groups = list(_in_context(groups, held, practice, is_taf))
        if "military_remarks" in practice.accepts:
            groups = list(_with_military_remarks(groups))
        held = {group.form for group in groups}
    is_automatic = "automatic" in held or not practice.sensor_remarks.isdisjoint(remarks)
    optional = practice.omits_when_automatic if is_automatic else practice.omits
    parsed = _arranged(report, "taf" if is_taf else "metar", practice, groups, held, optional)
    return _without_accidents(parsed) if parsed.layout.misplaced else parsed


def _arranged(
    source: Report,
    code: str,
    practice: Practice,
    groups: list[Group],
    held: set[str],
    optional: frozenset[str],
) -> ParsedReport:
    kinds = tuple([group.kind for group in groups])
    if practice.unordered:
        kinds = tuple("" if kind in practice.unordered else kind for kind in kinds)
    return ParsedReport(source, code, practice, groups, held, kinds, optional, arrange(code, kinds, optional))


def _without_accidents(report: ParsedReport) -> ParsedReport:
    """Figures or solidi alone can have a form by accident: QNH without its Q looks like a visibility."""
    for index, group in enumerate(report.groups):
        if group.text.isdigit() or not group.text.strip("/"):
            stands_for_value = not group.numbers and "missing_value" in report.practice.accepts
            other = report.replaced(
                index, Group(group.text, "missing_value" if stands_for_value else "unknown")
            )
            slot = other.layout.slots[index]
            if slot not in ("", group.kind, *OPENS_CHANGE) and not other.layout.faults:
                return other
    return report


def _station(groups: list[Group]) -> str:
    for group in groups:
        if group.kind == "STATION":
            return group.text
    return ""


def _joined(words: list[Group]) -> Iterator[Group]:
    """The groups, with those of several words (`1 1/2SM`, `WS ALL RWY`) made one."""
    index = 0
    while index < len(words):
        group, size = words[index], 1
        if group.form in _MAY_GO_ON:
            for length in range(2, min(_MOST_WORDS_IN_GROUP, len(words) - index) + 1):
                longer = parse_group(" ".join(word.text for word in words[index : index + length]))
                if longer.form != "unknown":
                    group, size = longer, length
        yield group
        index += size


def _with_late_station(groups: list[Group]) -> list[Group]:
    """Recognise a station that stands after the time."""
    if not _station(groups):
        for index, group in enumerate(groups[:_HEADING_LENGTH]):
            if group.form == "unknown" and parse_station(group.text).form == "station":
                return [*groups[:index], parse_station(group.text), *groups[index + 1 :]]
    return groups


def _looks_like_taf(groups: list[Group], held: set[str]) -> bool:
    if "period" in held and any(group.form == "period" for group in groups[:_HEADING_LENGTH]):
        return True
    if held.isdisjoint(("period", "forecast_from", "forecast_temperature", "amendment", "cancelled")):
        return False
    return held.isdisjoint(("temperature", "qnh", "altimeter"))


def _needs_context(held: set[str], practice: Practice) -> bool:
    return (
        not _DEPEND_ON_CONTEXT.isdisjoint(held)
        or ("qnh" in held and "altimeter" in held)
        or "military_remarks" in practice.accepts
    )


def _in_context(groups: list[Group], held: set[str], practice: Practice, is_taf: bool) -> Iterator[Group]:
    """The groups up to any free text, each in the form that its place gives it."""
    before: set[str] = set()
    for group, following in zip_longest(groups, groups[1:]):
        if group.form == "correction" and "TIME" in before:
            group = group.recast("late_correction")
        elif group.form == "altimeter" and "qnh" in held:
            group = group.recast("second_altimeter")
        elif "local" in forms()[group.form] and group.form not in practice.accepts:
            group = Group(group.text, "unknown")
        elif not is_taf and "PRESSURE" in before:
            group = _in_trend(group, following, after_change=not before.isdisjoint(("CHANGE", ANY)))
        yield group
        if group.form in closing_forms():
            return
        before.add(group.kind)


def _in_trend(group: Group, following: Group | None, *, after_change: bool) -> Group:
    """A group after the pressure, where some trends open without BECMG or TEMPO."""
    if group.form == "intermittent" or (group.form == "trend_from" and not after_change):
        return group.recast("national_trend")
    if group.text == _MISSING_COLOUR_STATE:
        return group.recast("colour_state")
    opens_forecast = following is not None and following.kind in ("WIND", "VISIBILITY", "CAVOK")
    if group.form == "colour_state" and opens_forecast and not after_change:
        return group.recast("military_trend")
    return group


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
        part_is_over = group.form in ("lowest_altimeter", "forecast_temperature")
    if remarks:
        yield Group(" ".join(remarks), "military_remarks")


@cache
def closing_forms() -> frozenset[str]:
    """The forms after which all is free text."""
    return frozenset(name for name, form in forms().items() if "closes" in form)
