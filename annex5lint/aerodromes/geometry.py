"""What two thresholds say about their runway, on the WGS 84 ellipsoid."""

from math import atan2, degrees
from typing import NamedTuple

from geographiclib.geodesic import Geodesic  # type: ignore[import-untyped]

from annex5lint.aerodromes.model import Position

_METRES_IN_A_SECOND_OF_ARC = 1852 / 60


class Axis(NamedTuple):
    """The line between them. `azimuths` are the true bearings from each to the other.

    `resolution` is what the coordinates' last digit is worth, in metres.
    """

    metres: float
    azimuths: tuple[float, float]
    resolution: float

    def angle_of(self, offset: float) -> float:
        """By how many degrees it turns if one end moves so many metres sideways."""
        return degrees(atan2(offset, self.metres))


def axis_between(first: Position, second: Position) -> Axis:
    line = Geodesic.WGS84.Inverse(first.latitude, first.longitude, second.latitude, second.longitude)
    azimuths = (line["azi1"] % 360, (line["azi2"] + 180) % 360)
    return Axis(line["s12"], azimuths, max(first.step, second.step) * _METRES_IN_A_SECOND_OF_ARC)


def angle_between(first: float, second: float) -> float:
    return abs((first - second + 180) % 360 - 180)
