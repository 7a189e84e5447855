"""What the value itself says: whether its quantity can have it, and whether a temperature is a difference."""

from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple

from annex5lint.quantities.context.cues import Cue, inferred
from annex5lint.quantities.context.sentence import Sentence
from annex5lint.quantities.context.separators import is_frequency
from annex5lint.quantities.syntax.numbers import Number
from annex5lint.quantities.units.measures import Measure
from annex5lint.quantities.units.possibility import Slip, is_within, likely_slip
from annex5lint.quantities.units.subjects import Band, Range, Subject, range_data, subject
from annex5lint.quantities.vetting.reading import Reading

_SPAN_REACH = (6, 3)
_LIMIT_REACH = (8, 4)
_DIFFERENCE_REACH = (4, 2)
Sense = Literal["reading", "difference"]


class Impossible(NamedTuple):
    """`bands` are those that the number lies outside."""

    limits: Range
    bands: tuple[Band, ...]
    number: Number
    slip: Slip | None


def impossible(measured: Subject, sentence: Sentence) -> Impossible | None:
    """None for a difference, a step or a tolerance, which is no reading."""
    limits, reading = measured.range, sentence.reading
    amount, unit = reading.written.amount, reading.measure
    if limits is None or amount.kind == "dimensions" or reading.candidate.is_uncertain:
        return None
    bands = limits.limit if limits.limit and _has_word("limits", reading, _LIMIT_REACH) else limits.bands
    for number in amount.numbers[:1] if amount.kind == "tolerance" else amount.numbers:
        # What may be reported must be impossible however its separator is read.
        is_open = limits.usual and not (number.marker == "." and is_frequency(unit))
        values = {number.value, number.reread().value} if is_open else {number.value}
        if number.sign == "±" or any(is_within(bands, value, unit) for value in values):
            continue
        if _has_word("spans", reading, _SPAN_REACH) or (unit.zero and sense(reading) == "difference"):
            return None
        return Impossible(limits, bands, number, likely_slip(limits, number, unit))
    return None


def telling_cues(sentence: Sentence) -> Iterator[Cue]:
    """`110.9 kHz`: no other quantity has such a number, in that unit or in any."""
    reading = sentence.reading
    if key := range_told_by(reading):
        yield from inferred("telling-value", reading.written.text, key)
        words = [*reading.scene.label_words, ";", *reading.before, "|", *reading.after]
        if match := next(reading.language.phrases("radio").find(words), None):
            yield from inferred("speaks-of-radio", " ".join(words[match.start : match.end]), key)


def range_told_by(reading: Reading) -> str | None:
    """The range that the value shows to be meant, if it does."""
    numbers = reading.written.amount.numbers
    bands = _telling_bands().get(reading.measure, ()) if len(numbers) == 1 and numbers[0].decimals else ()
    return next((key for key, band in bands if band.low <= numbers[0].value <= band.high), None)


def sense(reading: Reading) -> Sense | None:
    """Whether a temperature is read off a scale or lies between two readings. None if that is left open."""
    language = reading.language
    if reading.written.amount.numbers and reading.written.amount.numbers[0].sign == "±":
        return "difference"
    before, after = _DIFFERENCE_REACH
    words = [*reading.before[-before:], "|", *reading.after[:after]]
    # The longest phrase that touches the value decides: `accurate to |` before `to |`.
    matches = [*language.phrases("differences", "readings").find(words)]
    if touching := next((match for match in matches if "|" in words[match.start : match.end]), None):
        return "difference" if "differences" in touching.keys else "reading"
    if any("differences" in match.keys for match in matches):
        return "difference"
    return None if language.phrases("differences", "spans").occur_in(reading.before) else "reading"


def _has_word(key: Literal["limits", "spans"], reading: Reading, reach: tuple[int, int]) -> bool:
    words = [*reading.scene.label_words, ";", *reading.before[-reach[0] :], "|", *reading.after[: reach[1]]]
    return reading.language.phrases(key).occur_in(words)


@cache
def _telling_bands() -> dict[Measure, list[tuple[str, Band]]]:
    found: dict[Measure, list[tuple[str, Band]]] = {}
    for key in (key for key, entry in range_data()["ranges"].items() if "telling" in entry):
        for band in limits.telling if (limits := subject(key).range) else ():
            found.setdefault(band.unit, []).append((key, band))
    return found
