"""What seems to be a unit may belong to the text after it, or close a quotation."""

import regex

from annex5lint.document import UNKNOWN_GLYPH
from annex5lint.quantities.language.guessing import is_common_word
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.model import Quantity

_NEAR = 24
_QUOTATION_REACH = 200
_OPENING_QUOTE = regex.compile(r"(?<![\w.,!?)°])(?:['\"](?=\S)|[‘“„«])")
_CLOSING_QUOTE = regex.compile(r"(?<=\S)['\"’”»](?!\p{L})")
_QUOTES = {"'": "'‘", "’": "'‘", '"': '"“„', "”": '"“„'}


def runs_into_more(quantity: Quantity) -> bool:
    """`12h30`, `747's`, a glyph that could not be read, or an exponent in markup that was not read."""
    text, unit = quantity.passage.text, quantity.written.unit.text
    following = text[quantity.end : quantity.end + 1]
    if UNKNOWN_GLYPH in text[max(0, quantity.start - 2) : quantity.end + 2]:
        return True
    if text.startswith(("<sup>", " <sup>"), quantity.end):
        return True
    if unit[-2:-1] == " " and _starts_next(quantity):
        return True
    if quantity.written.unit.first_measure.zero and unit[-2:] in ("/C", "/F"):  # `−40°F/C`
        return True
    if unit[-1] in "°º˚":
        # A compass letter may follow: `225°T`.
        return following.isdigit() or (
            text[quantity.end : quantity.end + 2].isalpha() and len(text) > quantity.end + 1
        )
    if following in ("'", "’") and text[quantity.end + 1 : quantity.end + 2].isalpha():
        return True
    return following.isalnum() and following not in "⁰¹²³⁴⁵⁶⁷⁸⁹"


def _starts_next(quantity: Quantity) -> bool:
    """Whether the letter after a degree sign belongs to what follows: `25° F/D`, `B. 20° C. 30°`."""
    text, letter = quantity.passage.text, quantity.written.unit.text[-1]
    following = text[quantity.end : quantity.end + 2]
    earlier_item = (
        f"{chr(ord(letter) - 1)}{following[:1]} " in text[max(0, quantity.start - _NEAR) : quantity.start]
    )
    return (following[:1] == "/" and following[1:].isupper()) or (
        following[:1] in (".", ")") and earlier_item
    )


def is_word_of_what_follows(quantity: Quantity) -> bool:
    """`Title 49 Sec. 447`, `2019 um 14 Uhr`, `Runway 27 Min RVR`, `2019 Ft. Myers`."""
    language, unit = quantity.passage.style.language, quantity.written.unit
    if not unit.text.isalpha() or len(unit.text) == 1 or not quantity.written.gap:
        return False
    rest = quantity.passage.text[quantity.end : quantity.end + _NEAR]
    following = split_words(rest.removeprefix("."))[:3]
    if not following or not unit.terms[0].spelling.faults:
        return False
    if following[0][0].isdigit():
        return is_common_word(unit.text) or language.phrases("references").occur_in([unit.text])
    if rest[0] == "." and unit.text.istitle() and following[0].istitle():
        return not is_common_word(following[0])
    is_link = unit.text.istitle() and language.phrases("links").occur_in([unit.text])
    return is_link and language.phrases("quantities").starting_at(following, 0) is not None


def closes_quotation(quantity: Quantity) -> bool:
    openers = _QUOTES.get(quantity.written.unit.text)
    if openers is None:
        return False
    before = quantity.passage.text[max(0, quantity.start - _QUOTATION_REACH) : quantity.start + 1]
    opened = [match.start() for match in _OPENING_QUOTE.finditer(before) if match[0] in openers]
    return bool(opened) and not _CLOSING_QUOTE.search(before, opened[-1] + 1)
