"""The space between a number and its unit (B 5.1.5)."""

from collections.abc import Iterator

from annex5lint.checks.prose.respelling import Correction, spelling_rule
from annex5lint.quantities.spelling.writing import Conventions, Written, is_closed_up


@spelling_rule(
    "B 5.1.5",
    wrong=["Descend to 2500ft.", "The mast is 30m high."],
    right=["Descend to 2500 ft.", "Use a 10-mm spanner.", "Vacate runway 27L."],
)
def unit_space(written: Written, style: Conventions) -> Iterator[Correction]:
    """A space stands between the number and its unit.

    Closed up, a symbol can be taken for a digit or for part of a designator. The degree, minute and
    second of angle and the degree Celsius are the exceptions.
    """
    first = written.unit.terms[0]
    if (
        written.amount.numbers
        and not written.gap
        and not (is_closed_up(written.unit) or written.unit.is_unspaced)
        and first.text not in style.profile.accepted_spellings
    ):
        what = "unit" if first.spelling.is_name else "symbol"
        yield Correction(written._replace(gap=style.space), f"Put a space between the number and the {what}.")


@spelling_rule(
    "B 5.1.5",
    wrong=["The fuel is at 12 °C.", "Turn to 090 °."],
    right=["The fuel is at 12°C.", "Turn to 090°."],
)
def degree_space(written: Written, style: Conventions) -> Iterator[Correction]:
    """No space stands before or inside ° and °C.

    Here the Annex differs from the SI Brochure, which writes 15 °C.
    """
    first, *others = written.unit.terms
    if not is_closed_up(written.unit) or not first.spelling.measure.is_metric:
        return
    is_split = "degree-space" in first.spelling.faults
    if is_split or written.gap.isspace():
        mended = written.with_terms(
            [first._replace(text=first.spelling.right) if is_split else first, *others], style
        )
        place = "inside" if is_split else "before"
        yield Correction(mended._replace(gap=""), f"Put no space {place} {mended.unit.terms[0].text}.")
