"""Columns of one quantity in two units: `Height (m) | Height (ft)`, or `kg (lb)` over `1.85 (4.07)`."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from annex5lint.document import Block, Cell
from annex5lint.lazy import lazy_re, lazy_regex
from annex5lint.quantities.certainty import Evidence, weigh
from annex5lint.quantities.context.grids import Grid
from annex5lint.quantities.context.separators import read_separators
from annex5lint.quantities.equivalents.agreement import agrees, unit_readings
from annex5lint.quantities.model import Pair
from annex5lint.quantities.scanning.candidates import find_lone_units
from annex5lint.quantities.scene import Labels, Scene
from annex5lint.quantities.spelling.expressions import WrittenUnit, commonest, read_unit
from annex5lint.quantities.spelling.lexicon import lexicon
from annex5lint.quantities.spelling.writing import Conventions, Written
from annex5lint.quantities.syntax.numbers import parse_amount

_WORD = lazy_regex(r"\w+")
_LAST_WORD = lazy_regex(r"(?<=^|\s)\S+$")
_NUMBER_THEN_REST = lazy_regex(r"(?s)(?P<number>[^\p{L}°(]{1,40}?)\s*(?P<rest>[\p{L}°].*)?")
_TWO_NUMBERS = lazy_re(r"(?P<first>[^()]{1,40}?)\s*\((?P<second>[^()]{1,40})\)")
_FEWEST_ROWS_TO_OUTVOTE = 3
_LONGEST_NUMBER = 40


class _Header(NamedTuple):
    cell: Cell
    title: str
    units: tuple[WrittenUnit, ...]


class Twins(NamedTuple):
    """Two columns, which are one where each cell holds both values."""

    first: _Header
    second: _Header

    def pairs(self, table: Grid, blocks: list[Block], style: Conventions) -> list[tuple[int, Pair]]:
        """Each row's pair, with the index of the block that holds its second value among the table's."""
        found = list(self._pairs(table, blocks, style))
        agreeing = sum(agrees(pair) for _, pair in found)
        evidence = [Evidence("twin-columns")]
        if len(found) >= _FEWEST_ROWS_TO_OUTVOTE and agreeing < len(found) / 2:
            evidence.append(Evidence("most-rows-disagree"))
        elif agreeing:
            evidence.append(Evidence("other-rows-agree", str(agreeing)))
        verdict = weigh(evidence)
        return [(index, pair._replace(verdict=verdict)) for index, pair in found]

    def _pairs(self, table: Grid, blocks: list[Block], style: Conventions) -> Iterator[tuple[int, Pair]]:
        at = {
            (cell.row, cell.column): indices[0]
            for cell, indices in table.blocks.items()
            if len(indices) == 1 and cell.row not in table.numbering_rows
        }
        for (row, column), index in at.items():
            other = at.get((row, self.first.cell.column))
            if column != self.second.cell.column or row <= self.second.cell.row or other is None:
                continue
            texts = (blocks[other].text.strip(), blocks[index].text.strip())
            if other == index:
                both = _TWO_NUMBERS.fullmatch(texts[0])
                texts = (both["first"], both["second"]) if both else ("", "")
            first, second = (
                _value(texts[0], self.first.units[0], style),
                _value(texts[1], self.second.units[-1], style),
            )
            if first and second and len(first[0].amount.numbers) == len(second[0].amount.numbers):
                start = blocks[index].text.index(blocks[index].text.strip())
                pairs = [
                    Pair(start, len(blocks[index].text.rstrip()), one, two, weigh(()))
                    for one in first
                    for two in second
                ]
                yield index, next(filter(agrees, pairs), pairs[0])


def find_twins(table: Grid, column_labels: dict[Cell, str], style: Conventions) -> Iterator[Twins]:
    previous = None
    for cell in table.headers:
        read = _title_and_units(table.texts[cell], column_labels[cell], style)
        header = _Header(cell, *read) if read else None
        if header and len(header.units) == 2 and _are_twins(*header.units):
            yield Twins(header, header)
        elif header and previous and _are_twin_headers(previous, header):
            yield Twins(previous, header)
            header = None  # In `m | ft | m | ft` the middle two are no twins.
        previous = header


def _are_twins(first: WrittenUnit, second: WrittenUnit) -> bool:
    return bool(unit_readings(first.measure, second.measure))


def _are_twin_headers(first: _Header, second: _Header) -> bool:
    is_next = (first.cell.row, first.cell.column + 1) == (second.cell.row, second.cell.column)
    return is_next and second.title in (first.title, "") and _are_twins(first.units[-1], second.units[-1])


@lru_cache(maxsize=4096)
def _title_and_units(text: str, above: str, style: Conventions) -> tuple[str, tuple[WrittenUnit, ...]] | None:
    found = list(find_lone_units(Scene(text, style, Labels(is_header=True))))
    spans = [(item.start, item.end) for item in found]
    units = [commonest(item.readings, style.language) for item in found]
    # `Height in feet`
    if not found and (word := _LAST_WORD.search(text)) and (bare := _whole_unit(word[0], style)):
        spans, units = [word.span()], [bare]
    if not units:
        return None
    title = f"{above} {text[: spans[0][0]]} {text[spans[-1][1] :]}"
    return " ".join(_WORD.findall(title.lower())), tuple(units[-2:])


def _whole_unit(text: str, style: Conventions) -> WrittenUnit | None:
    readings = read_unit(text, 0, lexicon(style.language))
    return commonest(readings, style.language) if readings and readings[0].text == text else None


def _value(text: str, unit: WrittenUnit, style: Conventions) -> list[Written]:
    """The readings of a cell that holds a number, alone or with its column's unit."""
    amount = parse_amount(text) if 0 < len(text) <= _LONGEST_NUMBER and text[-1].isdigit() else None
    if amount is None and (match := _NUMBER_THEN_REST.fullmatch(text)):
        own = _whole_unit(match["rest"], style) if match["rest"] else unit
        amount = parse_amount(match["number"]) if own and own.measure == unit.measure else None
    if amount is None:
        return []
    written = read_separators(Written(amount, " ", unit), style.marker)
    return [written, written.with_numbers([number.reread() for number in written.amount.numbers])]
