"""Numbers and dates as Excel shows them."""

from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from annex5lint.document import OPAQUE
from annex5lint.readers.sheets.number_formats import around_text, shown_number

EPOCH = datetime(1899, 12, 30)


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (0.1 + 0.2, "General", "0.3"),
        (1200, "General", "1200"),
        (100 / 3, "General", "33.33333333"),
        (-1.5e13, "General", "-1.5E+13"),
        (12, 'General" kt"', "12 kt"),
        (148.5, "0", "149"),
        (2.675, "0.00", "2.68"),
        (-0.001, "0.0", "0.0"),
        (0.5, "#.##", ".5"),
        (7, "0.##", "7"),
        (45.2, '0.0" m"', "45.2 m"),
        (500, r"0\f\t", "500ft"),
        (5, '0" m;s"', "5 m;s"),
        (12500.4, '#,##0_)"ft"', "12\u00a0500 ft"),
        (85, '"FL"000', "FL085"),
        (4130, '00"°"00"′"', "41°30′"),
        (0.033, "0.0%", "3.3%"),
        (45.2, "0.00E+00", "4.52E+01"),
        (999.9996, "0.00E+00", "1.00E+03"),
        (12345, "##0.0E+0", "12.3E+3"),
        (1.5, '# ?/?" SM"', "1 1/2 SM"),
        (2.99, "# ?/4", "3"),
        (0.75, "?/8", "6/8"),
        (-4, '0;[Red](0);"nil"', "(4)"),
        (0, '0;[Red](0);"nil"', "nil"),
        (1500, '[>=1000]0.0," km";0" m"', "1.5 km"),
        (-15, '[>=1000]0.0," km";0" m"', "-15 m"),
        (5, ";;;", ""),
        (5, "[$€-407] 0.00", "€ 5.00"),
        (46106, "dd/mm/yyyy", "25/03/2026"),
        (46106.75, "D MMM YY h:mm AM/PM", "25 Mar 26 6:00 PM"),
        (1.5, "[h]:mm", "36:00"),
        (61.25 / 86400, "mm:ss.00", "01:01.25"),
        (1e12, "yyyy", OPAQUE),
        (-1, "h:mm", OPAQUE),
    ],
)
def test_a_number_under_its_format(value, code, shown):
    assert shown_number(value, code, EPOCH) == shown


@pytest.mark.parametrize(
    ("code", "pieces"),
    [("0.0", ["", ""]), ('@" ft"', ["", " ft"]), ('0;0;0;"RWY "@', ["RWY ", ""]), (";;;", [""])],
)
def test_what_a_format_sets_around_text(code, pieces):
    assert around_text(code) == pieces


@settings(derandomize=True, max_examples=500, deadline=None)
@given(st.floats(allow_nan=False, allow_infinity=False), st.text('0#?.,/%E+-;"\\_*[]<1@hms ', max_size=12))
def test_no_code_is_too_odd(value, code):
    assert len(shown_number(value, code, EPOCH)) < 1000
