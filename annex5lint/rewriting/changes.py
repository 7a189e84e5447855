"""The smallest changes that turn a finding's text into its suggestion."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple


class Change(NamedTuple):
    """Put `text` in place of `start:end`. An insertion has `start == end`."""

    start: int
    end: int
    text: str


class UnfixableError(Exception):
    """The message tells the user why a finding was left as it is."""


def minimal_changes(old: str, new: str, offset: int = 0) -> list[Change]:
    """Changes in rising order, shifted by `offset`. A space of any kind or a line wrap stays as it is."""
    return [Change(offset + start, offset + end, text) for start, end, text in _differences(old, new)]


def apply_edits(text: str, edits: Sequence[Change], offset: int = 0) -> str:
    """`edits` are in rising order, and count from `offset` characters before `text`."""
    parts: list[str] = []
    position = 0
    for start, end, replacement in edits:
        parts += (text[position : start - offset], replacement)
        position = end - offset
    return "".join([*parts, text[position:]])


@lru_cache(maxsize=8192)
def _differences(old: str, new: str) -> tuple[Change, ...]:
    from difflib import SequenceMatcher

    matcher = SequenceMatcher(None, _plain_spaces(old), _plain_spaces(new), autojunk=False)
    return tuple(
        Change(start, end, new[new_start:new_end])
        for tag, start, end, new_start, new_end in matcher.get_opcodes()
        if tag != "equal"
    )


def _plain_spaces(text: str) -> str:
    return "".join(" " if char.isspace() else char for char in text)
