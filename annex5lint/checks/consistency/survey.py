"""The arithmetic of `runway-geometry`."""

from collections.abc import Iterator

from annex5lint.aerodromes.geometry import Axis, angle_between, axis_between
from annex5lint.aerodromes.model import Aerodrome, Bearing, Length, Position, RunwayEnd
from annex5lint.aerodromes.vocabulary import tolerance
from annex5lint.checks.consistency.contradictions import contradiction, listing, metres
from annex5lint.checks.rule import Problem
from annex5lint.quantities.units.measures import measure

_Ends = tuple[RunwayEnd, RunwayEnd]
_HALF_TURN = 180


def runway_problems(aerodrome: Aerodrome, first: RunwayEnd, second: RunwayEnd) -> Iterator[Problem]:
    """A wrong coordinate upsets the length and both bearings, and gets one problem."""
    ends, axis = (first, second), None
    if problem := two_lengths(aerodrome, first, second) or two_lengths(aerodrome, second, first):
        yield problem
        return
    if first.threshold and second.threshold:
        thresholds = (first.threshold, second.threshold)
        axis = axis_between(*thresholds)
        if problem := _length(aerodrome, ends, thresholds, axis):
            yield problem
            axis = None
        elif problem := _bearings(ends, thresholds, axis):
            yield problem
            return
    if (
        first.bearing
        and second.bearing
        and (problem := _reciprocals(ends, first.bearing, second.bearing, axis))
    ):
        yield problem


def two_lengths(aerodrome: Aerodrome, end: RunwayEnd, opposite: RunwayEnd) -> Problem | None:
    """A length may differ by direction, but is then no stranger to that direction's declared distances."""
    own, other, rows = end.length, opposite.length, aerodrome.declared_for(end)
    if not (own and other) or abs(own.metres - other.metres) <= tolerance("length-metres"):
        return None
    declared = [value for row in rows for value in (row.tora, row.asda, row.lda) if value]
    tora = next((row.tora for row in rows if row.tora and row.tora.metres == other.metres), None)
    if not tora or any(abs(value.metres - own.metres) <= tolerance("length-metres") for value in declared):
        return None
    name = end.designator.name
    return contradiction(
        own.location,
        f"The length of RWY {name} is given as {own.text}, but its TORA and the length of "
        f"RWY {opposite.designator.name} are both {other.text}.",
        [other.location, tora.location],
        [f"AD 2.12 gives each end its own length, and no declared distance of RWY {name} is {own.text}."],
    )


def _length(
    aerodrome: Aerodrome, ends: _Ends, thresholds: tuple[Position, Position], axis: Axis
) -> Problem | None:
    lengths = sorted((end.length for end in ends if end.length), key=lambda length: length.metres)
    if not lengths:
        return None
    longest = lengths[-1]
    # A runway may be shorter in one direction, which its declared distances then confirm.
    declared = {row.tora.metres for end in ends for row in aerodrome.declared_for(end) if row.tora}
    shortest = longest if lengths[0].metres in declared and lengths[0].metres < longest.metres else lengths[0]
    margin = max(tolerance("length-metres"), tolerance("length-share") * shortest.metres)
    margin += tolerance("resolutions") * axis.resolution
    landing = [_landing_distance(aerodrome, end, longest) for end in ends]
    places = [threshold.location for threshold in thresholds]
    reasons = [*_read_from(ends, thresholds), f"Rounding can account for {metres(margin)}."]
    apart = f"The thresholds of RWY {_name(ends)} are {metres(axis.metres)} apart"
    if axis.metres > shortest.metres + margin:
        message = f"{apart}; the length is given as {shortest.text_in_metres}."
        return contradiction(shortest.location, message, places, reasons)
    # Each threshold can be displaced by no more than what its LDA lacks of the length.
    if (
        not (landing[0] and landing[1])
        or axis.metres >= landing[0].metres + landing[1].metres - longest.metres - margin
    ):
        return None
    if not longest.unit and axis.metres < longest.metres * float(measure("ft").size) + margin:
        return None
    least = landing[0].metres + landing[1].metres - longest.metres
    because = (
        "both LDAs equal it, so neither threshold is displaced"
        if round(least) == round(longest.metres)
        else f"with LDAs of {landing[0].text} and {landing[1].text} they are at least {metres(least)} apart"
    )
    reasons.append(f"AD 2.13 gives the LDAs as {landing[0].text} and {landing[1].text}.")
    message = f"{apart}; the length is given as {longest.text_in_metres}, and {because}."
    return contradiction(
        longest.location, message, [*places, landing[0].location, landing[1].location], reasons
    )


def _landing_distance(aerodrome: Aerodrome, end: RunwayEnd, length: Length) -> Length | None:
    """None unless AD 2.13 leaves no doubt about it."""
    if len(aerodrome.ends_named(end.designator)) > 1:
        return None
    given = [row.lda for row in aerodrome.declared_for(end) if row.lda]
    least = min(given, key=lambda lda: lda.metres, default=None)
    return least if least and least.metres <= length.metres + tolerance("declared-distance-metres") else None


def _bearings(ends: _Ends, thresholds: tuple[Position, Position], axis: Axis) -> Problem | None:
    margin = tolerance("bearing-degrees") + axis.angle_of(tolerance("resolutions") * axis.resolution)
    wrong = [
        (end, end.bearing, azimuth)
        for end, azimuth in zip(ends, axis.azimuths, strict=True)
        if end.bearing
        and end.bearing.is_true
        and angle_between(end.bearing.degrees, azimuth) >= margin + end.bearing.step
    ]
    # A line that runs backwards joins the runway's ends, which some tables give before its thresholds.
    if not wrong or angle_between(axis.azimuths[1], 10 * ends[0].designator.number) < tolerance(
        "designator-degrees"
    ):
        return None
    _, bearing, azimuth = wrong[0]
    names = "/".join(end.designator.name for end, _, _ in wrong)
    given, computed = (
        "/".join(item.text for _, item, _ in wrong),
        "/".join(f"{angle:06.2f}°" for *_, angle in wrong),
    )
    off = angle_between(bearing.degrees, azimuth)
    return contradiction(
        bearing.location,
        f"The true bearing of RWY {names} is given as {given}; the thresholds give {computed}, "
        f"a difference of {off:.2f}°.",
        [*(threshold.location for threshold in thresholds), *(item.location for _, item, _ in wrong)],
        [
            f"The cell or its header marks {listing(item.text for _, item, _ in wrong)} as true.",
            *_read_from(ends, thresholds),
        ],
    )


def _reciprocals(ends: _Ends, first: Bearing, second: Bearing, axis: Axis | None) -> Problem | None:
    # Meridians converge, so a geodesic's two azimuths are not quite reciprocal.
    margin = tolerance("reciprocal-degrees")
    convergence = _HALF_TURN - angle_between(*axis.azimuths) if axis else margin
    off = _HALF_TURN - angle_between(first.degrees, second.degrees)
    if first.is_true != second.is_true or round(off - convergence, 6) <= max(margin, first.step, second.step):
        return None
    fits = (
        [
            angle_between(item.degrees, azimuth)
            for item, azimuth in zip((first, second), axis.azimuths, strict=True)
        ]
        if axis
        else [1, 0]
    )
    blamed, other = (first, second) if fits[0] >= fits[1] else (second, first)
    return contradiction(
        blamed.location,
        f"The bearings of RWY {_name(ends)}, {first.text} and {second.text}, are not reciprocal: "
        f"{other.text} turned by 180° is {(other.degrees + _HALF_TURN) % 360:06.2f}°.",
        [other.location],
        [
            f"AD 2.12 gives {bearing.text} as the bearing of RWY {end.designator.name}."
            for end, bearing in zip(ends, (first, second), strict=True)
        ],
    )


def _name(ends: _Ends) -> str:
    return "/".join(end.designator.name for end in ends)


def _read_from(ends: _Ends, thresholds: tuple[Position, Position]) -> Iterator[str]:
    for end, threshold in zip(ends, thresholds, strict=True):
        yield f"AD 2.12 puts THR {end.designator.name} at {threshold.text}."
    yield "The line between the thresholds is the geodesic on WGS 84."
