"""Products, quotients and powers of units (B 4.4, 5.3)."""

from collections.abc import Iterator

from annex5lint.checks.prose.respelling import Correction, mend_spelling, spelling_rule
from annex5lint.quantities.spelling.expressions import Term
from annex5lint.quantities.spelling.symbols import write_unit
from annex5lint.quantities.spelling.writing import Conventions, Written
from annex5lint.quantities.syntax.unit_shapes import FLAT_DIGITS, raised
from annex5lint.quantities.units.measures import measure, readings


@spelling_rule(
    "B 4.4", wrong=["The stand covers 900 m2.", "It brakes at 2 m/s^2."], right=["The stand covers 900 m²."]
)
def flat_exponent(written: Written, style: Conventions) -> Iterator[Correction]:
    """An exponent is raised.

    On the line it reads as a number of its own. Superscript formatting is as good as the character.
    """
    terms = written.unit.terms
    if any(term.has_flat_exponent for term in terms):
        mended = [
            term._replace(exponent=raised(int(term.exponent.translate(FLAT_DIGITS))))
            if term.has_flat_exponent
            else term
            for term in terms
        ]
        yield Correction(written.with_terms(mended, style), "Raise the exponent.")


@spelling_rule(
    "B 5.3.3",
    wrong=["Climb at 600 feet/min.", "Climb at 600 ft per minute.", "The oil is at 80 degrees C."],
    right=["Climb at 600 ft/min.", "Climb at 600 feet per minute.", "Allow 2 h per day."],
)
def name_symbol_mix(written: Written, style: Conventions) -> Iterator[Correction]:
    """A unit is written all in names or all in symbols.

    Names follow the grammar of a language and symbols that of algebra; a mixture follows neither.
    """
    message = "Do not mix names and symbols in one unit."
    terms = written.unit.terms
    has_words = any(
        _is_name(term) or term.operator == "PER" or term.modifier or term.exponent[-1:].isalpha()
        for term in terms
    )
    if has_words and any(map(_is_symbol, terms)) and not any(map(_is_calendar_period, terms[1:])):
        # In `ft per mile` the mile may be nautical, which its symbol is not.
        is_safe = len(readings(written.unit.measure)) == 1
        yield Correction(written.in_symbols(written.unit.measure, style), message, is_safe)
    else:
        yield from mend_spelling(written, style, "name-symbol-mix", message)


def _is_symbol(term: Term) -> bool:
    return not term.spelling.is_name


def _is_name(term: Term) -> bool:
    return term.spelling.is_name and not term.spelling.is_also_symbol


def _is_calendar_period(term: Term) -> bool:
    """`per day` belongs to the sentence rather than to the unit."""
    unit = term.spelling.measure
    return (
        term.spelling.is_name and unit.dimension == measure("d").dimension and unit.size >= measure("d").size
    )


@spelling_rule("B 5.3.1", wrong=["It sinks at 2 metres/second."], right=["It sinks at 2 metres per second."])
def name_solidus(written: Written, style: Conventions) -> Iterator[Correction]:
    """Names are divided with a word, not a solidus.

    The solidus belongs to symbols.
    """
    terms = written.unit.terms
    if (
        not any(term.operator == "SOLIDUS" for term in terms)
        or any(map(_is_symbol, terms))
        or not any(map(_is_name, terms))
    ):
        return
    if style.language.flag("inflected"):
        yield Correction(written.in_symbols(written.unit.measure, style), "Use symbols with a solidus.")
    elif per := style.language.words("per"):
        mended = [
            term._replace(lead=f" {per[0]} ", operator="PER") if term.operator == "SOLIDUS" else term
            for term in terms
        ]
        yield Correction(written.with_terms(mended, style), f"Between names write '{per[0]}', not a solidus.")


@spelling_rule(
    "B 5.3.2",
    wrong=["It burns 0.3 kg/kW/h."],
    right=["It burns 0.3 kg/(kW·h).", "Climb to 5 000 ft/1 500 m."],
)
def multiple_solidus(written: Written, style: Conventions) -> Iterator[Correction]:
    """A unit has one solidus, unless brackets settle the order.

    `a/b/c` can be read in two ways.
    """
    if (
        written.unit.stacked_solidi
        and not any(map(_is_name, written.unit.terms))
        and written.unit.measure.factors
    ):
        yield Correction(
            written.in_symbols(written.unit.measure, style),
            "Use one solidus, with brackets after it if needed.",
        )


@spelling_rule(
    "B 5.3.2",
    wrong=["The foam conducts 0.04 W/m·K."],
    right=["The foam conducts 0.04 W/(m·K)."],
    optional=True,
)
def bare_denominator(written: Written, style: Conventions) -> Iterator[Correction]:
    """A product after a solidus stands in brackets.

    Without them, only the first factor may seem to divide.
    """
    if (
        written.unit.bare_denominator
        and not any(map(_is_name, written.unit.terms))
        and written.unit.measure.factors
    ):
        yield Correction(written.in_symbols(written.unit.measure, style), "Put the denominator in brackets.")


@spelling_rule(
    "B 5.3.2",
    wrong=["Tighten it to 12 N-m.", "Tighten it to 12 N*m."],
    right=["Tighten it to 12 N·m.", "The battery stores 2 kWh."],
)
def product_sign(written: Written, style: Conventions) -> Iterator[Correction]:
    """Symbols are multiplied with a raised dot.

    A hyphen reads as a minus, and a cross belongs between numbers. The Annex also allows a dot on
    the line, or none; Poland's order does not allow none.
    """
    terms = written.unit.terms
    mended = [_with_dot(term, style) for term in terms] if not any(map(_is_name, terms)) else list(terms)
    if mended != list(terms):
        yield Correction(written.with_terms(mended, style), "Multiply symbols with a raised dot.")


def _with_dot(term: Term, style: Conventions) -> Term:
    if term.operator == "TIMES" and term.lead.strip() in ("*", "-", "‑", "x", "×"):
        term = term._replace(lead="·")
    factors = term.spelling.measure.factors
    is_closed_product = (
        len(factors) > 1 and all(factor.power > 0 for factor in factors) and term.text.isalpha()
    )
    if is_closed_product and "closed-product" not in style.profile.accepted_style and term.power > 0:
        return term._replace(text=write_unit(term.spelling.measure, style.language))
    return term
