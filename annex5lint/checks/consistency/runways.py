"""The rules for AD 2.12: a runway against its thresholds, and against the other sections."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from annex5lint.checks.consistency.contradictions import (
    contradiction,
    listing,
    metres,
    section,
    unless_misread,
)
from annex5lint.checks.rule import Problem, rule

if TYPE_CHECKING:
    from annex5lint.aerodromes.model import Aerodrome, Length

_runways = partial(section, 12, "RUNWAY PHYSICAL CHARACTERISTICS")
_site = partial(section, 2, "AERODROME GEOGRAPHICAL AND ADMINISTRATIVE DATA", "Item | Value")
_MOST_DRIFT = 2
_GEOMETRY = "RWY | TRUE BRG | Dimensions (M) | THR coordinates"
_NORTH_END = "18 | 180.00° | 1000 x 30 | 450032.39N 0300000.00W"
_SIZES = _runways("RWY | Dimensions (M)", "09 | 1000 x 30", "27 | 1000 x 30")
_GEOID = "RWY | Dimensions (M) | THR geoid undulation"


@rule(
    "consistency",
    "aerodrome",
    clause="AD 2.12",
    severity="error",
    wrong=[_runways(_GEOMETRY, _NORTH_END, "36 | 360.00° | 1000 x 30 | 445950.00N 0300000.00W")],
    right=[_runways(_GEOMETRY, _NORTH_END, "36 | 360.00° | 1000 x 30 | 450000.00N 0300000.00W")],
    optional=True,
    example_profile="aip",
)
def runway_geometry(aerodrome: Aerodrome) -> Iterator[Problem]:
    """A runway's length and true bearings agree with the coordinates of its thresholds.

    Thresholds cannot lie farther apart than the runway is long, nor closer than its landing distances
    allow. Its two bearings are reciprocal. Navigation databases take all three from this table.
    """
    from annex5lint.checks.consistency.survey import runway_problems

    by_runway = [[*runway_problems(aerodrome, *ends)] for ends in aerodrome.runways()]
    yield from unless_misread(by_runway, fewest=2)


@rule(
    "consistency",
    "aerodrome",
    clause="AD 2.12",
    severity="error",
    wrong=[_site("ARP site | 500 M from THR RWY 08") + _SIZES],
    right=[_site("ARP site | 500 M from THR RWY 09") + _SIZES],
    optional=True,
    example_profile="aip",
)
def runway_designator(aerodrome: Aerodrome) -> Iterator[Problem]:
    """AD 2.2 and AD 2.13 name only the runways of AD 2.12.

    A runway gets a new designator as the magnetic variation drifts, and the old one is easily left behind.
    """
    # An end without its opposite is the sign of a table that was read only in part.
    if not aerodrome.ends or not all(end.opposite for end in aerodrome.ends):
        return
    known = listing(end.designator.name for end in aerodrome.ends)
    reported: set[tuple[str, str]] = set()
    for where, named in aerodrome.named_runways:
        if (where, named.name) in reported or any(named.may_be(other) for other in aerodrome.known_runways):
            continue
        nearest = min(aerodrome.ends, key=lambda end: named.steps_from(end.designator))
        # In running text, a designator far from all others may be that of a closed runway or a neighbour's.
        is_in_text = where == "AD 2.2"
        if not named.is_standard or (is_in_text and named.steps_from(nearest.designator) > _MOST_DRIFT):
            continue
        reported.add((where, named.name))
        yield contradiction(
            named.location,
            f"{where} names RWY {named.name}, but AD 2.12 has only RWY {known}.",
            [nearest.designator.location],
            [
                f"{where} gives {named.name} as a runway's designator.",
                f"The rows of AD 2.12 are for RWY {known}.",
            ],
            is_certain=not is_in_text,
        )


@rule(
    "consistency",
    "aerodrome",
    clause="AD 2.12",
    severity="error",
    wrong=[_site("Geoid undulation | 148 FT") + _runways(_GEOID, "09 | 1000 x 30 | 184 FT")],
    right=[_site("Geoid undulation | 148 FT") + _runways(_GEOID, "09 | 1000 x 30 | 45.3 M")],
    optional=True,
    example_profile="aip",
)
def geoid_mismatch(aerodrome: Aerodrome) -> Iterator[Problem]:
    """A threshold's geoid undulation is within 5 ft of the aerodrome's in AD 2.2.

    The geoid is nearly flat over an aerodrome, so a larger difference is a wrong figure or a wrong unit.
    """
    own = aerodrome.geoid
    given = [(end.designator.name, end.geoid) for end in aerodrome.ends if end.geoid]
    wrong = [(name, value) for name, value in given if own and not value.is_same_undulation(own)]
    if not (own and wrong):
        return
    # Thresholds that all agree with each other outvote AD 2.2.
    if len(wrong) == len(given) > 1 and all(value.is_same_undulation(wrong[0][1]) for _, value in wrong):
        yield _geoid_problem(
            own, "of the aerodrome", [value for _, value in wrong], "AD 2.12", "the thresholds"
        )
    else:
        for name, value in wrong:
            yield _geoid_problem(value, f"at THR {name}", [own], "AD 2.2", "the aerodrome")


def _geoid_problem(value: Length, where: str, others: list[Length], section_name: str, whose: str) -> Problem:
    is_certain, theirs = bool(value.unit and others[0].unit), listing(map(_with_unit, others))
    return contradiction(
        value.location,
        f"The geoid undulation {where} is given as {_with_unit(value)}, but {section_name} gives {theirs} "
        f"for {whose}" + (f": {_apart(value, others[0])} apart." if is_certain else "."),
        [other.location for other in others],
        [
            "In AD 2.2 the value follows the label for the geoid undulation.",
            "In AD 2.12 it stands in the runway's row, under a header or after a word for the geoid.",
        ],
        is_certain=is_certain,
    )


def _with_unit(height: Length) -> str:
    return height.text if height.unit else height.number


def _apart(first: Length, second: Length) -> str:
    difference = abs(first.metres - second.metres)
    return (
        f"{difference / first.unit_size:.0f} ft"
        if first.unit == second.unit == "ft"
        else metres(difference, 1)
    )
