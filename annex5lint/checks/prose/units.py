"""Which units may be used, and for what (Chapter 3 and Table 3-4)."""

from collections.abc import Iterator
from fractions import Fraction

from annex5lint.checks.rule import Problem, rule
from annex5lint.quantities.converting.conversion import converted
from annex5lint.quantities.model import Coordinate, Passage, Quantity
from annex5lint.quantities.spelling.symbols import write_unit
from annex5lint.quantities.units.assignments import Row, annex_unit, is_accepted_everywhere, rows
from annex5lint.quantities.units.measures import measure, readings

_WIND_DIRECTION = "1.18"
_LIMITS = {"N": ("latitude", 90), "S": ("latitude", 90), "E": ("longitude", 180), "W": ("longitude", 180)}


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
    unit, style = quantity.measure, quantity.passage.style
    if (
        "other" not in unit.standings
        or not unit.dimension
        or quantity.is_equivalent
        or is_accepted_everywhere(unit, style.profile)
    ):
        return
    row = next(iter(quantity.rows), None)
    if row and row.accepts(unit, quantity.value, style.profile):
        return
    target = write_unit(annex_unit(unit, row)[1], style.language, local=quantity.written.unit.is_local)
    message = f"'{_unit_text(quantity)}' is not a unit of the Annex: use {target}."
    yield _converting(quantity, row, message)


@rule(
    "unit",
    "quantity",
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
    speaks only where the sentence, the row label or the column header names the quantity.
    """
    unit, profile = quantity.measure, quantity.passage.style.profile
    if not quantity.rows or quantity.is_equivalent or not unit.standings.isdisjoint(("other", "tolerated")):
        return
    if any(row.accepts(unit, quantity.value, profile) for row in quantity.rows):
        return
    row = quantity.rows[0]
    listed = [
        text
        for text in (*row.primary, *row.alternative)
        if measure(text).dimension == (row.target(unit) or unit).dimension
    ]
    local = quantity.written.unit.is_local
    allowed = " or ".join(
        write_unit(measure(text), quantity.passage.style.language, local=local) for text in listed
    )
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
    unit, style = quantity.measure, quantity.passage.style
    if (
        "alternative" not in unit.standings
        or "other" in unit.standings
        or quantity.is_equivalent
        or is_accepted_everywhere(unit, style.profile)
    ):
        return
    row = next((row for row in quantity.rows if row.accepts(unit, quantity.value, style.profile)), None)
    if row or not quantity.rows or unit_for_quantity.name not in style.rules:
        target = write_unit(annex_unit(unit, row)[1], style.language, local=quantity.written.unit.is_local)
        yield _converting(quantity, row, f"Use {target}: this profile does not allow {_unit_text(quantity)}.")


def _unit_text(quantity: Quantity) -> str:
    """As written, unless it is a prime, which would be lost in a sentence."""
    text = " ".join(quantity.written.unit.text.split())
    return (
        text if any(map(str.isalpha, text)) else write_unit(quantity.measure, quantity.passage.style.language)
    )


def _converting(quantity: Quantity, row: Row | None, message: str) -> Problem:
    problem = Problem(quantity.start, quantity.end, message)
    given = quantity.equivalent
    if (
        given
        and given.measure.is_metric
        and given.measure.dimension == annex_unit(quantity.measure, row)[1].dimension
    ):
        return problem._replace(message=f"{message} Put {' '.join(given.written.text.split())} first.")
    if quantity.is_uncertain:
        return problem
    suggestion = converted(quantity, quantity.measure, row).text
    if not quantity.written.amount.numbers:
        # Changing a header's unit without its column would be worse than the fault.
        return problem._replace(message=f"{message} Convert the values too.", suggestion=suggestion)
    choices = _other_readings(quantity, row)
    return problem._replace(
        message=message + choices, suggestion=suggestion, fix=None if choices else "unsafe"
    )


def _other_readings(quantity: Quantity, row: Row | None) -> str:
    usual, *others = readings(quantity.measure)
    names = dict(reversed([*quantity.passage.style.language.table("reading-names")]))
    told = [(names.get(other.factors[0].unit), converted(quantity, other, row).text) for other in others]
    return "".join(
        f" If {name} are meant, that is {text}."
        for name, text in told
        if name and text != converted(quantity, usual, row).text
    )


@rule(
    "unit",
    "passage",
    clause="Table 3-4, 1.8, 1.10",
    severity="error",
    wrong=["The beacon is at 48°72′15″N 011°47′10″E.", "The beacon is at 482175N 0114710E."],
    right=["The beacon is at 48°21′15″N 011°47′10″E."],
)
def coordinate_format(passage: Passage) -> Iterator[Problem]:
    """A position is given in degrees, minutes and seconds that exist.

    Minutes and seconds stop short of 60, latitude at 90° and longitude at 180°. The strict profile
    also reports decimal degrees.
    """
    for coordinate in passage.coordinates:
        if not coordinate.hemisphere:
            continue
        if fault := _range_fault(coordinate):
            yield Problem(coordinate.start, coordinate.end, fault)
        elif passage.style.profile.strict and len(coordinate.parts) == 1:
            suggestion = _in_minutes_and_seconds(coordinate)
            yield Problem(
                coordinate.start,
                coordinate.end,
                "Give a position in degrees, minutes and seconds.",
                suggestion,
                "unsafe",
                "advice",
            )


def _range_fault(coordinate: Coordinate) -> str | None:
    values = [Fraction(part) for part in coordinate.parts]
    for name, value in zip(("minutes", "seconds"), values[1:], strict=False):
        if value >= 60:
            return f"The {name} must be below 60."
    name, limit = _LIMITS[coordinate.hemisphere[0]]
    degrees = sum(value / 60**index for index, value in enumerate(values))
    return f"A {name} cannot exceed {limit}°." if degrees > limit else None


def _in_minutes_and_seconds(coordinate: Coordinate) -> str:
    minutes, hundredths = divmod(round(Fraction(coordinate.parts[0]) * 360000), 6000)
    return f"{minutes // 60}°{minutes % 60:02}′{hundredths / 100:05.2f}″{coordinate.hemisphere}"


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
    language = quantity.passage.style.language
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
        end = quantity.passage.text.index(word, quantity.end) + len(word)
        yield Problem(quantity.start, end, f"Give {rows()[_WIND_DIRECTION].quantity} {use} in degrees {due}.")


@rule(
    "unit",
    "quantity",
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
        if not quantity.passage.style.language.phrases("reference-level").occur_in(words):
            yield Problem(quantity.start, quantity.end, "State the reference level, such as 're 20 µPa'.")
