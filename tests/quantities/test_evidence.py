"""Each kind of evidence decides some finding. The inputs are in evidence_cases.toml."""

import sys
import tomllib
from pathlib import Path

import pytest
from prose import found

from annex5lint import lint_text
from annex5lint.quantities import certainty

CASES = tomllib.loads(Path(__file__).with_name("evidence_cases.toml").read_text(encoding="utf-8"))


def outcome(text):
    findings = lint_text(text, format="markdown")
    return [[item.rule, item.text, item.severity, *filter(None, [item.fix])] for item in findings]


def forget_verdicts():
    """Empty the bounded caches. The others hold only data, which is slow to load."""
    for name, module in list(sys.modules.items()):
        if name.startswith("annex5lint."):
            for item in vars(module).values():
                if hasattr(item, "cache_clear") and item.cache_info().maxsize:
                    item.cache_clear()


@pytest.fixture
def take_away(monkeypatch):
    def take_away(kind):
        def summed_without(evidence):
            return summed(tuple(item for item in evidence if item.kind != kind))._replace(evidence=evidence)

        summed = certainty._weighed
        monkeypatch.setattr(certainty, "_weighed", summed_without)
        forget_verdicts()

    yield take_away
    forget_verdicts()


def test_every_kind_has_a_case():
    assert {*CASES} == {*certainty.kinds()}


@pytest.mark.parametrize("kind", CASES)
def test_the_findings_are_as_expected_and_differ_without_the_kind(kind, take_away):
    text, expected = CASES[kind]["text"], CASES[kind]["findings"]
    assert outcome(text) == expected
    take_away(kind)
    assert outcome(text) != expected


def test_taking_away_a_kind_leaves_the_findings_that_do_not_rest_on_it(take_away):
    take_away("money")
    assert outcome(CASES["brackets"]["text"]) == CASES["brackets"]["findings"]


def test_part_of_a_unit_measures_nothing():
    assert outcome("The runway length is 300 ft.") == [["unit-for-quantity", "300 ft", "error", "unsafe"]]
    assert outcome("The runway length is 300 ft/engine.") == []


@pytest.mark.parametrize(
    ("near", "far", "value"),
    [
        (
            "The temperature that we saw on it was {}.",
            "The temperature that we saw on the dial of the old unit was {}.",
            "15 C",
        ),
        ("We saw {} as the temperature.", "We saw {} on the dial of the temperature gauge.", "15 C"),
        ("The temperature is now about {}.", "The temperature that we saw on it was {}.", "15C"),
        ("We saw {} outside temperature.", "We saw {} as the temperature.", "15C"),
    ],
)
def test_a_name_reaches_only_so_far_and_less_far_to_a_closed_up_letter(near, far, value):
    assert found(near.format(value)) == [("symbol-abbreviation", value, "15°C")]
    assert found(far.format(value)) == []


@pytest.mark.parametrize(("between", "fix"), [("and", "safe"), ("and after that", "unsafe")])
def test_only_a_close_neighbour_vouches_for_a_value(between, fix):
    assert outcome(f"Use 20 ft {between} 600m.") == [["unit-space", "600m", "warning", fix]]
