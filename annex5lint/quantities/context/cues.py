"""A cue is a piece of evidence that a value measures some quantity."""

from collections.abc import Iterator
from typing import NamedTuple

from annex5lint.quantities.certainty import Evidence
from annex5lint.quantities.context.sentence import Piece
from annex5lint.quantities.units.assignments import rows

# The rows of Table 3-4 that stand for any distance along the ground, and for any that is vertical.
HORIZONTAL, VERTICAL = "1.4", "1.7"
# The range within which a mere preposition may make a value a height.
FLYING_HEIGHT = "flying-height"


class Cue(NamedTuple):
    """`keys` are the quantities that it may mean. `is_inferred`: no word of the text names them."""

    evidence: Evidence
    keys: tuple[str, ...]
    is_inferred: bool = False


def naming(kind: str, piece: Piece) -> Cue:
    """A word such as `distance`, which is used of heights too, says less wherever it stands."""
    is_vague = all(key in rows() and rows()[key].is_vague for key in piece.keys)
    evidence, vague = Evidence(kind, piece.text), Evidence("vague-name", piece.text)
    return Cue(vague if is_vague and vague.weight < evidence.weight else evidence, piece.keys)


def inferred(kind: str, words: str, *keys: str) -> Iterator[Cue]:
    if keys:
        yield Cue(Evidence(kind, words), keys, is_inferred=True)
