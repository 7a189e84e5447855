"""Tells whether two texts are in different languages, also where one of them has no language file."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any

from annex5lint.checks.consistency.bilingual.figures import plain_words
from annex5lint.checks.consistency.translations import OTHER_SCRIPT
from annex5lint.data import checked_data
from annex5lint.quantities.language.guessing import DEFAULT_LANGUAGE, paragraph_language

_UNKNOWN_LANGUAGE = "und"
_OTHER_SCRIPT_SHARE = 0.2
_CLEAR_LEAD = 2
_FEWEST_FOREIGN_WORDS = 4
_LIMITS = ("reach", "length-ratio", "shared-words", "likeness", "anchors", "telling-words", "bilingual-share")


@cache
def _data() -> dict[str, Any]:
    return checked_data("translations", {"english": str, "limits": dict.fromkeys(_LIMITS, float)})


@cache
def limit(name: str) -> float:
    return float(_data()["limits"][name])


def share_few_words(first: str, second: str) -> bool:
    mine, theirs = plain_words(first), plain_words(second)
    return bool(mine and theirs) and len(mine & theirs) <= limit("shared-words") * min(len(mine), len(theirs))


def are_in_two_languages(first: str, second: str, neighbours: Iterable[str]) -> bool:
    """A short text says little, so the plainer texts around it teach which words belong to which language."""
    if not share_few_words(first, second):
        return False
    if _is_in_other_script(first) != _is_in_other_script(second):
        return True
    if {_is_plainly_english(first), _is_plainly_english(second)} == {True, False}:
        return True
    words: dict[bool | None, set[str]] = {True: set(), False: set(), None: set()}
    for text in (first, second, *neighbours):
        # Text in another script quotes English words, or has them as its own translation.
        own = (
            {word for word in plain_words(text) if not word.isascii()} if _is_in_other_script(text) else None
        )
        words[_is_plainly_english(text)] |= plain_words(text) if own is None else own
    english, foreign = words[True] - words[False], words[False] - words[True]
    verdicts = {_is_english(text, english, foreign) for text in (first, second)}
    if verdicts != {False}:
        return verdicts == {True, False}
    codes = {paragraph_language(text, _UNKNOWN_LANGUAGE) for text in (first, second)} - {_UNKNOWN_LANGUAGE}
    is_telling = min(len(plain_words(first)), len(plain_words(second))) >= limit("telling-words")
    return len(codes) > 1 and is_telling and plain_words(first).isdisjoint(plain_words(second))


def _is_in_other_script(text: str) -> bool:
    letters = 0 if text.isascii() else sum(map(len, re.findall(OTHER_SCRIPT, text)))
    return letters > _OTHER_SCRIPT_SHARE * len(text)


@lru_cache(maxsize=8192)
def _english_cues(text: str) -> int:
    return len({word.lower() for word in re.findall(r"\b\w[a-z]+\b", text)} & set(_data()["english"].split()))


@lru_cache(maxsize=8192)
def _is_plainly_english(text: str) -> bool | None:
    """None if it does not tell, or holds both."""
    # Abbreviations look like other languages' words: PAR, DER, EST.
    code = paragraph_language(re.sub(r"\b[A-Z]{2,}\b", "", text), DEFAULT_LANGUAGE)
    if (cues := _english_cues(text)) >= _CLEAR_LEAD:
        return True if code == DEFAULT_LANGUAGE else None
    return False if not cues and (code != DEFAULT_LANGUAGE or _is_in_other_script(text)) else None


def _is_english(text: str, english: set[str], foreign: set[str]) -> bool | None:
    words = plain_words(text)
    votes_for, votes_against = _english_cues(text) + len(words & english), len(words & foreign)
    if votes_for > _CLEAR_LEAD * votes_against:
        return True
    is_telling = votes_against >= _FEWEST_FOREIGN_WORDS or _is_plainly_english(text) is False
    return False if is_telling and votes_against > _CLEAR_LEAD * votes_for else None
