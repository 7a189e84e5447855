"""What a verb says that its value measures: `descend below`, `cross DELTO at or above`, `rolled`."""

from collections.abc import Iterator, Sequence
from functools import cache

from annex5lint.quantities.context.cues import Cue, inferred
from annex5lint.quantities.context.sentence import VALUE, Sentence, fitting
from annex5lint.quantities.language.phrases import Phrases, entries, split_words
from annex5lint.quantities.language.words import Language

_FARTHEST_VERB = 6


def cues_of_verbs(sentence: Sentence) -> Iterator[Cue]:
    clause = sentence.clause_before(past_bracket=True)[-_FARTHEST_VERB:]
    if not clause and not sentence.lead:
        return
    language = sentence.language
    words = split_words(" ".join(piece.text for piece in (*clause, *sentence.lead)))
    verbs, frames = _frames_of(language)
    for verb in reversed([*verbs.find(words)]):
        for key, leads in (frames[int(number)] for number in verb.keys):
            rest = words[verb.end :]
            if (keys := fitting((key,), sentence.reading.measure)) and _fills(rest, leads, language):
                yield from inferred("verb", " ".join(words[verb.start :]), *keys)
                return


def _fills(words: Sequence[str], leads: Phrases, language: Language) -> bool:
    """Whether the words end in one of the leads, but for `about` and the like. With none, the verb leads."""
    fillers = language.phrases("degrees")
    if not leads:
        return fillers.skip(words) == len(words)
    ends = (end for end in range(len(words), 0, -1) if fillers.skip(words, end) == len(words))
    return VALUE not in words and any(leads.ending_at(words, end) for end in ends)


@cache
def _frames_of(language: Language) -> tuple[Phrases, list[tuple[str, Phrases]]]:
    listed = [(key, verbs, leads) for key, frames in language.table("frames") for verbs, leads in frames]
    verbs = Phrases((str(number), verb) for number, frame in enumerate(listed) for verb in entries(frame[1]))
    return verbs, [(key, Phrases(("", lead) for lead in entries(leads))) for key, _, leads in listed]
