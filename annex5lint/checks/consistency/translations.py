"""The rule for a text in two languages."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from annex5lint.checks.consistency.contradictions import contradiction
from annex5lint.checks.rule import Problem, rule
from annex5lint.document import Document
from annex5lint.quantities.language.guessing import DEFAULT_LANGUAGE

if TYPE_CHECKING:
    from annex5lint.quantities.model import Passage

_FRENCH = "Le circuit est effectué à 1 000 ft et le virage à 2,5 NM de la piste.\n\n"
# Words from Greek on, without the Latin letters, signs and punctuation that Unicode has among them.
OTHER_SCRIPT = r"[^\x00-\u036f\u1e00-\u303f\ue000-\uffff]{3,}"


@rule(
    "consistency",
    "document",
    clause="Annex 15",
    severity="error",
    wrong=[_FRENCH + "The circuit is flown at 1 500 ft and the turn is made 2.5 NM from the runway."],
    right=[_FRENCH + "The circuit is flown at 1 000 ft and the turn is made 2.5 NM from the runway."],
)
def translation_mismatch(
    document: Document, passages: Iterable[tuple[int, int, Passage]]
) -> Iterator[Problem]:
    """A text in two languages gives the same values in both.

    One language is amended and the other overlooked, and each reader sees only their own. It is reported
    where two paragraphs or cells match in all but one value, or one range of times.
    """
    valued = [item for item in passages if item[2].quantities]
    foreign, mixed = _signs_of_two_languages(valued)
    if not (foreign or mixed):
        return
    from annex5lint.checks.consistency.bilingual.matching import mismatches

    for first, second, evidence in mismatches(document.blocks, valued, foreign, mixed):
        yield contradiction(
            second.location,
            f"This gives {second.text}, but the same passage in the other language gives {first.text}.",
            [first.location],
            [evidence, "Each has one value that the other lacks, and the two are of one kind."],
            is_certain=False,
        )


def _signs_of_two_languages(passages: list[tuple[int, int, Passage]]) -> tuple[list[int], list[int]]:
    """The blocks that are not in the commonest language, and those that may hold a text in two."""
    blocks: dict[str, list[int]] = {}
    mixed = []
    for index, _, passage in passages:
        text, code = passage.text, passage.style.language.code
        # A script that no language file knows passes for the default language.
        is_unknown = code == DEFAULT_LANGUAGE and not text.isascii() and re.search(OTHER_SCRIPT, text)
        blocks.setdefault("" if is_unknown else code, []).append(index)
        if len(passage.quantities) > 1 and " / " in text:
            mixed.append(index)
    return [index for group in sorted(blocks.values(), key=len)[:-1] for index in group], mixed
