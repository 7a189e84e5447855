import pytest
from prose import found


@pytest.mark.parametrize(
    "position",
    ["452840N0122741E", "452840.25N0122741.50E", "4528N01227E", "45°28'40\"N012°27'41\"E", "45°28'N12°27'E"],
)
def test_a_closed_up_position_is_valid(position):
    assert found(f"The mast is at {position}.") == []


@pytest.mark.parametrize(
    ("position", "faulty"),
    [
        ("456840N0122741E", "456840N"),
        ("452840N0122771E", "0122771E"),
        ("452840N1922741E", "1922741E"),
        ("452840N0122741N", "0122741N"),
    ],
)
def test_each_half_of_a_closed_up_position_is_checked(position, faulty):
    assert found(f"The mast is at {position}.") == [("coordinate-format", faulty, None)]
