"""A quantity that was found in a text, in other units."""

from annex5lint.data import rule_data
from annex5lint.quantities.model import Quantity
from annex5lint.quantities.spelling.writing import Written
from annex5lint.quantities.units.assignments import Row, annex_unit
from annex5lint.quantities.units.measures import Measure, measure

_HOVER_DIGITS = 4


def converted(quantity: Quantity, unit: Measure, row: Row | None) -> Written:
    """The quantity, read as `unit`, in the Annex's unit for that row."""
    source, target = annex_unit(unit, row)
    if row and row.below and quantity.value:
        short, limit = measure(row.below[0]), row.below[1]
        if (
            unit != short
            and abs(source.converted(quantity.value, short)) < limit
            and source.size < short.size
        ):
            target = short
    return quantity.written.converted(
        source, target, quantity.passage.style, as_difference=_is_difference(quantity)
    )


def in_annex_unit(quantity: Quantity) -> str | None:
    """What to put in its place. None if it is in the Annex's primary unit, or cannot be converted."""
    row = next(iter(quantity.rows), None)
    if (
        not quantity.written.amount.numbers
        or quantity.is_uncertain
        or "tolerated" in quantity.measure.standings
    ):
        return None
    if quantity.measure.is_metric and (
        row is None or row.accepts(quantity.measure, quantity.value, quantity.passage.style.profile)
    ):
        return None
    return converted(quantity, quantity.measure, row).text


def equivalents(quantity: Quantity) -> str | None:
    """`3 000 ft = 914.4 m`: the quantity in the other units that a reader may want."""
    written, unit = quantity.written, quantity.measure
    if not written.amount.numbers or quantity.is_uncertain:
        return None
    peers = [
        measure(text) for text in rule_data("equivalents")["peers"].get(_peer_group(unit) or "", "").split()
    ]
    targets = [item for item in dict.fromkeys((annex_unit(unit, None)[1], *peers)) if item != unit]
    style, as_difference = quantity.passage.style, _is_difference(quantity)
    others = [
        written.converted(unit, target, style, as_difference=as_difference, digits=_HOVER_DIGITS).text
        for target in targets
        if target.dimension == unit.dimension
    ]
    return " = ".join((" ".join(written.text.split()), *others)) if others else None


def _peer_group(unit: Measure) -> str | None:
    return next((text for text in rule_data("equivalents")["peers"] if measure(text) == unit), None)


def _is_difference(quantity: Quantity) -> bool:
    """`a rise of 9°F` is one, and `a rise to 90°F` is none."""
    language = quantity.passage.style.language
    if not quantity.measure.zero or language.phrases("range").occur_in(quantity.before[-1:]):
        return False
    return language.phrases("differences").occur_in([*quantity.before[-3:], "|", *quantity.after[:2]])
