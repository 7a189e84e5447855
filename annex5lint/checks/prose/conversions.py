"""Values given in two units (Attachment C)."""

from collections.abc import Iterator

from annex5lint.checks.rule import Problem, rule
from annex5lint.quantities.equivalents.agreement import agrees, unit_readings
from annex5lint.quantities.equivalents.mismatches import cause
from annex5lint.quantities.model import Pair
from annex5lint.quantities.spelling.writing import Conventions, Written
from annex5lint.quantities.syntax.numbers import Number

_LEAST_DIGITS = 5


@rule(
    "value",
    "pair",
    clause="Attachment C",
    severity="error",
    wrong=["Clear the ridge by 600 m (200 ft).", "The zone reaches 10 NM (16 km).", "1 kg = 2.4 lb"],
    right=["Clear the ridge by 600 m (2 000 ft).", "The beacon is usable to 40 NM/25 000 ft."],
)
def conversion_mismatch(pair: Pair, style: Conventions) -> Iterator[Problem]:
    """Two values that are offered as one agree.

    A reader uses only one of them, and cannot know that the other differs. They may be 2% apart, roundings
    of one value, or customary equivalents; an altimeter setting must hold to 1 hPa, and a definition to its
    last digit. Nothing is fixed, since either value may be the wrong one.
    """
    if agrees(pair):
        return
    first, second = pair.first.in_one_unit(), pair.second.in_one_unit()
    units = unit_readings(first.unit.measure, second.unit.measure, same=True)[0]
    digits = max(_LEAST_DIGITS, second.amount.numbers[-1].significant_digits) if pair.is_definition else 0
    is_difference = pair.sense == "difference"
    forward = first.converted(units.first, units.second, style, digits=digits, as_difference=is_difference)
    back = second.converted(units.second, units.first, style, as_difference=is_difference)
    names = [" ".join(name.split()) for name in pair.names]
    right = _like(forward, pair.second, style)
    message = f"{names[0] or _plain(pair.first)} is {right}, not {names[1] or _plain(pair.second)}"
    if not pair.is_definition and units.first != units.second:
        message += f" (which is {_like(back, pair.first, style)})"
    yield Problem(pair.start, pair.end, f"{message[0].upper()}{message[1:]}. {cause(pair) or ''}".strip())


def _like(value: Written, model: Written, style: Conventions) -> str:
    """In the model's unit, or in its two."""
    if model.remainder is None:
        return _plain(value.with_unit(model.unit, style))
    per_whole = model.unit.measure.size / model.remainder.unit.measure.size
    whole, rest = divmod(round(value.amount.numbers[0].value), int(per_whole))
    small = model.remainder.with_numbers([Number(whole=str(rest))])
    return _plain(model.with_numbers([Number(whole=str(whole))])._replace(remainder=small))


def _plain(written: Written) -> str:
    return " ".join(written._replace(period="").text.split())
