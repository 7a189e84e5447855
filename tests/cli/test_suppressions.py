import docx
import pytest
from command import write

from annex5lint import lint_text
from annex5lint.document import Comment, Document
from annex5lint.suppressions import apply_suppressions, doubtful_suppressions, wrong_suppressions

SPACE, COMMA = "unit-space", "digit-comma"
TEXT = "Climb to 10,000ft"


def remaining(check, text, name="a.md"):
    write({name: text.replace("TEXT", TEXT)})
    ran = check(name, "--select", f"{SPACE},{COMMA}")
    assert ran.failures == []
    return ran.found("line", "rule")


def both(*lines):
    return [(line, rule) for line in lines for rule in (COMMA, SPACE)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("TEXT <!-- annex5lint: disable-line -->\nTEXT", both(2)),
        ("TEXT <!-- annex5lint: disable-line unit-space -->", [(1, COMMA)]),
        ("TEXT <!-- annex5lint: disable-line unit-space, digit-comma -- from the placard -->", []),
        ("TEXT <!--annex5lint:disable-line style-->", []),
        ("TEXT <!-- annex5lint: disable-line unit -->", both(1)),
        ("<!-- annex5lint: disable-next-line -->\nTEXT\nTEXT", both(3)),
        ("<!-- annex5lint: disable-next-line -->\n\nTEXT\nTEXT", both(4)),
        ("TEXT\n\n<!-- annex5lint: disable-next-line -->", both(1)),
        ("TEXT\n\n<!-- annex5lint: disable-file digit-comma -->", [(1, SPACE)]),
        ("TEXT\n<!-- annex5lint: disable -->\nTEXT\n<!-- annex5lint: enable -->\nTEXT", both(1, 5)),
        ("<!-- annex5lint: disable -->\nTEXT\n<!-- annex5lint: enable unit-space -->\nTEXT", [(4, SPACE)]),
        ("<!-- annex5lint: disable-file -->\n<!-- annex5lint: enable -->\nTEXT", []),
        ("TEXT `<!-- annex5lint: disable-line -->`", both(1)),
        ("TEXT <!-- annex5lint: offers no advice here -->", both(1)),
    ],
)
def test_actions(check, text, expected):
    assert remaining(check, text) == expected


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "# annex5lint: disable-next-line\nTEXT\nTEXT"),
        ("a.html", "<!-- annex5lint: disable-next-line -->\n<p>TEXT</p>\n<p>TEXT</p>"),
        ("a.rst", ".. annex5lint: disable-next-line\nTEXT\nTEXT"),
        ("a.adoc", "// annex5lint: disable-next-line\nTEXT\nTEXT"),
    ],
)
def test_each_comment_syntax(check, name, text):
    assert remaining(check, text, name) == both(3)


def test_a_word_comment_covers_its_paragraph(check):
    document = docx.Document()
    document.add_comment(document.add_paragraph(TEXT).runs, "Annex5lint: disable-line\nAs on the placard.")
    document.add_paragraph(TEXT)
    document.save("a.docx")
    assert check("a.docx").found("line", "rule") == both(2)


@pytest.mark.parametrize(
    ("comment", "message"),
    [
        (
            "disable-line unit-spce",
            "Unknown rule 'unit-spce'. Did you mean 'unit-space'? A reason goes after ' -- '.",
        ),
        ("disable-lien", "Unknown suppression 'disable-lien'. Did you mean 'disable-line'?"),
        ("diasble-line", "Unknown suppression 'diasble-line'. Did you mean 'disable-line'?"),
        (
            "noqa",
            "Unknown suppression 'noqa'. "
            "Choose from: disable, disable-file, disable-line, disable-next-line, enable.",
        ),
    ],
)
def test_a_misspelt_suppression_is_a_failure_and_holds_back_fixes(check, comment, message):
    write({"a.md": f"Climb to 3000ft. <!-- annex5lint: {comment} -->"})
    ran = check("a.md", "--fix")
    assert (ran.status, ran.found("text"), ran.failures) == (2, ["3000ft"], [("a.md", f"Line 1: {message}")])


def commented(comment):
    return Document("markdown", [], comments=[Comment(comment, 1, 1)])


def still_found(comment):
    findings = lint_text(TEXT, select=[SPACE, COMMA])
    return sorted(finding.rule for finding in apply_suppressions(commented(comment), findings))


@pytest.mark.parametrize(
    ("comment", "expected"),
    [
        ("annex5lint disable-line", []),
        (" annex5lint-disable-line unit-space", [COMMA]),
        ("annex5lint : disable-line digit-comma", [SPACE]),
        ("annex5lint: disable-line[unit-space]", [COMMA]),
        ("annex5lint: disable-line (digit-comma) -- as printed", [SPACE]),
        ('annex5lint: disable-line = ["unit-space", "digit-comma"]', []),
        ("annex5lint: disable-line (unit as printed)", []),
        ("annex5lint: disable-line unit-space (as printed)", [COMMA]),
        ("we could have annex5lint disable", [COMMA, SPACE]),
    ],
)
def test_a_suppression_in_another_spelling_does_what_was_meant(comment, expected):
    assert still_found(comment) == expected
    assert [*wrong_suppressions(commented(comment)), *doubtful_suppressions(commented(comment))] == []


def test_a_misspelt_rule_in_brackets_is_a_failure():
    [(_, message)] = wrong_suppressions(commented("annex5lint: disable-line [unit-spce]"))
    assert "Did you mean 'unit-space'?" in message


@pytest.mark.parametrize(
    ("comment", "named"),
    [
        ("annex5lint: ok", "Unknown suppression 'ok'"),
        ("annex5lint ignore this line", "Unknown suppression 'ignore'"),
        ("annex5lint disable-line unit-space, unit-spce", "Unknown rule 'unit-spce'"),
    ],
)
def test_a_doubtful_suppression_is_named_and_is_no_failure(comment, named):
    [(line, message)] = doubtful_suppressions(commented(comment))
    assert (line, named in message, still_found(comment)) == (1, True, [COMMA, SPACE])
    assert list(wrong_suppressions(commented(comment))) == []


@pytest.mark.parametrize("comment", ["checked with annex5lint: fine", "annex5lint found this one"])
def test_a_remark_about_the_program_is_left_alone(comment):
    assert list(doubtful_suppressions(commented(comment))) == []
