"""Geographical positions (Table 3-4, 1.8 and 1.10)."""

from collections.abc import Iterator
from fractions import Fraction

from annex5lint.checks.rule import Problem, rule
from annex5lint.quantities.model import Passage
from annex5lint.quantities.scanning.coordinates import Coordinate

# The name, the greatest value, and the most digits of the degrees.
_LATITUDE, _LONGITUDE = ("latitude", 90, 2), ("longitude", 180, 3)
_AXES = {"N": _LATITUDE, "S": _LATITUDE, "E": _LONGITUDE, "W": _LONGITUDE}


@rule(
    "unit",
    "coordinate",
    clause="Table 3-4, 1.8, 1.10",
    severity="error",
    wrong=[
        "The beacon is at 48°72′15″N 011°47′10″E.",
        "The beacon is at 482175N 0114710E.",
        "The beacon is at 482115N 0114710N.",
    ],
    right=["The beacon is at 48°21′15″N 011°47′10″E.", "The beacon is at 48°21′N011°47′E."],
)
def coordinate_format(coordinate: Coordinate, passage: Passage) -> Iterator[Problem]:
    """A position is a latitude and a longitude, in degrees, minutes and seconds that exist.

    Minutes and seconds stop short of 60, latitude at 90° and longitude at 180°. The strict profile
    also reports decimal degrees.
    """
    if not coordinate.hemisphere:
        return
    if fault := _fault(coordinate, passage.text[coordinate.start : coordinate.end]):
        yield Problem(coordinate.start, coordinate.end, fault)
    elif passage.style.profile.strict and len(coordinate.parts) == 1:
        message = "Give a position in degrees, minutes and seconds."
        yield Problem(
            coordinate.start, coordinate.end, message, _in_minutes_and_seconds(coordinate), "unsafe", "advice"
        )


def _fault(coordinate: Coordinate, written: str) -> str | None:
    if coordinate.is_for_longitude:
        return "This position has two latitudes: its second value must be a longitude, with E or W."
    axis, limit, most_digits = _AXES[coordinate.hemisphere[0]]
    values = [float(part) for part in coordinate.parts]
    if len(coordinate.parts[0]) > most_digits and values[0] > limit and written.replace(".", "").isalnum():
        return f"This {axis} has a digit too many."
    is_short = (
        axis == "longitude" and len(coordinate.parts[0]) == 2 and written[0] == "0" and written.isalnum()
    )
    if is_short and max(values[1:]) >= 60:
        return "This longitude lacks a digit."
    for name, value in zip(("minutes", "seconds"), values[1:], strict=False):
        if value >= 60:
            return f"The {name} must be below 60."
    degrees = sum(value / 60**index for index, value in enumerate(values))
    return f"A {axis} cannot exceed {limit}°." if degrees > limit else None


def _in_minutes_and_seconds(coordinate: Coordinate) -> str:
    minutes, hundredths = divmod(round(Fraction(coordinate.parts[0]) * 360000), 6000)
    return f"{minutes // 60}°{minutes % 60:02}′{hundredths / 100:05.2f}″{coordinate.hemisphere}"
