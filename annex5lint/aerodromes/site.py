"""Reads the aerodrome's geoid undulation from AD 2.2, whose rows each have a label and a value."""

import re

from annex5lint.aerodromes.model import Length
from annex5lint.aerodromes.records import rows_of
from annex5lint.aerodromes.sections import BlockPart
from annex5lint.aerodromes.stretches import Stretch, joined
from annex5lint.aerodromes.values import LENGTH, lengths
from annex5lint.aerodromes.vocabulary import alternatives, named_in

_GEOID_WORD = rf"\b{alternatives('words', 'geoid')}"
_ELEVATION_WORD = re.compile(rf"\b{alternatives('words', 'elevation')}")
# The label may wrap once. The value must be all that is left of its line.
_IN_A_LINE = re.compile(rf"{_GEOID_WORD}[^0-9\n]{{0,60}}?\n?[^0-9\n]{{0,40}}?([-–−]?[0-9].*)")
# `Elevation / Geoid undulation` has two values, in an order that only their labels give.
_JOINED_LABEL = re.compile(rf"{_ELEVATION_WORD.pattern}\s*[/,&]\s*{_GEOID_WORD}")


def read_geoid(pieces: list[BlockPart]) -> Length | None:
    text = joined(piece.stretch for piece in pieces)
    if _JOINED_LABEL.search(text.text):
        return None
    for row in rows_of(pieces):
        labels = [index for index, box in enumerate(row) if "geoid" in named_in(box.content.text[:200])]
        if labels and labels[0] + 1 < len(row):
            label = " ".join(row[index].content.text for index in labels)
            values = (lengths(box.content, label, is_height=True) for box in row[labels[0] + 1 :])
            return _sole(next(filter(None, values), []))
    match = _IN_A_LINE.search(text.text)
    if not match or ("\n" in match[0] and _awaits_elevation(text, match.start())):
        return None
    found = _sole(lengths(text.cut(*match.span(1)), "", is_height=True))
    return found if found and found.unit else None


def _awaits_elevation(text: Stretch, end: int) -> bool:
    """Whether the elevation's label has had no value by then: the labels come first, and the values after."""
    label = _ELEVATION_WORD.search(text.text, 0, end)
    return label is not None and not any(
        item["unit"] for item in LENGTH.finditer(text.text, label.end(), end)
    )


def _sole(values: list[Length]) -> Length | None:
    return values[0] if len(values) == 1 and values[0].metres else None
