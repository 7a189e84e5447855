"""From glyphs to paragraphs, columns and headings, with their places."""

import pickle

import pytest
from pdf_files import drawn, lines, pieces, shown, texts, together, written

from annex5lint.document import Place
from annex5lint.readers.pdf import read_pdf

LEFT = [
    "The crew holds the aircraft at a height of 300",
    "metres until the tower clears it to go on with",
    "the approach.",
]
RIGHT = [
    "After the landing the aircraft leaves the strip",
    "at no more than the speed that the operator",
    "has laid down.",
]


def test_wrapped_lines_are_one_paragraph_and_a_short_line_ends_it():
    assert texts(drawn(lines(*LEFT, *RIGHT))) == ["\n".join(LEFT), "\n".join(RIGHT)]


def test_double_spaced_lines_are_one_paragraph():
    assert texts(drawn(lines(*LEFT, pitch=24))) == ["\n".join(LEFT)]


def test_stacked_numbers_are_not_one_number():
    assert texts(drawn(lines("Stand 12", "300 m"))) == ["Stand 12", "300 m"]


def test_a_sentence_may_wrap_inside_a_number():
    wrapped = ["The aircraft climbs on the runway heading to 10", "000 ft and turns."]
    assert texts(drawn(lines(*wrapped))) == ["\n".join(wrapped)]


def test_a_word_broken_by_a_hyphen_is_whole_and_ends_on_the_next_line():
    [block] = read_pdf(drawn(lines("The visibility is at least 5 kilo-", "metres by day."))).blocks
    start = block.text.index("5")
    assert (block.text, block.source.place(start, start + 12)) == (
        "The visibility is at least 5 kilometres by day.",
        Place(1, 28, 2, 7, page=1),
    )


def test_the_lines_of_a_notam_stay_together():
    notam = ["E) CRANE ERECTED NEAR THE THRESHOLD OF RWY 09", "HGT", "300FT"]
    assert texts(drawn(lines(*notam))) == ["\n".join(notam)]


def test_the_wide_spaces_of_a_justified_line_are_spaces():
    assert texts(written(shown(b"12 Tw (keep at least 10 000 ft above the ground) Tj"))) == [
        "keep at least 10 000 ft above the ground"
    ]


def test_a_wide_gap_in_a_line_is_a_tab():
    assert texts(drawn(pieces("Stand 120", 2.0, "300 m"))) == ["Stand 120\t300 m"]


@pytest.mark.parametrize("drop", [0, 3, 6])
def test_columns_are_read_one_after_the_other(drop):
    title = "A title that runs across both of the columns of this page, from one side to the other."
    page = together(lines(title, y=720), lines(*RIGHT, x=300, y=700 - drop), lines(*LEFT))
    assert texts(drawn(page)) == [title, "\n".join(LEFT), "\n".join(RIGHT)]


def test_list_items_with_hanging_markers():
    page = together(lines("a)", "", "", "b)"), lines(*LEFT, "5 m of clearance.", x=95))
    assert [(block.kind, block.text, block.cell) for block in read_pdf(drawn(page)).blocks] == [
        ("item", "a)\t" + "\n".join(LEFT), None),
        ("item", "b)\t5 m of clearance.", None),
    ]


def test_a_heading_is_quoted_without_its_note_mark():
    page = together(pieces(("Approach", 14, 0), ("a", 9, 5), y=730), lines(*LEFT))
    assert [block.heading for block in read_pdf(drawn(page)).blocks] == ["Approach", "Approach"]


def test_headings_are_larger_or_bolder_and_hold_over_the_page():
    first = together(lines("Approach", y=730, size=14), lines(*LEFT))
    second = together(
        lines(*RIGHT), lines("Taxiing", y=640, font="Helvetica-Bold"), lines("Go slowly.", y=620)
    )
    assert [(block.kind, block.heading) for block in read_pdf(drawn(first, second)).blocks] == [
        ("heading", "Approach"),
        ("paragraph", "Approach"),
        ("paragraph", "Approach"),
        ("heading", "Taxiing"),
        ("paragraph", "Taxiing"),
    ]


def test_a_place_is_the_page_the_line_on_it_and_the_column():
    content = drawn(lines("First page."), together(lines("Title", y=740), lines(*LEFT)))
    block = pickle.loads(pickle.dumps(read_pdf(content))).blocks[-1]
    start = block.text.index("300")
    assert [block.source.place(start, start + length) for length in (3, 10)] == [
        Place(2, 44, 2, 47, page=2),
        Place(2, 44, 3, 7, page=2),
    ]


@pytest.mark.parametrize("angle", [90, 180, 270, 30])
def test_rotated_text(angle):
    def draw(canvas):
        canvas.translate(300, 400)
        canvas.rotate(angle)
        lines(*LEFT, x=0, y=0)(canvas)

    assert texts(drawn(together(lines("Upright.", y=700), draw))) == ["\n".join(LEFT), "Upright."]


@pytest.mark.parametrize("angle", [90, 180, 270])
def test_rotated_pages(angle):
    content = written(shown(b"(Climb to 900) Tj 0 -12 Td (metres.) Tj"), page=b"/Rotate %d" % angle)
    assert texts(content) == ["Climb to 900\nmetres."]


def test_running_heads_and_feet_are_read_once():
    def page(number):
        head, foot = lines("Below 10000ft", y=800), lines(f"Page {number + 6} of 9, 01/02/2024", y=30)
        return together(head, lines(f"Climb to {number}000ft.", "Report."), foot)

    assert texts(drawn(*map(page, (1, 2, 3)))) == [
        "Below 10000ft",
        "Climb to 1000ft.\nReport.",
        "Page 7 of 9, 01/02/2024",
        "Climb to 2000ft.\nReport.",
        "Climb to 3000ft.\nReport.",
    ]


def test_a_running_head_may_change_sides_and_stand_close_to_a_table():
    cells = [str(number) for number in range(20)]

    def page(left, right):
        head = together(lines(left, y=825), lines(right, x=300, y=825))
        return together(
            head, lines(*cells[::2], y=811, pitch=14), lines(*cells[1::2], x=300, y=811, pitch=14)
        )

    pages = (page("Manual", "Edition 5"), page("Edition 5", "Manual"))
    assert texts(drawn(*pages)) == ["Manual", "Edition 5", *cells, *cells]


def test_lines_at_the_top_that_differ_in_a_value_are_no_running_head():
    pages = [together(lines(f"Limit {limit} kt", y=800), lines("Body.")) for limit in (210, 250)]
    assert texts(drawn(*pages)) == ["Limit 210 kt", "Body.", "Limit 250 kt", "Body."]


def test_the_only_text_of_a_page_is_no_running_head():
    assert texts(drawn(*[lines("Climb to 3000ft.", y=800)] * 2)) == ["Climb to 3000ft."] * 2


def headings_by_first_word(*pages):
    blocks = read_pdf(drawn(*pages)).blocks
    return [(block.text.split()[0], block.heading) for block in blocks if block.kind != "heading"]


def title(text, **place):
    return lines(text, font="Helvetica-Bold", **place)


def test_columns_that_run_side_by_side_have_their_own_headings_from_page_to_page():
    columns = together(lines(*LEFT), lines(*RIGHT, x=300))
    titles = together(title("Anflug", y=750), title("Approach", x=300, y=750))
    assert headings_by_first_word(together(titles, columns), columns) == 2 * [
        ("The", "Anflug"),
        ("After", "Approach"),
    ]


def test_a_heading_holds_on_where_the_text_runs_from_column_to_column():
    page = together(title("Approach", y=720), lines(*LEFT), lines(*RIGHT, x=300))
    assert headings_by_first_word(page) == [("The", "Approach"), ("After", "Approach")]
