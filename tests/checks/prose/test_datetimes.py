import pytest
from prose import found

from annex5lint import lint_text


@pytest.mark.parametrize(
    ("wrong", "right", "fix"),
    [
        ("19/06/2026", "2026-06-19", "safe"),
        ("6/19/2026", "2026-06-19", "safe"),
        ("03.06.2026", "2026-06-03", "unsafe"),
        ("2026/06/03", "2026-06-03", "safe"),
        ("2026.06.03", "2026-06-03", "safe"),
        ("2026-6-3", "2026-06-03", "safe"),
        ("19/06/26", "2026-06-19", "unsafe"),
        ("03/06/2026", None, None),
        ("2026-06-31", None, None),
    ],
)
def test_dates(wrong, right, fix):
    findings = lint_text(f"It was issued on {wrong} at noon.")
    assert [(item.rule, item.text, item.suggestion, item.fix) for item in findings] == [
        ("date-format", wrong, right, fix)
    ]


@pytest.mark.parametrize(
    ("rule", "wrong", "right"),
    [
        ("time-format", "4:45 pm", "16:45"),
        ("time-format", "12 am", None),
        ("time-format", "12:30 am", "00:30"),
        ("time-format", "7:15 UTC", "07:15 UTC"),
        ("time-format", "2575 UTC", None),
        ("gmt-for-utc", "0815 GMT", "0815 UTC"),
    ],
)
def test_times(rule, wrong, right):
    assert found(f"It opens at {wrong} each day.") == [(rule, wrong, right)]


@pytest.mark.parametrize(
    "text",
    [
        "It runs from 2026-06-03 to 19 June 2026, or 20260619, or 19 JUN 2026.",
        "See Directive 2008/68/EC, section 4.2.2010 and build 10.4.2019.7.",
        "Flaps 10/20/30 are allowed.",
        "The file is at logs/2026/06/03/a.txt.",
        "Open 0000 to 2400 UTC; the report of 251030Z is late.",
    ],
)
def test_what_is_right_or_no_date(text):
    assert found(text) == []


def test_a_revision_may_have_a_date_or_a_number():
    assert found("Revision 19/06/2026, not revision 1.2.2026.") == [
        ("date-format", "19/06/2026", "2026-06-19")
    ]


def test_the_strict_profile_wants_the_date_first():
    assert found("It began at 14:30, 2026-06-03.", "strict") == [
        ("date-format", "14:30, 2026-06-03", "2026-06-03 14:30")
    ]
