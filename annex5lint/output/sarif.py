"""SARIF 2.1.0, which code-scanning services read."""

import json
import os
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

from annex5lint import __version__
from annex5lint.checks import RULES
from annex5lint.checks.rule import Rule
from annex5lint.finding import SEVERITIES, Finding, Related
from annex5lint.output.groups import Filed, is_wrong_value
from annex5lint.output.json import array
from annex5lint.output.results import FileResult, Results
from annex5lint.output.rule_reference import rule_body
from annex5lint.output.wording import described_in_place, other_place, printable

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_LEVELS = {"error": "error", "warning": "warning", "advice": "note"}
_PROPERTIES = ("clause", "text", "suggestion", "fix", "page", "certainty")
# GitHub refuses a run with more.
MOST_RESULTS = 25_000


def render(results: Results) -> Iterator[str]:
    driver = {"name": "annex5lint", "version": __version__, "rules": list(map(_rule, RULES.values()))}
    notifications: list[dict[str, Any]] = [
        {"level": "error", "message": _message(message), "locations": [_location(_uri(path))]}
        for path, message in results.failures()
    ]
    notifications += (
        {
            "level": "warning",
            "message": _message(f"Not checked: {text}"),
            "locations": [_location(_uri(file.path))],
        }
        for file in results.files
        for text in file.accepted_unread
    )
    notifications += ({"level": "warning", "message": _message(text)} for text in what_was_cut(results))
    invocation = {
        "executionSuccessful": not any(results.failures()),
        "toolExecutionNotifications": notifications,
    }
    yield f'{{"$schema": "{_SCHEMA}", "version": "2.1.0", "runs": [{{\n'
    yield f'  "tool": {json.dumps({"driver": driver})},\n'
    yield f'  "invocations": {json.dumps([invocation])},\n'
    yield '  "columnKind": "unicodeCodePoints",\n  "results": '
    yield from array(_result(*member) for member in _within_limit(results))
    yield "\n}]}\n"


def what_was_cut(results: Results) -> list[str]:
    """A sentence, or none."""
    total = sum(len(file.findings) for file in results.files)
    if total <= MOST_RESULTS:
        return []
    return [
        f"The SARIF report was cut to {MOST_RESULTS} of {total} findings, which is GitHub's limit. "
        "Errors come first. --format json lists them all."
    ]


def _within_limit(results: Results) -> Iterable[Filed]:
    members = (Filed(file, finding) for file in results.files for finding in file.findings)
    if not what_was_cut(results):
        return members
    return sorted(members, key=_gravity)[:MOST_RESULTS]


def _gravity(member: Filed) -> tuple[int, bool]:
    return SEVERITIES.index(member.finding.severity), not is_wrong_value(member.finding)


def _rule(rule: Rule) -> dict[str, Any]:
    return {
        "id": rule.name,
        "shortDescription": {"text": rule.summary},
        "fullDescription": {"text": rule.reason or rule.summary},
        "help": {"text": f"{rule.summary} {rule.reason}", "markdown": rule_body(rule)},
        "defaultConfiguration": {"level": _LEVELS[rule.severity], "enabled": not rule.optional},
        "properties": {"tags": [rule.family], "clause": rule.clause},
    }


def _result(file: FileResult, finding: Finding) -> dict[str, Any]:
    uri = _uri(file.path)
    properties = {key: getattr(finding, key) for key in _PROPERTIES}
    related = [
        _location(uri, region=_region(file, place))
        | {"id": number, "message": _message(other_place(file, place))}
        for number, place in enumerate(finding.related, 1)
    ]
    return {
        "ruleId": finding.rule,
        "level": _LEVELS[finding.severity],
        "message": _message(described_in_place(file, finding)),
        "locations": [_location(uri, region=_region(file, finding))],
        "partialFingerprints": _fingerprints(file, finding),
        "properties": {key: value for key, value in properties.items() if value is not None},
    } | ({"relatedLocations": related} if related else {})


def _fingerprints(file: FileResult, finding: Finding) -> dict[str, str]:
    """GitHub tells alerts apart by a hash of their line, and would take one line for all of a DOCX or PDF."""
    return {"annex5lintId/v1": finding.id} | (
        {"primaryLocationLineHash": finding.id} if file.is_laid_out else {}
    )


def _message(text: str) -> dict[str, str]:
    """In a SARIF message, braces would hold a placeholder and `[…](…)` would be a link."""
    return {"text": printable(text).replace("{", "{{").replace("}", "}}").replace("](", "\\](")}


def _region(file: FileResult, finding: Finding | Related) -> dict[str, int]:
    if file.is_laid_out:
        return {"startLine": 1}  # It has no lines, but GitHub wants one. The message gives the place.
    return {
        "startLine": finding.line,
        "startColumn": finding.column,
        "endLine": finding.end_line,
        "endColumn": finding.end_column,
    }


def _location(uri: str, **details: object) -> dict[str, Any]:
    return {"physicalLocation": {"artifactLocation": {"uri": uri}, **details}}


@lru_cache(maxsize=16)
def _uri(name: str) -> str:
    path = Path(name)
    return path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))
