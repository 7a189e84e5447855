"""One group of a report, parsed by grammars/weather_groups.lark."""

import re
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from typing import Any

from annex5lint.data import grammar_text
from annex5lint.parsers import parser
from annex5lint.weather.tables import weather_table

LONGEST_GROUP = 32
_MOST_KNOWN_GROUPS = 1 << 16
_SAME_DIGIT = str.maketrans("123456789", "000000000")
# In these fields M is a minus sign. Elsewhere M and P mark the limit of an instrument.
_SIGNED_FIELDS = ("air", "dew_point", "celsius")
_NOTHING: Mapping[str, Any] = {}


class Group:
    """A group's text, its form, and its kind ("" if it has no fixed place in a report).

    `fields` holds the text of each named terminal, and `numbers` the value of those that have one.
    Groups are shared between reports and must not be changed.
    """

    __slots__ = ("fields", "form", "kind", "numbers", "text")

    def __init__(self, text: str, form: str, fields: Mapping[str, str] | None = None) -> None:
        self.text = text
        self.form = form
        self.kind: str = forms()[form].get("kind", "")
        self.fields: Mapping[str, str] = fields or _NOTHING
        self.numbers: Mapping[str, int] = _numbers(fields) if fields else _NOTHING

    def recast(self, form: str) -> "Group":
        """The same group in the form that its place in the report gives it."""
        return Group(self.text, form, self.fields)

    def rewritten(self, **values: str) -> str:
        """The text with other values in some fields."""
        text = self.text
        for name, place in reversed(form_and_fields(text)[1]):
            if name in values:
                text = text[: place.start] + values[name] + text[place.stop :]
        return text

    def with_number(self, field: str, number: int) -> str:
        """The text with another number, in as many figures, in one field."""
        old = self.fields[field]
        letters = old.rstrip("0123456789")
        return self.rewritten(**{field: letters + str(number).zfill(len(old) - len(letters))})


def _numbers(fields: Mapping[str, str]) -> dict[str, int]:
    numbers = {}
    for name, value in fields.items():
        if value.isdigit():
            numbers[name] = int(value)
        elif value[0] in "PM" and value[1:].isdigit():
            numbers[name] = int(value[1:]) * (-1 if value[0] == "M" and name in _SIGNED_FIELDS else 1)
    return numbers


@cache
def forms() -> dict[str, dict[str, Any]]:
    """What rules/weather.toml says of each form."""
    return dict(weather_table()["forms"])


class _KnownGroups(dict[str, Group]):
    """Parses a text the first time it is asked for. A plain look-up is the fastest cache there is."""

    def __missing__(self, text: str) -> Group:
        if len(text) > LONGEST_GROUP:
            return Group(text, "unknown")
        if len(self) >= _MOST_KNOWN_GROUPS:
            self.clear()
        form, places = form_and_fields(text)
        group = self[text] = Group(text, form, {name: text[place] for name, place in places})
        return group


# The group that a text is, of the form `unknown` if it is none.
parse_group: Callable[[str], Group] = _KnownGroups().__getitem__


@lru_cache(maxsize=1 << 15)
def parse_station(text: str) -> Group:
    """The group that stands in the station's place. Only that tells it from other letters."""
    if len(text) != 4 or not (text.isascii() and text.isalnum() and text.isupper()):
        return Group(text, "unknown")
    return Group(text, "station" if text.isalpha() else "station_with_digits")


@cache
def vocabulary() -> tuple[str, ...]:
    """The words that the grammar spells out, such as CAVOK and KT."""
    return tuple(dict.fromkeys(re.findall(r'"([A-Z]{2,})"', grammar_text("weather_groups"))))


def form_and_fields(text: str) -> tuple[str, tuple[tuple[str, slice], ...]]:
    """The form of a text, and where its fields lie. One parse serves all that differ only in their digits."""
    return _parse(text.translate(_SAME_DIGIT)) if len(text) <= LONGEST_GROUP else ("unknown", ())


@lru_cache(maxsize=1 << 14)
def _parse(shape: str) -> tuple[str, tuple[tuple[str, slice], ...]]:
    from lark import Token, UnexpectedInput

    if not shape.isascii():
        return "unknown", ()
    try:
        tree = parser("weather_groups", "group").parse(shape)
    except UnexpectedInput:
        return "unknown", ()
    fields = (token for token in tree.children if isinstance(token, Token) and token.type[0] != "_")
    return str(tree.data), tuple(
        (field.type.lower(), slice(field.start_pos, field.end_pos)) for field in fields
    )
