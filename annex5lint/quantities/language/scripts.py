"""Other scripts: their digits and signs in plain form and back again, and words without spaces."""

import re
from functools import cache

_FULL_WIDTH_OFFSET = 0xFEE0
_ARABIC_ZEROS, _FULL_WIDTH_ZERO = "\u0660\u06f0", "\uff10"
_ARABIC_POINT, _ARABIC_THOUSANDS = "\u066b", "\u066c"
_TILDES = "\uff5e\u301c"
# A letter that only stretches an Arabic word. It takes each vowel mark's place, and look-ups drop it.
_TATWEEL = "\u0640"
_VOWEL_MARKS = "\u064b-\u0652"
# They part sentences and clauses, and never belong to a number or a unit.
_PUNCTUATION = dict(zip("，、。．；！？،؛؟", ",,..;!?,;?", strict=True))

# For `str.translate`: what makes no difference to a word.
PLAIN_LETTERS = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", _TATWEEL: ""})


def is_unspaced(char: str) -> bool:
    """Whether it is of a script that sets no space between words: kana, or a Chinese character."""
    return "\u3041" <= char <= "\u30ff" or "\u3400" <= char <= "\u9fff"


def is_arabic(char: str) -> bool:
    return "\u0621" <= char <= "\u064a"


def may_touch_number(char: str) -> bool:
    """Whether a number may follow this letter at once. 万 and 千 are part of the number."""
    return is_arabic(char) or (is_unspaced(char) and not char.isnumeric())


def spaced_out(run: str) -> str:
    """With each character of an unspaced script as a word, and plain punctuation."""
    return "".join(f" {char} " if is_unspaced(char) else _PUNCTUATION.get(char, char) for char in run)


def closed_up(words: str) -> str:
    """Without the spaces that `spaced_out` puts between characters."""
    if words.isascii():
        return words
    return "".join(
        char
        for at, char in enumerate(words)
        if not (char == " " and is_unspaced(words[at - 1]) and is_unspaced(words[at + 1 : at + 2]))
    )


def folded(text: str) -> str:
    """With plain digits, letters and signs, and every offset as it was. Most text is returned as it is."""
    if text.isascii() or not _foldable().search(text):
        return text
    # Between plain digits a full-width comma parts two numbers.
    return re.sub("(?<=[０-９])[，．](?=[０-９])", lambda mark: _PUNCTUATION[mark[0]], text).translate(
        _folds()
    )


def with_own_words(text: str, original: str) -> str:
    """`text` quotes the folded `original`. Give its words their vowel marks back."""
    if original.isascii():
        return text
    for word in re.findall(f"[\u0621-\u064a]+[{_VOWEL_MARKS}][\u0621-\u0652]*", original):
        text = text.replace(folded(word), word)
    return text


def in_own_script(suggestion: str, original: str, around: str) -> str:
    """A suggestion made from the folded `original`, in the digits and signs that the author uses.

    `around` is the original with the text beside it.
    """
    if around.isascii():
        return suggestion
    zero = next((chr(ord(char) - int(char)) for char in original if char.isdecimal()), "0")
    marks = {char.translate(_folds()): char for char in original if char in _TILDES}
    if zero in _ARABIC_ZEROS:
        marks |= dict.fromkeys(" \u00a0\u202f", _ARABIC_THOUSANDS)
        marks["."] = "." if "." in original else _ARABIC_POINT
    elif zero == _FULL_WIDTH_ZERO:
        marks["."] = "．"
    elif any(map(is_arabic, around)):
        # From right to left, groups that a plain space parts would show in reverse order.
        marks[" "] = "\u00a0"
    marked = re.sub(r"(?<=[0-9])\D(?=[0-9])", lambda mark: marks.get(mark[0], mark[0]), suggestion)
    digits = {ord("0") + digit: ord(zero) + digit for digit in range(10)}
    return with_own_words(marked.translate(digits), original)


@cache
def _foldable() -> re.Pattern[str]:
    return re.compile("[\u064b-\u066c\u06f0-\u06f9\uff01-\uff5e\u301c]")


@cache
def _folds() -> dict[int, str]:
    full_width = (chr(code) for code in range(0xFF01, 0xFF5F))
    folds = {char: chr(ord(char) - _FULL_WIDTH_OFFSET) for char in full_width if char not in _PUNCTUATION}
    folds |= {chr(ord(zero) + digit): str(digit) for zero in _ARABIC_ZEROS for digit in range(10)}
    folds |= dict.fromkeys(map(chr, range(ord(_VOWEL_MARKS[0]), ord(_VOWEL_MARKS[-1]) + 1)), _TATWEEL)
    folds |= {_ARABIC_POINT: ".", _ARABIC_THOUSANDS: "\u202f"} | dict.fromkeys(_TILDES, "~")
    return str.maketrans(folds)
