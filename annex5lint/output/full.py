"""For people. A short run shows each finding in full, errors first; a long one is a digest."""

from collections import Counter
from collections.abc import Iterator

from annex5lint.finding import SEVERITIES, Finding
from annex5lint.output.entries import entry_lines, worst
from annex5lint.output.habits import Folded, by_stretch, fold
from annex5lint.output.look import Look
from annex5lint.output.results import FileResult, Results
from annex5lint.output.summary import failure_lines
from annex5lint.output.wording import printable, shortened

_MOST_OF_A_SHORT_RUN = 50
_EXAMPLES_OF_THE_REST = 3


def render(results: Results, style: Look) -> Iterator[str]:
    if style.fold_habits and sum(len(file.findings) for file in results.files) > _MOST_OF_A_SHORT_RUN:
        from annex5lint.output.digest import digest_lines

        yield from digest_lines(results, style)
    else:
        yield from _file_by_file(results, style)
    yield from failure_lines(results, style)


def _file_by_file(results: Results, style: Look) -> Iterator[str]:
    files = [
        (file, fold(file.findings) if style.fold_habits else Folded(list(by_stretch(file.findings)), {}))
        for file in results.files
    ]
    for severity in SEVERITIES:
        for file, folded in files:
            for together in folded.shown:
                if worst(together) == severity:
                    yield from entry_lines(file, together, style)
            rest = [findings for (level, _), findings in folded.rest.items() if level == severity]
            if rest:
                yield from _counts(file, rest, style)


def _counts(file: FileResult, rest: list[list[Finding]], style: Look) -> Iterator[str]:
    yield f"{style.paint('strong', printable(file.path))}: more of the same (--show-all lists them)\n"
    for findings in sorted(rest, key=len, reverse=True):
        severity, rule = findings[0].severity, findings[0].rule
        texts = Counter(finding.text for finding in findings)
        examples = [f'"{shortened(text, 24)}"' for text, _ in texts.most_common(_EXAMPLES_OF_THE_REST)]
        more = ", …" if len(texts) > len(examples) else ""
        label = f"{style.paint(severity, severity)} {style.paint('strong', rule)}"
        yield f"  {label}: {len(findings)} more: {printable(', '.join(examples))}{more}\n"
    yield "\n"
