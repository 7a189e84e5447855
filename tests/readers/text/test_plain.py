import pytest
from text_reading import cells, comments, headers, place, texts

from annex5lint.readers.text import plain


def test_a_block_is_a_paragraph_with_its_wraps_and_indentation():
    assert texts("\n\nOne\n  two\tthree \n \t\n\nFour\n", "text") == ["One\n  two\tthree", "Four"]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_every_line_end_gives_the_same_text_and_place(line_end):
    source = line_end.join(["Title", "", "Climb to 3000", "ft now."])
    assert texts(source, "text") == ["Title", "Climb to 3000\nft now."]
    assert place(source, "text", "3000\nft") == (3, 10, 4, 3)


def test_line_ends_may_be_mixed():
    assert place("a\r\nb\nc\r\nd 5 m\r\n", "text", "5 m") == (4, 3, 4, 6)


@pytest.mark.parametrize("character", ["\f", "\x1c", "\r", "\u2028", "\x85"])
def test_only_a_line_feed_ends_a_line_in_a_file_that_has_one(character):
    assert place(f"one\ntwo{character}5 m", "text", "5 m") == (2, 5, 2, 8)


def test_columns_count_characters():
    assert place("😀é 5 m", "text", "5 m") == (1, 4, 1, 7)


def test_lines_with_a_steady_number_of_tabs_under_a_header_are_a_table():
    source = "Runways:\nName\tLength\n09\t 2 400 m\n27\t\nAll are paved."
    assert texts(source, "text") == ["Runways:", "Name", "Length", "09", "2 400 m", "27", "All are paved."]
    assert cells(source, "text") == [
        ("Name", 0, 0),
        ("Length", 0, 1),
        ("09", 1, 0),
        ("2 400 m", 1, 1),
        ("27", 2, 0),
    ]
    assert headers(source, "text") == ["Name", "Length"]


@pytest.mark.parametrize(
    "source",
    [
        "a)\tCheck the length.\nb)\tClimb to 500 ft.",
        "4.1\tCheck the length.\n4.2\tClimb to 500 ft.",
        "\tCheck the length,\n\tthen climb to 500 ft.",
        "Length\t2 400 m\nElevation\t500 ft",
        "Name\tLength",
    ],
)
def test_other_uses_of_tabs_stay_text(source):
    assert texts(source, "text") == [source]


@pytest.mark.parametrize(
    "form", ["# {}", "// {}", "/* {} */", "<!-- {} -->", "{{# {} #}}", "; {}", "% {}", "-- {}", "({})", "{}"]
)
def test_a_suppression_in_any_comment_syntax_is_no_part_of_the_text(form):
    source = f"First\nFL 100 {form.format('annex5lint: disable-line unit-space')}\nLast"
    assert comments(source, "text") == [("annex5lint: disable-line unit-space", 2, 2)]
    assert texts(source, "text") == ["First\nFL 100\nLast"]


def test_the_messages_of_a_huge_archive_share_blocks(monkeypatch):
    monkeypatch.setattr(plain, "_PARAGRAPHS_OF_AN_ARCHIVE", 3)
    assert texts("A 1\n\nB 2\n\nSome\n\nwords\n\nC 3", "text") == ["A 1\n\nB 2", "Some", "words", "C 3"]


def test_prose_that_names_the_program_stays():
    source = "We ran annex5lint: it found 3000ft."
    assert (texts(source, "text"), comments(source, "text")) == ([source], [])


def test_a_comment_may_lack_its_colon_or_hold_brackets():
    source = "a # annex5lint disable-line\nb (annex5lint: disable-line [unit-space]) c"
    assert comments(source, "text") == [
        ("annex5lint disable-line", 1, 1),
        ("annex5lint: disable-line [unit-space]", 2, 2),
    ]
