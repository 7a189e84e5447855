"""What speaks for a reading: the words around it, and its value."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from annex5lint.lazy import lazy_regex
from annex5lint.quantities.language.guessing import is_common_word
from annex5lint.quantities.language.phrases import Phrases, split_words
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.syntax.signs import CROSSES
from annex5lint.quantities.units.measures import Measure, is_mass_for_force, measure
from annex5lint.quantities.units.subjects import takes
from annex5lint.quantities.vetting.reading import Form, Reading, Sight, witness

# How many words before and after a unit may hold its hint. `27C` gets less room than `27 C`.
_REACH = (9, 4)
NEAR = (5, 2)
_LARGE = 1000
_CROSS_AFTER = lazy_regex(rf"\s?[{CROSSES}]\s?\d")
_CROSS_BEFORE = lazy_regex(rf"(?r)\d ?\p{{L}}{{1,2}}\s?[{CROSSES}]\s?")


def words_around(reading: Reading, reach: tuple[int, int]) -> list[str]:
    """The labels of its cell, and the words near it, with `|` for the quantity itself."""
    before, after = reach
    return [*reading.scene.label_words, ";", *reading.before[-before:], "|", *reading.after[:after]]


@lru_cache(maxsize=4096)
def _typical_values(language: Language, text: str, unit: Measure) -> tuple[float, float] | None:
    own = (entry for spelling, entry in language.table("typical") if text in spelling.split(", "))
    entry = next(own, None)
    return (entry[1], entry[2]) if entry and measure(entry[0]) == unit else None


@lru_cache(maxsize=1024)
def _own_words(language: Language, unit: Measure, first_term: Measure) -> Phrases:
    """Those listed for this unit, for its first term, or for a product of its dimension."""
    own = {
        key
        for key, _ in language.table("own-words")
        if measure(key) in (unit, first_term) or (unit != first_term and _is_like(unit, measure(key)))
    }
    return Phrases(item for item in language.listed("own-words") if item[0] in own) if own else Phrases(())


def _is_like(unit: Measure, other: Measure) -> bool:
    return unit.dimension == other.dimension or is_mass_for_force(unit, other.dimension)


@witness(lambda form: form.kind not in ("rare", "never"))
def named(reading: Reading, form: Form) -> Sight:
    return _word_for_dimension(reading, form, "quantities")


@witness(lambda form: form.kind not in ("rare", "never"))
def hint(reading: Reading, form: Form) -> Sight:
    return _word_for_dimension(reading, form, "hints")


def _word_for_dimension(reading: Reading, form: Form, table: Literal["quantities", "hints"]) -> str | None:
    is_closed_letter = form.is_closed_up and form.is_doubtful and len(form.unit.text) == 1
    words = words_around(reading, NEAR if is_closed_letter else _REACH)
    if lead_in := reading.scene.lead_in:
        words = [*split_words(lead_in), ";", *words]
    for match in reading.language.phrases(table).find(words):
        if any(takes(key, reading.measure) for key in match.keys):
            return _quoted(words[match.start : match.end])
    return None


@witness(
    lambda form: (
        form.kind != "never" and _own_words(form.language, form.unit.measure, form.unit.first_measure)
    )
)
def own_word(reading: Reading, form: Form) -> Sight:
    words = [*reading.scene.label_words, *reading.before, "|", *reading.after]
    match = next(_own_words(form.language, form.unit.measure, form.unit.first_measure).find(words), None)
    return match and _quoted(words[match.start : match.end])


@witness(lambda form: form.has_number and _typical_values(form.language, form.unit.text, form.unit.measure))
def typical_value(reading: Reading, form: Form) -> Sight:
    return (form.is_closed_up or form.unit.text.isalpha()) and is_typical(reading)


@witness(lambda form: form.has_number and form.unit.measure.zero)
def signed_temperature(reading: Reading, form: Form) -> Sight:
    return bool(reading.written.amount.numbers[0].sign)


@witness(lambda form: form.kind == "noun")
def no_noun_follows(reading: Reading, form: Form) -> Sight:
    following = reading.after[:1]
    return not following or not following[0].isalpha() or is_common_word(following[0])


@witness(lambda form: form.is_doubtful)
def two_parts(reading: Reading, form: Form) -> Sight:
    return reading.written.remainder and reading.written.remainder.text


@witness(
    lambda form: form.has_number and form.is_closed_up and form.kind == "usual" and len(form.unit.text) > 1
)
def several_letters(reading: Reading, form: Form) -> Sight:
    """A code ends in capitals, and a million or a minute in one small letter."""
    return not form.unit.text.isupper()


def _is_closed_up_length(form: Form) -> bool:
    return form.has_number and form.is_closed_up and form.kind == "usual" and form.unit.measure.is_length


@witness(_is_closed_up_length)
def side_of_area(reading: Reading, form: Form) -> Sight:
    """`60m x 45m`."""
    text = reading.scene.text
    is_beside_cross = _CROSS_AFTER.match(text, reading.end) or _CROSS_BEFORE.match(text, 0, reading.start)
    return bool(is_beside_cross) or reading.written.amount.kind == "dimensions"


@witness(_is_closed_up_length)
def large_number(reading: Reading, form: Form) -> Sight:
    return reading.written.amount.numbers[-1].whole.isdigit() and (reading.value or 0) >= _LARGE


def is_typical(reading: Reading) -> bool:
    limits = _typical_values(reading.language, reading.written.unit.text, reading.measure)
    numbers = reading.written.amount.numbers
    if limits is None or not numbers:
        return False
    value = numbers[-1].with_comma_grouping().value
    # Whole limits ask for a whole value.
    return (value.denominator == 1 or isinstance(limits[0], float)) and limits[0] <= value <= limits[1]


def _quoted(words: Sequence[str]) -> str:
    return " ".join(word for word in words if word != "|")
