"""Finds the rows of tables that have lost their columns, by the shapes of their values.

Extractors give such a table row by row, column by column, or in a mixture. A value is read only where the
text itself shows which.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from annex5lint.aerodromes.positions import coordinates
from annex5lint.aerodromes.records import DISTANCES, Headed, Record, Topic
from annex5lint.aerodromes.stretches import Stretch
from annex5lint.aerodromes.values import BEARING, DESIGNATOR, LENGTH, RUNWAY_WORD, lengths, without_asides
from annex5lint.aerodromes.vocabulary import named_in, tolerance

_ROW_START = re.compile(rf"(?m)^[ \t]*(?:{RUNWAY_WORD}[ ]*)?{DESIGNATOR}")
_BEARING_NEXT = re.compile(
    rf"\s+(?:(?:GEO|TRUE)\s)?(?=[0-9]{{3}}|[0-9]{{2}}[.,°]){BEARING.pattern}", re.VERBOSE
)
_SIZE = re.compile(r"[0-9][0-9 ,.]{2,6}[A-Za-z ]{0,4}\s?[xX×]\s?[0-9]")
_SPACE = re.compile(r"\s*")
_OTHER_COLUMNS = {"size", "stopway", "clearway", "other"}
_LONGEST_RECORD = 300
_FEWEST_FIGURES = 3


class _Start(NamedTuple):
    """How a runway's row starts. `body` is what follows the bearing."""

    designator: re.Match[str]
    bearing: re.Match[str]
    body: Stretch


def runways_by_shape(text: Stretch) -> list[Record]:
    """A runway's values follow its designator, at the start of a line, and a bearing that fits it.

    Nothing tells a stopway from a clearway or a strip, so they stay unread.
    """
    starts = _starts(text)
    header = text.text[: starts[0].designator.start()] if starts else ""
    references = " ".join(
        name for name in named_in(re.sub(r"\b\w\b", "", header)) if name in ("true", "magnetic")
    )
    # In a cell of several lines, coordinates may start above their row's designator.
    is_shifted = bool(coordinates(header))
    records = []
    for start in starts:
        match, bearing, body = start
        if size := _own_size(body.text):
            cells: dict[Topic, Headed] = {
                "designator": Headed(text.cut(*match.span()), ""),
                "size": Headed(body.cut(*size.span()), ""),
                "bearing": Headed(text.cut(match.end(), bearing.end() + size.start()), references),
            }
            if not is_shifted and _has_own_coordinates(start, starts):
                cells["threshold"] = cells["geoid"] = Headed(body, "")
            records.append(Record(1, cells))
    return records


def _starts(text: Stretch) -> list[_Start]:
    """A designator right under another is part of a column, and what follows is not its own."""
    found = [
        (run[0], bearing)
        for run in _runs(text.text)
        if len(run) == 1
        and (bearing := _BEARING_NEXT.match(text.text, run[0].end()))
        and _fits(run[0], bearing)
    ]
    ends = [*(match.start() for match, _ in found[1:]), len(text.text)]
    return [
        _Start(match, bearing, text.cut(bearing.end(), min(end, bearing.end() + _LONGEST_RECORD)))
        for (match, bearing), end in zip(found, ends, strict=False)
    ]


def _runs(text: str) -> list[list[re.Match[str]]]:
    """The designators that start lines, grouped where nothing stands between them."""
    runs: list[list[re.Match[str]]] = []
    for match in _ROW_START.finditer(text):
        if runs and not text[runs[-1][-1].end() : match.start()].strip():
            runs[-1].append(match)
        else:
            runs.append([match])
    return runs


def _fits(designator: re.Match[str], bearing: re.Match[str]) -> bool:
    difference = float(bearing["degrees"].replace(",", ".")) - 10 * int(designator["number"])
    return abs((difference + 180) % 360 - 180) <= tolerance("designator-degrees")


def _own_size(body: str) -> re.Match[str] | None:
    """The first size, unless a header stands before it: it then belongs to another table or column."""
    size = next((item for item in LENGTH.finditer(body) if item["width"]), None)
    if size and _SIZE.search(body) and _OTHER_COLUMNS.isdisjoint(named_in(body[: size.start()])):
        return size
    return None


def _has_own_coordinates(start: _Start, starts: list[_Start]) -> bool:
    """Where a whole column follows one end of a runway, that end has more of them than the other."""
    number, count = int(start.designator["number"]), len(coordinates(start.body.text))
    return count % 2 == 0 and any(
        abs(int(other.designator["number"]) - number) == 18 and len(coordinates(other.body.text)) == count
        for other in starts
    )


def distances_by_shape(text: Stretch) -> list[Record]:
    """After a header that names the four distances, designators and just four values for each are rows."""
    records: list[Record] = []
    order: list[Topic] = []
    plain, position, unit = without_asides(text.text), 0, ""
    for run in _runs(plain):
        header = text.text[position : run[0].start()][-_LONGEST_RECORD:]
        if _distances_in(header):
            order = _order_of(header)
            unit = "ft" if named_in(header, "units") == ("ft",) else ""
        values = _cells_of(run, plain)
        if not (order and values):
            continue
        cells = [Headed(text.cut(*value.span()), unit) for value in values]
        rows = [dict(zip(order, cells[index :: len(run)], strict=True)) for index in range(len(run))]
        if len(run) == 1 or _is_by_columns(rows, cells, order):
            records += (
                Record(1, {"designator": Headed(text.cut(*match.span()), ""), **row})
                for match, row in zip(run, rows, strict=True)
            )
        position = values[-1].end()
    return records


def _distances_in(text: str) -> list[Topic]:
    return [topic for name in named_in(text) for topic in DISTANCES if topic == name]


def _order_of(header: str) -> list[Topic]:
    """Headers on separate lines may come in any order, so only the usual one is believed of them."""
    for line in reversed(header.splitlines()):
        if len(named := _distances_in(line)) == len(DISTANCES):
            return named
    return [*DISTANCES] if tuple(_distances_in(header)) == DISTANCES else []


def _cells_of(run: list[re.Match[str]], text: str) -> list[re.Match[str]]:
    """Four values for each designator. Empty if there are fewer, or more that may belong to them."""
    values, count = [*_values_from(text, run[-1].end())], len(DISTANCES) * len(run)
    if len(values) < count:
        return []
    end = values[count - 1].end()
    more = [value for value in values[count:] if value["number"]]
    if len(run) == 1 and "\n" not in text[run[0].end() : end]:
        more = [value for value in more if "\n" not in text[end : value.start()] and not value["unit"]]
    return [] if more else values[:count]


def _values_from(text: str, position: int) -> Iterator[re.Match[str]]:
    """The distances and words for none that follow one another, up to the next designator."""
    while (gap := _SPACE.match(text, position)) and (value := LENGTH.match(text, gap.end())):
        line_start = text.rfind("\n", position, value.start()) + 1
        is_distance = value["none"] or (len(value["number"]) >= _FEWEST_FIGURES and not value["width"])
        if not is_distance or (line_start and _ROW_START.match(text, line_start)):
            return
        yield value
        position = value.end()


def _is_by_columns(rows: list[dict[Topic, Headed]], cells: list[Headed], order: list[Topic]) -> bool:
    """Whether the values make sense column by column, and no other sense row by row."""
    bounds = pairwise(range(0, len(cells) + 1, len(order)))
    across = [dict(zip(order, cells[start:end], strict=True)) for start, end in bounds]
    down, along = [*map(_metres, rows)], [*map(_metres, across)]
    return all(map(_includes_tora, down)) and (down == along or not all(map(_includes_tora, along)))


def _metres(row: dict[Topic, Headed]) -> dict[Topic, float]:
    return {topic: sum(length.metres for length in lengths(*cell)) for topic, cell in row.items()}


def _includes_tora(row: dict[Topic, float]) -> bool:
    return min(row["toda"], row["asda"]) >= row["tora"]
