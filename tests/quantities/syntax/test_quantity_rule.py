"""The grammar's rule `quantity`: each form is read whole, as its finding's text and conversion show."""

import pytest
from prose import found


@pytest.mark.parametrize(
    ("written", "converted"),
    [
        ("220 lb", "99.8 kg"),
        ("−40°F", "−40°C"),
        ("2.25 lb", "1.02 kg"),
        ("22 046 lb", "10 000 kg"),
        ("1/2 lb", "0.23 kg"),
        ("1 1/2 lb", "0.68 kg"),
        ("1½ lb", "0.68 kg"),
        ("2.2 × 10³ lb", "998 kg"),
        ("2.2E+03 lb", "998 kg"),
        ("110–220 lb", "49.9–99.8 kg"),
        ("110 to 220 lb", "49.9 to 99.8 kg"),
        ("220 ± 11 lb", "99.8 ± 5 kg"),
        ("12 × 24 inches", "305 × 610 mm"),
        ("12 by 24 inches", "305 × 610 mm"),
        ("5 ft 6 in", "1.7 m"),
        ("7 lb 4 oz", "3.29 kg"),
    ],
)
def test_a_quantity_is_read_whole(written, converted):
    assert found(f"The figure is {written}.") == [("non-si-unit", written, converted)]


def test_a_hyphen_may_join_the_unit():
    assert [text for _, text, _ in found("Fit a 6-inch hose.")] == ["6-inch"]


def test_a_unit_that_is_not_the_next_smaller_starts_another_quantity():
    assert [text for _, text, _ in found("The tag says 220 lb 30 psi.")] == ["220 lb", "30 psi"]
