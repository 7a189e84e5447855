"""Decides whether the separator in `1,500` is decimal, from the habit of the whole document."""

from collections.abc import Iterable

from annex5lint.quantities.language.words import Language
from annex5lint.quantities.spelling.writing import Written
from annex5lint.quantities.syntax.numbers import Number
from annex5lint.quantities.units.measures import Measure, measure, units


def is_frequency(unit: Measure) -> bool:
    """Radio frequencies keep their own marker, whatever the text around them does."""
    return unit.dimension == measure("Hz").dimension and unit.single is not None


def markers_used(values: Iterable[Written]) -> list[str]:
    """The decimal markers that cannot be anything else."""
    return [
        number.marker
        for written in values
        for number in written.amount.numbers
        if number.marker and not number.is_ambiguous and not is_frequency(written.unit.measure)
    ]


def usual_marker(used: list[str], language: Language) -> str | None:
    lead = used.count(".") - used.count(",")
    return "." if lead > 0 else "," if lead < 0 else language.decimal_marker


def read_separators(written: Written, marker: str | None) -> Written:
    """With each ambiguous number under its likelier reading."""
    numbers = written.amount.numbers
    if not any(number.is_ambiguous for number in numbers):
        return written
    unit = written.unit.measure
    return written.with_numbers(
        [number.reread() if _groups(number, unit, marker) else number for number in numbers]
    )


def is_certainly_grouping(number: Number, unit: Measure) -> bool:
    """Whether a separator that is read as grouping digits can hardly be decimal."""
    if not number.is_ambiguous:
        return True
    return number.whole[-4] == "," and (_is_whole(unit) or number.whole.endswith("000"))


def _is_whole(unit: Measure) -> bool:
    return any(power == 1 and units()[key].is_whole for _, key, power in unit.factors[:1])


def _groups(number: Number, unit: Measure, marker: str | None) -> bool:
    if not number.is_ambiguous or not number.marker:
        return False
    if is_frequency(unit):
        return number.marker == "," and marker == "." and not (len(number.whole) == 3 and unit.size >= 10**6)
    if number.marker == ",":
        return marker == "." or (_is_whole(unit) and (marker is None or number.decimals.endswith("00")))
    # A point is the usual decimal marker, so it is taken to group digits only in a round number.
    if marker == ",":
        return _is_whole(unit) or number.decimals.endswith("0")
    return _is_whole(unit) and number.decimals.endswith("00")
