"""Which units may be used, and for what (Chapter 3 and Table 3-4)."""

from collections.abc import Iterator

from annex5lint.checks.prose.plausibility import implausible_value, impossible_value
from annex5lint.checks.rule import Problem, rule
from annex5lint.quantities.context.triage import is_stated_to_suit
from annex5lint.quantities.converting.conversion import conversions
from annex5lint.quantities.model import Quantity
from annex5lint.quantities.spelling.symbols import write_unit
from annex5lint.quantities.spelling.writing import Written
from annex5lint.quantities.units.assignments import (
    Row,
    annex_unit,
    is_accepted_everywhere,
    may_be_unsuited,
    rows,
)
from annex5lint.quantities.units.measures import measure

_WIND_DIRECTION = "1.18"


@rule(
    "unit",
    "quantity",
    clause="3.1.1, 3.2",
    severity="error",
    wrong=["Load no more than 900 lb.", "The tyres need 60 psi.", "It was 95°F on the apron."],
    right=["Load no more than 400 kg (880 lb).", "Hold 2 400 rpm at Mach 0.3."],
)
def non_si_unit(quantity: Quantity) -> Iterator[Problem]:
    """Only SI units and those of Tables 3-2 and 3-3 are used.

    Fuel loaded in pounds for kilograms has left an airliner without any. A value in another unit may
    follow in brackets.
    """
    if "other" not in quantity.written.standings:
        return
    style = quantity.style
    named = quantity.written if "other" in quantity.measure.standings else quantity.written.remainder
    unit = (named or quantity.written).unit.measure
    if (
        _is_reported_as_impossible(quantity)
        or not unit.dimension
        or quantity.is_equivalent
        or is_accepted_everywhere(unit, style.profile)
    ):
        return
    row = next(iter(quantity.rows), None)
    if row and row.accepts(unit, quantity.value, style.profile):
        return
    target = write_unit(
        annex_unit(quantity.measure, row)[1], style.language, local=quantity.written.unit.is_local
    )
    message = f"'{_unit_text(quantity, named)}' is not a unit of the Annex: use {target}."
    yield _converting(quantity, row, message)


@rule(
    "unit",
    "measured",
    clause="3.3.1, Table 3-4",
    severity="error",
    wrong=["The runway length is 6 500 ft.", "The taxiway is 50 ft wide.", "Expect a crosswind of 30 km/h."],
    right=[
        "The runway length is 1 980 m.",
        "The mast is 50 ft high.",
        "Descend to 3 000 ft, 9 NM from the threshold.",
    ],
)
def unit_for_quantity(quantity: Quantity) -> Iterator[Problem]:
    """Each quantity takes the unit that Table 3-4 gives it.

    A crew that expects metres and is given feet sees a runway three times as long as it is. The rule
    speaks only where the sentence, a table's headers or the lead-in of a list show what is measured.
    """
    unit, profile = quantity.measure, quantity.style.profile
    if quantity.is_equivalent or not quantity.written.standings.isdisjoint(("other", "tolerated")):
        return
    if not may_be_unsuited(unit, quantity.value, profile) or is_stated_to_suit(quantity.reading):
        return
    if _is_reported_as_impossible(quantity):
        return
    if not quantity.rows or any(row.accepts(unit, quantity.value, profile) for row in quantity.rows):
        return
    row = quantity.rows[0]
    listed = [
        text
        for text in (*row.primary, *row.alternative)
        if measure(text).dimension == (row.target(unit) or unit).dimension
    ]
    local = quantity.written.unit.is_local
    allowed = " or ".join(write_unit(measure(text), quantity.style.language, local=local) for text in listed)
    message = f"Give {row.quantity} in {allowed}, not {_unit_text(quantity)}."
    if row.below and row.note and unit == measure(row.below[0]):
        message += f" {row.note}"
    problem = _converting(quantity, row, message)._replace(clause=f"Table 3-4, {row.ref}")
    is_customary = row.below is not None and unit == measure(row.below[0]) and quantity.value == row.below[1]
    yield problem._replace(severity="advice") if is_customary else problem


@rule(
    "unit",
    "quantity",
    clause="3.2.2, Chapter 4",
    severity="error",
    wrong=["Hold at 4 000 ft.", "Taxi at 15 kt."],
    right=["Hold at 1 200 m (4 000 ft)."],
    optional=True,
    example_profile="si-only",
)
def alternative_unit(quantity: Quantity) -> Iterator[Problem]:
    """The foot, the nautical mile and the knot are not used.

    The Annex permits them for the time being. This rule is for States that have given them up.
    """
    unit, style = quantity.measure, quantity.style
    if (
        "alternative" not in unit.standings
        or "other" in quantity.written.standings
        or quantity.is_equivalent
        or is_accepted_everywhere(unit, style.profile)
    ):
        return
    row = next((row for row in quantity.rows if row.accepts(unit, quantity.value, style.profile)), None)
    if row or not quantity.rows or unit_for_quantity.name not in style.rules:
        target = write_unit(annex_unit(unit, row)[1], style.language, local=quantity.written.unit.is_local)
        yield _converting(quantity, row, f"Use {target}: this profile does not allow {_unit_text(quantity)}.")


def _is_reported_as_impossible(quantity: Quantity) -> bool:
    """One finding is enough for `RVR 550 km`."""
    return implausible_value.name in quantity.style.rules and impossible_value(quantity) is not None


def _unit_text(quantity: Quantity, part: Written | None = None) -> str:
    """As written, unless it is a prime, which would be lost in a sentence."""
    unit = (part or quantity.written).unit
    text = " ".join(unit.text.split())
    return text if any(map(str.isalpha, text)) else write_unit(unit.measure, quantity.style.language)


def _converting(quantity: Quantity, row: Row | None, message: str) -> Problem:
    problem, given = Problem(quantity.start, quantity.end, message), quantity.equivalent
    target = annex_unit(quantity.measure, row)[1]
    if given and given.unit.measure.is_metric and given.unit.measure.dimension == target.dimension:
        return problem._replace(message=f"{message} Put {' '.join(given.text.split())} first.")
    if quantity.is_uncertain or _is_beyond_its_unit(quantity):
        return problem
    first, *others = conversions(quantity, row)
    if not quantity.written.amount.numbers:
        # Changing a header's unit without its column would be worse than the fault.
        return problem._replace(message=f"{message} Convert the values too.", suggestion=first.text)
    if others:
        told = ", or ".join(f"{text} for {condition}" for text, condition in (first, *others))
        return problem._replace(message=f"{message} It can be read in more than one way: {told}.")
    return problem._replace(suggestion=first.text, fix="unsafe")


def _is_beyond_its_unit(quantity: Quantity) -> bool:
    """Nothing is 1 013 inHg, so converting that would only hide the slip."""
    unit = quantity.measure.single
    return (
        bool(unit and unit.most and (quantity.value or 0) > unit.most)
        or impossible_value(quantity) is not None
    )


@rule(
    "unit",
    "quantity",
    clause="Table 3-4, 1.18",
    severity="error",
    wrong=["Pass the take-off wind as 040° true.", "The forecast upper wind is 250° magnetic."],
    right=["Pass the take-off wind as 040° magnetic.", "The wind is 040° true."],
)
def wind_reference(quantity: Quantity) -> Iterator[Problem]:
    """Wind direction is magnetic for take-off and landing, and true otherwise.

    Runways are numbered by magnetic bearing. The rule speaks only where the text states both the
    use and the reference.
    """
    if quantity.measure != measure("°"):
        return
    language = quantity.style.language
    reference = language.phrases("true", "magnetic").starting_at(quantity.after, 0)
    winds = [*language.phrases("wind").find(quantity.before)] if reference else []
    if not reference or not winds or language.phrases("bearings").occur_in(quantity.before[winds[-1].end :]):
        return
    uses = {
        key
        for match in language.phrases("runway-use", "other-use").find([*quantity.before, *quantity.after])
        for key in match.keys
    }
    wrong, due, use = (
        ("true", "magnetic", "for take-off and landing")
        if uses == {"runway-use"}
        else ("magnetic", "true", "other than for take-off and landing")
    )
    if len(uses) == 1 and wrong in reference.keys:
        word = quantity.after[reference.end - 1]
        end = quantity.scene.text.index(word, quantity.end) + len(word)
        yield Problem(quantity.start, end, f"Give {rows()[_WIND_DIRECTION].quantity} {use} in degrees {due}.")


@rule(
    "unit",
    "measured",
    clause="Table 3-4, note f",
    severity="advice",
    wrong=["The sound level is 92 dB at the fence."],
    right=["The sound level is 92 dB re 20 µPa at the fence.", "The cable loses 3 dB."],
    optional=True,
    example_profile="strict",
)
def decibel_reference(quantity: Quantity) -> Iterator[Problem]:
    """A sound level in decibels states its reference level.

    The decibel is a ratio, and means nothing without what it is a ratio to.
    """
    if quantity.written.unit.text == "dB" and quantity.rows:
        words = [*quantity.before[-12:], "|", *quantity.after]
        if not quantity.style.language.phrases("reference-level").occur_in(words):
            yield Problem(quantity.start, quantity.end, "State the reference level, such as 're 20 µPa'.")
