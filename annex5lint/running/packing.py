"""Findings as compact bytes, for the cache and for the way back from another process."""

import json
from dataclasses import fields
from gzip import GzipFile
from io import BytesIO
from itertools import chain
from operator import attrgetter
from typing import Any

from annex5lint.finding import Finding, Related, Statement

# A batch at a time keeps the memory low when there are hundreds of thousands.
_BATCH = 2000
_ALL_BUT_PATH = attrgetter(*(field.name for field in fields(Finding)[1:]))
# The rule, severity, clause and message repeat, so one copy of each is kept.
_SHARED_FIELDS = 4


def pack(findings: list[Finding]) -> bytes:
    """One line of JSON a batch, compressed."""
    packed = BytesIO()
    with GzipFile(fileobj=packed, mode="wb", compresslevel=1) as lines:
        for start in range(0, len(findings), _BATCH):
            rows = list(map(_ALL_BUT_PATH, findings[start : start + _BATCH]))
            lines.write(json.dumps(rows).encode() + b"\n")
    return packed.getvalue()


def unpack(packed: bytes, path: str) -> list[Finding]:
    seen: dict[Any, Any] = {}
    findings = []
    with GzipFile(fileobj=BytesIO(packed)) as lines:
        for row in chain.from_iterable(map(json.loads, lines)):
            shared = row[:_SHARED_FIELDS]
            row[:_SHARED_FIELDS] = map(seen.setdefault, shared, shared)
            finding = Finding(path, *row)
            reasons = tuple(finding.reasons)
            finding.reasons = seen.setdefault(reasons, reasons)
            finding.related = tuple(map(_related, finding.related))
            finding.statement = _statement(finding.statement)
            finding.fingerprints = tuple(finding.fingerprints)
            findings.append(finding)
    return findings


def _related(fields: Any) -> Related:
    return Related._make((*fields[:-1], _statement(fields[-1])))


def _statement(fields: Any) -> Statement:
    before, after, cells, headers, own_cell = fields
    return Statement(before, after, tuple(cells), tuple(headers), own_cell)
