"""What keeps a finding the same one, and what makes it new."""

import random
import re
import textwrap

import pytest

from annex5lint import lint_text
from annex5lint.amendments.entries import entry_for
from annex5lint.amendments.matching import compare
from annex5lint.editing.text import fix_content
from annex5lint.settings import make_settings

# Each stays an error whichever of its numbers grows, and most have faults of style in or beside them.
SENTENCES = [
    "Inflate the tyre to {45}psi before each flight.",
    "The oil pressure stays above {45} psi at 2,500 ft and 120kts.",
    "Load at most {900}lbs into the rear hold, which is .8 m wide.",
    "The mast is {300} m ({3000}ft) high, and was lit on 25/08/2024.",
    "Below 10,000 ft the cabin is kept at {80}°F for 30 sec. or more.",
    "A fuel load of {12},500 lb leaves a reserve of 45 mins.",
    "The strip ends {500} m ({4000} FT) above the floor of the valley.",
]
ROWS = ["| North mast | {40} | {190} |", "| Crane, 20 Kg hook | {30} | {140} |", "| Tower | {50} | {250} |"]
HEADER = "| Obstacle | Height (m) | Height (ft) |\n|---|---|---|\n" + "".join(
    f"| Tree | {metres} | {round(metres / 0.3048)} |\n" for metres in range(20, 32)
)
FILLERS = ["Nothing is measured here.", "See the chart.", "The apron is closed at night."]
VALUES = [(text, at) for text in SENTENCES + ROWS for at in range(text.count("{"))]


def laid_out(chance, changed=(None, 0)):
    def filled(text):
        numbers = iter(range(9))
        step = lambda: chance.randint(1, 3) * ((text, next(numbers)) == changed)  # noqa: E731
        return re.sub(r"\{(\d+)\}", lambda number: str(int(number[1]) + step()), text)

    sentences = [*map(filled, SENTENCES), *chance.choices(FILLERS, k=4)]
    chance.shuffle(sentences)
    blocks = [HEADER + "\n".join(chance.sample(list(map(filled, ROWS)), len(ROWS)))]
    while sentences:
        count, marker = chance.randint(1, 3), chance.choice(["", "- ", f"{chance.randint(1, 9)}. "])
        text, sentences = " ".join(sentences[:count]), sentences[count:]
        indents = {"initial_indent": marker, "subsequent_indent": " " * len(marker)}
        blocks += [f"## Part {chance.randint(1, 99)}", textwrap.fill(text, chance.randint(20, 90), **indents)]
    chance.shuffle(blocks)
    text = "\n\n".join(blocks) + "\n"
    if chance.random() < 0.5:
        return fix_content(text.encode(), "a.md", make_settings(), unsafe=False).new_text
    return text


def findings_of(text, format="markdown"):
    return lint_text(text, format=format)


def new_errors(old, new, format="markdown"):
    earlier = list(map(entry_for, findings_of(old, format)))
    return [item for item in compare(findings_of(new, format), earlier).new if item.severity == "error"]


def error_ids(text):
    return sorted(finding.id for finding in findings_of(text) if finding.severity == "error")


@pytest.mark.parametrize("seed", range(25))
def test_moving_wrapping_and_fixing_bring_nothing_new(seed):
    chance = random.Random(seed)
    old, new = laid_out(chance), laid_out(chance)
    assert len(error_ids(old)) >= len(SENTENCES + ROWS)
    assert (new_errors(old, new), error_ids(new)) == ([], error_ids(old))
    fixed = fix_content(old.encode(), "a.md", make_settings(), unsafe=False).new_text
    assert compare(findings_of(fixed), list(map(entry_for, findings_of(old)))).new == []


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("changed", VALUES)
def test_a_changed_value_is_always_reported(changed, seed):
    chance = random.Random(seed)
    statements = {
        entry_for(item).statement for item in new_errors(laid_out(chance), laid_out(chance, changed))
    }
    assert [statement[:5] for statement in statements] == [changed[0].lstrip("| ")[:5]]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Tyre pressure max. 45 psi.", "Oil pressure max. 45 psi."),
        ("The tyre holds 45 psi.", "The tyre holds 45 inHg."),
        ("The tyre holds 4.5 psi.", "The tyre holds 45 psi."),
        ("# Tyre\n\n45 psi", "# Oil\n\n45 psi"),
        ("Tyre 1 holds 45 psi.", "Tyre 2 holds 45 psi."),
        ("| Part | Limit |\n|---|---|\n| Tyre | 45 psi |", "| Part | Limit |\n|---|---|\n| Oil | 45 psi |"),
        (HEADER + "| Mast | 4 | 5 |", HEADER + "| Mast | 150 | 5 |"),
    ],
)
def test_another_statement_or_value_is_new(old, new):
    assert len(new_errors(old, new)) == 1


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("3.1.4 The tyre holds 45 psi.", "3.1.5 The tyre holds 45 psi."),
        ("a) the tyre holds 45 psi", "c) the tyre holds 45 psi."),
        ("The aerodrome takes 90 lb.", "The aero-\ndrome takes 90 lb."),
        ("Tyre     45 psi\nOil      30 psi", "Oil      30 psi\nFlaps    none\nTyre   45 psi"),
        (
            "METAR EGLL 121150Z 27010KT CAVOK 15/09 Q0013\nMETAR EGKK 121150Z 27010KT CAVOK 15/09 Q1013",
            "METAR EGSS 121150Z 27010KT CAVOK 15/09 Q1013\nMETAR EGLL 121150Z 27010KT\n CAVOK 15/09 Q0013",
        ),
    ],
)
def test_plain_text_may_be_renumbered_and_reordered(old, new):
    assert any(finding.severity == "error" for finding in findings_of(new, "text"))
    assert new_errors(old, new, "text") == []


def test_the_words_of_a_message_do_not_count():
    [finding] = findings_of("The tyre holds 45 psi.")
    entry = entry_for(finding)
    finding.message, finding.suggestion = "Reworded.", None
    assert compare([finding], [entry]) == ([], 1, 0)


@pytest.mark.parametrize(
    ("new", "reported"),
    [
        ("Stand 1 takes 95 lb at 45 psi.", ["95 lb"]),
        ("Stand 1 takes 90 lb at 145 psi.", ["145 psi"]),
        ("Stand 1 takes 45 lb at 90 psi.", ["45 lb", "90 psi"]),
        ("Stand 2 takes 95 lb at 45 psi.", ["95 lb", "45 psi"]),
    ],
)
def test_of_two_errors_in_a_sentence_only_the_changed_one_is_new(new, reported):
    assert [finding.text for finding in new_errors("Stand 1 takes 90 lb at 45 psi.", new)] == reported
