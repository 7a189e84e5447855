"""For people: each finding in its line with the correction. Errors come first, and habits are folded."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from annex5lint.finding import SEVERITIES, Finding, Severity
from annex5lint.output.excerpt import columns, excerpt
from annex5lint.output.habits import Folded, by_stretch, fold
from annex5lint.output.look import Look
from annex5lint.output.results import FileResult, Results
from annex5lint.output.summary import failure_lines
from annex5lint.output.wording import location, printable, shortened

_EXAMPLES_OF_THE_REST = 3


def render(results: Results, style: Look) -> Iterator[str]:
    files = [
        (file, fold(file.findings) if style.fold_habits else Folded(list(by_stretch(file.findings)), {}))
        for file in results.files
    ]
    for severity in SEVERITIES:
        for file, folded in files:
            for together in folded.shown:
                if _worst(together) == severity:
                    yield from _entry(file, together, style)
            rest = [findings for (level, _), findings in folded.rest.items() if level == severity]
            if rest:
                yield from _counts(file, rest, style)
    yield from failure_lines(results, style)


def _worst(findings: list[Finding]) -> Severity:
    return min((finding.severity for finding in findings), key=SEVERITIES.index)


def _entry(file: FileResult, together: list[Finding], style: Look) -> Iterator[str]:
    yield style.paint("strong", printable(location(file, together[0]))) + "\n"
    yield from _marked_line(file, together[0], _worst(together), style)
    together = sorted(together, key=lambda found: (SEVERITIES.index(found.severity), found.suggestion or ""))
    for suggestion, sharing in groupby(together, lambda finding: finding.suggestion):
        findings = list(sharing)
        for finding in findings:
            label = f"{style.paint(finding.severity, finding.severity)} {style.paint('strong', finding.rule)}"
            yield f"  {label}: {printable(finding.message)} {style.paint('faint', f'({finding.clause})')}\n"
        if suggestion is not None:
            safe = all(finding.fix == "safe" for finding in findings)
            caution = "" if safe else style.paint("faint", "  (check this)")
            yield f"  write: {style.paint('right', printable(suggestion) or '(nothing)')}{caution}\n"
    yield "\n"


def _marked_line(file: FileResult, finding: Finding, severity: Severity, style: Look) -> Iterator[str]:
    number = "" if file.is_laid_out else f"{finding.line} "
    margin = f"  {number}| "
    before, text, after = excerpt(file, finding, style.width - len(margin) - 1)
    yield f"{style.paint('faint', margin)}{before}{style.paint(severity, text)}{after}\n"
    marks = style.paint(severity, "^" * max(1, columns(text)))
    yield f"{style.paint('faint', '| '.rjust(len(margin)))}{' ' * columns(before)}{marks}\n"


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
