"""Turns the words of a report into groups, each in its place, under the practice that applies."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from annex5lint.weather.context import in_context, with_misspelt_remarks
from annex5lint.weather.groups import Group, parse_group, parse_station
from annex5lint.weather.order import OPENS_CHANGE, GroupOrder, Part, arrange
from annex5lint.weather.practice import Practice, choose_practice
from annex5lint.weather.report import Report, Stretch, join_places

_MOST_WORDS_IN_GROUP = 4
_HEADING_LENGTH = 5
# The forms that may be the first word of a longer group.
_MAY_GO_ON = frozenset({"unknown", "amendment"})


class Slip(NamedTuple):
    """The groups `start:end` are malformed. They stand for groups of these `kinds`, perhaps for `meant`."""

    start: int
    end: int
    fault: Literal["split", "misspelt", "unreadable", "free text", "lost opening"]
    kinds: tuple[str, ...]
    meant: str = ""


class ParsedReport(NamedTuple):
    """A report's groups up to where free text begins. `code` is `metar`, also for a SPECI, or `taf`.

    `held` is the set of the groups' forms. `layout` was made from `kinds` and the `optional` kinds.
    The groups of the `slips` count in the order as what was meant, and in no part's `places`.
    """

    source: Report
    code: str
    practice: Practice
    groups: list[Group]
    held: set[str]
    kinds: tuple[str, ...]
    optional: frozenset[str]
    layout: GroupOrder
    slips: tuple[Slip, ...] = ()

    def with_slip(self, slip: Slip) -> "ParsedReport":
        """Where a slip stands for more groups than it has words, groups without a text make up the number."""
        start, end = slip.start, slip.end
        written = [Group(group.text, "unknown") for group in self.groups[start:end]]
        added = max(0, len(slip.kinds) - len(written))
        groups = [*self.groups[:start], *written, *[Group("", "unknown")] * added, *self.groups[end:]]
        meant = ["" if kind in self.practice.unordered else kind for kind in slip.kinds]
        meant += [""] * (len(written) - len(meant))
        kinds = (*self.kinds[:start], *meant, *self.kinds[end:])
        moved = (
            other._replace(start=other.start + added, end=other.end + added) if other.start >= end else other
            for other in self.slips
        )
        unknown = frozenset(index for index, group in enumerate(groups) if group.form == "unknown")
        return self._replace(
            groups=groups,
            held={group.form for group in groups},
            kinds=kinds,
            layout=arrange(self.code, kinds, self.optional).without(unknown),
            slips=(*moved, slip._replace(end=end + added)),
        )

    def is_in_slip(self, index: int) -> bool:
        return any(slip.start <= index < slip.end for slip in self.slips)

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
        """The words that make up the groups `start:end`. Beyond the groups, each word counts as one."""
        sizes = [len(group.text.split()) for group in self.groups[:end]] + [1] * (end - len(self.groups))
        return slice(sum(sizes[:start]), sum(sizes))

    def place(self, start: int, end: int) -> Stretch:
        """Where the groups `start:end` stand in the document."""
        return join_places(self.source.word_places()[self.word_range(start, end)])


def parse_report(report: Report, *, strict: bool = False, preferred: str | None = None) -> ParsedReport:
    """`strict` and `preferred` come from the profile; see `choose_practice`."""
    groups = report.groups
    held = {group.form for group in groups}
    if not _MAY_GO_ON.isdisjoint(held):
        groups = _with_late_station(list(_joined(with_misspelt_remarks(groups))))
        held = {group.form for group in groups}
    is_taf = groups[0].text == "TAF" if groups[0].form == "keyword" else _looks_like_taf(groups, held)
    station = _station(groups)
    remarks = report.words[len(report.groups) :]
    if "unknown" in held or "misspelt_remarks" in held:
        remarks = report.words  # RMK may be mistyped or missing.
    practice = choose_practice(station, held, remarks, is_taf=is_taf, strict=strict, preferred=preferred)
    if (placed := in_context(groups, held, practice, is_taf)) is not groups:
        groups, held = placed, {group.form for group in placed}
    is_automatic = "automatic" in held or not practice.sensor_remarks.isdisjoint(remarks)
    optional = practice.omits_when_automatic if is_automatic else practice.omits
    if "old_period" in held:
        optional |= {"TIME"}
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
        is_bare = group.text.isdigit() or not group.text.strip("/")
        # After a malformed group, it is likelier that this one holds two.
        if is_bare and report.groups[index - 1].form != "unknown":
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
            if group.form == "unknown" and _is_like_a_station(group.text):
                return [*groups[:index], parse_station(group.text), *groups[index + 1 :]]
    return groups


def _is_like_a_station(text: str) -> bool:
    return text[0].isalpha() and parse_station(text).kind == "STATION"


def _looks_like_taf(groups: list[Group], held: set[str]) -> bool:
    if "period" in held and any(group.form == "period" for group in groups[:_HEADING_LENGTH]):
        return True
    # The old form of the validity looks like a layer of icing.
    if held.isdisjoint(
        ("period", "forecast_from", "forecast_temperature", "amendment", "cancelled")
    ) and not any(group.form == "hazard_layer" for group in groups[2:3]):
        return False
    return held.isdisjoint(("temperature", "qnh", "altimeter"))
