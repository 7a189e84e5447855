"""The factors in rules/, against two independent sources: Pint, and the figures that the Annex prints."""

from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pint
import pytest

from annex5lint.quantities.converting.calculator import convert_text
from annex5lint.quantities.syntax.numbers import parse_amount
from annex5lint.quantities.units.assignments import rows
from annex5lint.quantities.units.measures import measure, prefixes, units

REGISTRY = pint.UnitRegistry()
WATER_AT_4C = "999.972 * kg / m ** 3 * g_0"
# Where Pint has another name, or means something else by ours.
IN_PINT = {
    "°": "degree", "′": "arcminute", "″": "arcsecond", "°C": "degC", "°F": "degF", "°R": "degR", "π": "pi",
    "NM": "nautical_mile", "kt": "knot", "SM": "mile", "mil": "thou", "ft_survey": "survey_foot",
    "year": "common_year", "month": "common_year / 12", "rev": "revolution", "g_n": "standard_gravity",
    "fathom": "6 * foot", "gal_US": "gallon", "gal_UK": "imperial_gallon", "fl_oz": "fluid_ounce",
    "bbl": "oil_barrel", "cwt": "long_hundredweight", "ton_short": "short_ton", "ton_long": "long_ton",
    "kp": "kgf", "psf": "lbf / ft ** 2", "Torr": "torr", "mmAq": f"mm * {WATER_AT_4C}",
    "cmAq": f"cm * {WATER_AT_4C}", "inAq": f"inch * {WATER_AT_4C}", "hp_metric": "metric_horsepower",
    "Btu": "Btu_it", "cal": "cal_it", "kcal": "kilocal_it", "therm": "1e5 * Btu_it",
    "footcandle": "lumen / ft ** 2", "footlambert": "cd / pi / ft ** 2", "phot": "lumen / cm ** 2",
    "gauss": "1e-4 * tesla", "maxwell": "1e-8 * weber", "oersted": "1000 / 4 / pi * A / m",
    "gilbert": "10 / 4 / pi * A", "acre": "43560 * survey_foot ** 2",
}  # fmt: skip
LINES = Path(__file__).with_name("table_c1.tsv").read_text(encoding="utf-8").splitlines()
PRINTED = [line.split("\t") for line in LINES if not line.startswith("#")]
# These have been defined anew since the table was made.
OUTDATED = ("electronvolt", "light year")


@pytest.mark.parametrize("key", [key for key in units() if key != "dB"])
def test_a_unit_has_the_size_and_dimension_that_pint_gives_it(key):
    unit = measure(key)
    name = IN_PINT.get(key, key)
    theirs = REGISTRY.Quantity(1, name) if unit.zero else REGISTRY.Quantity(1) * REGISTRY(name)
    in_base_units = theirs.to(" * ".join(f"{base} ** {power}" for base, power in unit.dimension))
    assert in_base_units.magnitude == pytest.approx(
        float(unit.size + unit.zero), rel=2e-6 if "Aq" in key else 1e-9
    )


@pytest.mark.parametrize("prefix", prefixes())
def test_a_prefix_has_the_power_that_pint_gives_it(prefix):
    assert REGISTRY(f"{prefix}Pa").to("Pa").magnitude == pytest.approx(10.0 ** prefixes()[prefix], abs=0)


@pytest.mark.parametrize(("name", "si_unit", "printed"), PRINTED)
def test_a_row_of_table_c1_converts_as_printed(name, si_unit, printed):
    result = convert_text(f"1 {name}", si_unit).splitlines()[0].rpartition(" = ")[2]
    amounts = (parse_amount(result[:end]) for end in reversed(range(1, len(result))))
    value = next(filter(None, amounts)).numbers[0].value
    figure = Decimal(printed.rstrip("*"))
    last_digit = Decimal(1).scaleb(figure.as_tuple().exponent)
    # A seventh digit may rest on an older value of the gallon or of the speed of light.
    allowed = max(last_digit, figure.scaleb(-4 if name in OUTDATED else -6))
    assert abs(value - Fraction(figure)) <= (0 if printed.endswith("*") else allowed)


@pytest.mark.parametrize("row", rows().values(), ids=lambda row: row.ref)
def test_the_alternative_of_a_row_measures_what_a_primary_unit_does(row):
    primary = {measure(unit).dimension for unit in row.primary}
    assert primary
    assert {measure(unit).dimension for unit in row.alternative} <= primary
