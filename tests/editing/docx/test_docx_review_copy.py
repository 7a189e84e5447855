"""Review copies of Word files. Findings are made by hand here, so that no rule is needed."""

import re
from dataclasses import replace
from io import BytesIO
from itertools import pairwise

import docx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from word_files import (
    BY_ANOTHER,
    PICTURE,
    SUPERSCRIPT,
    W,
    cell,
    comment,
    comment_end,
    comment_start,
    control,
    deleted,
    field,
    inserted,
    note,
    note_mark,
    paragraph,
    row,
    run,
    section,
    strict,
    symbol,
    table,
    text_box,
    unzipped,
    word_file,
    word_parts,
    xml_of,
    zipped,
)

from annex5lint.editing.docx import annotate_docx
from annex5lint.finding import Finding, Related
from annex5lint.readers.docx import read_docx

OURS = f"[@{W}author='annex5lint']"
BOLD = "<w:b/>"
NEWER_BINDING = '<w15:dataBinding xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml"/>'


def found(content, text, suggestion=None, fix=None, rule="some-rule", severity="warning"):
    """A finding wherever the file says `text`."""
    for index, block in enumerate(read_docx(content).blocks):
        for match in re.finditer(re.escape(text), block.text):
            place = block.source.place(*match.span())[:4]
            position = {"block": index, "start": match.start(), "end": match.end()}
            shown = text.replace("\n", " ")
            yield Finding(
                "a.docx", rule, severity, "B 5", "Wrong.", shown, suggestion, fix, *place, **position
            )


def fixed(content, text, suggestion):
    return annotate_docx(content, found(content, text, suggestion, "safe"))


def texts(content):
    return [block.text for block in read_docx(content).blocks]


def decided(content, accept):
    """The file once the review's changes are all accepted, or all rejected."""
    members = unzipped(content)
    for name in [name for name in members if name.endswith(".xml")]:
        root = etree.fromstring(members[name])
        for change in root.findall(f".//{W}{'del' if accept else 'ins'}{OURS}"):
            change.getparent().remove(change)
        for change in root.findall(f".//{W}{'ins' if accept else 'del'}{OURS}"):
            for text in change.iter(W + "delText"):
                text.tag = W + "t"
            change.tag = "kept"
        etree.strip_tags(root, "kept")
        members[name] = etree.tostring(root)
    return zipped(members)


def characters(content):
    """All that the body holds, character by character, with its formatting and what it stands in."""
    held = []
    for child in xml_of(content).iterfind(f".//{W}r/*"):
        if child.tag not in (W + "rPr", W + "commentReference"):
            look = [element.tag for element in child.getparent().iterfind(f"{W}rPr//*")]
            around = [(element.tag, element.get(W + "author")) for element in child.iterancestors()]
            held += [(child.tag, character, look, around) for character in child.text or [None]]
    return held


def marked_up(root):
    """The text with [+insertions], [-deletions] and {what comments are anchored on}."""
    signs = {
        "ins": ("[+", "]"),
        "del": ("[-", "]"),
        "commentRangeStart": ("{", ""),
        "commentRangeEnd": ("}", ""),
    }
    signs |= {"sdt": ("<", ">"), "fldChar": ("|", ""), "footnoteReference": ("*", ""), "sym": ("§", "")}
    opening, closing = signs.get(etree.QName(root).localname, ("", ""))
    return opening + (root.text or "") + "".join(map(marked_up, root)) + closing


def comments(content):
    return [comment.text for comment in docx.Document(BytesIO(content)).comments]


def assert_sound(content):
    """What Word insists on: ids of their own, whole comments, and no revision inside its like."""
    roots = [etree.fromstring(xml) for name, xml in unzipped(content).items() if name.endswith(".xml")]

    def ids(path):
        return sorted(element.get(W + "id") for root in roots for element in root.iterfind(f".//{path}"))

    signed = ids(f"*[@{W}author]") + ids(W + "bookmarkStart")
    assert len(signed) == len(set(signed))
    for mark in ("commentRangeStart", "commentRangeEnd", "commentReference"):
        assert ids(W + mark) == ids(W + "comment")
    for path in (
        f"{W}ins//{W}ins",
        f"{W}moveTo/{W}ins{OURS}",
        f"{W}del/{W}ins",
        f"{W}del/{W}del",
        f"{W}del//{W}t",
    ):
        assert ids(path) == []
    assert all(run.find(W + "rPr") in (None, *run[:1]) for root in roots for run in root.iter(W + "r"))


FIXES = {
    "a space": (["to 3000ft now"], "3000ft", "3000 ft", "to {3000[+ ]ft} now"),
    "at the start": ([".5 NM"], ".5 NM", "0.5 NM", "{[+0].5 NM}"),
    "at the end": (["30 deg"], "30 deg", "30°", "{30[- deg][+°]}"),
    "a word": (["760 KPa"], "760 KPa", "760 kPa", "{760 [-KPa][+kPa]}"),
    "a date": (["25/03/2027"], "25/03/2027", "2027-03-25", "{[-25/03/2027][+2027-03-25]}"),
    "split runs": (
        ["1", run("0,0", BOLD), "00k", "ts."],
        "10,000kts",
        "10 000 kt",
        "{10[-,][+ ]000[-k][-ts][+ kt]}.",
    ),
    "a crowded run": (
        ["<w:r><w:t>a</w:t><w:tab/><w:t>5kt b</w:t><w:br/></w:r>"],
        "5kt",
        "5 kt",
        "a{5[+ ]kt} b",
    ),
    "a line break": (["<w:r><w:t>15</w:t><w:br/><w:t>°C</w:t></w:r>"], "15\n°C", "15°C", "{15[-]°C}"),
    "a symbol": (["15 ", symbol("F0B0"), "C"], "15 °C", "15°C", "{15[- ]§C}"),
    "an insertion": ([inserted(run("at 5kts now"))], "5kts", "5 kt", "[+at {5[-kts]][+ kt][+} now]"),
    "an insertion that was moved": (
        [f'<w:moveTo w:id="7" {BY_ANOTHER}>{inserted(run("5kt"))}</w:moveTo>'],
        "5kt",
        "5 kt",
        "[+{5][+ ][+kt}]",
    ),
    "a tag in an insertion": (
        [inserted(f"<w:smartTag><w:smartTagPr/>{run('5kts')}</w:smartTag>")],
        "5kts",
        "5 kt",
        "[+{5[-kts]][+ kt][+}]",
    ),
    "a deletion": (["5", deleted("0"), "kt"], "5kt", "5 kt", "{5[+ ][-0]kt}"),
    "a field": ([field("REF a", "5"), "kt"], "5kt", "5 kt", "|REF a|{5|[+ ]kt}"),
    "a hyperlink": ([f"<w:hyperlink>{run('5kt')}</w:hyperlink>"], "5kt", "5 kt", "{5[+ ]kt}"),
    "a plain control": ([control(run("5kt"), "<w:text/>")], "5kt", "5 kt", "{<5[+ ]kt>}"),
    "beside bound data": ([control(run("5"), "<w:dataBinding/>"), "kt"], "5kt", "5 kt", "{<5>[+ ]kt}"),
    "changed formatting": (
        [run("a 5kt", f'{BOLD}<w:rPrChange w:id="1" {BY_ANOTHER}><w:rPr/></w:rPrChange>')],
        "5kt",
        "5 kt",
        "a {5[+ ]kt}",
    ),
}


@pytest.mark.parametrize(("contents", "text", "suggestion", "expected"), FIXES.values(), ids=FIXES)
def test_a_safe_fix_is_a_tracked_change(contents, text, suggestion, expected):
    original = word_file(paragraph(*contents))
    review = fixed(original, text, suggestion)
    assert marked_up(xml_of(review)) == expected
    assert texts(decided(review, accept=True)) == [texts(original)[0].replace(text, suggestion)]
    assert characters(decided(review, accept=False)) == characters(original)
    assert_sound(review)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.data())
def test_however_runs_are_split_accepting_fixes_all_and_rejecting_restores_all(data):
    text = "Fly .5 NM at 10,000kts,10,000kts or 30 deg"
    cuts = [0, *sorted(data.draw(st.sets(st.integers(1, len(text) - 1), max_size=12))), len(text)]
    wrappers = st.sampled_from(["{}", "<w:hyperlink>{}</w:hyperlink>", control("{}"), None])
    runs = []
    for number, (start, end) in enumerate(pairwise(cuts)):
        piece, wrapper = run(text[start:end], data.draw(st.sampled_from(["", BOLD]))), data.draw(wrappers)
        runs.append(wrapper.format(piece) if wrapper else inserted(piece, number))
    original = word_file(paragraph(*runs))
    findings = [
        *found(original, ".5 NM", "0.5 NM", "safe"),
        *found(original, "10,000kts", "10 000 kt", "safe", rule="one"),
        *found(original, "10,000kts", "10 000 kt", "safe", rule="another"),
        *found(original, "kts or 30", severity="error"),
        *found(original, "30 deg", "30°", "safe"),
    ]
    review = annotate_docx(original, findings)
    assert texts(decided(review, accept=True)) == ["Fly 0.5 NM at 10 000 kt,10 000 kt or 30°"]
    assert characters(decided(review, accept=False)) == characters(original)
    assert_sound(review)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(*[st.text("01 ,/kKmts°", min_size=1, max_size=8).map("5{}".format)] * 2)
def test_any_suggestion_is_what_accepting_gives(text, suggestion):
    original = word_file(paragraph(text))
    review = fixed(original, text, suggestion)
    assert texts(decided(review, accept=True)) == [suggestion]
    assert characters(decided(review, accept=False)) == characters(original)


@pytest.mark.parametrize(
    ("contents", "text", "suggestion"),
    [
        (["at ", run("5kt", BOLD)], "5kt", "5 kt"),
        (["5 ", run("Kg", BOLD)], "5 Kg", "5 kg"),
        ([run("15", BOLD), run("o", BOLD + SUPERSCRIPT), run("C", BOLD)], "15ºC", "15°C"),
        ([run("5", '<w:rFonts w:ascii="Symbol"/>'), run("kt", BOLD)], "5kt", "5 kt"),
    ],
)
def test_new_text_is_formatted_like_its_place_but_never_raised_or_in_symbol(contents, text, suggestion):
    review = fixed(word_file(paragraph(*contents)), text, suggestion)
    assert [element.tag for element in xml_of(review).iterfind(f".//{W}ins//{W}rPr/*")] == [W + "b"]


def test_another_finding_is_a_comment_with_clause_and_suggestion():
    original = word_file(table(row(cell("length 8 000 ft only"))))
    review = annotate_docx(original, found(original, "8 000 ft", "2 440 m", "unsafe", severity="error"))
    assert marked_up(xml_of(review)) == "length {8 000 ft} only"
    assert comments(review) == ["Error: Wrong. (some-rule, B 5)\nSuggestion: 2 440 m"]


def test_findings_on_one_text_share_a_comment():
    original = word_file(paragraph("1,500 Lb"))
    findings = [
        *found(original, "1,500 Lb", "1 500 lb", "unsafe", rule="one"),
        *found(original, "1,500 Lb", "1 500 lb", "unsafe", rule="two"),
        *found(original, "1,500 Lb", rule="three", severity="error"),
    ]
    assert comments(annotate_docx(original, findings)) == [
        "Error: Wrong. (three, B 5)\nWarning: Wrong. (one, B 5)\n"
        "Warning: Wrong. (two, B 5)\nSuggestion: 1 500 lb"
    ]


def test_a_habit_of_safe_fixes_is_explained_once():
    review = fixed(word_file(paragraph("5kt") * 30), "5kt", "5 kt")
    assert texts(review) == ["5 kt"] * 30
    assert comments(review) == ["Warning: Wrong. (some-rule, B 5)\nCorrected here and in 29 more places."]


def test_a_habit_without_a_safe_fix_is_listed_in_one_comment():
    original = word_file(paragraph("1,500 m") * 10, paragraph("2,500 m"))
    findings = [*found(original, "1,500 m", "1 500 m", "unsafe"), *found(original, "2,500 m")]
    [only] = comments(annotate_docx(original, findings))
    assert only.splitlines()[2:] == [
        "Also in 10 more places, which are not marked:",
        "1,500 m → 1 500 m (9 times)",
        "2,500 m",
    ]
    assert len(comments(annotate_docx(original, findings[:10]))) == 10


def test_every_error_has_its_own_comment():
    original = word_file(paragraph("5 lb") * 30)
    assert len(comments(annotate_docx(original, found(original, "5 lb", severity="error")))) == 30


@pytest.mark.parametrize(
    "setting", ["<w:dataBinding/>", NEWER_BINDING, '<w:lock w:val="contentLocked"/><w:text/>']
)
def test_a_fix_that_word_would_not_keep_becomes_a_comment(setting):
    review = fixed(word_file(paragraph(control(run("5kt"), setting))), "5kt", "5 kt")
    assert marked_up(xml_of(review)) == "{<5kt>}"
    assert comments(review) == ["Warning: Wrong. (some-rule, B 5)\nSuggestion: 5 kt"]


@pytest.mark.parametrize("whole", [control(run("5kt")), f"<w:fldSimple>{run('5kt')}</w:fldSimple>"])
def test_a_fix_in_an_insertion_that_cannot_be_split_becomes_a_comment(whole):
    review = fixed(word_file(paragraph(inserted(whole))), "5kt", "5 kt")
    assert (texts(review), comments(review)[0].endswith("Suggestion: 5 kt")) == (["5kt"], True)
    assert_sound(review)


def test_both_places_of_a_contradiction_are_marked_and_point_to_each_other():
    original = word_file(paragraph("It is 620 m long."), table(row(cell("Ends 802 m apart"))))
    (length,) = found(original, "620 m", "802 m")
    other = Related("802 m", 2, 6, 2, 11, cell="table 1, row 1, column 1", block=1, start=5, end=10)
    review = annotate_docx(original, [replace(length, related=(other,), id="7f3a")])
    assert marked_up(xml_of(review)) == "It is {620 m} long.Ends {802 m} apart"
    explanation = "Warning: Wrong. (some-rule, B 5) [7f3a]"
    assert [text.split("\n") for text in comments(review)] == [
        [explanation, "Suggestion: 802 m", "Compare: “802 m”, table 1, row 1, column 1"],
        ["Compare: “620 m”, paragraph 1", explanation.replace(":", " there:", 1)],
    ]
    assert_sound(review)


def test_a_paragraph_in_a_plain_control_is_commented_from_the_nearest_free_one():
    title = control(paragraph("5kt"), "<w:dataBinding/><w:text/>")
    review = fixed(word_file(title, title, paragraph("free"), title), "5kt", "5 kt")
    assert marked_up(xml_of(review)) == "<5kt><5kt>{{{free}}}<5kt>"
    assert [text.splitlines()[0] for text in comments(review)] == ["Form field: “5kt”"] * 3


def test_of_two_fixes_that_collide_the_second_becomes_a_comment():
    original = word_file(paragraph("5 Kts"))
    findings = [*found(original, "5 Kts", "5 kt", "safe"), *found(original, "Kts", "knots", "safe", "other")]
    review = annotate_docx(original, findings)
    assert texts(review) == ["5 kt"]
    assert comments(review)[1] == "Warning: Wrong. (other, B 5)\nSuggestion: knots"


EVERYWHERE = word_parts(
    paragraph("Title"),
    paragraph("Text", note_mark(1), text_box(paragraph("5kt, 9 lb"))),
    section("header1"),
    footnotes=note(1, "5kt, 9 lb"),
    header1=paragraph("5kt, 9 lb"),
)


def review_everywhere(content):
    findings = [*found(content, "5kt", "5 kt", "safe"), *found(content, "9 lb", severity="error")]
    return annotate_docx(content, findings)


def test_text_outside_the_body_is_fixed_in_place_and_commented_from_the_body():
    original = zipped(EVERYWHERE)
    review = review_everywhere(original)
    change = "5[+ ]kt, 9 lb"
    assert marked_up(xml_of(review)) == "{Title}Text{{*}}{" + change * 2 + "}"
    assert [marked_up(xml_of(review, part)) for part in ("footnotes", "header1")] == [change] * 2
    assert [text.splitlines()[0] for text in comments(review)] == [
        "Footnote 1: “5kt”",
        "Footnote 1: “9 lb”",
        "Text box 1: “9 lb”",
        "Header: “9 lb”",
    ]
    assert texts(decided(review, accept=False)) == texts(original)
    assert_sound(review)


def test_a_strict_file_stays_strict():
    review = review_everywhere(zipped(strict(EVERYWHERE)))
    assert texts(review)[2:] == ["5 kt, 9 lb"] * 3
    members = b"".join(unzipped(review).values())
    assert re.findall(rb"openxmlformats.org/(?:wordprocessingml|officeDocument/2006/rel)", members) == []


def test_a_second_review_repeats_no_comment():
    review = review_everywhere(word_file(paragraph("9 lb", note_mark(1)), footnotes=note(1, "9 lb")))
    assert len(comments(review)) == 2
    assert comments(review_everywhere(review)) == comments(review)


def test_what_the_file_already_holds_survives():
    bookmark = '<w:bookmarkStart w:id="2" w:name="a"/><w:bookmarkEnd w:id="2"/>'
    members = word_parts(
        paragraph(
            comment_start(1), "5kt", comment_end(1), bookmark, PICTURE, deleted("x", 3), field("PAGE", "1")
        ),
        comments=comment(1, "Is this right?"),
    )
    original = zipped(members | {"word/media/image1.png": b"\x89PNG", "unlisted.bin": b"\0"})
    review = fixed(original, "5kt", "5 kt")
    assert marked_up(xml_of(review)) == "{{5[+ ]kt}}[-x]|PAGE|1|"
    assert comments(review) == ["Is this right?", "Warning: Wrong. (some-rule, B 5)"]
    assert characters(decided(review, accept=False)) == characters(original)
    changed = [name for name, content in unzipped(review).items() if content != unzipped(original)[name]]
    assert changed == ["word/document.xml", "word/comments.xml"]
    assert_sound(review)


def test_without_findings_the_copy_is_the_file():
    original = word_file(paragraph("5 kt"))
    assert annotate_docx(original, []) == original
