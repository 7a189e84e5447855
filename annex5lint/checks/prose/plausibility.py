"""Values that their quantity cannot have."""

from collections.abc import Iterator
from fractions import Fraction

from annex5lint.checks.rule import Problem, rule
from annex5lint.quantities.context.values import Impossible
from annex5lint.quantities.model import Passage, Quantity
from annex5lint.quantities.scanning.levels import Level
from annex5lint.quantities.spelling.symbols import write_unit
from annex5lint.quantities.spelling.writing import Written, exact_number
from annex5lint.quantities.syntax.numbers import Amount, Number
from annex5lint.quantities.units.subjects import Band, range_data

_SLIPS = {
    "marker": "The decimal marker seems to be missing or misplaced: {} would be possible.",
    "extra digit": "A digit seems to be extra: {} would be possible.",
}
_MOST_BANDS_TOLD = 2


@rule(
    "value",
    "measured",
    clause="Table 3-4",
    severity="error",
    also=("level",),
    wrong=["The localizer is on 109.50 kHz.", "Set QNH 30.02 hPa.", "Turn onto heading 410°."],
    right=["The localizer is on 109.50 MHz.", "The QNH fell by 3 hPa.", "The gust reached 180 kt."],
)
def implausible_value(subject: Quantity | Level, passage: Passage | None = None) -> Iterator[Problem]:
    """A value is one that its quantity can have.

    A wrong prefix or a stray digit is easily overlooked, and more dangerous than any fault of style. The rule
    speaks only where the quantity is named and a likely slip explains the value. Records, differences,
    steps and tolerances pass. Nothing is fixed, since only the author knows what was meant.
    """
    if isinstance(subject, Level):
        if subject.hundreds_of_feet > range_data()["highest-level"] and subject.hundreds_of_feet % 50 == 0:
            message = (
                "A flight level counts hundreds of feet, and none is this high. A digit seems to be extra."
            )
            yield Problem(subject.start, subject.end, message)
    elif impossible := impossible_value(subject):
        text, what = " ".join(subject.written._replace(period="").text.split()), impossible.limits.what
        message = f"{what[0].upper()}{what[1:]} cannot be {text}{_limits(impossible, subject)}."
        yield Problem(subject.start, subject.end, f"{message} {_slip(impossible, subject)}")


def impossible_value(quantity: Quantity) -> Impossible | None:
    """Set if the value is wrong for what it is taken to measure, and so not worth converting."""
    if not quantity.subjects.may_be_impossible(quantity.index):
        return None
    measured = quantity.measured
    return measured.impossible if measured.verdict.certainty else None


def _limits(impossible: Impossible, quantity: Quantity) -> str:
    if len(impossible.bands) > _MOST_BANDS_TOLD:
        return ""
    return ": it is " + " or ".join(_band(band, quantity) for band in impossible.bands)


def _band(band: Band, quantity: Quantity) -> str:
    unit = write_unit(band.unit, quantity.style.language)
    high = _number(band.high, quantity).text + ("" if unit.startswith("°") else " ") + unit
    if band.low == band.high:
        return high
    return (
        f"from {_number(band.low, quantity).text} to {high}"
        if band.low not in (0, -band.high)
        else f"at most {high}"
    )


def _slip(impossible: Impossible, quantity: Quantity) -> str:
    slip, written = impossible.slip, quantity.written
    if slip is None or slip.value is None:
        return "A digit seems to be wrong."
    if slip.kind == "unit":
        meant = written._replace(period="").in_symbols(slip.unit, quantity.style)
        return f"The unit seems to be wrong: {' '.join(meant.text.split())} would be possible."
    meant = Written(
        Amount((_number(slip.value, quantity),)), written.gap[:1].replace("\n", " "), written.unit
    )
    return _SLIPS[slip.kind].format(meant.text)


def _number(value: Fraction, quantity: Quantity) -> Number:
    return exact_number(value, quantity.style, like=Number())
