"""What the words before a value say that it measures: its name, the clause's subject, or a verb."""

from collections.abc import Iterator, Sequence

from annex5lint.quantities.context.cues import FLYING_HEIGHT, VERTICAL, Cue, inferred, naming
from annex5lint.quantities.context.sentence import VALUE, Piece, Sentence, fitting
from annex5lint.quantities.context.verbs import cues_of_verbs
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.units.measures import measure
from annex5lint.quantities.units.subjects import ANY, subject

_NAME_JOINERS = ("/", ",", "&", "-")
_GOVERNING_REACH = 3
_LONGEST_VERBLESS_SUBJECT = 3
_FARTHEST_NAME = 30
# With more, it is a table that has lost its lines.
_MOST_NUMBERS_BETWEEN = 3
_FAINT_REACH = 2


def cues_before(sentence: Sentence) -> Iterator[Cue]:
    named = [*_linked_names(sentence)] or [*_subjects(sentence)]
    if sentence.leads_with("levels"):  # `thrust above 68 t` gives the mass at which it is needed.
        named = [cue for cue in named if not _is_force_in_mass(cue.keys, sentence)]
    yield from named
    # A radio service says more than the word `frequency` does.
    yield from (cue for cue in _far_name(sentence) if not named or is_service(cue.keys))
    if not named:
        yield from _faint_name(sentence)
    is_at_level = _is_at_level(sentence)
    if not named or is_at_level:
        yield from cues_of_verbs(sentence)
    if is_at_level and not (named and _needs_this_value(sentence)):
        yield from _level(sentence)


def _linked_names(sentence: Sentence) -> Iterator[Cue]:
    """`a length of at least`, and in `ceiling and visibility: 200 ft` either name."""
    head = sentence.head
    if not head or not head[-1].keys:
        return
    if sentence.leads_with("copulas") and not _is_label(sentence) and is_governed(head, len(head) - 1):
        return
    is_loose = _may_name_earlier_value(sentence) or (
        _is_at_level(sentence) and not _needs_this_value(sentence)
    )
    # `highest point of the clearway 425 ft`
    is_complement = (
        not sentence.lead and sentence.reading.measure.is_length and is_governed(head, len(head) - 1)
    )
    kind = "loosely-linked-name" if is_loose else "name-in-clause" if is_complement else "linked-name"
    yield from (naming(kind, name) for name in _with_joined_names(head))


def _with_joined_names(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """The name that ends these pieces, and those that it is joined to: `the ceiling and the visibility`."""
    yield pieces[-1]
    rest = [piece for piece in pieces[:-1] if piece.keys or "articles" not in piece.roles]
    for index in range(len(rest) - 1, 0, -2):
        joiner, name = rest[index], rest[index - 1]
        is_joined = joiner.text in _NAME_JOINERS or "coordinators" in joiner.roles
        if is_joined and name.keys and (index < 2 or rest[index - 2].text != VALUE):
            yield name
            continue
        if joiner.text == "/" and name.text.isalpha() and not name.keys:
            yield Piece(name.text, keys=(ANY,))
        return


def _is_label(sentence: Sentence) -> bool:
    """A colon makes a label of the words before it, whatever governs them."""
    return not any(piece.text.isalpha() for piece in sentence.lead if "copulas" in piece.roles)


def _may_name_earlier_value(sentence: Sentence) -> bool:
    """In `25 NM radius 3 100 ft` it does, and in `TORA 900 m TODA 3 100 ft` that value has a name already."""
    head = sentence.head
    if len(head) < 2 or head[-2].text != VALUE or sentence.states_value:
        return False
    own = next((piece for piece in reversed(head[:-2]) if not piece.is_link or piece.keys), None)
    return not (own and own.keys)


def _is_at_level(sentence: Sentence) -> bool:
    """`below 500 ft` gives a height, and `falls below 500 ft` compares."""
    is_height_unit = sentence.reading.measure in (measure("ft"), measure("km"))
    return (
        is_height_unit
        and sentence.leads_with("levels")
        and not (
            sentence.leads_with("copulas")
            and sentence.head
            and sentence.head[-1].keys
            and _compares(sentence)
        )
    )


def _compares(sentence: Sentence) -> bool:
    return any({"levels", "links"} <= piece.roles for piece in sentence.lead)


def _needs_this_value(sentence: Sentence) -> bool:
    """`visibility below 800 ft` has no other value, as `visibility below 800 ft is good` has."""
    labels, after = sentence.reading.scene.labels, sentence.after
    has_other = VALUE in after and sentence.later and sentence.later[0].measure.is_length
    has_predicate = ":" in after or sentence.language.phrases("copulas").starting_at(after, 0)
    return _compares(sentence) and not (has_other or has_predicate or (labels and labels.is_header))


def _level(sentence: Sentence) -> Iterator[Cue]:
    words = " ".join(piece.text for piece in sentence.lead if "levels" in piece.roles)
    if sentence.language.phrases("faint-quantities").starting_at(sentence.after, 0) and not _compares(
        sentence
    ):
        return  # `at 900 foot intervals`
    if sentence.reading.measure == measure("ft"):
        yield from inferred("feet-at-level", words, VERTICAL)
    elif sentence.language.phrases("vertical").occur_in(split_words(words)):
        yield from inferred("above-or-below", words, FLYING_HEIGHT)


def _subjects(sentence: Sentence) -> Iterator[Cue]:
    """`The length of the runway is`, `a descent rate on final of`."""
    clause, language = sentence.clause_before(), sentence.language
    is_of = bool(sentence.lead) and sentence.lead[0].text.lower() in language.words("of")
    has_verb = sentence.leads_with("copulas")
    # Such languages leave the verb out: `тяга двигателя 105 кН`.
    is_verbless = (
        language.flag("inflected") and 0 < len(clause) <= _LONGEST_VERBLESS_SUBJECT and clause[0].keys
    )
    if not (has_verb or is_of or is_verbless) or (_is_at_level(sentence) and not _compares(sentence)):
        return
    for index, piece in enumerate(clause):
        rest = clause[index + 1 :]
        if not piece.keys or _follows_value(clause, index, sentence):
            continue
        if not is_head(rest, language) or _is_spoken_for(rest, has_verb):
            continue
        names = _with_joined_names(sentence.head[: len(sentence.head) - len(rest)])
        if has_verb:
            if not is_governed(clause, index):
                yield from (naming("subject-of-clause", name) for name in names)
        elif is_of:
            # In `thrust for aircraft of 40 t` the mass is the aircraft's.
            own = (name for name in names if not _is_force_in_mass(name.keys, sentence))
            yield from (naming("name-in-clause", name) for name in own)
        elif not any("prepositions" in other.roles for other in rest):
            yield from (naming("subject-of-clause", name) for name in names)


def _follows_value(pieces: Sequence[Piece], index: int, sentence: Sentence) -> bool:
    """In `2 NM radius` the name is that value's."""
    return index > 0 and pieces[index - 1].text == VALUE and sentence.reading.measure.is_length


def _is_spoken_for(rest: Sequence[Piece], has_verb: bool) -> bool:
    """Whether a name has a verb or a value of its own. In `the altitude within 25 NM is` it has neither."""
    if any("copulas" in piece.roles for piece in (rest[:1] if has_verb else rest)):
        return True
    values = (index for index, piece in enumerate(rest) if piece.text == VALUE)
    return any(not (has_verb and is_governed(rest, index)) for index in values)


def is_governed(pieces: Sequence[Piece], index: int) -> bool:
    """Whether a preposition leads to this piece, so that it is no subject: `the wind at this altitude is`."""
    for piece in reversed(pieces[max(0, index - _GOVERNING_REACH) : index]):
        if piece.breaks_clause or piece.text == VALUE or piece.text == ":":
            return False
        if "prepositions" in piece.roles:
            return True
    return False


def is_head(following: Sequence[Piece], language: Language) -> bool:
    """Whether the name before these pieces is what is spoken of, as it is not in `visibility sensor`."""
    complements = language.phrases("complements")
    if not following or not complements or not following[0].text.islower():
        return True
    return bool(following[0].roles) or complements.occur_in([following[0].text])


def _far_name(sentence: Sentence) -> Iterator[Cue]:
    """The nearest name in the sentence, whatever stands between, unless it has had its own value."""
    head, unit = sentence.head[-_FARTHEST_NAME:], sentence.reading.measure
    earlier = iter(sentence.earlier)
    names, numbers = [], 0
    for index in reversed(range(len(head))):
        if head[index].text == VALUE and next(earlier, sentence.reading).measure.dimension == unit.dimension:
            break
        numbers += head[index].text[0].isdigit()
        if numbers > _MOST_NUMBERS_BETWEEN:
            break
        is_taken = _follows_value(head, index, sentence)
        if head[index].keys and not is_taken and not _is_force_in_mass(head[index].keys, sentence):
            names.append(index)
    if services := [index for index in names if is_service(head[index].keys)]:
        # Several may be listed before their frequencies are.
        keys = tuple(dict.fromkeys(key for index in services for key in head[index].keys))
        yield naming("name-in-sentence", Piece(", ".join(head[index].text for index in services), keys=keys))
    for index in [] if services else names:
        piece, rest = head[index], head[index + 1 :]
        if is_governed(head, index) or _has_own_predicate(rest):
            continue
        if is_head(rest, sentence.language):
            yield naming("length-in-sentence" if unit.is_length else "name-in-sentence", piece)
            if sentence.lead and not sentence.leads_with("levels"):
                yield from inferred("predicate", " ".join(item.text for item in sentence.lead), *piece.keys)
        return


def is_service(keys: tuple[str, ...]) -> bool:
    return all((limits := subject(key).range) and limits.is_service for key in keys)


def _is_force_in_mass(keys: tuple[str, ...], sentence: Sentence) -> bool:
    rows, dimension = (subject(key).row for key in keys), sentence.reading.measure.dimension
    return any(row and all(measure(text).dimension != dimension for text in row.primary) for row in rows)


def _has_own_predicate(rest: Sequence[Piece]) -> bool:
    """`If the wind is calm, the car may do`."""
    verb = next((index for index, piece in enumerate(rest) if "copulas" in piece.roles), None)
    return verb is not None and any(
        piece.breaks_clause and "articles" in following.roles
        for piece, following in zip(rest[verb:], rest[verb + 1 :], strict=False)
    )


def _faint_name(sentence: Sentence) -> Iterator[Cue]:
    """Just before the value, or as the subject of its clause."""
    clause = sentence.clause_before()
    near = clause if sentence.leads_with("copulas") else clause[-_FAINT_REACH:]
    words = split_words(" ".join(piece.text for piece in near))
    for match in sentence.language.phrases("faint-quantities").find(words):
        if match.end == len(words) or (match.start <= 1 and sentence.leads_with("copulas")):
            keys = fitting(match.keys, sentence.reading.measure)
            yield from inferred("faint-name", " ".join(words[match.start : match.end]), *keys)
