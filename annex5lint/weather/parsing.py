"""Turns the words of a report into groups, each in its place, under the practice that applies."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from annex5lint.weather.context import depends_on_context, in_context, with_misspelt_remarks
from annex5lint.weather.groups import Group, forms, parse_group, parse_station
from annex5lint.weather.order import OPENS_CHANGE, GroupOrder, Part, arrange
from annex5lint.weather.practice import Practice, choose_practice
from annex5lint.weather.report import Report, Stretch, join_places

_MOST_WORDS_IN_GROUP = 4
_HEADING_LENGTH = 5
_MOST_FAULTS_OF_AN_ACCIDENT = 6
_SHAPES_KEPT = 1 << 12
# The forms that may be the first word of a longer group.
_MAY_GO_ON = frozenset({"unknown", "amendment"})
_ONLY_IN_FORECASTS = frozenset({"period", "forecast_from", "forecast_temperature", "amendment", "cancelled"})
_ONLY_IN_OBSERVATIONS = frozenset({"temperature", "qnh", "altimeter"})


class Slip(NamedTuple):
    """The groups `start:end` are malformed. They stand for groups of these `kinds`, perhaps for `meant`."""

    start: int
    end: int
    fault: Literal["split", "misspelt", "unreadable", "free text", "lost opening"]
    kinds: tuple[str, ...]
    meant: str = ""


class ParsedReport(NamedTuple):
    """A report's groups up to where free text begins. `code` is `metar`, also for a SPECI, or `taf`.

    `held` is the set of the groups' forms, and `refused` of those that the practice does not accept.
    `layout` was made from `kinds` and the `optional` kinds.
    The groups of the `slips` count in the order as what was meant, and in no part's `places`.
    """

    source: Report
    groups: list[Group]
    code: str
    practice: Practice
    held: frozenset[str]
    refused: frozenset[str]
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
        layout = arrange(self.code, kinds, self.optional).with_places_for(
            tuple(group.kind for group in groups)
        )
        return self._with(groups, kinds, layout)._replace(slips=(*moved, slip._replace(end=end + added)))

    def is_in_slip(self, index: int) -> bool:
        return any(slip.start <= index < slip.end for slip in self.slips)

    def replaced(self, index: int, group: Group) -> "ParsedReport":
        """The report as it would be with another group in place of one."""
        groups = [*self.groups[:index], group, *self.groups[index + 1 :]]
        kinds = (*self.kinds[:index], group.kind, *self.kinds[index + 1 :])
        return self._with(groups, kinds, arrange(self.code, kinds, self.optional))

    def _with(self, groups: list[Group], kinds: tuple[str, ...], layout: GroupOrder) -> "ParsedReport":
        held = _shape_of(groups).held
        refused = held & self.practice.refuses
        return self._replace(groups=groups, held=held, refused=refused, kinds=kinds, layout=layout)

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
    groups, remarks = report.groups, report.words[len(report.groups) :]
    shape = _shape_of(groups)
    if not _MAY_GO_ON.isdisjoint(shape.held):
        groups = _with_late_station(list(_joined(with_misspelt_remarks(groups))))
        shape = _shape_of(groups)
        if not shape.held.isdisjoint(("unknown", "misspelt_remarks")):
            remarks = report.words  # RMK may be mistyped or missing.
    is_taf = groups[0].text == "TAF" if groups[0].form == "keyword" else shape.looks_like_taf
    station = "" if shape.station is None else groups[shape.station].text
    practice = choose_practice(
        station, shape.held, remarks, is_taf=is_taf, strict=strict, preferred=preferred
    )
    if is_taf or shape.depends_on_context:
        groups = in_context(groups, shape.held, practice, is_taf)
        shape = _shape_of(groups)
    is_automatic = "automatic" in shape.held or not practice.sensor_remarks.isdisjoint(remarks)
    parsed = ParsedReport(report, groups, *_laid_out(shape, is_taf, practice, is_automatic))
    may_be_accident = parsed.layout.misplaced and parsed.layout.faults <= _MOST_FAULTS_OF_AN_ACCIDENT
    return _without_accidents(parsed) if may_be_accident else parsed


class _Shape:
    """All that follows from the forms of a report's groups. Real traffic has a few hundred shapes."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self.held = frozenset(names)
        self.kinds: tuple[str, ...] = tuple(forms()[name].get("kind", "") for name in names)
        self.station = self.kinds.index("STATION") if "STATION" in self.kinds else None
        self.looks_like_taf = _looks_like_taf(names)
        self.depends_on_context = depends_on_context(self.held)


_shape = lru_cache(maxsize=_SHAPES_KEPT)(_Shape)


def _shape_of(groups: list[Group]) -> _Shape:
    return _shape(tuple([group.form for group in groups]))


@lru_cache(maxsize=_SHAPES_KEPT)
def _laid_out(
    shape: _Shape, is_taf: bool, practice: Practice, is_automatic: bool
) -> tuple[str, Practice, frozenset[str], frozenset[str], tuple[str, ...], frozenset[str], GroupOrder]:
    """The fields of a ParsedReport from `code` to `layout`."""
    code = "taf" if is_taf else "metar"
    kinds = tuple("" if kind in practice.unordered else kind for kind in shape.kinds)
    optional = practice.omits_when_automatic if is_automatic else practice.omits
    if "old_period" in shape.held:
        optional |= {"TIME"}
    return (
        code,
        practice,
        shape.held,
        shape.held & practice.refuses,
        kinds,
        optional,
        arrange(code, kinds, optional),
    )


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
    if all(group.kind != "STATION" for group in groups):
        for index, group in enumerate(groups[:_HEADING_LENGTH]):
            if group.form == "unknown" and _is_like_a_station(group.text):
                return [*groups[:index], parse_station(group.text), *groups[index + 1 :]]
    return groups


def _is_like_a_station(text: str) -> bool:
    return text[0].isalpha() and parse_station(text).kind == "STATION"


def _looks_like_taf(names: tuple[str, ...]) -> bool:
    if "period" in names[:_HEADING_LENGTH]:
        return True
    # The old form of the validity looks like a layer of icing.
    is_forecast = not _ONLY_IN_FORECASTS.isdisjoint(names) or names[2:3] == ("hazard_layer",)
    return is_forecast and _ONLY_IN_OBSERVATIONS.isdisjoint(names)
