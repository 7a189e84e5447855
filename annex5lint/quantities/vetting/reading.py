"""One way to read a candidate, and what a witness to it is."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from annex5lint.lazy import lazy_regex
from annex5lint.quantities.language.keys import SpellingClass
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.scanning.candidates import Candidate
from annex5lint.quantities.scene import Scene, starts_sentence
from annex5lint.quantities.spelling.expressions import WrittenUnit
from annex5lint.quantities.spelling.writing import Written, is_closed_up
from annex5lint.quantities.syntax.numbers import Amount
from annex5lint.quantities.units.measures import Measure

# A full stop that the sentence runs on after. `eVTOL`, `(2)` and `iii.` may start one.
_INNER_PERIOD = lazy_regex(
    r"\.(?=[,;:]|\s{1,3}(?:(?![ivx]{2,4}[.)])\p{Ll}(?![.)\p{Lu}])|\(\d(?!\d?\))|[×/=]))"
)
_RUNS_ON = re.compile(r"\s?[/\\]\s?[^\W\d_]{2}|[/\\·][^\W\d_]")


@dataclass(frozen=True, eq=False)
class Reading:
    """A candidate with one of its units."""

    candidate: Candidate
    scene: Scene
    start: int
    end: int
    written: Written

    @property
    def language(self) -> Language:
        return self.scene.style.language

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
        return self.candidate.before

    @cached_property
    def after(self) -> list[str]:
        return self.scene.words_after(self.end)

    @property
    def is_open(self) -> bool:
        """Whether the unit goes on with something that is no unit: `kg/person`."""
        return _RUNS_ON.match(self.scene.text, self.end - len(self.written.period)) is not None


class Form(NamedTuple):
    """All about a reading but its number and its place. A document has few, so what depends on it is kept."""

    unit: WrittenUnit
    kind: SpellingClass
    is_closed_up: bool
    has_number: bool
    language: Language

    @property
    def is_doubtful(self) -> bool:
        return self.kind in ("ambiguous", "rare", "word", "never")

    @property
    def is_letter(self) -> bool:
        return len(self.unit.text) == 1 and self.unit.text.isalpha() and not is_closed_up(self.unit)


# What it sees: the words that the evidence rests on, or only whether it holds.
Sight = str | bool | None


class Witness(NamedTuple):
    """Looks for one kind of evidence, in the readings of those forms that it `concerns`."""

    kind: str
    concerns: Callable[[Form], object]
    look: Callable[[Reading, Form], Sight]


def witness(
    concerns: Callable[[Form], object] = bool,
) -> Callable[[Callable[[Reading, Form], Sight]], Witness]:
    """The function's name is the kind, whose weight and reason are in rules/evidence.toml."""
    return lambda look: Witness(look.__name__.replace("_", "-"), concerns, look)


def read_as(candidate: Candidate, unit: WrittenUnit) -> Reading:
    scene, end = candidate.scene, candidate.unit_start + len(unit.text)
    if candidate.remainder:
        shape, small = candidate.remainder
        part = Written(Amount((shape.number,)), shape.gap, small)
        written = Written(candidate.amount, candidate.gap, unit, "", shape.lead, part)
        return Reading(candidate, scene, candidate.start, end + len(shape.lead + part.text), written)
    if unit.text[-1] == "." and starts_sentence(scene.text, end):
        # The last full stop of `p.s.i.` is the sentence's too, and must outlive a correction.
        last = unit.terms[-1]
        if last.text[-1] == "." and not last.exponent:
            unit, end = replace(unit, terms=(*unit.terms[:-1], last._replace(text=last.text[:-1]))), end - 1
    period = "." if scene.text[end : end + 1] == "." and _is_inner_period(scene, end, unit) else ""
    written = Written(candidate.amount, candidate.gap, unit, period)
    return Reading(candidate, scene, candidate.start, end + len(period), written)


def _is_inner_period(scene: Scene, end: int, unit: WrittenUnit) -> bool:
    spelling = unit.terms[-1].spelling
    if spelling.is_name or not unit.text[-1].isalpha():
        return False
    if "\n" in scene.text[end : end + 3] and scene.breaks_off(end):
        return False
    # `3 godz. 30 min`
    if "symbol-abbreviation" in spelling.faults and scene.text[end + 1 : end + 3].strip().isdigit():
        return True
    return bool(_INNER_PERIOD.match(scene.text, end)) or _datum_follows(scene, end + 1)


def _datum_follows(scene: Scene, position: int) -> bool:
    """`500 ft. AGL in the circuit`, but not a new sentence: `500 ft. AGL is the datum`."""
    if scene.text[position : position + 1] != " " or not scene.text[position + 1 : position + 3].isupper():
        return False
    words, language = scene.words_after(position), scene.style.language
    goes_on = language.phrases("prepositions", "barriers").occur_in(words[1:2])
    return (
        bool(words) and words[0] in language.words("datums") and (words[1:2] in ([], [","], [")"]) or goes_on)
    )
