"""Guesses what a malformed group was meant to be."""

import re
from collections.abc import Iterator
from functools import lru_cache

from annex5lint.weather.groups import LONGEST_GROUP, Group, parse_group, parse_station, vocabulary
from annex5lint.weather.phenomena import listed_weather
from annex5lint.weather.tables import ANY, code_table, weather_table

_RUN = re.compile(r"[A-Z]+|[0-9]+")
_SHORTEST_GUESSED = 3
_LONGEST_WORD = 4


def rejoined(pieces: list[Group]) -> Group | None:
    """The group that some words would be without the spaces between them."""
    text = "".join(piece.text for piece in pieces)
    groups = map(parse_group, (text, *_without_slips(text)))
    return next((group for group in groups if group.kind != ANY), None)


def is_meant_as(text: str, word: str) -> bool:
    return word in (text.upper(), *_without_slips(text)) or _is_one_slip_apart(text, word)


def only_respells(text: str, suggestion: str) -> bool:
    """Whether a suggestion can be nothing but the same group: it changes case, or KTS to KT."""
    return suggestion in (text.upper(), text.upper().replace("KTS", "KT"))


@lru_cache(maxsize=1 << 12)
def guesses(text: str) -> tuple[tuple[Group, ...], ...]:
    """The groups that could stand for a malformed one, the likeliest first."""
    if not _SHORTEST_GUESSED <= len(text) <= LONGEST_GROUP:
        return ()
    parsed = (_parsed(variant) for variant in dict.fromkeys(_variants(text.upper())) if variant != text)
    station, time = parse_station(text[:4]), parse_group(text[4:])
    heading = [(station, time)] if (station.kind, time.kind) == ("STATION", "TIME") else []
    return (*heading, *filter(None, parsed))


def _parsed(text: str) -> tuple[Group, ...]:
    """The groups of a text, or none if any is malformed."""
    groups = []
    for word in text.split():
        groups.append(parse_group(word))
        if groups[-1].kind == ANY:
            return ()
    return tuple(groups)


def _variants(text: str) -> Iterator[str]:
    """Texts that are one slip away, the likeliest slip first."""
    yield text
    yield from _without_slips(text)
    for lookalikes in weather_table()["lookalikes"].values():
        yield text.translate(str.maketrans(lookalikes))
        yield from (
            _put(text, at, at + 1, lookalikes[char]) for at, char in enumerate(text) if char in lookalikes
        )
    if text[-1] in "+-":
        yield text[-1] + text[:-1]
    yield from (re.sub(stray, "", text) for stray in (r"[^A-Z0-9/+-]", r"[^A-Z0-9/-]", "[^A-Z0-9]"))
    yield from (re.sub(r"(?<=\d)\W(?=M?\d)", joint, text) for joint in "/V")
    yield from _with_words_mended(text)
    # Among short words, nearly any is two weather codes.
    if not text.isalpha() or len(text) > _LONGEST_WORD:
        yield from (_put(text, at, at, " ") for at in range(2, len(text) - 1))
    if not text.isalpha():
        yield text.replace("/", " ")
        yield from _with_figures_mended(text)


def _without_slips(text: str) -> Iterator[str]:
    return (text.replace(slip, meant) for slip, meant in weather_table()["slips"].items() if slip in text)


def _with_words_mended(text: str) -> Iterator[str]:
    for run in _RUN.finditer(text):
        if run[0].isalpha():
            yield from (_put(text, *run.span(), word) for word in _near_words(run[0]))


def _with_figures_mended(text: str) -> Iterator[str]:
    if text[0].isdigit():
        yield from (text + "Z", text + "KT", "Q" + text, "A" + text)
    else:
        yield text + "Z"
    yield re.sub(r"(?<!\d)\d(?!\d)", r"0\g<0>", text.replace("-", "M"))
    for run in _RUN.finditer(text):
        if run[0].isalpha():
            yield _put(text, *run.span(), "")
        elif len(run[0]) < 4:
            padded = (_put(text, run.start(), run.start(), zeros) for zeros in ("0", "00"))
            # A time is as likely to have lost any other figure.
            yield from (each for each in padded if "hour" not in parse_group(each).fields)
    # Half a wind group is a direction, which ends in 0, and half a speed.
    if re.match(r"\d{4}[GKM]", text):
        yield from (f"{text[:2]}0{text[2:]}", f"0{text}")


@lru_cache(maxsize=1 << 10)
def _near_words(word: str) -> tuple[str, ...]:
    weather = sorted(code for code in listed_weather() if code.isalpha())
    # Among short words nearly everything is one letter from something.
    words = [other for other in (*vocabulary(), *code_table()["amounts"], "VRB", *weather) if len(other) > 2]
    return tuple(other for other in ("KT", "CB", "FM", *words) if _is_one_slip_apart(word, other))


def _is_one_slip_apart(first: str, second: str) -> bool:
    """One letter wrong, added or dropped, or two neighbours swapped."""
    if abs(len(first) - len(second)) > 1:
        return False
    same = next((at for at, (a, b) in enumerate(zip(first, second, strict=False)) if a != b), None)
    if same is None:
        return first != second
    a, b = first[same:], second[same:]
    return a[1:] == b[1:] or a[1:] == b or a == b[1:] or (a[:2] == b[1::-1] and a[2:] == b[2:])


def _put(text: str, start: int, end: int, new: str) -> str:
    return text[:start] + new + text[end:]
