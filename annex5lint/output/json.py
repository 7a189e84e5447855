"""For programs: every finding, one to a line. Keys may be added; none changes within a version."""

import json
from collections.abc import Iterable, Iterator
from operator import attrgetter

from annex5lint.finding import Finding
from annex5lint.output.results import FileResult, Results
from annex5lint.output.tally import tally

FORMAT_VERSION = 1
KEYS = (
    *("path", "rule", "severity", "clause", "message", "text", "suggestion", "fix"),
    *("line", "column", "end_line", "end_column", "page", "part", "heading", "cell", "before", "after"),
    *("id", "certainty", "why_left", "related"),
)
_RELATED_KEYS = ("text", "line", "column", "end_line", "end_column", "page", "part", "heading", "cell")
_VALUES = attrgetter(*KEYS)


def render(results: Results) -> Iterator[str]:
    yield f'{{\n  "version": {FORMAT_VERSION},\n  "findings": '
    yield from array(map(_finding, results.findings()))
    yield ',\n  "failures": '
    yield from array(_failure(file, failure) for file in results.files for failure in file.failures)
    if unread := [_failure(file, failure) for file in results.files for failure in file.accepted_unread]:
        yield ',\n  "accepted_unread": '
        yield from array(unread)
    if summary := {key: value for key, value in tally(results)._asdict().items() if value}:
        yield f',\n  "summary": {json.dumps(summary)}'
    if results.with_statistics:
        yield ',\n  "statistics": '
        yield from array(count._asdict() for count in results.rule_counts())
    yield "\n}\n"


def _finding(finding: Finding) -> dict[str, object]:
    values = dict(zip(KEYS, _VALUES(finding), strict=True))
    if finding.related:
        values["related"] = [{key: getattr(place, key) for key in _RELATED_KEYS} for place in finding.related]
    return values


def _failure(file: FileResult, failure: str) -> dict[str, str]:
    name = file.id_of(failure)
    return {"path": file.path, "message": failure} | ({"id": name} if name else {})


def array(items: Iterable[object]) -> Iterator[str]:
    """A JSON array that is never in memory as a whole. It is all ASCII, so no console can garble it."""
    encode = json.JSONEncoder(check_circular=False).encode
    opening = "["
    for item in items:
        yield f"{opening}\n    {encode(item)}"
        opening = ","
    yield "[]" if opening == "[" else "\n  ]"
