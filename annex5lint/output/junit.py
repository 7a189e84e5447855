"""JUnit XML, which GitLab and Jenkins show as test results: a suite a file, a case a finding."""

from collections.abc import Iterable, Iterator
from html import escape

from annex5lint.finding import Finding
from annex5lint.output.results import FileResult, Results
from annex5lint.output.wording import described, location, printable, whereabouts, with_id


def render(results: Results) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield f'<testsuites name="annex5lint" {_totals(results.files)}>\n'
    for file in results.files:
        path = _text(file.path)
        yield f'  <testsuite name="{path}" {_totals([file])}>\n'
        for name, outcome in _cases(file):
            yield f'    <testcase classname="{path}" file="{path}" name="{_text(name)}">'
            yield f"{outcome}</testcase>\n"
        yield "  </testsuite>\n"
    yield "</testsuites>\n"


def _cases(file: FileResult) -> Iterator[tuple[str, str]]:
    """Names differ within a file, since GitLab shows only one case of each name."""
    for finding in file.findings:
        line = f", line {finding.line}" if finding.page is not None else ""
        name = f"{finding.rule}: {whereabouts(file, finding)}{line}, column {finding.column}"
        yield name, _outcome(file, finding)
    for number, message in enumerate(map(file.worded, file.failures), 1):
        yield f"failure {number}", f'<error message="{_text(message)}">{_text(message)}</error>'
    for number, message in enumerate(file.accepted_unread, 1):
        yield f"not checked {number}", f'<skipped message="{_text(message)}"/>'
    if not (file.findings or file.failures or file.accepted_unread):
        yield "no findings", ""


def _outcome(file: FileResult, finding: Finding) -> str:
    message = _text(with_id(described(file, finding), finding))
    if finding.severity == "advice":
        return f'<skipped message="{message}"/>'
    details = _text(
        with_id(f"{location(file, finding)}: {described(file, finding)} ({finding.clause})", finding)
    )
    return f'<failure type="{finding.severity}" message="{message}">{details}</failure>'


def _totals(files: Iterable[FileResult]) -> str:
    tests = findings = advice = errors = unread = 0
    for file in files:
        tests += len(file.findings) + len(file.failures) + len(file.accepted_unread) or 1
        findings += len(file.findings)
        advice += sum(finding.severity == "advice" for finding in file.findings)
        errors += len(file.failures)
        unread += len(file.accepted_unread)
    return f'tests="{tests}" failures="{findings - advice}" errors="{errors}" skipped="{advice + unread}"'


def _text(text: str) -> str:
    return escape(printable(text))
