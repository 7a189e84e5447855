"""One line a finding, in reading order, for editors' error lists and for grep."""

from collections.abc import Iterator

from annex5lint.output.look import Look
from annex5lint.output.results import Results
from annex5lint.output.summary import failure_lines
from annex5lint.output.wording import described, location, printable, with_id


def render(results: Results, style: Look) -> Iterator[str]:
    for file in results.files:
        for finding in file.findings:
            place = style.paint("strong", printable(location(file, finding)))
            severity = style.paint(finding.severity, finding.severity)
            message = printable(with_id(described(file, finding), finding))
            yield f"{place}: {severity} {finding.rule}: {message}\n"
    yield from failure_lines(results, style)
