"""Type style and terms (B 2.2, B 5.1.1)."""

from collections.abc import Iterator

from annex5lint.checks.rule import Problem, rule
from annex5lint.lazy import lazy_regex
from annex5lint.quantities.model import Quantity
from annex5lint.quantities.units.measures import measure

_WORD_BEFORE = lazy_regex(r"(?r)\p{L}+")
_REACH = 60


@rule(
    "style",
    "quantity",
    clause="B 5.1.1",
    severity="advice",
    wrong=["Keep *at least 50 m* away."],
    right=["Keep *at least 50* m away.", "Keep *at least 50 metres* away."],
    optional=True,
    example_profile="strict",
)
def symbol_italic(quantity: Quantity) -> Iterator[Problem]:
    """A symbol is upright, even in italic text.

    Italic letters stand for quantities: m is the metre, but in italics it is a mass.
    """
    unit = quantity.written.unit
    last = quantity.end - len(quantity.written.period)
    is_italic = any(start < last and end > last - len(unit.text) for start, end in quantity.scene.italics)
    if is_italic and not unit.terms[0].spelling.is_name and any(map(str.isalpha, unit.text)):
        yield Problem(quantity.start, quantity.end, f"Set the symbol {unit.text} upright.")


@rule(
    "style",
    "measured",
    clause="B 2.2",
    severity="advice",
    wrong=["Assume a weight of 84 kg for each adult."],
    right=["Assume a mass of 84 kg for each adult.", "Each adult has a weight of 820 N."],
    optional=True,
    example_profile="strict",
)
def weight_term(quantity: Quantity) -> Iterator[Problem]:
    """What is given in kilograms is called mass, not weight.

    Weight is used both for mass and for force, so technical text avoids it.
    """
    if (
        not quantity.rows
        or quantity.measure.dimension != measure("kg").dimension
        or not quantity.written.amount.numbers
    ):
        return
    text, terms = quantity.scene.text, dict(quantity.style.language.table("mass-for-weight"))
    for word in _WORD_BEFORE.finditer(text, max(0, quantity.start - _REACH), quantity.start):
        if (term := terms.get(word[0].lower())) and word[0] in quantity.before[-6:]:
            term = term.upper() if word[0].isupper() else term.capitalize() if word[0].istitle() else term
            suggestion = (term + text[word.end() : quantity.end]).replace("\n", " ")
            yield Problem(
                word.start(),
                quantity.end,
                f"This is a mass: write '{term}', not '{word[0]}'.",
                suggestion,
                "unsafe",
            )
            return
