"""What a text has in common with its translation: its figures, and the names in capitals."""

import re
from collections import Counter
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

_CLOCK = r"(?:[01][0-9]|2[0-4])[:.]?[0-5][0-9]"
_FIGURE = re.compile(
    rf"""(?=[0-9]) (?: (?P<times> {_CLOCK} \s?[-–−]\s? {_CLOCK} ) (?![0-9-])
    | [1-9][0-9]{{0,2}} (?: [^\S\t][0-9]{{3}} (?![0-9]) )+ (?:[.,][0-9]+)? | [0-9]+ (?:[.,:][0-9]+)* )""",
    re.VERBOSE,
)
_FREQUENCY = re.compile(r"1(?:1[89]|2[0-9]|3[0-6])[.,][0-9]{2,3}")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:[.,][0-9]{3})+")
_NAME = re.compile(r"\b[A-Z]{2,}\b|\b[A-Z](?=[0-9])")
_MARKER = re.compile(r"\s*\(?([0-9]+(?:\.[0-9]+)+|[0-9]{1,2}(?=[.)]\s)|[a-z](?=[.)]\s))")
_PLAIN_WORD = re.compile(r"\b[^\W\d_][^\W\d_A-Z]{2,}\b")


class Figure(NamedTuple):
    """`key` is the same however it is grouped and whichever decimal marker it has.

    `kind` is `times`, `frequency` or empty, by its shape alone.
    """

    key: str
    kind: str
    start: int
    end: int


class Fingerprint(NamedTuple):
    """`keys` counts those of its figures, and `marker` is the number or letter of its clause."""

    text: str
    figures: tuple[Figure, ...]
    keys: Counter[str]
    names: frozenset[str]
    marker: str


@lru_cache(maxsize=2048)
def fingerprint(text: str) -> Fingerprint:
    marker = _MARKER.match(text)
    figures = tuple(map(_figure, _FIGURE.finditer(text, marker.end() if marker else 0)))
    return Fingerprint(
        text,
        figures,
        Counter(figure.key for figure in figures),
        frozenset(_NAME.findall(text)),
        marker[1] if marker else "",
    )


@lru_cache(maxsize=2048)
def plain_words(text: str) -> frozenset[str]:
    """Without the abbreviations, which all languages share."""
    return frozenset(map(str.lower, _PLAIN_WORD.findall(text)))


def gives_range_otherwise(marks: Fingerprint, figure: Figure) -> bool:
    """Whether the text has this range of times without its dash: `05300700`, or `0530 to 0700`."""
    if figure.kind != "times":
        return False
    start, end = figure.key.split("-")
    keys = [item.key for item in marks.figures]
    return str(int(start + end)) in keys or (str(int(start)), str(int(end))) in pairwise(keys)


def _figure(match: re.Match[str]) -> Figure:
    text = "".join(match[0].split())
    if match["times"]:
        return Figure("-".join(re.findall("[0-9]{4}", re.sub("[:.]", "", text))), "times", *match.span())
    is_frequency = _FREQUENCY.fullmatch(text) is not None
    if not is_frequency and _THOUSANDS.fullmatch(text):
        text = re.sub("[.,]", "", text)
    whole, _, decimals = text.replace(":", "").replace(",", ".").partition(".")
    key = f"{whole.lstrip('0') or 0}.{decimals.rstrip('0')}".rstrip(".")
    return Figure(key, "frequency" if is_frequency else "", *match.span())
