"""Finds flight levels."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from annex5lint.quantities.language.words import Language
from annex5lint.quantities.scene import Scene


class Level(NamedTuple):
    start: int
    end: int
    hundreds_of_feet: int


def find_levels(scene: Scene) -> Iterator[Level]:
    for match in _pattern(scene.style.language).finditer(scene.text):
        yield Level(*match.span(), int(match["digits"]))


@cache
def _pattern(language: Language) -> re.Pattern[str]:
    words = {form for word in language.words("flight-level") for form in (word, word[0].upper() + word[1:])}
    # Each starts with its own first letter, and looks behind only then, which is much faster.
    starts = "|".join(rf"{word[0]}(?<!\w.){re.escape(word[1:])}" for word in sorted(words))
    return re.compile(rf"(?:{starts})[^\S\t\n]?(?P<digits>[0-9]{{2,4}})(?!\w|[.,:][0-9]|\s[0-9]{{3}}\b)")
