"""Finds tables in lines of text: by the columns that spaces keep, or else by the values' shapes."""

import re
from collections.abc import Iterator
from itertools import pairwise

from annex5lint.aerodromes.records import DISTANCES, Box, Headed, Record, Topic, is_numbering, topics
from annex5lint.aerodromes.stretches import Stretch, joined
from annex5lint.aerodromes.values import BEARING, DESIGNATOR, LENGTH, RUNWAY_WORD, without_asides
from annex5lint.aerodromes.vocabulary import named_in, starting, tolerance
from annex5lint.document import Cell

_LINE = re.compile(r"[^\n]*\S[^\n]*")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_FEWEST_COLUMNS = 3
_ROW_START = re.compile(rf"(?m)^[ \t]*(?:{RUNWAY_WORD}[ ]*)?{DESIGNATOR}")
_BEARING_NEXT = re.compile(
    rf"\s+(?:(?:GEO|TRUE)\s)?(?=[0-9]{{3}}|[0-9]{{2}}[.,°]){BEARING.pattern}", re.VERBOSE
)
_SIZE = re.compile(r"[0-9][0-9 ,.]{2,6}[A-Za-z ]{0,4}\s?[xX×]\s?[0-9]")
_TOP_LINE = re.compile(
    rf"(?m)^[ \t]*(?:1\.? )?{RUNWAY_WORD}((?:[ \t]+(?:RWY ?)?[0-3][0-9][LRC]?){{2,}})[ \t]*$"
)
_LABELLED_LINE = re.compile(r"(?m)^[ \t]*(?:[0-9]{1,2}\.?[ ]+\n?)(?=[A-Z][A-Za-z]{2})(?P<label>[^0-9]*)")
_LONGEST_RECORD = 300


def aligned_rows(text: Stretch) -> list[list[Box]]:
    """The rows of tables set with spaces. The numbers under a header say where its columns stand."""
    if "   " not in text.text:
        return []
    lines = [[*_phrases(text, *line.span())] for line in _LINE.finditer(text.text)][1:]
    numbered = [
        index
        for index, line in enumerate(lines)
        if len(line) >= _FEWEST_COLUMNS and is_numbering([phrase.text for _, phrase in line])
    ]
    if not numbered:
        # The header's last line has a word for a column that the first row leaves empty.
        first = next((index for index, line in enumerate(lines) if _is_data(line)), 0)
        numbered = [first - 1 if first and len(lines[first - 1]) > len(lines[first]) else first]
    starts = [_header_start(lines, index) for index in numbered]
    rows = []
    for table, (start, end) in enumerate(pairwise([*starts, len(lines)])):
        if start < end and len(lines[numbered[table]]) >= _FEWEST_COLUMNS:
            centres = [centre for centre, _ in lines[numbered[table]]]
            rows += [_row(line, centres, table, row) for row, line in enumerate(lines[start:end])]
    return rows


def _phrases(text: Stretch, start: int, end: int) -> Iterator[tuple[float, Stretch]]:
    """What wide gaps divide a line into, each with its centre."""
    for match in _PHRASE.finditer(text.text, start, end):
        yield (match.start() + match.end()) / 2 - start, text.cut(*match.span())


def _is_data(line: list[tuple[float, Stretch]]) -> bool:
    return any(re.search("[0-9]{2}", phrase.text) for _, phrase in line)


def _header_start(lines: list[list[tuple[float, Stretch]]], end: int) -> int:
    while end and not _is_data(lines[end - 1]):
        end -= 1
    return end


def _row(line: list[tuple[float, Stretch]], centres: list[float], table: int, row: int) -> list[Box]:
    columns: dict[int, list[Stretch]] = {}
    for centre, phrase in line:
        distances = [abs(centre - other) for other in centres]
        columns.setdefault(distances.index(min(distances)), []).append(phrase)
    return [Box(Cell(table, row, column), joined(parts)) for column, parts in columns.items()]


def runways_by_shape(text: Stretch) -> list[Record]:
    """A runway's values follow its designator, at the start of a line, and a bearing that fits it.

    Nothing tells a stopway from a clearway or a strip, so they stay unread.
    """
    starts = [
        (match, bearing)
        for match in _ROW_START.finditer(text.text)
        if (bearing := _BEARING_NEXT.match(text.text, match.end())) and _fits(match, bearing)
    ]
    header = text.text[: starts[0][0].start()] if starts else ""
    references = " ".join(
        name for name in named_in(re.sub(r"\b\w\b", "", header)) if name in ("true", "magnetic")
    )
    records = []
    for (match, bearing), end in zip(
        starts, [*(item.start() for item, _ in starts[1:]), len(text.text)], strict=False
    ):
        body = text.cut(bearing.end(), min(end, bearing.end() + _LONGEST_RECORD))
        size = _SIZE.search(body.text)
        cells: dict[Topic, Headed] = {
            "designator": Headed(text.cut(*match.span()), ""),
            "threshold": Headed(body, ""),
            "geoid": Headed(body, ""),
        }
        if size and (value := next((item for item in LENGTH.finditer(body.text) if item["width"]), None)):
            cells["size"] = Headed(body.cut(*value.span()), "")
            cells["bearing"] = Headed(text.cut(match.end(), bearing.end() + value.start()), references)
            records.append(Record(1, cells))
    return records


def _fits(designator: re.Match[str], bearing: re.Match[str]) -> bool:
    difference = float(bearing["degrees"].replace(",", ".")) - 10 * int(designator["number"])
    return abs((difference + 180) % 360 - 180) <= tolerance("designator-degrees")


def distances_by_shape(text: Stretch) -> list[Record]:
    """After a header that names the four distances, a designator and four values are a row."""
    records: list[Record] = []
    order: list[Topic] = []
    plain, position = without_asides(text.text), 0
    for match in _ROW_START.finditer(plain):
        names = named_in(text.text[position : match.start()][-_LONGEST_RECORD:])
        if named := [topic for name in names for topic in DISTANCES if topic == name]:
            order = named
        values: list[Headed] = []
        end = match.end()
        while len(values) < len(order) and (value := LENGTH.search(plain, end)):
            if plain[end : value.start()].strip() or (value["number"] and len(value["number"]) < 3):
                break
            values.append(Headed(text.cut(*value.span()), ""))
            end = value.end()
        runs_on = re.match(r"[ \t]+[0-9]{3,}[ \t]*(?:\n|$)", plain[end : end + 20])
        if len(values) == len(DISTANCES) and not runs_on:
            label = Headed(text.cut(*match.span()), "")
            records.append(Record(1, {"designator": label, **dict(zip(order, values, strict=True))}))
            position = end
    return records


def labelled_lines(text: Stretch) -> list[Record]:
    """After a line such as `RWY 09 27`, each numbered line names a value and gives it for every runway."""
    tops, records = list(_TOP_LINE.finditer(text.text)), []
    for top, end in zip(tops, [*(top.start() for top in tops[1:]), len(text.text)], strict=False):
        names = (text.cut(*word.span()) for word in re.compile(r"[0-9]\S+").finditer(text.text, *top.span(1)))
        record = Record(1, {"designator": Headed(joined(names), "")})
        lines = list(_LABELLED_LINE.finditer(text.text, top.end(), end))
        for line, line_end in zip(lines, [*(line.start() for line in lines[1:]), end], strict=False):
            # A word after the label, such as `Unknown`, is a value too, and leaves the others unplaced.
            words = line["label"].split()
            if all(starting(word, "words") not in ([], ["none"]) or word.islower() for word in words):
                # A word on the value's own line belongs to the value, as in `MAG 135°`.
                start = text.text.rfind("\n", line.start("label"), line.end()) + 1
                content = text.cut(
                    start if "bearing" in topics(line["label"]) and start else line.end(), line_end
                )
                for topic in topics(line["label"]):
                    record.cells.setdefault(topic, Headed(content, line["label"]))
        records.append(record)
    return records
