"""Ties each value to the row of Table 3-4 that its sentence or its table names. In doubt, to none."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from annex5lint.quantities.language.guessing import is_common_word
from annex5lint.quantities.language.phrases import Match, split_words
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.model import Quantity
from annex5lint.quantities.units.assignments import Row, rows
from annex5lint.quantities.units.measures import measure

# The key of words for something that no row fixes.
_ANY = "any"
_LONGEST_SUBJECT = 10
_LONGEST_VERBLESS_SUBJECT = 2
_LONGEST_LABEL = 14
_EDGE_OF_SPACE_KM = 100
_NAME_JOINERS = ("/", ",", "&")


class _Named(NamedTuple):
    """The keys that one source gives, and the words between the name and the value."""

    keys: tuple[str, ...] = ()
    between: Sequence[str] = ()
    is_stated: bool = False


def rows_named(quantity: Quantity) -> tuple[Row, ...]:
    """Every row that the text may mean. A unit is wrong only if it is wrong for them all."""
    if quantity.is_open:
        return ()
    before = _named_before(quantity)
    after = _named_after(quantity, before)
    keys = (*before.keys, *after) or _named_by_thing(quantity)
    if not keys and quantity.passage.labels:
        before = _named_by_labels(quantity)
        keys = before.keys
    if not keys or _ANY in keys:
        return ()
    named = tuple(rows()[key] for key in dict.fromkeys(keys))
    return (
        ()
        if _may_be_vertical(quantity, named, before.between) or _is_range_or_orbit(quantity, named, before)
        else named
    )


def _fitting(matches: Iterable[Match | None], quantity: Quantity) -> tuple[str, ...]:
    """A word counts only where its dimension fits the unit."""
    keys = (key for match in matches if match for key in match.keys)
    return tuple(key for key in keys if key == _ANY or rows()[key].target(quantity.measure))


def _named_before(quantity: Quantity) -> _Named:
    language = quantity.passage.style.language
    words = _without_asides(quantity.before if quantity.written.amount.numbers else _header_words(quantity))
    names, links = language.phrases("quantities"), language.phrases("links", "copulas")
    end, verb = len(words), None
    while end:
        name, link = names.ending_at(words, end), links.ending_at(words, end)
        if name and (link is None or name.start <= link.start) and (keys := _fitting([name], quantity)):
            if verb is not None and _is_governed(words, name.start, language):
                break
            if end == len(words) and _has_own_value(name, words) and _are_doubtful(keys):
                break
            keys += _fitting(_names_joined_to(name, words, language), quantity)
            return _Named(keys, words[end:], any(word.isalpha() for word in words[end:]))
        if link is None:
            break
        verb = link.start if "copulas" in link.keys else verb
        end = link.start
    if verb is None and language.flag("inflected"):
        # Such languages leave the verb out: `тяга двигателя 105 кН`.
        return _named_as_subject(quantity, words, end, most_words=_LONGEST_VERBLESS_SUBJECT)
    return _Named() if verb is None else _named_as_subject(quantity, words, end)


def _has_own_value(name: Match, words: Sequence[str]) -> bool:
    """In `25 NM radius 3 100 ft` the name belongs to the value before it."""
    return name.start > 1 and words[name.start - 2][0].isdigit() and words[name.start - 1].isalpha()


def _are_doubtful(keys: Iterable[str]) -> bool:
    return any(rows()[key].is_doubtful for key in keys if key != _ANY)


def _header_words(quantity: Quantity) -> list[str]:
    """The words before a unit in a header, less the bracket or comma that sets it off."""
    return quantity.before if quantity.before[-1:] and quantity.before[-1].isalpha() else quantity.before[:-1]


def _without_asides(words: list[str]) -> list[str]:
    kept: list[str] = []
    for word in words:
        if word == ")" and "(" in kept:
            del kept[len(kept) - 1 - kept[::-1].index("(") :]
        else:
            kept.append(word)
    return kept


def _names_joined_to(name: Match, words: Sequence[str], language: Language) -> Iterable[Match]:
    """In `ceiling and visibility: 200 ft`, the value may be either's."""
    joiners = (*_NAME_JOINERS, *language.words("and"), *language.words("or"))
    start = name.start
    while start > 1 and words[start - 1].lower() in joiners:
        earlier = language.phrases("quantities").ending_at(words, start - 1)
        if earlier is None:
            if words[start - 1] == "/" and words[start - 2].isalpha():
                yield Match(start - 2, start - 1, (_ANY,))
            return
        yield earlier
        start = earlier.start


def _is_governed(words: Sequence[str], start: int, language: Language) -> bool:
    """Whether a preposition leads to this word, so it is no subject: `the wind at this altitude is`."""
    clause = _last_clause(words[max(0, start - 3) : start], language)
    return language.phrases("prepositions").occur_in(clause)


def _named_as_subject(
    quantity: Quantity, words: Sequence[str], end: int, most_words: int | None = None
) -> _Named:
    """`The length of the runway is`: the subject's name, and any other in its clause."""
    language = quantity.passage.style.language
    clause = _last_clause(words[:end], language)[-_LONGEST_SUBJECT:]
    matches = [match for match in language.phrases("quantities").find(clause) if _fitting([match], quantity)]
    if (
        not matches
        or _is_governed(clause, matches[0].start, language)
        or not _is_head(matches[0], clause, language)
    ):
        return _Named()
    rest = clause[matches[0].end :]
    if language.phrases("copulas").occur_in(rest):
        return _Named()
    if most_words and (
        matches[0].start or len(rest) > most_words or language.phrases("prepositions").occur_in(rest)
    ):
        return _Named()
    return _Named(_fitting(matches, quantity), [*rest, *words[end:]])


def _is_head(name: Match, words: Sequence[str], language: Language) -> bool:
    """Whether the name is what is spoken of, as it is not in `visibility sensor`."""
    following, complements = words[name.end : name.end + 1], language.phrases("complements")
    if not following or not complements or not following[0].islower():
        return True
    return complements.occur_in(following) or language.phrases("links", "prepositions").occur_in(following)


def _last_clause(words: Sequence[str], language: Language) -> Sequence[str]:
    breaks = (index for index in reversed(range(len(words))) if _breaks_clause(words[index], language))
    return words[next(breaks, -1) + 1 :]


def _first_clause(words: Sequence[str], language: Language) -> Sequence[str]:
    return words[: next((index for index, word in enumerate(words) if _breaks_clause(word, language)), None)]


def _breaks_clause(word: str, language: Language) -> bool:
    return word in (",", "(", "–", "—") or word.lower() in language.words("barriers")


def _named_after(quantity: Quantity, before: _Named) -> tuple[str, ...]:
    language, words = quantity.passage.style.language, quantity.after
    if words[:1] == ["("] and ")" in words and quantity.equivalent:
        words = words[words.index(")") + 1 :]
    words = words[1:] if words[:1] == ["-"] else words
    if not words:
        return ()
    suffix = language.phrases("quantities-after").starting_at(words, 0)
    if suffix and _ANY not in suffix.keys and (keys := _fitting([suffix], quantity)):
        return keys
    skipped = 1 if words[0].lower() in language.words("of") else 0
    noun = language.phrases("quantities").starting_at(words, skipped)
    if (
        noun
        and not before.is_stated
        and not _leads_on(noun, words, language)
        and (keys := _fitting([noun], quantity))
    ):
        return keys
    # `3 km from`: a distance, whatever word happens to stand before it.
    is_distance = suffix is not None and quantity.measure.dimension == measure("m").dimension
    return (_ANY,) if is_distance and not before.is_stated else ()


def _leads_on(name: Match, words: Sequence[str], language: Language) -> bool:
    """Whether a name after the value starts something of its own: `200 ft RVR 550 m`."""
    rest = words[name.end :]
    skipped = language.phrases("links", "copulas").skip(rest)
    return any(word[0].isdigit() for word in rest[skipped : skipped + 1]) or language.phrases(
        "copulas"
    ).occur_in(rest[:skipped])


def _named_by_thing(quantity: Quantity) -> tuple[str, ...]:
    language = quantity.passage.style.language
    if quantity.written.amount.kind == "dimensions" or _is_one_side(quantity):
        return _fitting(language.phrases("surfaces").find([*quantity.before, *quantity.after[:1]]), quantity)
    if not quantity.before or quantity.before[-1].lower() not in language.words("articles"):
        return ()
    following = quantity.after[1:2]
    is_head = not following or not following[0].isalnum() or is_common_word(following[0])
    thing = language.phrases("known-by-size").starting_at(quantity.after, 0)
    return _fitting([thing], quantity) if is_head else ()


def _is_one_side(quantity: Quantity) -> bool:
    """`900 m by 30 m`."""
    times, unit = quantity.passage.style.language.words("times"), quantity.written.unit.text
    before, after = quantity.before[-2:], quantity.after[:4]
    return (len(before) == 2 and before[0] == unit and before[1] in times) or (
        unit in after[2:] and after[0] in times and after[1][0].isdigit()
    )


def _named_by_labels(quantity: Quantity) -> _Named:
    language, labels = quantity.passage.style.language, quantity.passage.labels
    if labels is None:
        return _Named()
    if _is_bare_value(quantity):
        texts = [split_words(labels.column), split_words(labels.row)]
    else:
        texts = [_header_words(quantity)] if labels.is_header and not quantity.written.amount.numbers else []
    keys: list[str] = []
    all_words: list[str] = []
    for words in texts:
        if len(words) <= _LONGEST_LABEL:
            keys += _label_keys(words, quantity, language)
        all_words += words
    is_doubtful = labels.is_header or _are_doubtful(keys)
    return _Named(tuple(keys), all_words if is_doubtful else ())


def _is_bare_value(quantity: Quantity) -> bool:
    """Whether no word of its own cell says what the value is."""
    links = quantity.passage.style.language.phrases("links", "approximately")
    words = _without_asides(quantity.before)
    covered = {index for match in links.find(words) for index in range(match.start, match.end)}
    return all(
        index in covered or not word.isalpha() or (index and words[index - 1][0].isdigit())
        for index, word in enumerate(words)
    )


def _label_keys(words: list[str], quantity: Quantity, language: Language) -> list[str]:
    matches = list(language.phrases("quantities").find(words))
    fitting = [match for match in matches if _fitting([match], quantity)]
    if not fitting:
        return []
    # `Type / Length` labels two things, and the one that is not known may be this value.
    parts = [-1, *(index for index, word in enumerate(words) if word in _NAME_JOINERS), len(words)]
    has_unknown_part = "/" in words and not all(
        any(start < match.start < end for match in matches) for start, end in pairwise(parts)
    )
    if (
        has_unknown_part
        or _is_governed(words, fitting[0].start, language)
        or not _is_head(fitting[-1], words, language)
    ):
        return [_ANY]
    return list(_fitting(fitting, quantity))


def _may_be_vertical(quantity: Quantity, named: Sequence[Row], between: Sequence[str]) -> bool:
    """Feet are right for a height, and `landing distance over 50 ft` gives one."""
    if quantity.measure != measure("ft") or any(row.is_vertical for row in named):
        return False
    language = quantity.passage.style.language
    if language.phrases("horizontal").occur_in([*quantity.before[-3:], *quantity.after[:1]]):
        return False
    words = [*between, "|", *quantity.after[:1]]
    if any(row.is_doubtful for row in named):
        words += [*_last_clause(quantity.before, language), "|", *_first_clause(quantity.after, language)]
    return language.phrases("vertical").occur_in(words)


def _is_range_or_orbit(quantity: Quantity, named: Sequence[Row], before: _Named) -> bool:
    """No height is given in miles: in `minimum altitude 25 NM` they are a radius. An orbit is in km."""
    is_miles = quantity.measure in (measure("NM"), measure("mi"), measure("SM"))
    is_in_space = quantity.measure == measure("km") and (quantity.value or 0) >= _EDGE_OF_SPACE_KM
    return (is_in_space or (is_miles and not before.is_stated)) and all(row.is_vertical for row in named)
