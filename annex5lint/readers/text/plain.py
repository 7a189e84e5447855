"""Plain text: a block is a paragraph as it stands, or a cell of a table set with tabs."""

import re
from collections.abc import Iterator
from itertools import groupby

from annex5lint.document import Cell, Document, Span
from annex5lint.readers.headers import reads_as_header
from annex5lint.readers.text.builder import Builder
from annex5lint.readers.text.source import MARKER

_BLANK_LINES = re.compile(r"\n\s*\n")
_COMMENT = rf"""(?mx)
    (?: (?<!\S) (?:[\#;%]{{1,9}}|//|--|/\*|<!--|\{{\#) | [(\[]?(?={MARKER}:[ ]*(?:dis|en)able) ) [ ]?
    (?P<text> {MARKER} (?=:|[ -]+(?:dis|en)able) (?: [(\[][^()\[\]\n]*+[)\]] | . )*? )
    (?: --> | \*/ | \#\}} | [)\]] | $ )"""
_LOWER_CASE = re.compile("[a-zа-я]")
_LIST_MARKER = re.compile(r"\W*(?:[\d.]*|\w|[ivx]+)\W*")
_MIN_TABLE_ROWS = 2
_MAX_HEADER_LENGTH = 80
# A longer run of lines with tabs is an archive of data, which would cost too much memory as cells.
_MAX_TABLE_LENGTH = 1_000_000
_PARAGRAPHS_OF_AN_ARCHIVE = 100_000


def read_plain(text: str) -> Document:
    builder = Builder(text, markup_signs=("\n\n", "\t"), gap="\t")
    text = builder.source.text
    paragraphs = _paragraphs(text)
    if text.count("\n\n") > _PARAGRAPHS_OF_AN_ARCHIVE:
        paragraphs = _with_messages_joined(text, paragraphs)
    for start, end in paragraphs:
        if end - start <= _MAX_TABLE_LENGTH and text.find("\t", start, end) >= 0:
            _add_text_and_tables(builder, start, end)
        else:
            add_unmarked(builder, start, end)
    return builder.finish("text")


def add_unmarked(builder: Builder, start: int, end: int, cell: Cell | None = None) -> None:
    """Add a stretch of text with no markup as one block. Only a comment to annex5lint is left out."""
    source = builder.source
    if source.text.find(MARKER, start, end) >= 0:
        _add_without_comments(builder, start, end, cell)
        return
    # Moving the ends spares a copy of what may be the whole file.
    while end > start and source.text[end - 1].isspace():
        end -= 1
    while start < end and source.text[start] == "\n":
        start += 1
    if start < end:
        builder.add_verbatim_block(start, end, "paragraph", cell)


def _add_without_comments(builder: Builder, start: int, end: int, cell: Cell | None) -> None:
    text = builder.source.text
    builder.open_block("paragraph", cell=cell)
    for comment in re.compile(_COMMENT).finditer(text, start, end):
        builder.add_comment(comment["text"], *comment.span())
        builder.add_source(start, start + len(text[start : comment.start()].rstrip()))
        start = comment.end()
    builder.add_source(start, end)
    builder.close("paragraph", end)


def _paragraphs(text: str) -> Iterator[Span]:
    start = 0
    for gap in _BLANK_LINES.finditer(text):
        yield start, gap.start()
        start = gap.end()
    yield start, len(text)


def _with_messages_joined(text: str, paragraphs: Iterator[Span]) -> Iterator[Span]:
    """One block for a run of paragraphs in capitals. A block costs four times the memory of a METAR."""
    run: Span | None = None
    for start, end in paragraphs:
        if not _LOWER_CASE.search(text, start, end):
            run = (run[0] if run else start, end)
            continue
        if run:
            yield run
            run = None
        yield start, end
    if run:
        yield run


def _add_text_and_tables(builder: Builder, start: int, end: int) -> None:
    text_start = start
    lines = builder.source.text[start:end].split("\n")
    for _, run in groupby(lines, key=lambda line: line.count("\t")):
        rows = [line.split("\t") for line in run]
        run_end = start + sum(len(cell) + 1 for row in rows for cell in row)
        if _is_table(rows):
            add_unmarked(builder, text_start, start)
            _add_table(builder, rows, start)
            text_start = run_end
        start = run_end
    add_unmarked(builder, text_start, end)


def _is_table(rows: list[list[str]]) -> bool:
    """Tabs also indent lines and follow the markers of a list, so a table must show its header."""
    names = [cell for cell in rows[0] if not _LIST_MARKER.fullmatch(cell[:_MAX_HEADER_LENGTH])]
    return (
        len(rows) >= _MIN_TABLE_ROWS
        and len(names) >= 2
        and all(len(name) <= _MAX_HEADER_LENGTH for name in names)
        and reads_as_header(rows[0])
    )


def _add_table(builder: Builder, rows: list[list[str]], start: int) -> None:
    grid = builder.new_grid()
    for row in rows:
        grid.start_row()
        for text in row:
            end = start + len(text)
            add_unmarked(builder, end - len(text.lstrip()), end, grid.add_cell(is_header=grid.row == 0))
            start = end + 1
