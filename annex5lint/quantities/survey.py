"""Cuts a Document into excerpts, each with what its table, its list and its document say about it."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from operator import attrgetter, itemgetter
from typing import NamedTuple

from annex5lint.document import Block, Cell, Document, Span
from annex5lint.lazy import lazy_re
from annex5lint.quantities.context.grids import Grid, grid_of
from annex5lint.quantities.equivalents.twins import Twins, find_twins
from annex5lint.quantities.language.guessing import main_language, paragraph_language
from annex5lint.quantities.language.scripts import folded
from annex5lint.quantities.model import Pair
from annex5lint.quantities.scene import Labels, Scene
from annex5lint.quantities.spelling.lexicon import lexicon
from annex5lint.quantities.spelling.writing import Conventions
from annex5lint.quantities.syntax.signs import FIGURES, HYPHENS, LETTER, UNIT_SIGNS

# A figure before what may be a unit or a zone, the middle of a date, or a few letters in brackets
# that do not open a list's item.
_MAY_HOLD_VALUE = re.compile(
    rf"[{FIGURES}](?:(?:\s*+|[{HYPHENS}])(?:{LETTER}|[{UNIT_SIGNS}])|[{HYPHENS}./][0-9]{{1,2}}[{HYPHENS}./])"
)
_MAY_HOLD_UNIT = lazy_re(rf"\((?<=.\()(?:{LETTER}|°)[^()]{{1,14}}\)")
_WORD = re.compile(r"\b[^\W\d_²³]{2,}\b")
_TITLE_WORD = re.compile(r"\b[^\W\d_²³]{4,}\b")
_NOTAM = lazy_re(r"\bNOTAM[NRC]\b|(?:^|\s)Q\) ?[A-Z]{4}/Q|(?:^|\s)A\) ?[A-Z]{4}\s+B\)")
# The best first: after a sentence at a line's end, after any sentence, between two words, after a word.
_PLACES_TO_CUT = (r"[.!?:;=)]\s{0,80}\n", r"[.!?;]\s(?=[^\W\d]{3})", r"[^\W\d]{4}\s(?=[^\W\d]{4})", r"\D\s")
# A text without blank lines is one block. Its stretches still differ in language and in case.
_LONGEST_PASSAGE = 3000
_LANGUAGE_SAMPLE_BLOCKS = 150
_LONGEST_LEAD_IN = 120
_MOST_LONE_ABBREVIATIONS = 2
_SMALL_TABLE = 500

# A table's blocks, each as its cell and its text.
_Cells = tuple[tuple[Cell, str], ...]
# A cell's labels, and whether its table is in capitals.
_Setting = tuple[Labels, bool]


class Excerpt(NamedTuple):
    """All that a passage's reading depends on, but for the document's habits. Equal ones read alike."""

    text: str
    document_language: str
    is_heading: bool
    labels: Labels | None
    lead_in: str
    italics: tuple[Span, ...]
    is_in_telegraphic_table: bool
    is_number_cell: bool


class Placed(NamedTuple):
    block: int
    offset: int
    excerpt: Excerpt


class Survey:
    """A document's excerpts outside `skipped`, and what only the whole document can tell about them."""

    def __init__(
        self,
        document: Document,
        style: Conventions,
        fixed_language: bool,
        skipped: Mapping[int, Sequence[Span]],
    ) -> None:
        self._blocks = [*map(_in_plain_characters, document.blocks)]
        stretches = [*_stretches(self._blocks, skipped)]
        code = style.language.code if fixed_language else main_language(self._sample(stretches))
        self.style = style.in_language(code)
        self._lead_ins = dict(_lead_ins(self._blocks))
        self._twins: list[tuple[list[int], Grid, Twins]] = []
        self._cells: dict[int, _Setting] = {}
        for indices, cells in _tables(self._blocks):
            read = _read_small_table if len(cells) <= _SMALL_TABLE else _read_table
            settings, twins = read(cells, self.style)
            self._cells.update((indices[at], setting) for at, setting in settings.items())
            self._twins += [(indices, *item) for item in twins]
        self.excerpts = [
            placed
            for stretch in stretches
            if (stretch[0] in self._cells or not self._blocks[stretch[0]].cell)
            and (placed := self._placed(*stretch))
        ]

    def twin_pairs(self, marker: str | None) -> Iterator[tuple[int, Pair]]:
        for indices, table, twins in self._twins:
            blocks = [self._blocks[index] for index in indices]
            for at, pair in twins.pairs(table, blocks, self.style._replace(marker=marker)):
                yield indices[at], pair

    def _sample(self, stretches: list[tuple[int, int, int]]) -> Iterator[str]:
        for index, start, end in stretches[:: len(stretches) // _LANGUAGE_SAMPLE_BLOCKS + 1]:
            yield self._blocks[index].text[start:end]

    def _placed(self, index: int, start: int, end: int) -> Placed | None:
        block = self._blocks[index]
        text = block.text[start:end]
        labels, is_telegraphic = self._cells.get(index, (None, False))
        if not ((labels.is_header or _cell_may_hold_anything(text)) if labels else _may_hold_anything(text)):
            return None
        italics = block.italics and tuple(
            (low - start, high - start) for low, high in block.italics if low < end and high > start
        )
        excerpt = Excerpt(
            text,
            self.style.language.code,
            block.kind == "heading",
            labels,
            self._lead_ins.get(index, ""),
            italics,
            is_telegraphic,
            block.is_number_cell,
        )
        return Placed(index, start, excerpt)


def scene_of(excerpt: Excerpt, style: Conventions, *, fixed_language: bool) -> Scene:
    text, labels = excerpt.text, excerpt.labels
    code = style.language.code if fixed_language else paragraph_language(text, excerpt.document_language)
    style, is_notam = style.in_language(code), _is_notam(text)
    in_capitals = _is_in_capitals(text, style)
    is_telegraphic = is_notam or (excerpt.is_in_telegraphic_table if in_capitals is None else in_capitals)
    if excerpt.is_heading or (labels and labels.is_header) or _is_in_title_case(text):
        style = style._replace(is_title=True)
    return Scene(
        text,
        style,
        labels,
        excerpt.lead_in,
        excerpt.italics,
        is_telegraphic,
        is_notam,
        excerpt.is_number_cell,
        not fixed_language,
    )


def _tables(blocks: list[Block]) -> Iterator[tuple[list[int], _Cells]]:
    """Each with the indexes of its blocks. One at a time, since a long document has thousands."""
    tables: dict[int, list[int]] = defaultdict(list)
    for index, block in enumerate(blocks):
        if block.cell:
            tables[block.cell.table].append(index)
    for indices in tables.values():
        yield indices, tuple(map(attrgetter("cell", "text"), map(blocks.__getitem__, indices)))


def _read_table(cells: _Cells, style: Conventions) -> tuple[dict[int, _Setting], list[tuple[Grid, Twins]]]:
    """The setting of each block that may hold a value or a unit, by its index in the table; and the twins."""
    table = grid_of(cells)
    header_rows = table.header_rows
    telling = {cell for cell, text in cells if cell.row in header_rows or _cell_may_hold_anything(text)}
    labels = dict(table.labels(telling))
    twins = list(find_twins(table, {cell: labels[cell].column for cell in table.headers}, style))
    repeats = {
        item.second.cell.column: item.second.cell.row for item in twins if item.first is not item.second
    }
    is_telegraphic = bool(_is_in_capitals(" ".join(map(table.texts.__getitem__, table.blocks)), style))
    settings: dict[int, _Setting] = {}
    for cell, label in labels.items():
        is_twin = cell.row >= repeats.get(cell.column, cell.row + 1)
        for index in table.blocks[cell]:
            settings[index] = (label._replace(is_twin=True) if is_twin else label, is_telegraphic)
    return settings, [(table, item) for item in twins]


# An editor asks about the same tables and texts after each keystroke.
_read_small_table = lru_cache(maxsize=256)(_read_table)


@lru_cache(maxsize=4096)
def _may_hold_anything(text: str) -> bool:
    return bool(_MAY_HOLD_VALUE.search(text) or _MAY_HOLD_UNIT.search(text) or "GMT" in text or "FL" in text)


def _cell_may_hold_anything(text: str) -> bool:
    """A row's label may give a unit in brackets or after a comma."""
    return "(" in text or "[" in text or "," in text or _may_hold_anything(text)


def _in_plain_characters(block: Block) -> Block:
    text = folded(block.text)
    return block if text is block.text else replace(block, text=text)


def _is_notam(text: str) -> bool:
    return ("NOTAM" in text or "Q)" in text or "A)" in text) and _NOTAM.search(text) is not None


def _lead_ins(blocks: list[Block]) -> Iterator[tuple[int, str]]:
    """For each item of a list, the end of the heading or of the words before a colon that introduce it."""
    lead_in = ""
    for index, block in enumerate(blocks):
        if block.kind == "item" and lead_in:
            yield index, lead_in
        if block.kind == "heading" or block.text.endswith(":"):
            lead_in = block.text[-_LONGEST_LEAD_IN:].rpartition(". ")[2].removesuffix(":")
        elif block.kind != "item":
            lead_in = ""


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
    for word in map(itemgetter(0), _WORD.finditer(text)):
        if not word.isupper():
            if not units.lookup(word):
                return False
        elif capitals <= _MOST_LONE_ABBREVIATIONS and not units.lookup(word):
            capitals += 1
    # `THR 333ft` is an abbreviation and a value, by a writer who has small letters.
    return None if not capitals or (capitals <= _MOST_LONE_ABBREVIATIONS and not text.isupper()) else True


def _is_in_title_case(text: str) -> bool:
    return text.isupper() or not any(map(str.islower, map(itemgetter(0), _TITLE_WORD.finditer(text))))
