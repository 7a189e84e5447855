"""Weighs the cues on one value against each other."""

from functools import lru_cache
from typing import NamedTuple

from annex5lint.quantities.certainty import Certainty, Evidence, Verdict, weigh
from annex5lint.quantities.context.before import is_service
from annex5lint.quantities.context.cues import Cue
from annex5lint.quantities.context.sentence import Sentence
from annex5lint.quantities.context.values import Impossible, impossible
from annex5lint.quantities.units.assignments import Row
from annex5lint.quantities.units.measures import measure
from annex5lint.quantities.units.subjects import Subject, subject

# A cue of less weight than this, beside the best, only adds or takes away.
_RIVAL_SHARE = 0.6


class Measured(NamedTuple):
    """What a value is taken to measure, the likeliest first, and how sure that is.

    `impossible` is set if none of those can have this value. `is_sole`: no other quantity is named with it.
    """

    subjects: tuple[Subject, ...]
    verdict: Verdict
    impossible: Impossible | None = None
    is_sole: bool = False
    keys: tuple[str, ...] = ()

    @property
    def rows(self) -> tuple[Row, ...]:
        """The rows of Table 3-4 that the text may mean. A unit is wrong only if it is wrong for them all."""
        rows = tuple(dict.fromkeys(item.row for item in self.subjects))
        is_known = self.verdict.certainty > Certainty.DOUBTFUL and None not in rows
        return tuple(filter(None, rows)) if is_known else ()


class _Faults(NamedTuple):
    """Whether the unit is wrong for all that a cue may mean, and whether the value is impossible for all."""

    is_unsuited: bool
    outside: Impossible | None


def decided(sentence: Sentence, found: list[Cue]) -> Measured:
    """The weightiest cue wins. Another counts for it if the value is right, or wrong, for both alike."""
    if not found:
        return unnamed()
    cues = _distinct(found)
    faults = {keys: _faults(keys, sentence) for keys in {cue.keys for cue in cues}}
    # `field elevation 52 000 ft MSL` is an altitude too, but it is the elevation that it cannot be.
    narrower = (
        cue for cue in cues if _is_broader(cues[0], cue) and (item := faults[cue.keys].outside) and item.slip
    )
    best = next(narrower, cues[0])
    own = faults[best.keys]
    evidence = [Evidence("presumed-right")]
    for cue in cues:
        if own.outside and own.outside.slip:
            is_opposed = faults[cue.keys].outside is None and not _is_broader(cue, best)
        else:
            is_opposed = faults[cue.keys].is_unsuited != own.is_unsuited
        evidence.append(cue.evidence._replace(opposed=is_opposed))
    is_explained = _is_explained(own, best, sentence)
    if own.outside:
        evidence.append(
            Evidence("slip-explains" if is_explained else "impossible-for-it", own.outside.limits.what)
        )
    elif _is_height_in_miles(best, sentence):
        evidence.append(Evidence("height-in-miles"))
    rivals = [best, *(cue for cue in cues if cue.evidence.weight >= _RIVAL_SHARE * best.evidence.weight)]
    agreeing = (cue for cue in rivals if faults[cue.keys].is_unsuited == own.is_unsuited)
    subjects = tuple(dict.fromkeys(subject(key) for cue in agreeing for key in cue.keys))
    is_sole = len({_rows(cue.keys) for cue in rivals if not cue.is_inferred}) == 1
    return Measured(subjects, weigh(evidence), own.outside if is_explained else None, is_sole, best.keys)


def suits(keys: tuple[str, ...], sentence: Sentence) -> bool:
    """Whether the value's unit is right for any of these quantities."""
    return not _faults(keys, sentence).is_unsuited


def _distinct(found: list[Cue]) -> list[Cue]:
    """The weightiest first. A word counts once, and so does each kind for one quantity."""
    kept: list[Cue] = []
    for cue in sorted(found, key=lambda cue: -cue.evidence.weight):
        kind, words, _ = cue.evidence
        if not any(
            words == other.evidence.words or (kind, cue.keys) == (other.evidence.kind, other.keys)
            for other in kept
        ):
            kept.append(cue)
    return kept


def _is_explained(faults: _Faults, cue: Cue, sentence: Sentence) -> bool:
    """Whether the text is wrong, not misread. The less likely the slip, the plainer must the name be."""
    slip, unit = faults.outside and faults.outside.slip, sentence.reading.written.unit
    if not slip or (unit.kind in ("ambiguous", "rare") and not unit.text.isalpha()):
        return False
    if slip.kind == "unit":
        return True
    if faults.is_unsuited and not unit.measure.is_length:
        return False
    is_linked = cue.evidence.kind in ("linked-name", "noun-after", "header")
    if slip.kind == "wrong digit":
        is_hard = bool(faults.outside and faults.outside.limits.is_hard)
        return is_linked and (is_hard or sentence.leads_with("copulas"))
    is_far = cue.evidence.kind in ("name-in-sentence", "length-in-sentence") and not is_service(cue.keys)
    return not is_far and (_is_narrow(cue.keys) or not cue.is_inferred)


def _is_broader(cue: Cue, other: Cue) -> bool:
    """Whether it names the whole kind of which the other names one."""
    own, others = _rows(cue.keys), _rows(other.keys)
    is_kin = own == others or all(row and row.is_vertical for row in own | others)
    return is_kin and _is_narrow(other.keys) and not _is_narrow(cue.keys)


def _faults(keys: tuple[str, ...], sentence: Sentence) -> _Faults:
    reading = sentence.reading
    unit, profile = reading.measure, reading.scene.style.profile
    is_unsuited = all(
        row is not None and not row.accepts(unit, reading.value, profile) for row in _rows(keys)
    )
    outside = [item for key in keys if (item := impossible(subject(key), sentence))]
    is_outside = len(outside) == len(keys)
    return _Faults(is_unsuited, max(outside, key=lambda item: item.slip is not None) if is_outside else None)


@lru_cache(maxsize=1024)
def _rows(keys: tuple[str, ...]) -> frozenset[Row | None]:
    return frozenset(subject(key).row for key in keys)


def _is_narrow(keys: tuple[str, ...]) -> bool:
    return any(key != row.ref for key in keys if (row := subject(key).row))


def _is_height_in_miles(cue: Cue, sentence: Sentence) -> bool:
    """In `minimum altitude 25 NM` and `the altitude at 5 NM` the miles say where it applies."""
    is_miles = sentence.reading.measure in (measure("NM"), measure("mi"), measure("SM"))
    has_word = any(piece.text.isalpha() for piece in sentence.lead)
    is_stated = cue.evidence.kind == "linked-name" and has_word and sentence.states_value
    return is_miles and not is_stated and all(row and row.is_vertical for row in _rows(cue.keys))


@lru_cache(maxsize=1)
def unnamed() -> Measured:
    return Measured((), weigh([Evidence("presumed-right")]))
