"""The rows and cells of a table, in which a run of equal ones is stored once."""

from collections.abc import Iterator
from typing import NamedTuple

from annex5lint.readers.archive import Element, whole_number
from annex5lint.readers.opendocument.markup import (
    CELL,
    COVERED_CELL,
    REPEATED_COLUMNS,
    REPEATED_ROWS,
    ROW,
    TABLE,
)

_GROUPS = frozenset(
    TABLE + name.format(line)
    for name in ("table-header-{}s", "table-{}s", "table-{}-group")
    for line in ("row", "column")
)


class Repeated(NamedTuple):
    """A row, column or cell that stands for `times` of them, from the position `first`."""

    element: Element
    first: int
    times: int

    @property
    def positions(self) -> range:
        return range(self.first, self.first + self.times)


def lines(table: Element, tag: str) -> Iterator[Repeated]:
    """The table's rows or its columns."""
    return _counted(_ungrouped(table, tag), REPEATED_ROWS if tag == ROW else REPEATED_COLUMNS)


def cells(row: Element) -> Iterator[Repeated]:
    """Those that a merged cell covers are among them."""
    return _counted(row.iterchildren(CELL, COVERED_CELL), REPEATED_COLUMNS)


def spans(cell: Element) -> tuple[int, int]:
    """How many rows and columns it takes."""
    return _count(cell, TABLE + "number-rows-spanned"), _count(cell, TABLE + "number-columns-spanned")


def _ungrouped(parent: Element, tag: str) -> Iterator[Element]:
    for child in parent:
        if child.tag == tag:
            yield child
        elif child.tag in _GROUPS:
            yield from _ungrouped(child, tag)


def _counted(elements: Iterator[Element], attribute: str) -> Iterator[Repeated]:
    position = 0
    for element in elements:
        times = _count(element, attribute)
        yield Repeated(element, position, times)
        position += times


def _count(element: Element, attribute: str) -> int:
    value = element.get(attribute)
    return 1 if value is None else max(1, whole_number(value))
