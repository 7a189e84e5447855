import pytest
from text_reading import cells, comments, headers, place, texts

TABLE = [("RWY", 0, 0), ("Length, paved", 0, 1), ("09", 1, 0), ("2,4 km", 1, 1)]


@pytest.mark.parametrize(
    ("source", "format"),
    [
        ('RWY,"Length, paved"\n09, "2,4 km"\n', "csv"),
        ("RWY;Length, paved\r\n09;2,4 km\r\n", "csv"),
        ("RWY|Length, paved\r09|2,4 km", "csv"),
        ("RWY\tLength, paved\n09\t2,4 km", "csv"),
        ("RWY\tLength, paved\n09\t2,4 km", "tsv"),
        ("RWY;Length, paved\n09;2,4 km", "tsv"),
        ("sep=:\nRWY:Length, paved\n09:2,4 km", "csv"),
        ("Runways;\n;\n\nRWY;Length, paved\n09;2,4 km", "csv"),
    ],
)
def test_the_same_table_however_it_is_saved(source, format):
    assert cells(source, format) == TABLE
    assert headers(source, format) == ["RWY", "Length, paved"]


def test_a_first_row_of_values_is_no_header():
    assert headers("Length,2 400 m\nElevation,500 ft", "csv") == []


def test_quotes():
    source = 'a,b\n"one\ntwo","a ""5m"" mast"\n6" pipe,"open\n'
    assert texts(source, "csv") == ["a", "b", "one\ntwo", 'a "5m" mast', '6" pipe', '"open']
    assert place(source, "csv", "5m") == (3, 11, 3, 13)


def test_a_comma_in_a_single_column_is_text():
    assert cells("Altitude\n500 ft\n10,000 ft\n", "csv") == [
        ("Altitude", 0, 0),
        ("500 ft", 1, 0),
        ("10,000 ft", 2, 0),
    ]


def test_a_comment_is_no_row():
    source = "# annex5lint: disable-file unit-space\nRWY;Length, paved\n09;2,4 km"
    assert comments(source, "csv") == [("annex5lint: disable-file unit-space", 1, 1)]
    assert cells(source, "csv") == TABLE
