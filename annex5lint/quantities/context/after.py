"""What the words after a value say that it measures: `wide`, `of runway`, `from the threshold`."""

from collections.abc import Iterator, Sequence

from annex5lint.quantities.certainty import Evidence
from annex5lint.quantities.context.cues import HORIZONTAL, VERTICAL, Cue, inferred, naming
from annex5lint.quantities.context.sentence import VALUE, Piece, Sentence, fitting, pieces
from annex5lint.quantities.language.guessing import is_common_word
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.syntax.signs import CROSSES, DASHES
from annex5lint.quantities.units.measures import measure
from annex5lint.quantities.units.subjects import ANY

_MOST_MODIFIERS = 4
_LONGEST_THING = 2


def cues_after(sentence: Sentence) -> Iterator[Cue]:
    words = _own_words(sentence)
    for source in (_stated, _noun, _direction, _thing, _faint_noun) if words else ():
        if cues := [*source(sentence, words)]:
            yield from cues
            break
    yield from _surface(sentence)


def _own_words(sentence: Sentence) -> list[str]:
    """Those that speak of this value: past its equivalent, `or more`, and the other end of its range."""
    words, language = sentence.after, sentence.language
    if words[:1] == ["("] and ")" in words:
        inside = words[1 : words.index(")")]
        is_gloss = VALUE not in inside and language.phrases("quantities-after").starting_at(inside, 0)
        words = inside if is_gloss else words[len(inside) + 2 :]
    if words[1:2] == [VALUE] and sentence.later and sentence.later[0].measure == sentence.reading.measure:
        joint = words[0].lower()
        is_between = any(piece.text.lower() in language.words("between") for piece in sentence.lead)
        if joint in (
            *CROSSES,
            *DASHES,
            *language.words("range"),
            *language.words("times"),
            *language.words("or"),
        ) or (is_between and joint in language.words("and")):
            words = words[2:]
    words = words[1:] if words[:1] == ["-"] else words
    return words[language.phrases("or-more").skip(words) :]


def _stated(sentence: Sentence, words: list[str]) -> Iterator[Cue]:
    language, unit = sentence.language, sentence.reading.measure
    match = language.phrases("quantities-after").starting_at(words, 0)
    if match and ANY not in match.keys and (keys := fitting(match.keys, unit)):
        if _names_next_value(sentence, words):
            return
        around = [*(piece.text for piece in sentence.head[-_LONGEST_THING:]), "|", *words[: match.end]]
        thing = language.phrases("quantities-around").ending_at(around, len(around))
        yield Cue(
            Evidence("stated-after", " ".join(words[: match.end])),
            fitting(thing.keys, unit) if thing else keys,
        )


def _names_next_value(sentence: Sentence, words: list[str]) -> bool:
    """In `rate of climb 900 ft/min TAS 180 kt` each name stands before its value."""
    if not (sentence.head and sentence.head[-1].keys):
        return False
    name, *rest = pieces(words, sentence.language, sentence.reading.measure)
    return bool(name.keys and rest) and rest[0].text == VALUE


def _noun(sentence: Sentence, words: list[str]) -> Iterator[Cue]:
    """`3 NM visibility`, `15 kt of steady tail wind`."""
    language = sentence.language
    is_of = words[0].lower() in language.words("of")
    following = pieces(words[is_of:], language, sentence.reading.measure)
    has_own_name = bool(sentence.head and sentence.head[-1].keys)
    for index, piece in enumerate(following[: _MOST_MODIFIERS + 1 if is_of else 2]):
        if piece.keys:
            is_stated = has_own_name and any(item.text.isalpha() for item in sentence.lead)
            is_own = sentence.leads_with("articles") or not _leads_on(following[index + 1 :])
            if not is_stated and is_own and not (index and ANY in piece.keys):
                yield naming("modified-noun" if index else "noun-after", piece)
            return
        is_modifier = (
            piece.text.islower() and not is_common_word(piece.text) and "prepositions" not in piece.roles
        )
        is_joint = is_of and index and piece.text in language.words("and")
        if not (is_joint or (is_modifier and (is_of or not piece.roles))):
            return


def _leads_on(rest: Sequence[Piece]) -> bool:
    """Whether a name after the value starts something of its own: `200 ft RVR 550 m`."""
    for piece in rest:
        if "copulas" in piece.roles or piece.text == VALUE or piece.text[0].isdigit():
            return True
        if (
            not piece.is_link
            or piece.text == "("
            or (piece.roles >= {"levels"} and "links" not in piece.roles)
        ):
            return False
    return False


def _direction(sentence: Sentence, words: list[str]) -> Iterator[Cue]:
    language = sentence.language
    if not sentence.reading.measure.is_length:
        return
    direction, offset = (language.phrases(key).starting_at(words, 0) for key in ("directions", "offsets"))
    start = max((match.end for match in (direction, offset) if match), default=0)
    key, end = _thing_after(words, start, language) if start else (None, 0)
    is_level = _is_value_at(words, start, language)
    if direction and direction.end == start and not is_level:
        is_cloud = key == VERTICAL and offset is not None
        yield from inferred("direction", " ".join(words[:start]), *((ANY,) if is_cloud else direction.keys))
    elif offset and (key == HORIZONTAL or (key and sentence.reading.measure == measure("ft"))):
        # A distance from cloud or from the ground may be vertical, which does not make it so.
        yield from inferred("landmark", " ".join(words[:end]), key if key == HORIZONTAL else ANY)
    elif not any(piece.text.isalpha() for piece in sentence.lead) or not (
        sentence.head and sentence.head[-1].keys
    ):
        other = language.phrases("quantities-after").starting_at(words, 0)
        # Feet need a landmark to be a distance, and so need no defence against being taken for one.
        if other and ANY in other.keys and sentence.reading.measure != measure("ft"):
            yield from inferred("other-distance", " ".join(words[: other.end]), ANY)


def _is_value_at(words: Sequence[str], start: int, language: Language) -> bool:
    word = words[start] if start < len(words) else " "
    return word == VALUE or word[0].isdigit() or word in language.words("flight-level")


def _thing_after(words: Sequence[str], start: int, language: Language) -> tuple[str | None, int]:
    """Whether a landmark or something level heads the phrase that starts here, and where its name ends."""
    things, ends = (
        language.phrases("landmarks", "level-things"),
        language.phrases("prepositions", "barriers", "copulas"),
    )
    for index in range(start, min(len(words), start + _MOST_MODIFIERS + 2)):
        if match := things.starting_at(words, index):
            # In `the runway elevation` the last noun is the head.
            last = things.starting_at(words, match.end) or match
            return (VERTICAL if "level-things" in last.keys else HORIZONTAL), last.end
        is_break = words[index] == VALUE or not (words[index].isalnum() or words[index] in "'’")
        if is_break or (ends.starting_at(words, index) and words[index].lower() not in language.words("of")):
            break
    return None, 0


def _thing(sentence: Sentence, words: list[str]) -> Iterator[Cue]:
    """`a 7 000 ft runway`."""
    if not sentence.leads_with("articles"):
        return
    thing = sentence.language.phrases("known-by-size").starting_at(words, 0)
    following = words[thing.end : thing.end + 1] if thing else []
    if thing and (not following or not following[0].isalnum() or is_common_word(following[0])):
        yield from inferred(
            "known-by-size", " ".join(words[: thing.end]), *fitting(thing.keys, sentence.reading.measure)
        )


def _faint_noun(sentence: Sentence, words: list[str]) -> Iterator[Cue]:
    if match := sentence.language.phrases("faint-quantities").starting_at(words, 0):
        yield from inferred(
            "faint-name", " ".join(words[: match.end]), *fitting(match.keys, sentence.reading.measure)
        )


def _surface(sentence: Sentence) -> Iterator[Cue]:
    """`the apron is 300 by 200 ft`."""
    reading, language = sentence.reading, sentence.language
    crosses = (*CROSSES, *language.words("times"))
    before = [piece.text for piece in (*sentence.head, *sentence.lead)]
    is_side = (before[-2:-1] == [VALUE] and before[-1] in crosses and sentence.earlier[:1]) or (
        sentence.after[1:2] == [VALUE] and sentence.after[0] in crosses and sentence.later[:1]
    )
    other = is_side and is_side[0]
    if reading.written.amount.kind == "dimensions" or (other and other.measure == reading.measure):
        words = [*reading.before, "|", *sentence.after[:3]]
        for match in language.phrases("surfaces").find(words):
            yield from inferred("surface", words[match.start], *fitting(match.keys, reading.measure))
            return
