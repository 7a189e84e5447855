"""Tells the language of a text by its commonest words and its letters."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import chain
from typing import TYPE_CHECKING

from annex5lint.data import checked_data, rule_data_names
from annex5lint.lazy import lazy_regex
from annex5lint.quantities.language.scripts import is_unspaced
from annex5lint.schema import Keyed, OneOf, Required

if TYPE_CHECKING:
    import regex

DEFAULT_LANGUAGE = "en"
# What follows a number is a unit, which says nothing about the language.
_WORD = re.compile(r"(?<![\w°/])(?<!\d\s)[^\W\d_]++(?![\w/])")
_ASCII = bytes(range(128))
_LETTERS_ONLY = bytes(code if bytes([code]).isalpha() else ord(" ") for code in range(256)).lower()
_SAMPLE_LENGTH = 600
# A text departs from the expected language only on more than one plain word's evidence.
_CLEAR_LEAD = 2
_PLAIN_MAJORITY = 4
_TELLING_LENGTH = 6
# So many words with no cue of the expected language are evidence too.
_SENTENCE_WORDS = 5
_LETTERS_PER_CHARACTER = 3
# A Chinese text may quote a Japanese name.
_SCRIPT_SHARE = 0.9


def main_language(texts: Iterable[str]) -> str:
    """The language with the most different cues. A column that says `No` a thousand times is one cue."""
    return _language_of(" | ".join(text[:_SAMPLE_LENGTH] for text in texts), DEFAULT_LANGUAGE)


def paragraph_language(text: str, document_language: str) -> str:
    return _language_of(text[:_SAMPLE_LENGTH], document_language)


def is_common_word(word: str) -> bool:
    """Whether it is an article, a preposition or the like, in any language."""
    return word.lower() in _common_words()


def is_right_elsewhere(spelling: str) -> bool:
    """Whether English corrects it, though another language writes it so."""
    return spelling in _cues()[DEFAULT_LANGUAGE].get("right-elsewhere", "").split()


def _language_of(sample: str, expected: str) -> str:
    if _is_plainly(expected, sample):
        return expected
    return _by_script(sample, expected) or _winner(set(_WORD.findall(sample)), expected)


def _by_script(sample: str, expected: str) -> str | None:
    """The language whose scripts hold the most of the text, if they outweigh all other letters."""
    if sample.isascii() or not (own := "".join(_in_scripts(*_scripts().values()).findall(sample))):
        return None
    weight = len(own) + (_LETTERS_PER_CHARACTER - 1) * sum(map(is_unspaced, own))
    if weight <= sum(map(str.isalpha, sample)) - len(own):
        return None
    held = {code: sum(map(len, _in_scripts(names).findall(own))) for code, names in _scripts().items()}
    least = _SCRIPT_SHARE * max(held.values())
    return max(held, key=lambda code: (held[code] >= least, code == expected))


@cache
def _scripts() -> dict[str, str]:
    return {code: cues["scripts"] for code, cues in _cues().items() if "scripts" in cues}


@cache
def _in_scripts(*listed: str) -> "regex.Pattern[str]":
    return lazy_regex("[" + "".join(rf"\p{{{name}}}" for name in " ".join(listed).split()) + "]+")


def _is_plainly(code: str, text: str) -> bool:
    """A test many times quicker than a vote, which settles most English text."""
    own, foreign = _ascii_cues(code)
    words = text.encode("ascii", "replace").translate(_LETTERS_ONLY).split()
    doubts = len(foreign.intersection(words))
    if not text.isascii():
        doubts += sum(map(str.isalpha, text.encode(errors="ignore").translate(None, _ASCII).decode()))
    return not doubts or len(own.intersection(words)) >= _PLAIN_MAJORITY * doubts


@cache
def _ascii_cues(code: str) -> tuple[frozenset[bytes], frozenset[bytes]]:
    """The words that only this language lists, and those that it does not list."""
    cues = _languages_by_word().items()
    return (
        frozenset(word.encode() for word, codes in cues if codes == (code,)),
        frozenset(word.encode() for word, codes in cues if code not in codes),
    )


def _winner(words: set[str], fallback: str) -> str:
    votes = [*chain.from_iterable(map(languages_of, words))]
    held = votes.count(fallback)
    if held * 2 >= len(votes):
        return fallback
    best = max(sorted(set(votes)), key=votes.count)
    is_telling = not held and (len(words) >= _SENTENCE_WORDS or not all(map(str.isascii, words)))
    return best if votes.count(best) >= held + (1 if is_telling else _CLEAR_LEAD) else fallback


@lru_cache(maxsize=65536)
def languages_of(word: str) -> tuple[str, ...]:
    """A word's votes. Long cues count twice, as do rare letters outside what may be a place name."""
    lower = word.lower()
    if word.isascii():
        # Short words in capitals are abbreviations: DE, LE, NE, UN.
        votes = () if word.isupper() and len(word) < 3 else _languages_by_word().get(lower, ())
        return votes * (2 if len(word) >= _TELLING_LENGTH else 1)
    by_letters = [
        code for code, letters in _letters().items() if len(word) > 1 and not letters.isdisjoint(lower)
    ]
    return (*_languages_by_word().get(lower, ()), *by_letters * (2 if word.islower() else 1))


@cache
def _cues() -> dict[str, dict[str, str]]:
    codes = OneOf("language", rule_data_names("languages"))
    optional = dict.fromkeys(("terms", "letters", "scripts", "right-elsewhere"), str)
    return checked_data("language-cues", Keyed(codes, {"words": Required(str), **optional}))


@cache
def _languages_by_word() -> dict[str, tuple[str, ...]]:
    languages: dict[str, tuple[str, ...]] = {}
    for code, cues in _cues().items():
        for word in (*cues["words"].split(), *cues.get("terms", "").split()):
            languages[word] = (*languages.get(word, ()), code)
    return languages


@cache
def _common_words() -> frozenset[str]:
    return frozenset(word for cues in _cues().values() for word in cues["words"].split())


@cache
def _letters() -> dict[str, frozenset[str]]:
    return {code: frozenset(cues.get("letters", "")) for code, cues in _cues().items()}
