"""What a table's headers, or the lead-in of a list, say that a value measures."""

from collections.abc import Iterator
from itertools import pairwise

from annex5lint.quantities.context.before import is_governed, is_head
from annex5lint.quantities.context.cues import VERTICAL, Cue, inferred, naming
from annex5lint.quantities.context.sentence import VALUE, Piece, Sentence, pieces, without_asides
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.units.measures import measure
from annex5lint.quantities.units.subjects import ANY, subject

_LONGEST_LABEL = 14


def cues_in_labels(sentence: Sentence) -> Iterator[Cue]:
    """For a value that its own words leave unnamed."""
    scene = sentence.reading.scene
    if scene.labels and not sentence.reading.written.amount.numbers and sentence.head:
        yield from _names_in(sentence.head, "header", sentence)
        return
    if ":" in sentence.after and VALUE in sentence.after[sentence.after.index(":") :]:
        return  # `2 000 ft: 950 m` gives the condition first.
    is_bare = all(piece.is_link or not piece.text.isalpha() for piece in sentence.head)
    texts = (scene.labels.column, scene.labels.row) if scene.labels else (scene.lead_in,)
    for text in filter(None, texts):
        label = pieces(without_asides(split_words(text)), sentence.language, sentence.reading.measure)
        if scene.labels is None:
            label = label[-_LONGEST_LABEL:]
        kind = "header-above-words" if not is_bare else "header" if scene.labels else "lead-in"
        yield from _names_in(label, kind, sentence)
    if is_bare and scene.labels and _is_one_of_two(sentence):
        yield from inferred("one-of-two", "", ANY)


def _names_in(label: list[Piece], kind: str, sentence: Sentence) -> Iterator[Cue]:
    named = [index for index, piece in enumerate(label) if piece.keys]
    if not named or len(label) > _LONGEST_LABEL:
        return
    # `Type / Length` labels two things, and the one that is not known may be this value.
    cuts = [-1, *(index for index, piece in enumerate(label) if piece.text == "/"), len(label)]
    has_unknown_part = not all(any(start < at < end for at in named) for start, end in pairwise(cuts))
    is_subject = not is_governed(label, named[0]) and is_head(label[named[-1] + 1 :], sentence.language)
    if has_unknown_part or not is_subject:
        yield naming(kind, Piece(" ".join(piece.text for piece in label), keys=(ANY,)))
        return
    for index in named:
        is_complement = (
            index != named[0] and is_governed(label, index) and _are_alike(label[named[0]], label[index])
        )
        if not is_complement:
            yield naming(kind, label[index])
    if sentence.reading.measure == measure("ft"):
        words = split_words(" ".join(piece.text for piece in label if not piece.keys))
        is_decided = all(subject(key).range for index in named for key in label[index].keys)
        if not is_decided and (match := next(sentence.language.phrases("vertical").find(words), None)):
            yield from inferred("feet-at-level", " ".join(words[match.start : match.end]), VERTICAL)


def _are_alike(first: Piece, second: Piece) -> bool:
    return bool({*first.keys} & {*second.keys})


def _is_one_of_two(sentence: Sentence) -> bool:
    """`200 ft - 1 600 m` under one header: feet beside metres are a height beside a distance."""
    reading = sentence.reading
    beside = [
        *(sentence.later[:1] if sentence.after[1:2] == [VALUE] and sentence.after[0] != "(" else ()),
        *(sentence.earlier[:1] if sentence.head and sentence.head[-1].text == VALUE else ()),
    ]
    return any(other.measure != reading.measure and other.measure.is_length for other in beside)
