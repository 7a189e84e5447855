"""Whether a name that seems to be a value's belongs to one that follows it."""

from collections.abc import Iterator, Sequence

from annex5lint.quantities.context.cues import Cue, inferred
from annex5lint.quantities.context.decision import suits
from annex5lint.quantities.context.sentence import VALUE, Sentence, without_asides
from annex5lint.quantities.units.measures import meant_for
from annex5lint.quantities.units.subjects import ANY, subject
from annex5lint.quantities.vetting.reading import Reading

# Values that are closer than this may be one value in two units, rightly converted or not.
_LEAST_RATIO = 2


def cues_of_next_values(sentence: Sentence, named: Sequence[Cue]) -> Iterator[Cue]:
    """`rate of descent at 140 kt is 740 ft/min`: the name has a value in its own unit."""
    names = [cue.keys for cue in named if not cue.is_inferred]
    if not sentence.later or any(suits(keys, sentence) for keys in names):
        return
    rows = [row for keys in names for key in keys if (row := subject(key).row)]
    profile = sentence.reading.scene.style.profile
    for other in _joined_values(sentence) if rows else ():
        is_suited = any(row.accepts(other.measure, other.value, profile) for row in rows)
        if is_suited and not _may_repeat(sentence.reading, other):
            yield from inferred("name-of-next-value", other.written.text, ANY)
            return


def _joined_values(sentence: Sentence) -> Iterator[Reading]:
    """Those that follow with only joining words between, outside brackets, and with no name of their own."""
    language, words = sentence.language, sentence.after
    joints = language.phrases("links", "copulas", "coordinators")
    later, start = iter(sentence.later), 0
    for at, word in enumerate(words):
        if word != VALUE or (other := next(later, None)) is None:
            continue
        between = [word for word in without_asides(words[start:at]) if word != ","]
        if "(" in between:
            continue
        has_name = language.phrases("quantities-after").starting_at(words, at + 1)
        if joints.skip(between) < len(between) or has_name:
            return
        yield other
        start = at + 1


def _may_repeat(first: Reading, second: Reading) -> bool:
    unit = meant_for(first.measure, second.measure.dimension)
    if unit.dimension != second.measure.dimension or first.value is None or second.value is None:
        return False
    low, high = sorted((abs(first.value) * unit.size, abs(second.value) * second.measure.size))
    return high < _LEAST_RATIO * low
