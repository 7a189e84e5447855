"""Finds what may be a quantity: a unit after a digit, and the number that leads up to it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from math import inf

from annex5lint.lazy import lazy_re, lazy_regex
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.scanning.amounts import amount_before
from annex5lint.quantities.scene import Scene
from annex5lint.quantities.spelling.expressions import WrittenUnit, read_unit
from annex5lint.quantities.spelling.lexicon import lexicon
from annex5lint.quantities.syntax.numbers import Amount, Number
from annex5lint.quantities.syntax.quantities import RemainderShape, parse_quantity
from annex5lint.quantities.syntax.signs import FIGURES, HYPHENS, LETTER, UNIT_MARK, UNIT_SIGNS

_GAP_AND_WORD = re.compile(
    rf"[{FIGURES}](?!['’][0-9]{{3}}\b)(?P<gap>[^\S\t\n]{{0,2}}|[^\S\t\n]*+\n[^\S\t\n]*+|[{HYPHENS}])"
    rf"(?P<word>{LETTER}++|[{UNIT_SIGNS}])"
)
_BRACKETED_WORD = lazy_re(rf"[(\[,](?:(?<!,)\s?|(?<=,) (?=[^,]{{1,13}}$))(?P<word>{LETTER}++|°)")
_LAST_WORD = lazy_regex(r"(?r)(?<=\s)[^\s\d(]{1,12}\s?")
# From the end of the first part's unit to the start of the second's.
_LONGEST_REMAINDER = 10


@dataclass(frozen=True, eq=False)
class Candidate:
    """A number before what may be a unit, which has one reading or several.

    `is_uncertain`: its first digits may belong to what stands before.
    `remainder` is the second part of one value in two units, of which `readings` and `end` give the first.
    """

    scene: Scene
    start: int
    unit_start: int
    amount: Amount
    gap: str
    readings: tuple[WrittenUnit, ...]
    is_uncertain: bool = False
    remainder: tuple[RemainderShape, WrittenUnit] | None = None

    @property
    def end(self) -> int:
        return self.unit_start + len(self.readings[0].text)

    @cached_property
    def before(self) -> list[str]:
        """The words of its sentence up to it."""
        return self.scene.words_before(self.start)


def find_candidates(scene: Scene) -> list[Candidate]:
    text, words = scene.text, lexicon(scene.style.language)
    found: list[Candidate] = []
    reached = 0
    for match in _GAP_AND_WORD.finditer(text):
        if match.start() < reached or not words.unit_part(match["word"]):
            continue
        unit_start = match.start("word")
        readings = read_unit(text, unit_start, words)
        if not readings:
            continue
        is_near = found and unit_start - reached <= _LONGEST_REMAINDER
        if is_near and (whole := _with_remainder(found[-1], unit_start, readings)):
            found[-1] = whole
        elif placed := amount_before(scene, match.start("gap"), match["gap"], reached, _most(readings)):
            found.append(
                Candidate(
                    scene,
                    placed.start,
                    unit_start,
                    placed.amount,
                    match["gap"],
                    readings,
                    placed.is_uncertain,
                )
            )
        else:
            continue
        reached = unit_start + len(readings[0].text)
    return found


def find_in_words(scene: Scene) -> Iterator[Candidate]:
    """`three nautical miles`."""
    language = scene.style.language
    pattern, values = _numerals(language)
    for match in pattern.finditer(scene.text) if values else ():
        readings = read_unit(scene.text, match.end(), lexicon(language))
        if readings and readings[0].terms[0].spelling.is_name:
            amount = Amount((Number(whole=str(values[match["word"].lower()])),))
            yield Candidate(scene, match.start(), match.end(), amount, " ", readings)


def find_lone_units(scene: Scene) -> Iterator[Candidate]:
    """Units without a number: `Length (ft)`, `Mass kg (lb)`, `Mass, kg`, or a whole header cell."""
    text, words = scene.text, lexicon(scene.style.language)
    is_header = bool(scene.labels and scene.labels.is_header)
    starts = {0} if is_header else set()
    for match in _BRACKETED_WORD.finditer(text):
        if words.unit_part(match["word"]) and (scene.labels or match[0][0] != ","):
            starts.add(match.start("word"))
            if is_header and (before := _LAST_WORD.match(text, 0, match.start())):
                starts.add(before.start())
    reached = 0
    for start in sorted(starts):
        readings = read_unit(text, start, words) if start >= reached else ()
        end = start + len(readings[0].text) if readings else start
        following, is_bare = text[end : end + 2].strip()[:1], text[:start].rstrip()[-1:] not in ("(", "[")
        if readings and (following in (")", "]") or (is_bare and following in ("", "("))):
            reached = end
            yield Candidate(scene, start, start, Amount(), "", readings)


def _with_remainder(first: Candidate, unit_start: int, readings: tuple[WrittenUnit, ...]) -> Candidate | None:
    """`27 ft 2 in`, `36'-11"`, `1 h 30 min`: a whole number, and less than one of its unit."""
    parts = _parts(first.readings, readings)
    numbers = first.amount.numbers
    if (
        not parts
        or first.remainder
        or len(numbers) != 1
        or not numbers[0].whole
        or numbers[0].text != numbers[0].whole
    ):
        return None
    text = first.scene.text
    shape = parse_quantity(
        text[first.start : first.unit_start] + UNIT_MARK + text[first.end : unit_start] + UNIT_MARK
    )
    if shape is None or shape.remainder is None or shape.remainder.number.sign:
        return None
    large, small = parts
    if shape.remainder.number.value * small.measure.size >= large.measure.size:
        return None
    return replace(first, readings=(large,), remainder=(shape.remainder, small))


@lru_cache(maxsize=4096)
def _parts(
    firsts: tuple[WrittenUnit, ...], seconds: tuple[WrittenUnit, ...]
) -> tuple[WrittenUnit, WrittenUnit] | None:
    fitting = (
        (large, small)
        for large in firsts
        for small in seconds
        if (unit := large.measure.single) and unit.part and small.measure.factors == (("", unit.part, 1),)
    )
    return next(fitting, None)


@lru_cache(maxsize=8192)
def _most(readings: tuple[WrittenUnit, ...]) -> float:
    return max((unit.most or inf) if (unit := reading.measure.single) else inf for reading in readings)


@cache
def _numerals(language: Language) -> tuple[re.Pattern[str], dict[str, int]]:
    values: dict[str, int] = dict(language.table("numerals"))
    initials = re.escape("".join(sorted({letter for word in values for letter in word[0] + word[0].upper()})))
    words = "|".join(map(re.escape, values))
    # Not the end of a longer number: `twenty-five`, `hundred and five`, `point five`.
    return lazy_re(rf"(?=[{initials}])(?<![\w{HYPHENS}])(?P<word>(?i:{words}))[ {HYPHENS}]"), values
