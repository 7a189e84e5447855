import codecs

import pytest

from annex5lint.editing.text import fix_content
from annex5lint.errors import WriteError
from annex5lint.settings import make_settings


def fix(content, name="a.txt", *, unsafe=False, **options):
    return fix_content(content, name, make_settings(**options), unsafe=unsafe)


def rules(findings):
    return [finding.rule for finding in findings]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(b"", "utf-8"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_BE, "utf-16-be"), (b"", "cp1250")],
)
def test_encoding_mark_and_line_ends_stay(mark, encoding, line_end):
    def saved(first, second):
        lines = ["# Długość i prędkość", "", f"Wznoś się do **{first}**,  ", f"\tutrzymuj {second}  "]
        return mark + line_end.join(lines).encode(encoding)

    assert fix(saved("3000ft", "250kt"), "a.md").content == saved("3000 ft", "250 kt")


def test_the_result_tells_what_was_fixed_and_what_is_left():
    result = fix(b"Climb at 10,000ft with 30 psi.")
    assert (result.old_text, result.new_text) == (
        "Climb at 10,000ft with 30 psi.",
        "Climb at 10 000 ft with 30 psi.",
    )
    assert rules(result.fixed) == ["digit-comma", "unit-space"]
    assert [(finding.rule, finding.column) for finding in result.remaining] == [("non-si-unit", 25)]
    assert result.skipped == []


def test_unsafe_fixes_are_applied_only_on_request_and_after_the_safe_ones():
    content = b"The mass is 2200lbs."
    assert fix(content).content == b"The mass is 2200 lb."
    converted = fix(content, unsafe=True)
    assert converted.new_text.endswith(" kg.")
    assert converted.remaining == []


def test_a_clean_file_comes_back_as_it_was():
    content = b"\xef\xbb\xbfClimb to 3 000 ft.\r"
    assert fix(content)[:1] == (content,)


def test_code_and_suppressed_lines_are_left_alone():
    content = b"`3000ft`\n\n    3000ft\n\nAt 3000ft <!-- annex5lint: disable-line -->\n\nAt 3000ft"
    assert fix(content, "a.md").content == content.removesuffix(b"ft") + b" ft"


@pytest.mark.parametrize(("space", "character"), [("plain", " "), ("no-break", "\xa0"), ("narrow", "\u202f")])
def test_the_inserted_space_is_the_configured_one(space, character):
    assert fix(b"Climb to 3000ft.", space=space).new_text == f"Climb to 3000{character}ft."


@pytest.mark.parametrize("name", ["a.html", "a.md", "a.adoc"])
def test_an_entity_stands_for_what_the_encoding_lacks(name):
    result = fix(b"An area of 20 m2.", name, encoding="windows-1250")
    assert (result.content, result.remaining) == (b"An area of 20 m&#178;.", [])


def test_a_declared_character_set_holds_for_a_file_that_is_all_ascii_so_far():
    page = b"<meta charset=windows-1252><p>An area of 20 m"
    assert fix(page + b"2.", "a.html").content == page + b"\xb2."


@pytest.mark.parametrize(
    ("options", "reason"),
    [({"encoding": "windows-1250"}, "The encoding cp1250 has no '²'."), ({}, "The file could be cp1252 or ")],
)
def test_without_entities_the_finding_is_left_with_a_reason(options, reason):
    result = fix(b"An area of 20 m2 at 15\xb0C and 3000ft.", **options)
    assert result.content == b"An area of 20 m2 at 15\xb0C and 3000 ft."
    assert [(finding, why[: len(reason)]) for finding, why in result.skipped] == [(*result.remaining, reason)]


def test_a_file_that_cannot_be_written_back_unchanged_is_left_alone():
    content = b"Climb to 3000ft \x87\x90"  # cp932 would write this sign with other bytes
    result = fix(content, encoding="cp932")
    assert (result.content, rules(finding for finding, _ in result.skipped)) == (content, ["unit-space"])


def test_a_document_is_never_fixed_in_place():
    with pytest.raises(WriteError, match="--annotate"):
        fix(b"%PDF-1.7", "a.pdf")


def test_only_the_chosen_findings_are_fixed():
    result = fix_content(b"From 700ft to 900ft.", "a.txt", make_settings(), unsafe=False, only={(0, 14, 19)})
    assert (result.content, [finding.text for finding in result.remaining]) == (
        b"From 700ft to 900 ft.",
        ["700ft"],
    )
