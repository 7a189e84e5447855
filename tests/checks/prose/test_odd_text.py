"""No text raises, and whatever is found stands where it is said to."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from prose import table

from annex5lint import lint_text
from annex5lint.data import rule_data_names
from annex5lint.editing.text import fix_content
from annex5lint.engine import Checker, check_document
from annex5lint.quantities.language.words import language
from annex5lint.readers import read_text
from annex5lint.settings import make_settings

seeded = settings(derandomize=True, deadline=None, max_examples=300, database=None)
TABLES = ("symbols", "aliases", "names", "symbol-case", "symbol-abbreviation", "symbol-lookalike")
UNITS = sorted(
    {text for code in ("en", "ru", "pl") for key in TABLES for _, text in language(code).listed(key)}
)
NUMBERS = st.from_regex(
    r"[-+±−]?(0|1|10|[0-9]{1,5})([., ][0-9]{1,3}){0,2}(½| 1/2|e-?[0-9]{1,2}|²)?", fullmatch=True
)
JOINTS = [
    "",
    " ",
    "/",
    "·",
    " (",
    ")",
    " = ",
    " to ",
    " x ",
    "–",
    "\n",
    ". ",
    "^2",
    "°",
    "′",
    " per ",
    ":",
    ",",
]
WORDS = [
    "runway length ",
    "wind ",
    "QNH ",
    "на высоте ",
    " AGL",
    " high",
    " UTC",
    "pm",
    "N",
    "m",
    "ft",
    "kg",
    "s",
]
PIECES = st.one_of(
    NUMBERS, st.sampled_from(UNITS), st.sampled_from(JOINTS), st.sampled_from(WORDS), st.characters()
)
QUANTITY = st.tuples(NUMBERS, st.sampled_from(["", " "]), st.sampled_from(UNITS), st.sampled_from(JOINTS))
TEXTS = st.lists(st.one_of(PIECES, QUANTITY.map("".join)), max_size=12).map("".join)
PROFILES = st.sampled_from(rule_data_names("profiles"))


@seeded
@given(TEXTS, PROFILES, st.sampled_from([None, *rule_data_names("languages")]))
def test_each_finding_quotes_its_place(text, profile, code):
    text = "".join(char for char in text if char.isprintable() and char != "\ufffc")
    for finding in lint_text(text, profile, language=code):
        assert text[finding.column - 1 : finding.end_column - 1] == finding.text
        assert finding.suggestion != finding.text


@seeded
@given(st.lists(TEXTS, min_size=4, max_size=4), PROFILES)
def test_safe_fixes_settle(texts, profile):
    source = table(" | ".join(texts[:2]), " | ".join(texts[2:])).encode(errors="ignore").replace(b"\0", b"")
    source = bytes(byte for byte in source if byte >= 32 or byte == 10)
    once = fix_content(source, "a.md", make_settings(profile), unsafe=False)
    assert fix_content(once.content, "a.md", make_settings(profile), unsafe=False).content == once.content


@seeded
@given(
    st.lists(
        st.lists(st.sampled_from(["1,250 m", "0,5 m", "0.5 m", "2.000 ft", "9kt"]), max_size=4), max_size=4
    )
)
def test_what_a_checker_has_met_before_changes_no_finding(documents):
    checker = Checker(make_settings())
    for paragraphs in documents:
        document = read_text("\n\n".join(paragraphs), "text")
        assert checker.check(document, "a") == check_document(document, make_settings(), "a")


@pytest.mark.parametrize(
    "run",
    [
        "9" * 200_000,
        "9 " * 100_000,
        "(" * 10_000,
        "5 m/" * 5_000,
        "1.5," * 20_000,
        "5°" * 10_000,
        "9m(" * 3_000,
    ],
    ids=lambda run: run[:4],
)
def test_a_fault_after_a_long_run_is_found(run):
    assert lint_text(f"{run} and then we climb to 700ft.")[-1].text == "700ft"
