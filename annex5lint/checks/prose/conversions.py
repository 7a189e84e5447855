"""Values given in two units (Attachment C)."""

from collections.abc import Iterator

from annex5lint.checks.rule import Problem, rule
from annex5lint.quantities.equivalents.agreement import cause, is_mismatch, unit_readings
from annex5lint.quantities.model import Pair
from annex5lint.quantities.spelling.writing import Conventions, Written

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

    A reader uses only one of them, and cannot know that the other differs. They may be 2% apart or
    rounded (to tens or hundreds, if within 5%); an altimeter setting must hold to 1 hPa, and a definition
    to its last digit. Nothing is fixed, since either value may be the wrong one.
    """
    if is_mismatch(pair):
        reading = unit_readings(pair.first.unit.measure, pair.second.unit.measure)[0]
        digits = (
            max(_LEAST_DIGITS, pair.second.amount.numbers[-1].significant_digits) if pair.is_definition else 0
        )
        forward = pair.first.converted(reading.first, reading.second, style, digits=digits)
        right = forward.with_unit(pair.second.unit, style)
        back = pair.second.converted(reading.second, reading.first, style)
        message = f"{_plain(pair.first)} is {_plain(right)}, not {_plain(pair.second)}"
        if not pair.is_definition:
            message += f" (which is {_plain(back.with_unit(pair.first.unit, style))})"
        yield Problem(pair.start, pair.end, f"{message}. {cause(pair) or ''}".strip())


def _plain(written: Written) -> str:
    return " ".join(written._replace(period="").text.split())
