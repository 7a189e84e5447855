"""What is found in a passage: quantities, coordinates, dates, times, and pairs of values offered as one."""

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import compress, count
from typing import NamedTuple

from annex5lint.document import Span
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.spelling.writing import Conventions, Written
from annex5lint.quantities.units.assignments import Row
from annex5lint.quantities.units.measures import Measure

_SENTENCE_REACH = 160
_SENTENCE_ENDS = frozenset(".!?;|\t•")


class Labels(NamedTuple):
    """What a table says about a cell. A twin column repeats the one before it in another unit."""

    column: str = ""
    row: str = ""
    is_header: bool = False
    is_twin: bool = False


@dataclass(slots=True, eq=False)
class Passage:
    """A block's prose, or a stretch of it, with all that decides how it is read."""

    text: str
    style: Conventions
    labels: Labels | None = None
    italics: tuple[Span, ...] = ()
    is_telegraphic: bool = False
    is_notam: bool = False
    quantities: list["Quantity"] = field(default_factory=list)
    coordinates: list["Coordinate"] = field(default_factory=list)
    dates: list["Date"] = field(default_factory=list)
    times: list["Time"] = field(default_factory=list)
    pairs: list["Pair"] = field(default_factory=list)

    def words_before(self, position: int, reach: int = _SENTENCE_REACH) -> list[str]:
        """The words and signs of the sentence up to here."""
        start = max(0, position - reach)
        words = split_words(self.text[start:position])[1 if start else 0 :]
        if _SENTENCE_ENDS.isdisjoint(words):
            return words
        kept: list[str] = []
        for index in reversed(range(len(words))):
            if words[index] not in _SENTENCE_ENDS:
                kept.append(words[index])
            elif not (words[index] == "." and self._is_abbreviation(words, index)):
                break
        return kept[::-1]

    def words_after(self, position: int) -> list[str]:
        """The words and signs of the sentence from here on."""
        words = split_words(self.text[position : position + _SENTENCE_REACH // 2])
        return words[: next(compress(count(), map(_SENTENCE_ENDS.__contains__, words)), None)]

    def _is_abbreviation(self, words: list[str], full_stop: int) -> bool:
        # After a number, `min.` is a unit at the end of a sentence.
        if not full_stop or (full_stop > 1 and words[full_stop - 2][0].isdigit()):
            return False
        return words[full_stop - 1].lower() in self.style.language.words("abbreviations")


@dataclass(slots=True, eq=False)
class Quantity:
    """A value with its unit, or a unit that stands alone in a header.

    `rows` are those of Table 3-4 that the text may mean, the likeliest first. `is_open` says that the
    unit goes on with something that is no unit (`kg/person`), `is_uncertain` that the first digits
    may belong to what stands before, and `is_equivalent` that it repeats another value.
    """

    passage: Passage
    start: int
    end: int
    written: Written
    is_open: bool = False
    is_uncertain: bool = False
    is_equivalent: bool = False
    equivalent: "Quantity | None" = None
    rows: tuple[Row, ...] = ()
    _before: list[str] | None = None
    _after: list[str] | None = None

    @property
    def measure(self) -> Measure:
        return self.written.unit.measure

    @property
    def value(self) -> Fraction | None:
        """Its last number's value."""
        numbers = self.written.amount.numbers
        return numbers[-1].value if numbers else None

    @property
    def before(self) -> list[str]:
        if self._before is None:
            self._before = self.passage.words_before(self.start)
        return self._before

    @property
    def after(self) -> list[str]:
        if self._after is None:
            self._after = self.passage.words_after(self.end)
        return self._after


class Coordinate(NamedTuple):
    """An angle in degrees and, if written, minutes and seconds. A plain angle has no hemisphere."""

    start: int
    end: int
    hemisphere: str
    parts: tuple[str, ...]


class Date(NamedTuple):
    """Three numbers that may be a date. `is_announced`: a word before them leads one to expect it."""

    start: int
    end: int
    parts: tuple[str, ...]
    separator: str
    is_announced: bool


class Time(NamedTuple):
    """A time of day, known by the word after it: a zone, or `am` or `pm`. `end` includes that word."""

    start: int
    end: int
    digits_end: int
    hour: str
    rest: tuple[str, ...]
    separator: str
    word: str


class Pair(NamedTuple):
    """Two values offered as one. `start:end` covers both."""

    start: int
    end: int
    first: Written
    second: Written
    is_approximate: bool = False
    is_definition: bool = False
    is_implied: bool = False
