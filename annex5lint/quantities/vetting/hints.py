"""What the words around a doubtful spelling, and its value, say for or against its being a unit."""

from functools import cache, lru_cache

from annex5lint.quantities.language.phrases import entries, split_words
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.model import Passage, Quantity
from annex5lint.quantities.units.assignments import rows
from annex5lint.quantities.units.measures import Measure, measure

# How many words before and after a doubtful unit may hold its hint. `27C` gets less room than `27 C`.
_HINT_REACH = (9, 4)
_CLOSED_LETTER_HINT_REACH = (5, 2)
# What counter-hints speak of (a bearing, a runway, a time) is no larger.
_MOST_WITH_COUNTER_HINT = 360


def has_counter_hint(quantity: Quantity) -> bool:
    written, language = quantity.written, quantity.passage.style.language
    keys = _counter_hinted(language).get(written.unit.text)
    if not keys:
        return False
    is_right = (
        written.gap.isspace() and not written.unit.terms[0].spelling.faults and quantity.measure.is_metric
    )
    if is_right or is_typical(quantity) or (quantity.value or 0) > _MOST_WITH_COUNTER_HINT:
        return False
    before, after = _CLOSED_LETTER_HINT_REACH
    words = [*_label_words(quantity.passage), "", *quantity.before[-before:], "|", *quantity.after[:after]]
    return any(not keys.isdisjoint(match.keys) for match in language.phrases("counter-hints").find(words))


@cache
def _counter_hinted(language: Language) -> dict[str, set[str]]:
    """For each spelling, the keys that list it."""
    keys: dict[str, set[str]] = {}
    for key, _ in language.table("counter-hints"):
        for spelling in entries(key):
            keys.setdefault(spelling, set()).add(key)
    return keys


def is_typical(quantity: Quantity) -> bool:
    typical = _typical(quantity.passage.style.language).get(quantity.written.unit.text)
    if typical is None or quantity.value is None or measure(typical[0]) != quantity.measure:
        return False
    value = quantity.written.amount.numbers[-1].with_comma_grouping().value
    return value.denominator == 1 and typical[1] <= value <= typical[2]


def _label_words(passage: Passage) -> list[str]:
    return split_words(f"{passage.labels.column} ; {passage.labels.row}") if passage.labels else []


def has_own_hint(quantity: Quantity) -> bool:
    words = [*_label_words(quantity.passage), *quantity.before, "|", *quantity.after]
    matches = quantity.passage.style.language.phrases("rare-readings").find(words)
    return any(measure(key) == quantity.written.unit.first_measure for match in matches for key in match.keys)


def has_note_mark(quantity: Quantity) -> bool:
    """Whether what seems an exponent is none, since a length is named: `visibility 1.5 km2`."""
    term, *others = quantity.written.unit.terms
    if others or not term.has_flat_exponent:
        return False
    words = [*_label_words(quantity.passage), ";", *quantity.before[-_CLOSED_LETTER_HINT_REACH[0] :]]
    keys = [
        key
        for match in quantity.passage.style.language.phrases("quantities").find(words)
        for key in match.keys
    ]
    return bool(keys) and all(_hints_at(key, term.spelling.measure) for key in keys)


def has_hint(quantity: Quantity) -> bool:
    written, language = quantity.written, quantity.passage.style.language
    is_closed_letter = not written.gap and len(written.unit.text) == 1
    before, after = _CLOSED_LETTER_HINT_REACH if is_closed_letter else _HINT_REACH
    words = [*_label_words(quantity.passage), "|", *quantity.before[-before:], "|", *quantity.after[:after]]
    matches = language.phrases("hints", "quantities").find(words)
    return any(_hints_at(key, quantity.measure) for match in matches for key in match.keys)


@lru_cache(maxsize=8192)
def _hints_at(key: str, unit: Measure) -> bool:
    """`key` is a row of Table 3-4, or a unit that stands for its dimension."""
    if key in rows():
        return rows()[key].target(unit) is not None
    return key != "any" and measure(key).dimension == unit.dimension


@cache
def _typical(language: Language) -> dict[str, tuple[str, int, int]]:
    return dict(reversed([*language.table("typical")]))
