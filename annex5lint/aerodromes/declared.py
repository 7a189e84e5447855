"""Reads the declared distances of AD 2.13 from its records."""

import re
from collections.abc import Iterator, Sequence

from annex5lint.aerodromes.model import Declared, Designator, Length
from annex5lint.aerodromes.records import DISTANCES, FilledCell, Record, topics
from annex5lint.aerodromes.runways import SHORTEST_RUNWAY, one_for_each, plain_lengths
from annex5lint.aerodromes.stretches import Stretch
from annex5lint.aerodromes.values import designators, holds_only_lengths, mentioned_runways

_FIGURES_OF_A_DISTANCE = re.compile("[0-9]{3}")


def read_declared(records: list[Record]) -> list[Declared]:
    rows: list[Declared] = []
    current: Designator | None = None
    for record in records:
        label = record.cells.get("designator")
        named = designators(label.content) if label else []
        if label and not named:
            current = next(mentioned_runways(label.content), current)
        rows += _rows(record, named, current)
        current = named[-1] if named else current
    return rows


def _rows(record: Record, named: Sequence[Designator], above: Designator | None) -> Iterator[Declared]:
    """Several, where the cells have a line for each runway or intersection."""
    columns = [plain_lengths(record, topic) for topic in DISTANCES]
    count = max(map(len, columns))
    for index, values in enumerate(zip(*(one_for_each(column, count) for column in columns), strict=True)):
        is_named = len(named) == count or (bool(named) and index == 0)
        designator = named[index] if is_named else named[0] if named else above
        tora, toda, asda, lda = map(_distance, values)
        if tora or toda or asda or lda:
            yield Declared(designator, tora, toda, asda, lda, not is_named)


def _distance(value: Length | None) -> Length | None:
    return value if value and value.metres >= SHORTEST_RUNWAY else None


def runways_with_distances(records: list[Record]) -> list[Designator]:
    """A note under the table may start with a number too."""
    return [
        designator
        for record in records
        if "designator" in record.cells and any(plain_lengths(record, topic) for topic in DISTANCES)
        for designator in designators(record.cells["designator"].content)
    ]


def declares_nothing(rows: list[list[FilledCell]], text: Stretch) -> bool:
    """Whether the section has the table's header and no distance at all, as many military ones do."""
    header = next((box.cell for row in rows for box in row if topics(box.content.text) == ("tora",)), None)
    if header is None:
        return False
    below = (
        box for row in rows for box in row if box.cell.table == header.table and box.cell.row > header.row
    )
    lines = (line for line in text.text.splitlines() if holds_only_lengths(line))
    return not any(map(_FIGURES_OF_A_DISTANCE.search, (*(box.content.text for box in below), *lines)))
