"""Quick tests that spare most values the weighing of what they measure."""

from functools import cache
from typing import get_args

from annex5lint.quantities.language.keys import SubjectTableKey
from annex5lint.quantities.language.phrases import Phrases, entries, split_words
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.scene import Scene
from annex5lint.quantities.units.measures import Measure, measure
from annex5lint.quantities.units.subjects import subject, subject_keys
from annex5lint.quantities.vetting.reading import Reading

_DATUM_REACH = 8


def ranges_named_in(scene: Scene) -> set[str]:
    """Those for which any word stands in the passage, its labels or its lead-in."""
    words = [*scene.label_words, ";", *split_words(f"{scene.lead_in} ; {scene.text}")]
    return {key for match in _words_for_ranges(scene.style.language).find(words) for key in match.keys}


def is_stated_to_suit(reading: Reading) -> bool:
    """`500 ft AGL`: nothing outweighs the word that follows."""
    following = reading.scene.text[reading.end : reading.end + _DATUM_REACH].split(maxsplit=1)
    return bool(following) and following[0].rstrip(".,;)") in _suiting_words(
        reading.language, reading.measure
    )


@cache
def _suiting_words(language: Language, unit: Measure) -> frozenset[str]:
    stated = ((subject(key).row, word) for key, word in language.listed("quantities-after") if word.isupper())
    return frozenset(
        word for row, word in stated if row and unit in map(measure, (*row.primary, *row.alternative))
    )


@cache
def _words_for_ranges(language: Language) -> Phrases:
    listed = [item for table in get_args(SubjectTableKey) for item in language.listed(table)]
    frames = language.table("frames")
    listed += ((key, verb) for key, own in frames for verbs, _ in own for verb in entries(verbs))
    ranges = ((subject(key).range, entry) for key, entry in listed if key in subject_keys())
    return Phrases(
        (limits.key, entry.partition("|")[0] or entry) for limits, entry in ranges if limits and limits.usual
    )
