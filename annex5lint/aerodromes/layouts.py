"""Finds tables in lines of text: by the columns that spaces keep, or by the label of each line."""

import re
from collections.abc import Iterator
from itertools import pairwise

from annex5lint.aerodromes.records import FilledCell, Headed, Record, is_numbering, topics
from annex5lint.aerodromes.stretches import Stretch, joined
from annex5lint.aerodromes.values import RUNWAY_WORD
from annex5lint.aerodromes.vocabulary import starting
from annex5lint.document import Cell

_LINE = re.compile(r"[^\n]*\S[^\n]*")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_FEWEST_COLUMNS = 3
_TOP_LINE = re.compile(
    rf"(?m)^[ \t]*(?:1\.? )?{RUNWAY_WORD}((?:[ \t]+(?:RWY ?)?[0-3][0-9][LRC]?){{2,}})[ \t]*$"
)
_LABELLED_LINE = re.compile(r"(?m)^[ \t]*(?:[0-9]{1,2}\.?[ ]+\n?)(?=[A-Z][A-Za-z]{2})(?P<label>[^0-9]*)")


def aligned_rows(text: Stretch) -> list[list[FilledCell]]:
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


def _row(line: list[tuple[float, Stretch]], centres: list[float], table: int, row: int) -> list[FilledCell]:
    columns: dict[int, list[Stretch]] = {}
    for centre, phrase in line:
        distances = [abs(centre - other) for other in centres]
        columns.setdefault(distances.index(min(distances)), []).append(phrase)
    return [FilledCell(Cell(table, row, column), joined(parts)) for column, parts in columns.items()]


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
