"""An aerodrome as its entry describes it. Whatever was not given, or not understood, is None or absent."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from annex5lint.aerodromes.coverage import Coverage
from annex5lint.aerodromes.stretches import Location
from annex5lint.aerodromes.vocabulary import tolerance
from annex5lint.quantities.units.measures import measure

_OTHER_SIDE = {"L": "R", "R": "L"}


class Designator(NamedTuple):
    """`09L` is number 9 with the suffix `L`. Some States have others, as in `17GLD`."""

    number: int
    suffix: str
    location: Location

    @property
    def name(self) -> str:
        return f"{self.number:02}{self.suffix}"

    @property
    def opposite_number(self) -> int:
        return (self.number + 17) % 36 + 1

    @property
    def opposite_name(self) -> str:
        return f"{self.opposite_number:02}{_OTHER_SIDE.get(self.suffix, self.suffix)}"

    @property
    def is_standard(self) -> bool:
        """Other suffixes mark a strip for gliders or helicopters, which AD 2.12 need not have."""
        return self.suffix in ("", "L", "C", "R")

    def steps_from(self, other: "Designator") -> int:
        return abs((self.number - other.number + 18) % 36 - 18)

    def may_be(self, other: "Designator") -> bool:
        """Text often leaves a suffix out, but `09L` is never `09R`."""
        sides = {self.suffix, other.suffix}
        return self.number == other.number and (len(sides) == 1 or not sides <= {"L", "C", "R"})


class Length(NamedTuple):
    """`unit` is empty where neither the cell nor its header names one, and metres are then assumed.

    `NIL` is a length of zero. `width` is the second value of a size, in metres.
    """

    metres: float
    number: str
    unit: str
    location: Location
    width: float | None = None

    @property
    def text(self) -> str:
        return f"{self.number} {self.unit or 'm'}" if self.metres else self.number

    @property
    def text_in_metres(self) -> str:
        return f"{self.text} ({self.metres:.0f} m)" if self.unit == "ft" else self.text

    @property
    def unit_size(self) -> float:
        return float(measure(self.unit or "m").size)

    def is_same_undulation(self, other: "Length") -> bool:
        """A value without a unit may be in either, and a dash before one need not be its sign."""
        return any(
            abs(mine - theirs) <= tolerance("geoid-metres") + 1e-9
            for mine in self._sizes()
            for theirs in other._sizes()
        )

    def _sizes(self) -> list[float]:
        return [
            abs(self.metres) * float(measure(unit).size) for unit in (("m",) if self.unit else ("m", "ft"))
        ]


class Bearing(NamedTuple):
    """`step` is what its last digit is worth. It is true only if the cell or its header says so."""

    degrees: float
    step: float
    is_true: bool
    text: str
    location: Location


class Position(NamedTuple):
    """In degrees. `step` is what the last digit is worth, in seconds of arc."""

    latitude: float
    longitude: float
    step: float
    text: str
    location: Location


class Frequency(NamedTuple):
    megahertz: float
    text: str
    location: Location

    def shares_carrier(self, other: "Frequency") -> bool:
        return round(abs(self.megahertz - other.megahertz), 4) <= tolerance("frequency-megahertz")


@dataclass(slots=True, eq=False)
class RunwayEnd:
    """One direction of a runway: a row of AD 2.12."""

    designator: Designator
    bearing: Bearing | None = None
    length: Length | None = None
    threshold: Position | None = None
    geoid: Length | None = None
    stopway: Length | None = None
    clearway: Length | None = None
    opposite: "RunwayEnd | None" = None


class Declared(NamedTuple):
    """A row of AD 2.13. One for a take-off from an intersection has the designator of its runway.

    `is_inherited` says that the designator is only that of the rows above, which may be the wrong one.
    """

    designator: Designator | None
    tora: Length | None
    toda: Length | None
    asda: Length | None
    lda: Length | None
    is_inherited: bool = False


class Service(NamedTuple):
    """A call sign of AD 2.18, such as the `tower` of the place `firenze`."""

    place: str
    kind: str
    frequencies: tuple[Frequency, ...]


class Contact(NamedTuple):
    """A frequency that the entry gives, outside AD 2.18, after the call sign of one of its services."""

    call_sign: str
    service: Service
    frequency: Frequency


@dataclass(slots=True)
class Aerodrome:
    """`named_runways` are those that AD 2.2 and AD 2.13 name, each with its section.

    `known_runways` and `known_frequencies` hold all that AD 2.12 and AD 2.18 mention, if only in a remark.
    """

    coverage: Coverage
    geoid: Length | None = None
    ends: list[RunwayEnd] = field(default_factory=list)
    declared: list[Declared] = field(default_factory=list)
    named_runways: list[tuple[str, Designator]] = field(default_factory=list)
    known_runways: list[Designator] = field(default_factory=list)
    services: list[Service] = field(default_factory=list)
    known_frequencies: list[Frequency] = field(default_factory=list)
    contacts: list[Contact] = field(default_factory=list)

    def runways(self) -> Iterator[tuple[RunwayEnd, RunwayEnd]]:
        """Each pair of opposite ends, once."""
        for index, end in enumerate(self.ends):
            if end.opposite in self.ends[index:] and end.opposite:
                yield end, end.opposite

    def ends_named(self, designator: Designator | None) -> list[RunwayEnd]:
        """A paved runway and the grass one beside it may have the same designators."""
        return [end for end in self.ends if designator and end.designator.name == designator.name]

    def declared_for(self, end: RunwayEnd) -> list[Declared]:
        return [row for row in self.declared if end in self.ends_named(row.designator)]
