"""What the rest of the document says about a spelling."""

from collections import Counter
from collections.abc import Iterable

from annex5lint.quantities.certainty import Certainty, Evidence, weigh
from annex5lint.quantities.vetting.choice import Vetted

_FEWEST_VOTES = 5


def votes_in(vetted: Iterable[Vetted]) -> list[tuple[str, bool]]:
    """Each spelling that is usually a unit, and whether it certainly is one there."""
    return [
        (item.reading.written.unit.text, item.verdict.certainty is Certainty.CERTAIN)
        for item in vetted
        if item.verdict.evidence[0].kind == "usual" and item.verdict.certainty is not Certainty.LIKELY
    ]


def settled_spellings(votes: Counter[tuple[str, bool]]) -> frozenset[str]:
    """Those that are a unit many times over, and hardly ever something else."""
    return frozenset(
        text
        for (text, is_unit), count in votes.items()
        if is_unit and count >= _FEWEST_VOTES * (1 + votes[text, False])
    )


def with_vote(item: Vetted, settled: frozenset[str]) -> Vetted:
    text = item.reading.written.unit.text
    if item.verdict.certainty is not Certainty.LIKELY or text not in settled:
        return item
    return item._replace(verdict=weigh((*item.verdict.evidence, Evidence("habit-of-document", text))))
