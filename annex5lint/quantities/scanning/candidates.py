"""Finds what may be a quantity: a unit after a digit, and the number that leads up to it."""

import re
from collections.abc import Iterator
from functools import lru_cache
from math import inf
from typing import NamedTuple

import regex

from annex5lint.document import UNKNOWN_GLYPH
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.model import Passage
from annex5lint.quantities.spelling.expressions import FIGURES, LETTER, UNIT_SIGNS, WrittenUnit, read_unit
from annex5lint.quantities.spelling.lexicon import lexicon
from annex5lint.quantities.syntax.numbers import Amount, Number, parse_amount

_WORD = rf"(?P<word>{LETTER}++|[{UNIT_SIGNS}])"
_GAP_AND_WORD = re.compile(
    rf"[{FIGURES}](?!['’][0-9]{{3}}\b)(?P<gap>[^\S\t\n]{{0,2}}|[^\S\t\n]*+\n[^\S\t\n]*+|[-‑]){_WORD}"
)
_BRACKETED_WORD = re.compile(rf"[(\[,](?:(?<!,)\s?|(?<=,) (?=[^,]{{1,13}}$))(?P<word>{LETTER}++|°)")
# Read backwards from the unit: all that an amount can hold. The grammar decides how much of it is one.
_NUMERIC_RUN = regex.compile(r"(?r)(?:[0-9¼½¾⅓⅔⅛⅜⅝⅞⁰¹²³⁴-⁹⁻.,'’/⁄^±+−‑‐–—…×xXхХ*·⋅∙eE-]|[^\S\t]){1,48}")
_NUMBER_START = re.compile(r"(?=[-+−‑–±]\.?[0-9¼½¾]|\.[0-9]|(?<![0-9])[0-9]|[¼½¾⅓⅔⅛⅜⅝⅞])")
_LAST_WORD = regex.compile(r"(?r)(?<=\s)[^\s\d(]{1,12}\s?")
_WORD_BEFORE = regex.compile(r"(?r)\s(\p{L}+)\s")
# A dash with spaces around it more often parts a label from its value than makes a range this wide.
_WIDEST_SPACED_RANGE = 20


class Candidate(NamedTuple):
    start: int
    end: int
    amount: Amount
    gap: str
    readings: tuple[WrittenUnit, ...]
    is_uncertain: bool = False


def candidates(passage: Passage) -> Iterator[Candidate]:
    text, words = passage.text, lexicon(passage.style.language)
    reached = 0
    for match in _GAP_AND_WORD.finditer(text):
        if match.start() < reached or not words.knows(match["word"]):
            continue
        readings = read_unit(text, match.start("word"), words)
        if readings and (found := _amount_before(passage, match.start("gap"), reached, _most(readings))):
            start, amount, is_uncertain = found
            reached = match.start("word") + len(readings[0].text)
            yield Candidate(start, reached, amount, match["gap"], readings, is_uncertain)


def header_candidates(passage: Passage) -> Iterator[Candidate]:
    """Units without a number: `Length (ft)`, `Mass kg (lb)`, `Mass, kg`, or a whole header cell."""
    text, words = passage.text, lexicon(passage.style.language)
    is_header = bool(passage.labels and passage.labels.is_header)
    starts = {0} if is_header else set()
    for match in _BRACKETED_WORD.finditer(text):
        if words.knows(match["word"]) and (passage.labels or match[0][0] != ","):
            starts.add(match.start("word"))
            if is_header and (before := _LAST_WORD.match(text, 0, match.start())):
                starts.add(before.start())
    reached = 0
    for start in sorted(starts):
        readings = read_unit(text, start, words) if start >= reached else ()
        end = start + len(readings[0].text) if readings else start
        following, is_bare = text[end : end + 2].strip()[:1], text[:start].rstrip()[-1:] not in ("(", "[")
        if readings and (following in ")]" or (is_bare and following == "(")):
            reached = end
            yield Candidate(start, end, Amount(), "", readings)


@lru_cache(maxsize=8192)
def _most(readings: tuple[WrittenUnit, ...]) -> float:
    return max((unit.most or inf) if (unit := reading.measure.single) else inf for reading in readings)


def _amount_before(passage: Passage, end: int, floor: int, most: float) -> tuple[int, Amount, bool] | None:
    found = _longest_amount(passage, end, floor, most)
    if found is None or found[1].kind != "single":
        return found
    return _joined_by_word(passage, found[0], found[1], floor) or found


def _longest_amount(
    passage: Passage, end: int, floor: int, most: float = inf
) -> tuple[int, Amount, bool] | None:
    text = passage.text
    run = _NUMERIC_RUN.match(text, floor, end)
    if run is None:
        return None
    for match in _NUMBER_START.finditer(text, run.start(), end):
        start = match.start()
        amount = parse_amount(text[start:end]) if _can_start(text, start) else None
        if amount is None or (amount.kind == "range" and not _is_range(amount)):
            continue
        first = amount.numbers[0]
        if _is_two_numbers(amount.numbers[-1], most) or (" " in first.whole and _ends_type(text, start)):
            continue
        if (amount.joiners or not first.whole.isdigit()) and _follows_identifier(passage, start):
            # In `RWY 27 300 m` and `runway 2 500 m`, only a person can tell where the number starts.
            if amount.kind == "range":
                continue
            return start, amount, " " in first.whole and " 0" not in first.whole
        return start, amount, "\n" in first.whole + first.decimals and "\n0" not in first.whole
    return None


def _can_start(text: str, start: int) -> bool:
    before, earlier = text[start - 1 : start] if start else " ", text[max(0, start - 2) : max(0, start - 1)]
    if before.isalnum() or before in ("_", "^", UNKNOWN_GLYPH):
        return False
    if text[start] == "." and text[max(0, start - 3) : start] == " . ":  # The last dot of a leader.
        return False
    if not text[start].isalnum():
        return before not in ".)]%°'\"′″”’-"
    if before == ".":
        return not earlier.isalnum()
    return not (before in ",:'’·+⁄" and earlier.isdigit())


def _is_two_numbers(number: Number, most: float) -> bool:
    """`160,180,210 kt`. A round number is one, however large."""
    if most == inf or (number.whole.isdigit() and not number.is_ambiguous):
        return False
    value = number.with_comma_grouping().value
    return value > most and value % 1000 != 0


def _ends_type(text: str, start: int) -> bool:
    """Whether the digits here end a name, as in `O-360 180 kW`."""
    return start > 1 and text[start - 1] in "-‑" and text[start - 2].isalpha()


def _is_range(amount: Amount) -> bool:
    low, high = (number.with_comma_grouping() for number in amount.numbers)
    if low.has_leading_zero != high.has_leading_zero and len(low.whole) != len(high.whole):
        return False
    if amount.joiners[0].strip() in "-–—" and amount.joiners[0] != amount.joiners[0].strip():
        return low.value < high.value <= _WIDEST_SPACED_RANGE * low.value or low.value <= 0 < high.value
    return low.value < high.value or amount.numbers[0].value < amount.numbers[1].value


def _joined_by_word(
    passage: Passage, start: int, last: Amount, floor: int
) -> tuple[int, Amount, bool] | None:
    """`21 to 25`, `between 3 and 5`, `900 by 30`."""
    language = passage.style.language
    joiner = _WORD_BEFORE.match(passage.text, floor, start)
    word = joiner[1].lower() if joiner else ""
    if joiner is None or not any(word in language.words(key) for key in ("range", "and", "times")):
        return None
    first = _longest_amount(passage, joiner.start(), floor)
    if first is None or first[1].kind != "single" or _follows_identifier(passage, first[0]):
        return None
    lead_in = _word_before(passage, first[0]).lower()
    amount = Amount((*first[1].numbers, *last.numbers), (joiner[0],), "range")
    if word in language.words("times"):
        # `descend to 3 000 by 10 NM` gives no size.
        is_size = language.phrases("copulas", "surfaces").occur_in([lead_in])
        return (first[0], amount._replace(kind="dimensions"), first[2]) if is_size else None
    is_range = word in language.words("range") or lead_in in language.words("between")
    return (first[0], amount, first[2]) if is_range and _is_range(amount) else None


def _word_before(passage: Passage, position: int) -> str:
    words = split_words(passage.text[max(0, position - 24) : position].rstrip().removesuffix("."))
    return words[-1] if words else ""


def _follows_identifier(passage: Passage, position: int) -> bool:
    return passage.style.language.phrases("references", "designators").occur_in(
        [_word_before(passage, position)]
    )
