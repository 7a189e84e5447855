"""What the rules see: a passage's quantities, coordinates, dates, times, and values offered as one."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

from annex5lint.quantities.certainty import Verdict
from annex5lint.quantities.context.decision import Measured
from annex5lint.quantities.context.subjects import Subjects
from annex5lint.quantities.context.values import Sense
from annex5lint.quantities.scanning.coordinates import Coordinate
from annex5lint.quantities.scanning.datetimes import Date, Greenwich, Time
from annex5lint.quantities.scanning.levels import Level
from annex5lint.quantities.scene import Scene
from annex5lint.quantities.spelling.writing import Conventions, Written
from annex5lint.quantities.units.assignments import Row
from annex5lint.quantities.units.measures import Measure
from annex5lint.quantities.vetting.choice import Vetted
from annex5lint.quantities.vetting.reading import Reading

_Item = TypeVar("_Item")


@dataclass(frozen=True, slots=True, eq=False)
class Quantity:
    """A value with its unit, or a unit that stands alone in a header. `verdict` is on that reading.

    `is_equivalent` says that it repeats another value, and `equivalent` is the one that repeats it.
    """

    reading: Reading
    verdict: Verdict
    written: Written
    style: Conventions
    subjects: Subjects
    index: int
    is_equivalent: bool = False
    equivalent: Written | None = None

    @property
    def start(self) -> int:
        return self.reading.start

    @property
    def end(self) -> int:
        return self.reading.end

    @property
    def scene(self) -> Scene:
        return self.reading.scene

    @property
    def measure(self) -> Measure:
        return self.written.unit.measure

    @property
    def value(self) -> Fraction | None:
        """Its last number's value."""
        numbers = self.written.amount.numbers
        return numbers[-1].value if numbers else None

    @property
    def is_uncertain(self) -> bool:
        """Whether its first digits may belong to what stands before."""
        return self.reading.candidate.is_uncertain

    @property
    def measured(self) -> Measured:
        return self.subjects.of(self.index)

    @property
    def rows(self) -> tuple[Row, ...]:
        return self.measured.rows

    @property
    def before(self) -> list[str]:
        return self.reading.before

    @property
    def after(self) -> list[str]:
        return self.reading.after


class Pair(NamedTuple):
    """Two values that may be offered as one. `start:end` covers both, and `verdict` is on that offer.

    `names` are given for a value that is not written as its Written is: a flight level, a number in words.
    `form` is what pairs that are set alike have in common, if the document's habit can settle them.
    `readings` are the verdicts on the two values themselves.
    """

    start: int
    end: int
    first: Written
    second: Written
    verdict: Verdict
    is_approximate: bool = False
    is_definition: bool = False
    sense: Sense | None = None
    names: tuple[str, str] = ("", "")
    form: tuple[Measure, Measure] | None = None
    readings: tuple[Verdict, ...] = ()
    is_in_table: bool = True


class Judged(NamedTuple, Generic[_Item]):
    item: _Item
    verdict: Verdict


class Habits(NamedTuple):
    """What only the whole document tells. `marker` is that of one passage's language."""

    marker: str | None = None
    is_day_first: bool | None = None
    settled_spellings: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True, eq=False)
class Passage:
    """A scene, understood. `vetted` holds every candidate, and `quantities` those that are not doubtful."""

    scene: Scene
    style: Conventions
    habits: Habits
    vetted: tuple[Vetted, ...]
    quantities: tuple[Quantity, ...]
    pairs: tuple[Pair, ...]
    coordinates: tuple[Judged[Coordinate], ...]
    levels: tuple[Judged[Level], ...]
    dates: tuple[Judged[Date], ...]
    times: tuple[Judged[Time], ...]
    zones: tuple[Judged[Greenwich], ...]

    @property
    def text(self) -> str:
        return self.scene.text
