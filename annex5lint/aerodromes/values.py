"""Finds the designators, lengths, bearings and frequencies in the text of a cell."""

import re
from collections.abc import Iterator

from annex5lint.aerodromes.model import Bearing, Designator, Frequency, Length
from annex5lint.aerodromes.stretches import Stretch
from annex5lint.aerodromes.vocabulary import aerodrome_data, alternatives, named_in
from annex5lint.quantities.syntax.numbers import parse_amount
from annex5lint.quantities.units.measures import measure

DESIGNATOR = r"(?P<number>0[1-9]|[12][0-9]|3[0-6])(?P<suffix>[A-Z]{1,3}\b|[ ][LRC]\b|\b)(?![.,:][0-9]|[°%])"
RUNWAY_WORD = alternatives("words", "runway")
_LABEL = re.compile(rf"(?m)(?:^[ \t]*(?:{RUNWAY_WORD}\s*)?|(?<=[0-9A-Z])[ ]?[/-][ ]?){DESIGNATOR}")
_MENTION = re.compile(rf"\b{alternatives('words', 'runway', 'threshold')}\s*(?=[0-9])")
_NEXT_MENTIONED = re.compile(rf"(?:\s?/\s?)?{DESIGNATOR}")

_UNIT = alternatives("units")
_NUMBER = r"(?:1?[0-9][^\S\n\t][0-9]{3}(?![0-9])|[0-9]+)(?:[.,][0-9]+)*"
_TIMES = r"\s*[xX×хХ*]\s*"
LENGTH = re.compile(
    rf"""(?<![0-9.,]) (?P<number>{_NUMBER}) (?: \s*(?P<unit>{_UNIT}|(?i:m|ft)(?=[xX])) \.? )?
    (?: {_TIMES} (?P<width>{_NUMBER}) (?: \s*(?P<width_unit>{_UNIT}) )? )?
    | (?<!\S) (?P<none> {alternatives("words", "none")} | [-–—_]+(?!\S) )""",
    re.VERBOSE,
)
# An equivalent in another unit, the mark of a note, or an accuracy.
_ASIDE = re.compile(r"\([^()]*\)|\[[^\]]*\]|(?<!\S)[0-9]\)|±\s?[0-9.,]+(?:\s?[^\W\d]+)?")
_LETTER = re.compile(r"[^\W\d_¹²³⁴-⁹]")
_SIGN = re.compile(r"[-–−][ ]?\Z")
_LONGEST_NUMBER = 12
_EQUIVALENT_SHARE = 0.002

_REFERENCE = alternatives("words", "true", "magnetic")
BEARING = re.compile(
    r"""(?<![0-9.,]) (?P<degrees>[0-9]{1,3}(?:[.,][0-9]+)?) (?![0-9])
    (?: \s?[°º˚] (?: \s?(?P<minutes>[0-5][0-9](?:[.,][0-9]+)?)['′’]
                     (?: \s?(?P<seconds>[0-5][0-9])["″”'′’]+ )? )? )?""",
    re.VERBOSE,
)
_REFERENCE_AFTER = re.compile(rf"[\s(]*({_REFERENCE})")
_REFERENCE_BEFORE = re.compile(rf"\b({_REFERENCE})[\s:.]*$")

FREQUENCY = re.compile(r"[1-3](?<![0-9.,].)[0-9]{2}[.,][0-9]{1,3}(?![0-9°º]|[.,][0-9])")


def designators(label: Stretch) -> list[Designator]:
    """Those that a row's label gives: one, one on each line, or a pair such as `09/27`."""
    found = [designator(label, match) for match in _LABEL.finditer(label.text)]
    return found if _LABEL.match(label.text) else []


def mentioned_runways(stretch: Stretch) -> Iterator[Designator]:
    """Those after a word for a runway or a threshold."""
    for word in _MENTION.finditer(stretch.text):
        position = word.end()
        while (match := _NEXT_MENTIONED.match(stretch.text, position)) and not is_length(
            stretch.text, match.start("number")
        ):
            yield designator(stretch, match)
            position = match.end()


def is_length(text: str, start: int) -> bool:
    """Whether the number there has a unit of length, as in `THR 30 M`, or is part of a size."""
    length = LENGTH.match(text, start)
    return bool(length and (length["unit"] or length["width"]))


def designator(stretch: Stretch, match: re.Match[str]) -> Designator:
    location = stretch.locate(match.start("number"), match.end("suffix"))
    return Designator(int(match["number"]), match["suffix"].strip(), location)


def without_asides(text: str) -> str:
    """As long as the text, so that offsets hold."""
    return _ASIDE.sub(lambda aside: " " * len(aside[0]), text)


def holds_only_lengths(text: str) -> bool:
    return not _LETTER.search(LENGTH.sub("", without_asides(text)))


def lengths(cell: Stretch, header: str, *, is_height: bool = False) -> list[Length]:
    """Its values and sizes, with zero for `NIL`. A value that repeats another in other units is left out.

    A height may be negative, and has no thousands.
    """
    found: list[Length] = []
    text, header_unit = without_asides(cell.text), next(iter(named_in(header, "units")), "")
    for match in LENGTH.finditer(text):
        if match["none"]:
            found.append(Length(0, match["none"], header_unit, cell.locate(*match.span())))
            continue
        written = match["unit"] or match["width_unit"]
        unit = named_in(written, "units")[0] if written else header_unit
        size, start = float(measure(unit or "m").size), match.start()
        value, width = _value(match["number"], is_height), _value(match["width"] or "", is_height)
        if value is None:
            return []
        if is_height and (sign := _SIGN.search(text, max(0, start - 2), start)):
            value, start = -value, sign.start()
        number = " ".join(text[start : match.end("number")].split())
        length = Length(value * size, number, unit, cell.locate(start, match.end()), width and width * size)
        if not (found and _repeats(length, found[-1])):
            found.append(length)
    return found


def _value(text: str, is_height: bool) -> float | None:
    amount = parse_amount(text) if 0 < len(text) <= _LONGEST_NUMBER else None
    if not amount:
        return None
    number = amount.numbers[0]
    return float((number.reread() if number.marker and not is_height else number).value)


def _repeats(length: Length, earlier: Length) -> bool:
    if length.unit != earlier.unit and length.unit and earlier.unit and length.metres:
        return True
    ratio = earlier.metres / length.metres if length.metres else 0
    return abs(ratio / float(measure("ft").size) - 1) < _EQUIVALENT_SHARE


def bearings(cell: Stretch, header: str) -> list[Bearing]:
    """All but the magnetic ones."""
    text = cell.text
    matches = [match for match in BEARING.finditer(text) if not text[: match.start()].endswith("(")]
    is_prefixed = bool(matches) and _REFERENCE_BEFORE.search(text, 0, matches[0].start()) is not None
    in_header = [name for name in named_in(re.sub(r"\b[MmTt]\b", "", header)) if name in ("true", "magnetic")]
    if "(" in text and in_header == ["true", "magnetic"]:
        in_header = ["true"]
    found = []
    for index, match in enumerate(matches):
        word = (
            _REFERENCE_BEFORE.search(text, max(0, match.start() - 20), match.start())
            if is_prefixed
            else _REFERENCE_AFTER.match(text, match.end())
        )
        if word:
            reference = "true" if "true" in named_in(word[1]) else "magnetic"
        else:
            is_told = in_header and len(matches) % len(in_header) == 0
            reference = in_header[index % len(in_header)] if is_told else ""
        if reference != "magnetic":
            found.append(_bearing(cell, match, reference == "true"))
    return found


def _bearing(cell: Stretch, match: re.Match[str], is_true: bool) -> Bearing:
    parts = [part.replace(",", ".") for part in match.group("degrees", "minutes", "seconds") if part]
    degrees = sum(float(part) / 60**index for index, part in enumerate(parts))
    step = 10.0 ** -len(parts[-1].partition(".")[2].rstrip("0")) / 60 ** (len(parts) - 1)
    text = match[0] if len(parts) > 1 else f"{match['degrees']}°"
    return Bearing(degrees, step, is_true, text, cell.locate(*match.span()))


def frequencies(stretch: Stretch) -> list[Frequency]:
    """Those in the bands for voice."""
    found = (
        Frequency(float(match[0].replace(",", ".")), match[0], stretch.locate(*match.span()))
        for match in FREQUENCY.finditer(stretch.text)
    )
    bands = aerodrome_data()["bands"]["voice"]
    return [item for item in found if any(low <= item.megahertz <= high for low, high in bands)]
