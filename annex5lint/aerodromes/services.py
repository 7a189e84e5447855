"""Reads the call signs of AD 2.18, and finds where the rest of the entry gives a frequency after one."""

import re
from collections.abc import Iterable, Iterator

from annex5lint.aerodromes.model import Contact, Frequency, Service
from annex5lint.aerodromes.records import Record
from annex5lint.aerodromes.sections import BlockPart
from annex5lint.aerodromes.stretches import Stretch, joined
from annex5lint.aerodromes.values import FREQUENCY, frequencies, is_length
from annex5lint.aerodromes.vocabulary import fold, named_in

_WORD = re.compile(r"[^\W\d_]+|[0-9]+|[.;]\s")
_REACH = 70
# Where lines are set in columns, the end of one does not lead to the start of the next.
_ACROSS_COLUMNS = re.compile(r"\S(?:[ ]{3}|\t)[^\n]*\n[^\w\n]*\Z")
_WIDEST_LINE = 400
_NAME_IN_A_SENTENCE = re.compile(r"\b[a-z]{2,}(?: [A-Z][^\W\d]+)+")


def read_services(records: list[Record], text: Stretch) -> list[Service]:
    """From the table's records or, without any, from each call sign that a frequency follows."""
    found: dict[tuple[str, str], list[Frequency]] = {}
    signs: list[tuple[str, str]] = []
    for record in records:
        if "call-sign" in record.cells:
            signs = [*_call_signs(record.cells["call-sign"].content.text)]
        for sign in signs if "frequency" in record.cells else ():
            found.setdefault(sign, []).extend(frequencies(record.cells["frequency"].content))
    if not any(found.values()):
        for _, place, kind, frequency in _after_call_signs(_without_stacks(_without_remarks(text))):
            found.setdefault((place, kind), []).append(frequency)
    return [Service(*sign, tuple(dict.fromkeys(listed))) for sign, listed in found.items() if listed]


def _without_remarks(text: Stretch) -> Stretch:
    """A call sign within a sentence, as in `provided by Ostby Approach`, is another unit's."""
    return text._replace(text=_NAME_IN_A_SENTENCE.sub(lambda name: "0" * len(name[0]), text.text))


def _without_stacks(text: Stretch) -> Stretch:
    """Under a column of call signs, the first frequency is not the last one's."""
    lines, is_under_sign = text.text.split("\n"), False
    for index, line in enumerate(lines):
        if words := line.split():
            is_sign = len(words) > 1 and bool(named_in(words[-1], "services"))
            if is_sign and is_under_sign:
                lines[index] = "0" * len(line)
            is_under_sign = is_sign
    return text._replace(text="\n".join(lines))


def _call_signs(text: str) -> Iterator[tuple[str, str]]:
    """The place and kind of each. In `Graz Tower/Ground` the two share their place."""
    place = ""
    for word in _WORD.findall(text):
        if kinds := named_in(word, "services"):
            if place:
                yield place, kinds[0]
        elif len(word) > 2 and not _is_filler(word):
            place = fold(word)


def find_contacts(pieces: Iterable[BlockPart], services: list[Service]) -> list[Contact]:
    by_sign = {(service.place, service.kind): service for service in services}
    return [
        Contact(call_sign, by_sign[place, kind], frequency)
        for text in (_with_frequencies(pieces) if services else ())
        for call_sign, place, kind, frequency in _after_call_signs(text)
        if (place, kind) in by_sign
    ]


def _with_frequencies(pieces: Iterable[BlockPart]) -> Iterator[Stretch]:
    """In a table, a frequency at the start of a block may have its call sign at the end of the last."""
    before: BlockPart | None = None
    for piece in pieces:
        if match := FREQUENCY.search(piece.stretch.text):
            if (
                not match.start()
                and before
                and before.cell
                and piece.cell
                and before.cell[:2] == piece.cell[:2]
            ):
                yield joined((before.stretch, piece.stretch))
            else:
                yield piece.stretch
        before = piece


def _after_call_signs(text: Stretch) -> Iterator[tuple[str, str, str, Frequency]]:
    """Each frequency after a call sign, with that as written, its place and its kind."""
    for match in FREQUENCY.finditer(text.text):
        if _ACROSS_COLUMNS.search(text.text, max(0, match.start() - _WIDEST_LINE), match.start()):
            continue
        words = _WORD.findall(text.text, max(0, match.start() - _REACH), match.start())
        while words and ("before-frequency" in named_in(words[-1]) or _ends_abbreviation(words)):
            words.pop()
        kinds = named_in(words[-1], "services") if words else ()
        at = next((at for at in reversed(range(len(words) - 1)) if not _is_filler(words[at])), None)
        if kinds and at is not None and not is_length(text.text, match.start()):
            for frequency in frequencies(text.cut(*match.span())):
                yield " ".join(words[at:]), fold(words[at]), kinds[0], frequency


def _is_filler(word: str) -> bool:
    return "inside-call-sign" in named_in(word)


def _ends_abbreviation(words: list[str]) -> bool:
    """`FREQ. 118.100`"""
    return words[-1][0] == "." and len(words) > 1 and "before-frequency" in named_in(words[-2])
