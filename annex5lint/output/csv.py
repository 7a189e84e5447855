"""A table for a spreadsheet: a row a finding, then a row a failure."""

import csv
import re
from collections.abc import Iterator
from itertools import chain
from operator import attrgetter

from annex5lint.output.json import KEYS
from annex5lint.output.results import Results
from annex5lint.output.wording import other_places, printable

# Excel reads a file as UTF-8 only if it starts with this mark.
_BYTE_ORDER_MARK = "\ufeff"
# Where the list separator is a semicolon, Excel starts a new cell after one, quoted or not.
_FORMULA_START = re.compile(r"(?:^|(?<=;))(?=[\s\"]*[-=+@＝＋－＠])")
# The last, `related`, is put in words.
_VALUES = attrgetter(*KEYS[:-1])


class _Echo:
    """A file for `csv.writer`, which returns whatever `write` does."""

    @staticmethod
    def write(line: str) -> str:
        return line


def render(results: Results) -> Iterator[str]:
    line_of = csv.writer(_Echo).writerow
    yield _BYTE_ORDER_MARK + line_of(KEYS)
    rows = (
        (*_VALUES(finding), other_places(file, finding))
        for file in results.files
        for finding in file.findings
    )
    failures = (
        map({"path": file.path, "severity": kind, "message": text, "id": file.id_of(text)}.get, KEYS)
        for file in results.files
        for kind, texts in (("failure", file.failures), ("not checked", file.accepted_unread))
        for text in texts
    )
    for row in chain(rows, failures):
        yield line_of([_as_text(value) if isinstance(value, str) else value for value in row])


def _as_text(value: str) -> str:
    text = printable(value)
    return _FORMULA_START.sub("'", text) if ";" in text or _FORMULA_START.match(text) else text
