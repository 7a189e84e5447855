"""Builds an Aerodrome from the sections of its entry, and says what could not be read."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from annex5lint.aerodromes.coverage import Coverage
from annex5lint.aerodromes.declared import declares_nothing, read_declared, runways_with_distances
from annex5lint.aerodromes.doubts import forget_stray_lengths, without_stray_distances
from annex5lint.aerodromes.layouts import aligned_rows, labelled_lines
from annex5lint.aerodromes.model import Aerodrome, RunwayEnd
from annex5lint.aerodromes.records import Record, read_records, rows_of
from annex5lint.aerodromes.runways import read_ends
from annex5lint.aerodromes.sections import AerodromeEntry, BlockPart
from annex5lint.aerodromes.services import find_contacts, read_services
from annex5lint.aerodromes.shapes import distances_by_shape, runways_by_shape
from annex5lint.aerodromes.site import read_geoid
from annex5lint.aerodromes.stretches import Stretch, joined
from annex5lint.aerodromes.values import designators, frequencies, mentioned_runways

_Row = TypeVar("_Row")
_SITE, _RUNWAYS, _DISTANCES, _SERVICES = 2, 12, 13, 18
_VALUES_OF_AN_END = {
    "length": "length",
    "bearing": "true bearing",
    "threshold": "threshold coordinates",
    "geoid": "geoid undulation",
    "stopway": "stopway",
    "clearway": "clearway",
}


def read_aerodrome(entry: AerodromeEntry) -> Aerodrome:
    sections = {number: entry.section(number) for number in (_SITE, _RUNWAYS, _DISTANCES, _SERVICES)}
    site, runways, distances, services = (
        joined(piece.stretch for piece in pieces) for pieces in sections.values()
    )
    aerodrome = Aerodrome(Coverage(entry.name, *entry.extent, False, (), ()), read_geoid(sections[_SITE]))
    runway_records, aerodrome.ends, has_runway_cells = _first_reading(
        sections[_RUNWAYS], _ends, runways_by_shape
    )
    distance_records, aerodrome.declared, has_distance_cells = _first_reading(
        sections[_DISTANCES], read_declared, distances_by_shape
    )
    if not has_runway_cells:
        forget_stray_lengths(aerodrome)
    if not has_distance_cells:
        aerodrome.declared = without_stray_distances(aerodrome, distance_records)
    aerodrome.named_runways = [
        *(("AD 2.2", named) for named in mentioned_runways(site)),
        *(("AD 2.13", named) for named in runways_with_distances(distance_records)),
    ]
    labels = _labels(runway_records + runways_by_shape(runways))
    aerodrome.known_runways = [
        *(named for label in labels for named in designators(label)),
        *mentioned_runways(runways),
    ]
    aerodrome.services = read_services(
        read_records(rows_of(sections[_SERVICES]) or aligned_rows(services)), services
    )
    aerodrome.known_frequencies = frequencies(services)
    own = {frequency.location for frequency in aerodrome.known_frequencies}
    contacts = dict.fromkeys(find_contacts(entry.pieces(), aerodrome.services))
    aerodrome.contacts = [contact for contact in contacts if contact.frequency.location not in own]
    is_empty = not aerodrome.declared and declares_nothing(rows_of(sections[_DISTANCES]), distances)
    notes = list(_notes(aerodrome, {number for number, pieces in sections.items() if pieces}, is_empty))
    aerodrome.coverage = aerodrome.coverage._replace(
        is_checked=bool(any(end.length for end in aerodrome.ends) and (aerodrome.declared or is_empty)),
        understood=tuple(note for is_read, note in notes if is_read),
        missing=tuple(note for is_read, note in notes if not is_read),
    )
    return aerodrome


def _first_reading(
    pieces: list[BlockPart],
    read: Callable[[list[Record]], list[_Row]],
    by_shape: Callable[[Stretch], list[Record]],
) -> tuple[list[Record], list[_Row], bool]:
    """The records and rows from the surest way that gives any, and whether they stood in a table's cells."""
    text = joined(piece.stretch for piece in pieces)
    ways: tuple[Callable[[], list[Record]], ...] = (
        lambda: read_records(rows_of(pieces)),
        lambda: read_records(aligned_rows(text)),
        lambda: labelled_lines(text),
        lambda: by_shape(text),
    )
    for way in ways:
        if rows := read(records := way()):
            return records, rows, way is ways[0]
    return [], [], False


def _ends(records: list[Record]) -> list[RunwayEnd]:
    """Designators alone are no table."""
    ends = read_ends(records)
    return ends if any(end.length for end in ends) else []


def _labels(records: list[Record]) -> list[Stretch]:
    return list(
        dict.fromkeys(
            record.cells["designator"].content for record in records if "designator" in record.cells
        )
    )


def _notes(aerodrome: Aerodrome, sections: set[int], declares_none: bool) -> Iterator[tuple[bool, str]]:
    """Sentences on what was read (True) and on what was not."""
    geoid = aerodrome.geoid
    readings = {
        _SITE: (geoid and f"the geoid undulation, {geoid.text}", "geoid undulation"),
        _RUNWAYS: (aerodrome.ends and f"RWY {_names(aerodrome.ends)}", "table of runways"),
        _DISTANCES: (
            "a table without any distance"
            if declares_none
            else aerodrome.declared and _counted(len(aerodrome.declared), "row") + " of declared distances",
            "table of declared distances",
        ),
        _SERVICES: (
            aerodrome.services and "the frequencies of " + _counted(len(aerodrome.services), "call sign"),
            "call sign of an aerodrome service with its frequency",
        ),
    }
    for number, (read, what) in readings.items():
        if read:
            yield True, f"AD 2.{number}: read {read}."
        elif number in sections:
            yield False, f"AD 2.{number}: no {what} was understood."
        else:
            yield False, f"AD 2.{number}: the section's heading was not found."
    for attribute, what in _VALUES_OF_AN_END.items():
        if lacking := [end for end in aerodrome.ends if getattr(end, attribute) is None]:
            yield False, f"AD 2.12: no {what} read for RWY {_names(lacking)}."


def _names(ends: list[RunwayEnd]) -> str:
    return ", ".join(end.designator.name for end in ends)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
