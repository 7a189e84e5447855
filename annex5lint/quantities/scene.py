"""A stretch of prose, with all that its place in the document says about how to read it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import compress, count
from typing import NamedTuple

from annex5lint.document import Span
from annex5lint.lazy import lazy_re
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.spelling.writing import Conventions

_SENTENCE_REACH = 160
_FULL_LINE = 0.6
COLUMN_GAP = lazy_re(r"(?<=\S) {4,}(?=\S)")
_SENTENCE_ENDS = frozenset(".!?;|\t•")


class Labels(NamedTuple):
    """What a table says about a cell. A twin column repeats the one before it in another unit."""

    column: str = ""
    row: str = ""
    is_header: bool = False
    is_twin: bool = False
    is_among_codes: bool = False


@dataclass(frozen=True, eq=False)
class Scene:
    """`lead_in` is the text that introduces the list of which this is an item.

    `is_number_cell`: a spreadsheet stores its number, so its decimal point is no choice of the author's.
    """

    text: str
    style: Conventions
    labels: Labels | None = None
    lead_in: str = ""
    italics: tuple[Span, ...] = ()
    is_telegraphic: bool = False
    is_notam: bool = False
    is_number_cell: bool = False
    is_language_guessed: bool = False

    @cached_property
    def label_words(self) -> list[str]:
        return split_words(f"{self.labels.column} ; {self.labels.row}") if self.labels else []

    def breaks_off(self, position: int) -> bool:
        """Whether the next line does not go on from this one, which ends early or is set in columns."""
        line = self.text[self.text.rfind("\n", 0, position) + 1 :].partition("\n")[0]
        longest = max(map(len, self.text.split("\n")))
        return len(line) < _FULL_LINE * longest or COLUMN_GAP.search(line) is not None

    def words_before(self, position: int, reach: int = _SENTENCE_REACH) -> list[str]:
        return words_before(self.text, position, self.style.language, reach)

    def words_after(self, position: int) -> list[str]:
        return words_after(self.text, position)


def words_before(text: str, position: int, language: Language, reach: int = _SENTENCE_REACH) -> list[str]:
    """The words and signs of the sentence up to here."""
    start = max(0, position - reach)
    words = split_words(text[start:position])[1 if start else 0 :]
    if _SENTENCE_ENDS.isdisjoint(words):
        return words
    kept: list[str] = []
    end = len(words)
    for stop in compress(count(end - 1, -1), map(_SENTENCE_ENDS.__contains__, reversed(words))):
        kept[:0], end = words[stop + 1 : end], stop
        if words[stop] != "." or not _is_abbreviation(words, stop, language):
            return kept
    return words[:end] + kept


def words_after(text: str, position: int) -> list[str]:
    """The words and signs of the sentence from here on."""
    words = split_words(text[position : position + _SENTENCE_REACH // 2])
    return words[: next(compress(count(), map(_SENTENCE_ENDS.__contains__, words)), None)]


def starts_sentence(text: str, position: int) -> bool:
    """Whether a full stop just before this place, which an abbreviation may own, ends the sentence too."""
    following = text[position : position + 4].lstrip()[:2]
    return not following or following.istitle()


def _is_abbreviation(words: list[str], full_stop: int, language: Language) -> bool:
    # After a number, `min.` is a unit at the end of a sentence.
    if not full_stop or (full_stop > 1 and words[full_stop - 2][0].isdigit()):
        return False
    word, abbreviations = words[full_stop - 1].lower(), language.words("abbreviations")
    # Each full stop of `e.g.`
    around = ("".join(words[start : start + 3]).lower() for start in (max(0, full_stop - 3), full_stop - 1))
    return word in abbreviations or (len(word) == 1 and any(item in abbreviations for item in around))
