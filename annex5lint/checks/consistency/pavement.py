"""The rule for a pavement's classification."""

from collections.abc import Iterable, Iterator

from annex5lint.checks.consistency.contradictions import contradiction, listing
from annex5lint.checks.rule import Problem, rule
from annex5lint.document import Document


@rule(
    "consistency",
    "document",
    clause="Annex 14, Volume I, 2.6",
    severity="error",
    wrong=["The apron has PCN 36/A/X/T.", "The runway has PCR 560/F/E/X/T."],
    right=["The apron has PCN 36/F/A/X/T.", "The runway has PCN 12.5/R/B/0.80 MPa/U."],
    optional=True,
    example_profile="aip",
)
def pavement_code(document: Document, _passages: Iterable[object]) -> Iterator[Problem]:
    """A PCN or PCR has its five parts: a number, R or F, A to D, W to Z, and T or U.

    The letters give the pavement's type, the subgrade's strength, the tyre pressure and the method of
    evaluation. An operator needs them all to tell whether an aircraft may use the pavement.
    """
    if not any("/" in block.text for block in document.blocks):
        return
    from annex5lint.aerodromes.pavements import faulty_codes

    for code in faulty_codes(document.blocks):
        faults = [
            f"has {fault.written} for the {fault.part}, which is {listing(fault.letters, 'or')}"
            if fault.written
            else f"lacks the {fault.part} ({listing(fault.letters, 'or')})"
            for fault in code.faults
        ]
        reason = (
            f"{code.label} stands before it."
            if code.label
            else "A number and these letters, divided by solidi, have the form of a PCN or PCR."
        )
        message = f"{code.label or 'The pavement code'} {code.text} {listing(faults)}."
        yield contradiction(code.location, message, [], [reason], is_certain=bool(code.label))
