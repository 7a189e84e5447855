"""A quantity that was found in a text, in other units."""

from typing import NamedTuple

from annex5lint.quantities.context.values import sense
from annex5lint.quantities.equivalents.agreement import limits
from annex5lint.quantities.model import Quantity
from annex5lint.quantities.spelling.writing import Written
from annex5lint.quantities.units.assignments import Row, annex_unit, handier
from annex5lint.quantities.units.measures import Measure, measure, readings

_HOVER_DIGITS = 4
_SENSES = {False: "a reading", True: "a difference"}


class Conversion(NamedTuple):
    """`condition` names the reading that it rests on, if there are others: "short tons"."""

    text: str
    condition: str


def conversions(quantity: Quantity, row: Row | None) -> list[Conversion]:
    """The quantity in the Annex's unit for that row, once for each reading that gives another value."""
    names = dict(reversed([*quantity.style.language.table("reading-names")]))
    usual, *others = readings(quantity.written.in_one_unit().unit.measure)
    # Readings that differ too little to have a name are not told apart.
    named = [unit for unit in others if unit.factors[0].unit in names]
    senses = _senses(quantity)
    found: dict[str, str] = {}
    for unit in (usual, *named):
        for is_difference in senses:
            condition = _SENSES[is_difference] if len(senses) > 1 else names.get(unit.factors[0].unit, "")
            found.setdefault(_converted(quantity, unit, row, is_difference).text, condition)
    return [Conversion(*item) for item in found.items()]


def _converted(quantity: Quantity, unit: Measure, row: Row | None, as_difference: bool) -> Written:
    written = quantity.written.in_one_unit()
    source, target = annex_unit(unit, row)
    if quantity.written.remainder:
        target = annex_unit(quantity.measure, row)[1]
    if row and row.below and quantity.value:
        short, limit = measure(row.below[0]), row.below[1]
        is_short = abs(source.converted(written.amount.numbers[-1].value, short)) < limit
        if unit != short and is_short and source.size < short.size:
            target = short
    if quantity.value:
        target = handier(target, source.converted(quantity.value, target))
    return written.converted(source, target, quantity.style, as_difference=as_difference)


def in_annex_unit(quantity: Quantity) -> str | None:
    """What to put in its place. None if it is in the Annex's primary unit, or has no one conversion."""
    row = next(iter(quantity.rows), None)
    if (
        not quantity.written.amount.numbers
        or quantity.is_uncertain
        or "tolerated" in quantity.measure.standings
    ):
        return None
    if quantity.measure.is_metric and (
        row is None or row.accepts(quantity.measure, quantity.value, quantity.style.profile)
    ):
        return None
    first, *others = conversions(quantity, row)
    return None if others else first.text


def equivalents(quantity: Quantity) -> str | None:
    """`3 000 ft = 914.4 m`: the quantity in the other units that a reader may want."""
    written = quantity.written.in_one_unit()
    unit = written.unit.measure
    if not written.amount.numbers or quantity.is_uncertain:
        return None
    peers = [measure(text) for text in limits()["peers"].get(_peer_group(unit) or "", "").split()]
    targets = [item for item in dict.fromkeys((annex_unit(unit, None)[1], *peers)) if item != unit]
    style, as_difference = quantity.style, _senses(quantity)[0]
    others = [
        written.converted(unit, target, style, as_difference=as_difference, digits=_HOVER_DIGITS).text
        for target in targets
        if target.dimension == unit.dimension
    ]
    return " = ".join((" ".join(quantity.written.text.split()), *others)) if others else None


def _peer_group(unit: Measure) -> str | None:
    return next((text for text in limits()["peers"] if measure(text) == unit), None)


def _senses(quantity: Quantity) -> list[bool]:
    """Whether it is a difference, or both answers if the text leaves that open."""
    found = (
        sense(quantity.reading) if quantity.measure.zero and quantity.written.amount.numbers else "reading"
    )
    return [found == "difference"] if found else [False, True]
