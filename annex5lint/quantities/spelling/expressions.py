"""A unit as it is written: the grammar's shape, filled with the lexicon's words."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from annex5lint.quantities.language.keys import SpellingClass
from annex5lint.quantities.language.scripts import is_unspaced
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.spelling.lexicon import Lexicon, Spelling
from annex5lint.quantities.spelling.symbols import is_local, write_unit
from annex5lint.quantities.syntax.signs import HYPHENS, LETTER, RAISED_DOTS, SOLIDI, UNIT_SIGNS
from annex5lint.quantities.syntax.unit_shapes import FLAT_DIGITS, Slot, UnitSyntax, unit_syntax, unit_tokens
from annex5lint.quantities.units.assignments import rows
from annex5lint.quantities.units.measures import Measure, measure, product

if TYPE_CHECKING:
    from lark import Token

# The next piece that may belong to a unit. It only bounds the text that the grammar is given.
_PIECE = re.compile(
    rf"[^\S\t\n]?\n?[^\S\t\n]?(?:(?P<word>{LETTER}+)|[{UNIT_SIGNS}{SOLIDI}{RAISED_DOTS}{HYPHENS}−×*^.()⁻¹²³⁴])"
    r"|[1-4](?![^\W²³]|[.,:]\d)"
)
_MOST_PIECES = 16
_LONGEST_PHRASE = 7
_TOKEN_TYPES = {"per": "PER", "squared": "SQUARED", "cubed": "SQUARED"}


class Term(NamedTuple):
    """One unit of an expression, as written. `lead` is all that stands between it and the one before."""

    text: str
    spelling: Spelling
    lead: str = ""
    modifier: str = ""
    exponent: str = ""
    power: int = 1
    operator: str = ""

    @property
    def has_flat_exponent(self) -> bool:
        return self.exponent[-1:].isascii() and self.exponent[-1:].isdigit()


@dataclass(frozen=True, eq=False)
class WrittenUnit:
    terms: tuple[Term, ...]
    tail: str = ""
    stacked_solidi: bool = False
    bare_denominator: bool = False

    @cached_property
    def text(self) -> str:
        return (
            "".join(term.lead + term.modifier + term.text + term.exponent for term in self.terms) + self.tail
        )

    @property
    def first_measure(self) -> Measure:
        """That of its first term, without the exponent."""
        return self.terms[0].spelling.measure

    @cached_property
    def measure(self) -> Measure:
        return product(
            factor for term in self.terms for factor in term.spelling.measure.power(term.power).factors
        )

    @cached_property
    def faults(self) -> frozenset[str]:
        return frozenset(fault for term in self.terms for fault in term.spelling.faults)

    @cached_property
    def is_local(self) -> bool:
        return is_local(self.text)

    @cached_property
    def is_unspaced(self) -> bool:
        """Whether it starts in a script that sets no space after a number, nor inside one: `12500米`."""
        return is_unspaced(self.text[0])

    @cached_property
    def kind(self) -> SpellingClass:
        """A compound shows itself to be a unit, unless it is single capitals, as `A/C` and `L/H` are."""
        first = self.terms[0]
        if self.ends_in_word:
            return "rare"
        is_telling = first.modifier or first.exponent or len(self.terms) > 1
        is_code = self.text.isupper() and all(len(term.text) == 1 for term in self.terms)
        if is_telling and not is_code and first.spelling.kind not in ("unmistakable", "never"):
            return "usual"
        return first.spelling.kind

    @property
    def ends_in_word(self) -> bool:
        """Whether its last factor may be the sentence's next word: `40 pounds in`."""
        last = self.terms[-1]
        return (
            len(self.terms) > 1
            and last.lead[-1:].isspace()
            and last.operator not in ("SOLIDUS", "PER")
            and not last.exponent
            and last.spelling.kind in ("word", "never")
        )


def in_symbols(unit: Measure, language: Language, *, local: bool) -> WrittenUnit:
    text = write_unit(unit, language, local=local)
    return WrittenUnit((Term(text, Spelling(unit, text)),))


def commonest(readings: tuple[WrittenUnit, ...], language: Language) -> WrittenUnit:
    """The reading to take where no sentence can settle it: `nm` is the nautical mile, and `C` the degree."""
    rare = rare_readings(language)
    return min(readings, key=lambda reading: (reading.measure in rare, not reading.measure.zero))


def read_unit(text: str, start: int, lexicon: Lexicon) -> tuple[WrittenUnit, ...]:
    """The readings of the longest unit that starts at `start`, then of a shorter one if that may be meant."""
    end = start
    for _ in range(_MOST_PIECES):
        piece = _PIECE.match(text, end)
        if piece is None:
            break
        word = piece["word"]
        if word and (part := lexicon.unit_part(word)) != word and word != "x":
            end = piece.start("word") + len(part) if part else end
            break
        end = piece.end()
    return _longest_unit(text[start:end].rstrip("( \n"), lexicon)


@lru_cache(maxsize=8192)
def _longest_unit(text: str, lexicon: Lexicon) -> tuple[WrittenUnit, ...]:
    # One word, perhaps before a full stop or a bracket that is not its own, has no syntax to look for.
    word = text.rstrip(".)")
    if word.isascii() and word.isalpha() and word.lower() not in lexicon.connectors:
        if word == text:
            return tuple(WrittenUnit((Term(word, spelling),)) for spelling in lexicon.lookup(word))
        if not lexicon.lookup(word + ".") and word.lower() + "." not in lexicon.connectors:
            return _longest_unit(word, lexicon)
    found = list(_known_tokens(text, lexicon))
    for count in range(len(found), 0, -1):
        syntax = unit_syntax(found[:count])
        end = found[count - 1].end_pos
        if syntax and end != len(text):  # So equal units are one object, whatever follows them.
            if readings := _longest_unit(text[:end], lexicon):
                return readings
        elif syntax and (readings := _readings(syntax, text, lexicon)):
            if readings[0].ends_in_word:
                return readings + _longest_unit(text[: found[count - 2].end_pos], lexicon)
            return readings
    return ()


def _known_tokens(text: str, lexicon: Lexicon) -> Iterator[Token]:
    """Tokens in which each name or symbol is one, however many words it has."""
    raw, index = unit_tokens(text), 0
    while index < len(raw):
        token, count = _phrase(text, raw[index : index + _LONGEST_PHRASE], lexicon, is_first=not index)
        if token is None:
            return
        yield token
        index += count


def _phrase(text: str, raw: list[Token], lexicon: Lexicon, *, is_first: bool) -> tuple[Token | None, int]:
    first = raw[0]
    if first.type != "UNIT":
        return first, 1
    if first == "x" and not is_first:
        return first.update(type="TIMES"), 1
    for count in range(len(raw), 0, -1):
        phrase = " ".join(text[first.start_pos : raw[count - 1].end_pos].split())
        connector = lexicon.connectors.get(phrase.lower())
        if connector or lexicon.lookup(phrase):
            token = first.update(_TOKEN_TYPES.get(connector, "SQUARE") if connector else "UNIT", phrase)
            token.end_pos = raw[count - 1].end_pos
            return token, count
    return None, 0


def _readings(syntax: UnitSyntax, text: str, lexicon: Lexicon) -> tuple[WrittenUnit, ...]:
    first, *others = syntax.slots
    tail = text[_end(syntax.slots[-1]) :]
    readings = []
    for spelling in lexicon.lookup(str(first.unit)):
        terms = [_term(first, spelling, text, 0, lexicon)]
        for slot, previous in zip(others, syntax.slots, strict=False):
            terms.append(_term(slot, _inner_spelling(slot, lexicon), text, _end(previous), lexicon))
        unit = WrittenUnit(tuple(terms), tail, syntax.stacked_solidi, syntax.bare_denominator)
        if _is_plausible(terms, lexicon.language) and _measures_something(unit):
            readings.append(unit)
    return tuple(readings)


def _end(slot: Slot) -> int:
    return (slot.exponent or slot.unit).end_pos or 0


def _inner_spelling(slot: Slot, lexicon: Lexicon) -> Spelling:
    """After a solidus `H` is the hour, and `nm` the nautical mile."""
    rare = rare_readings(lexicon.language)
    return min(
        lexicon.lookup(str(slot.unit)),
        key=lambda spelling: (not _is_time(spelling.measure), spelling.measure in rare),
    )


def _term(slot: Slot, spelling: Spelling, text: str, start: int, lexicon: Lexicon) -> Term:
    power = 1
    if word := slot.modifier or (
        slot.exponent if slot.exponent and slot.exponent.type == "SQUARED" else None
    ):
        power = 3 if lexicon.connectors[word.lower()].startswith("cub") else 2
    elif slot.exponent:
        power = int(slot.exponent.translate(FLAT_DIGITS))
    unit_start, unit_end = slot.unit.start_pos or 0, slot.unit.end_pos or 0
    term_start = (slot.modifier.start_pos or 0) if slot.modifier else unit_start
    return Term(
        text[unit_start:unit_end],
        spelling,
        lead=text[start:term_start],
        modifier=text[term_start:unit_start],
        exponent=text[unit_end : _end(slot)],
        power=power * slot.sign,
        operator=slot.operator.type if slot.operator else "",
    )


def _is_plausible(terms: list[Term], language: Language) -> bool:
    pairs = pairwise(terms)
    return all(_has_plausible_power(term, term is terms[0]) for term in terms) and all(
        _is_plausible_joint(left, right, language) for left, right in pairs
    )


def _has_plausible_power(term: Term, is_first: bool) -> bool:
    """A digit after a unit is more often a note mark or the next number than an exponent."""
    if not term.exponent and not term.modifier:
        return True
    if term.has_flat_exponent and term.exponent[0].isspace():
        return False
    if "⁻" in term.exponent or "^" in term.exponent:
        return True
    if "-" in term.exponent or "−" in term.exponent:
        return not is_first
    is_length = term.spelling.measure.is_length
    most = 4 if is_length and not term.has_flat_exponent else 3
    return 2 <= abs(term.power) <= most and (is_length or (not is_first and _is_time(term.spelling.measure)))


def _is_plausible_joint(left: Term, right: Term, language: Language) -> bool:
    spelling = right.spelling
    if spelling.faults and spelling.kind in ("ambiguous", "word", "never") and len(right.text) == 1:
        # `H` and `S` for the hour and second, and `l` for the litre, are all that is met.
        return right.operator == "SOLIDUS" and (_is_time(spelling.measure) or right.text.islower())
    if right.operator in ("SOLIDUS", "PER"):
        # `tonnes/ton` gives one name in two languages.
        is_alike = spelling.is_name and left.spelling.measure.dimension == spelling.measure.dimension
        return not (is_alike or left.spelling.measure == spelling.measure) or _is_time(spelling.measure)
    if right.lead.strip() in tuple(RAISED_DOTS) or (right.exponent and right.power < 0 < left.power):
        return True
    if "(" in right.lead or (right.operator == "DOT" and right.lead != "."):
        return False
    pair = (left.spelling.measure.factors[-1].unit, spelling.measure.factors[0].unit)
    # `lb ft` is as good as `ft lb`, but `300 m N` lies to the north.
    products = _loose_products(language)
    return pair in products or (
        pair[::-1] in products and not (len(right.text) == 1 and right.text.isupper())
    )


def _measures_something(unit: WrittenUnit) -> bool:
    """After a length, a lone letter is as often a code or a word: `60 m/W`, `49 FT / N/A`."""
    letters = (term.spelling.measure for term in unit.terms[1:] if len(term.text) == 1)
    is_doubtful = unit.first_measure.is_length and not all(
        _is_time(item) or item.is_length for item in letters
    )
    return not is_doubtful or any(row.target(unit.measure) for row in rows().values())


def _is_time(unit: Measure) -> bool:
    return unit.dimension == measure("s").dimension


@cache
def _loose_products(language: Language) -> set[tuple[str, ...]]:
    return {tuple(factor.unit for factor in measure(text).factors) for text in language.words("products")}


@cache
def rare_readings(language: Language) -> set[Measure]:
    return {*map(measure, language.words("rarer-readings"))}
