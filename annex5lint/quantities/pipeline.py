"""Runs the stages in order. Each returns new values, and changes none."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from annex5lint.document import Document, Span
from annex5lint.quantities.certainty import Certainty
from annex5lint.quantities.context.separators import markers_used, read_separators, usual_marker
from annex5lint.quantities.context.subjects import Subjects
from annex5lint.quantities.equivalents.pairs import find_pairs, with_habit
from annex5lint.quantities.language.words import language
from annex5lint.quantities.model import Habits, Judged, Pair, Passage, Quantity
from annex5lint.quantities.scanning.candidates import (
    Candidate,
    find_candidates,
    find_in_words,
    find_lone_units,
)
from annex5lint.quantities.scanning.coordinates import Coordinate, find_coordinates
from annex5lint.quantities.scanning.datetimes import (
    Date,
    Greenwich,
    Time,
    find_dates,
    find_greenwich,
    find_times,
)
from annex5lint.quantities.scanning.levels import Level, find_levels
from annex5lint.quantities.scene import Scene
from annex5lint.quantities.spelling.writing import Conventions
from annex5lint.quantities.survey import Excerpt, Survey, scene_of
from annex5lint.quantities.vetting.choice import Vetted, vet
from annex5lint.quantities.vetting.forms import weigh_date, weigh_form, weigh_greenwich, weigh_time
from annex5lint.quantities.vetting.reading import Reading
from annex5lint.quantities.vetting.votes import settled_spellings, votes_in, with_vote

_EXCERPTS_KEPT = 10_000
_MONTHS = 12


class Scanned(NamedTuple):
    """All that can be told of a scene without its document. The last three are its votes."""

    scene: Scene
    vetted: tuple[Vetted, ...]
    in_words: tuple[Candidate, ...]
    coordinates: tuple[Judged[Coordinate], ...]
    levels: tuple[Judged[Level], ...]
    dates: tuple[Judged[Date], ...]
    times: tuple[Judged[Time], ...]
    zones: tuple[Judged[Greenwich], ...]
    markers: list[str]
    day_firsts: set[bool]
    spellings: list[tuple[str, bool]]


class PlacedPassage(NamedTuple):
    block: int
    offset: int
    passage: Passage


class PlacedPair(NamedTuple):
    """`start` and `end` of its pair count from the start of the block."""

    block: int
    pair: Pair
    style: Conventions


class Understood(NamedTuple):
    """A document's prose. `pairs` are all that its passages and its twin columns offer."""

    passages: list[PlacedPassage]
    pairs: list[PlacedPair]


class ProseReader:
    """Reads documents one after another. An excerpt that it has met is not read again."""

    def __init__(self, style: Conventions, *, fixed_language: bool) -> None:
        self._style, self._is_language_fixed = style, fixed_language
        self._scanned: dict[Excerpt, Scanned | None] = {}
        self._passages: dict[Scene, Passage] = {}

    def read(self, document: Document, skipped: Mapping[int, Sequence[Span]]) -> Understood:
        """`skipped` holds the stretches of each block that are no prose."""
        survey = Survey(document, self._style, self._is_language_fixed, skipped)
        if len(self._scanned) > _EXCERPTS_KEPT:
            kept = {excerpt for _, _, excerpt in survey.excerpts if excerpt in self._scanned}
            self._scanned = {excerpt: self._scanned[excerpt] for excerpt in kept}
            scenes = (item.scene for item in self._scanned.values() if item)
            self._passages = {scene: self._passages[scene] for scene in scenes}
        placed = [
            (block, offset, item)
            for block, offset, excerpt in survey.excerpts
            if (item := self._scan(excerpt))
        ]
        habits = self._habits([item for _, _, item in placed], survey.style.language.code)
        passages = [
            PlacedPassage(block, offset, self._understand(item, habits[item.scene.style.language.code]))
            for block, offset, item in placed
        ]
        style = survey.style._replace(marker=habits[survey.style.language.code].marker)
        twins = (PlacedPair(block, pair, style) for block, pair in survey.twin_pairs(style.marker))
        return Understood(passages, [*_pairs_in(passages), *twins])

    def _scan(self, excerpt: Excerpt) -> Scanned | None:
        if excerpt not in self._scanned:
            self._scanned[excerpt] = scan(
                scene_of(excerpt, self._style, fixed_language=self._is_language_fixed)
            )
        return self._scanned[excerpt]

    def _understand(self, scanned: Scanned, habits: Habits) -> Passage:
        known = self._passages.get(scanned.scene)
        if known is None or known.habits != habits:
            known = self._passages[scanned.scene] = understand(scanned, habits)
        return known

    def _habits(self, scanned: list[Scanned], main_code: str) -> dict[str, Habits]:
        """Those of each language in the document."""
        markers: dict[str, list[str]] = defaultdict(list, {main_code: []})
        for item in scanned:
            markers[item.scene.style.language.code] += item.markers
        orders = set().union(*(item.day_firsts for item in scanned))
        is_day_first = orders.pop() if len(orders) == 1 else None
        settled = settled_spellings(Counter(chain.from_iterable(item.spellings for item in scanned)))
        return {
            code: Habits(self._style.marker or usual_marker(used, language(code)), is_day_first, settled)
            for code, used in markers.items()
        }


def scan(scene: Scene) -> Scanned | None:
    """Find and vet the candidates. None if there is none."""
    text = scene.text
    coordinates, levels, times = find_coordinates(text), [*find_levels(scene)], [*find_times(scene)]
    candidates = find_candidates(scene)
    if coordinates:
        taken = {position for item in coordinates for position in range(item.start, item.end)}
        candidates = [item for item in candidates if item.end - 1 not in taken]
    in_words = tuple(find_in_words(scene)) if candidates else ()
    vetted = vet(candidates)
    if scene.labels or "(" in text:
        vetted = sorted((*vetted, *vet(find_lone_units(scene))), key=lambda item: item.reading.start)
    values = [item.reading for item in vetted if item.verdict.certainty]
    # The last number of `10/15/2000 ft` is no year, and that of `FL 8400 m` no flight level.
    starts = {reading.start for reading in values}
    dates = [date for date in find_dates(scene) if date.end - len(date.parts[-1]) not in starts]
    levels = [level for level in levels if starts.isdisjoint(range(level.start, level.end))]
    zones = [*find_greenwich(scene, times)] if "GMT" in text else []
    if not (vetted or coordinates or levels or dates or times or zones):
        return None
    judged_dates = tuple(Judged(date, weigh_date(date, scene)) for date in dates)
    return Scanned(
        scene,
        tuple(vetted),
        in_words,
        tuple(Judged(item, weigh_form(item, scene)) for item in coordinates),
        tuple(Judged(level, weigh_form(level, scene)) for level in levels),
        judged_dates,
        tuple(Judged(time, weigh_time(time, scene)) for time in times),
        tuple(Judged(zone, weigh_greenwich(zone, scene)) for zone in zones),
        [] if scene.is_number_cell else markers_used(reading.written for reading in values),
        _day_firsts(judged_dates),
        votes_in(vetted),
    )


def understand(scanned: Scanned, habits: Habits) -> Passage:
    """Read the separators by the document's habit, and find what each value measures and what repeats it."""
    scene = scanned.scene
    style = scene.style._replace(marker="." if scene.is_number_cell else habits.marker)
    vetted = tuple(with_vote(item, habits.settled_spellings) for item in scanned.vetted)
    accepted = [item for item in vetted if item.verdict.certainty]
    readings = [
        item.reading if scene.is_number_cell else _with_separators(item.reading, style.marker)
        for item in accepted
    ]
    subjects, is_twin = Subjects(readings), bool(scene.labels and scene.labels.is_twin)
    quantities = [
        Quantity(reading, item.verdict, reading.written, style, subjects, index, is_twin)
        for index, (reading, item) in enumerate(zip(readings, accepted, strict=True))
    ]
    pairs: list[Pair] = []
    if len(quantities) + len(scanned.levels) + len(scanned.in_words) > 1 or (
        quantities and "(" in scene.text
    ):
        quantities, pairs = find_pairs(
            quantities, (level for level, _ in scanned.levels), scanned.in_words, scene
        )
    others = (scanned.coordinates, scanned.levels, scanned.dates, scanned.times, scanned.zones)
    return Passage(scene, style, habits, vetted, tuple(quantities), tuple(pairs), *others)


def _with_separators(reading: Reading, marker: str | None) -> Reading:
    written = read_separators(reading.written, marker)
    return reading if written is reading.written else replace(reading, written=written)


def _day_firsts(dates: Sequence[Judged[Date]]) -> set[bool]:
    """The order of each date that can be read in one way only."""
    sure = (
        date.parts
        for date, verdict in dates
        if verdict.certainty is Certainty.CERTAIN and len(date.parts[0]) <= 2
    )
    return {int(first) > _MONTHS for first, second, _ in sure if max(int(first), int(second)) > _MONTHS}


def _pairs_in(passages: Sequence[PlacedPassage]) -> list[PlacedPair]:
    placed = [
        PlacedPair(block, pair._replace(start=pair.start + offset, end=pair.end + offset), passage.style)
        for block, offset, passage in passages
        for pair in passage.pairs
    ]
    settled = dict(with_habit([item.pair for item in placed]))
    return [
        item._replace(pair=settled[index]) if index in settled else item for index, item in enumerate(placed)
    ]
