"""Cuts a Document into passages and reads the quantities in each."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from annex5lint.document import Block, Document, Span
from annex5lint.quantities.context.grids import Grid, tables
from annex5lint.quantities.context.naming import rows_named
from annex5lint.quantities.context.separators import read_separators
from annex5lint.quantities.equivalents.pairs import find_pairs
from annex5lint.quantities.equivalents.twins import Twins, find_twins
from annex5lint.quantities.language.guessing import main_language, paragraph_language
from annex5lint.quantities.model import Labels, Pair, Passage, Quantity
from annex5lint.quantities.scanning.candidates import Candidate, candidates, header_candidates
from annex5lint.quantities.scanning.coordinates import find_coordinates
from annex5lint.quantities.scanning.datetimes import find_dates, find_times
from annex5lint.quantities.spelling.expressions import FIGURES, LETTER, UNIT_SIGNS
from annex5lint.quantities.spelling.lexicon import lexicon
from annex5lint.quantities.spelling.writing import Conventions
from annex5lint.quantities.vetting.evidence import quantities_among

# A figure before what may be a unit or a zone, the middle of a date, or a few letters in brackets
# that do not open a list's item.
_MAY_HOLD_VALUE = re.compile(
    rf"[{FIGURES}](?:(?:\s*+|[-‑])(?:{LETTER}|[{UNIT_SIGNS}])|[-‑./][0-9]{{1,2}}[-‑./])"
)
_MAY_HOLD_UNIT = re.compile(rf"\((?<=.\()(?:{LETTER}|°)[^()]{{1,14}}\)")
_WORD = re.compile(r"\b[^\W\d_²³]{2,}\b")
_NOTAM = re.compile(r"\bNOTAM[NRC]\b|(?:^|\s)Q\) ?[A-Z]{4}/Q|(?:^|\s)A\) ?[A-Z]{4}\s+B\)")
# The best first: after a sentence at a line's end, after any sentence, between two words, after a word.
_PLACES_TO_CUT = (r"[.!?:;=)]\s{0,80}\n", r"[.!?;]\s(?=[^\W\d]{3})", r"[^\W\d]{4}\s(?=[^\W\d]{4})", r"\D\s")
# A text without blank lines is one block. Its stretches still differ in language and in case.
_LONGEST_PASSAGE = 3000
_LANGUAGE_SAMPLE_BLOCKS = 150
_TITLE_WORD_LENGTH = 4
_MOST_LONE_ABBREVIATIONS = 2


class Excerpt(NamedTuple):
    """All that a passage's reading depends on, but for the decimal marker. Equal sources read alike."""

    text: str
    document_language: str
    is_heading: bool
    labels: Labels | None
    italics: tuple[Span, ...]
    is_in_telegraphic_table: bool


class Placed(NamedTuple):
    block: int
    offset: int
    source: Excerpt


class Survey:
    """A document's passages outside `skipped`, and what only the whole document can tell about them."""

    def __init__(
        self,
        document: Document,
        style: Conventions,
        fixed_language: bool,
        skipped: Mapping[int, Sequence[Span]],
    ) -> None:
        self._blocks = document.blocks
        stretches = [*_stretches(self._blocks, skipped)]
        code = style.language.code if fixed_language else main_language(self._sample(stretches))
        self.style = style.in_language(code)
        self._twins: list[tuple[Grid, Twins]] = []
        self._cells: dict[int, tuple[Labels, bool]] = {}
        for table in tables(self._blocks):
            self._read_table(table)
        self.passages = [placed for stretch in stretches if (placed := self._placed(*stretch))]

    def twin_pairs(self, marker: str | None) -> Iterator[tuple[int, Pair]]:
        for table, twins in self._twins:
            yield from twins.pairs(table, self._blocks, self.style._replace(marker=marker))

    def _sample(self, stretches: list[tuple[int, int, int]]) -> Iterator[str]:
        for index, start, end in stretches[:: len(stretches) // _LANGUAGE_SAMPLE_BLOCKS + 1]:
            yield self._blocks[index].text[start:end]

    def _read_table(self, table: Grid) -> None:
        labels = dict(table.labels())
        twins = list(find_twins(table, {cell: labels[cell].column for cell in table.headers}, self.style))
        self._twins += [(table, item) for item in twins]
        repeats = {
            item.second.cell.column: item.second.cell.row for item in twins if item.first is not item.second
        }
        is_telegraphic = bool(_is_in_capitals(" ".join(table.texts.values()), self.style))
        for cell, label in labels.items():
            is_twin = cell.row >= repeats.get(cell.column, cell.row + 1)
            for index in table.blocks[cell]:
                self._cells[index] = (label._replace(is_twin=True) if is_twin else label, is_telegraphic)

    def _placed(self, index: int, start: int, end: int) -> Placed | None:
        block = self._blocks[index]
        text = block.text[start:end]
        labels, is_telegraphic = self._cells.get(index, (None, False))
        may_be_label = labels is not None and (labels.is_header or "(" in text or "[" in text or "," in text)
        if not (may_be_label or _MAY_HOLD_VALUE.search(text) or _MAY_HOLD_UNIT.search(text) or "GMT" in text):
            return None
        italics = block.italics and tuple(
            (low - start, high - start) for low, high in block.italics if low < end and high > start
        )
        source = Excerpt(
            text, self.style.language.code, block.kind == "heading", labels, italics, is_telegraphic
        )
        return Placed(index, start, source)


def scan(source: Excerpt, style: Conventions, *, fixed_language: bool) -> Passage | None:
    """The passage with its quantities found, or None if it holds nothing. `understand` completes it."""
    text, labels = source.text, source.labels
    code = style.language.code if fixed_language else paragraph_language(text, source.document_language)
    passage = Passage(text, style.in_language(code), labels, source.italics)
    passage.coordinates = find_coordinates(text)
    passage.dates, passage.times = find_dates(passage), find_times(passage)
    found = [*candidates(passage)]
    # A unit without a number counts in a header, and wherever a quantity's name leads up to it.
    alone = [*header_candidates(passage)] if labels or "(" in text else []
    passage.is_notam = _is_notam(text)
    if found or alone:
        _add_quantities(passage, source, found, alone)
    if not (passage.quantities or passage.coordinates or passage.dates or passage.times or "GMT" in text):
        return None
    return passage


def _add_quantities(
    passage: Passage, source: Excerpt, found: list[Candidate], alone: list[Candidate]
) -> None:
    text, is_header = passage.text, bool(passage.labels and passage.labels.is_header)
    in_capitals = _is_in_capitals(text, passage.style)
    passage.is_telegraphic = passage.is_notam or (
        source.is_in_telegraphic_table if in_capitals is None else in_capitals
    )
    if source.is_heading or is_header or _is_in_title_case(text):
        passage.style = passage.style._replace(is_title=True)
    if passage.coordinates:
        taken = {position for item in passage.coordinates for position in range(item.start, item.end)}
        found = [item for item in found if item.end - 1 not in taken]
    passage.quantities = quantities_among(found, passage)
    if passage.dates:  # `10/15/2000 ft`
        starts = {quantity.start for quantity in passage.quantities}
        passage.dates = [date for date in passage.dates if date.end - len(date.parts[-1]) not in starts]
    if alone:
        passage.quantities += (
            item
            for item in quantities_among(alone, passage)
            if (is_header and _is_plain_symbol(item)) or rows_named(item)
        )
        passage.quantities.sort(key=lambda quantity: quantity.start)


def _is_plain_symbol(quantity: Quantity) -> bool:
    unit = quantity.written.unit
    return not unit.terms[0].spelling.is_name and len(unit.text) > 1


def _is_notam(text: str) -> bool:
    return ("NOTAM" in text or "Q)" in text or "A)" in text) and _NOTAM.search(text) is not None


def understand(passage: Passage, marker: str | None) -> None:
    """Read the separators, find the pairs, and tie each quantity to its row of Table 3-4. Call it once."""
    passage.style = passage.style._replace(marker=marker)
    if not passage.quantities:
        return
    for quantity in passage.quantities:
        quantity.written = read_separators(quantity.written, marker)
        quantity.is_equivalent = bool(passage.labels and passage.labels.is_twin)
    passage.pairs = find_pairs(passage)
    for quantity in passage.quantities:
        quantity.rows = rows_named(quantity)


def _stretches(blocks: list[Block], skipped: Mapping[int, Sequence[Span]]) -> Iterator[tuple[int, int, int]]:
    """The block, start and end of each."""
    for index, block in enumerate(blocks):
        text = block.text
        if block.kind == "code" and not _is_notam(text):
            continue
        if index in skipped or len(text) > _LONGEST_PASSAGE:
            yield from ((index, *span) for span in _cut(text, skipped.get(index, ())))
        elif text:
            yield index, 0, len(text)


def _cut(text: str, skipped: Sequence[Span]) -> Iterator[Span]:
    start = 0
    for end, resume in (*skipped, (len(text), len(text))):
        while end - start > _LONGEST_PASSAGE:
            window = (start + _LONGEST_PASSAGE // 3, min(end, start + 2 * _LONGEST_PASSAGE))
            places = (re.compile(place).search(text, *window) for place in _PLACES_TO_CUT)
            cut = next(filter(None, places), None)
            if cut is None and window[1] == end:
                break
            resumed = cut.end() if cut else window[1]
            yield start, resumed
            start = resumed
        if end > start:
            yield start, end
        start = resume


def _is_in_capitals(text: str, style: Conventions) -> bool | None:
    """Whether its words, units aside, are all in capitals. None if it has no other word."""
    units, capitals = lexicon(style.language), 0
    for match in _WORD.finditer(text):
        if not units.lookup(match[0]):
            if not match[0].isupper():
                return False
            capitals += 1
    # `THR 333ft` is an abbreviation and a value, by a writer who has small letters.
    return None if not capitals or (capitals <= _MOST_LONE_ABBREVIATIONS and not text.isupper()) else True


def _is_in_title_case(text: str) -> bool:
    return not any(
        len(match[0]) >= _TITLE_WORD_LENGTH and match[0].islower() for match in _WORD.finditer(text)
    )
