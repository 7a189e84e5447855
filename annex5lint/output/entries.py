"""One finding for people, in full: its place, its line with the text marked, and its correction."""

from collections.abc import Iterator
from itertools import groupby

from annex5lint.finding import SEVERITIES, Finding, Severity
from annex5lint.output.excerpt import columns, excerpt
from annex5lint.output.look import Look
from annex5lint.output.results import FileResult
from annex5lint.output.wording import location, other_place, printable, with_id


def worst(findings: list[Finding]) -> Severity:
    return min((finding.severity for finding in findings), key=SEVERITIES.index)


def entry_lines(file: FileResult, together: list[Finding], style: Look) -> Iterator[str]:
    yield style.paint("strong", printable(location(file, together[0]))) + "\n"
    yield from _marked_line(file, together[0], worst(together), style)
    together = sorted(together, key=lambda found: (SEVERITIES.index(found.severity), found.suggestion or ""))
    for suggestion, sharing in groupby(together, lambda finding: finding.suggestion):
        findings = list(sharing)
        for finding in findings:
            label = f"{style.paint(finding.severity, finding.severity)} {style.paint('strong', finding.rule)}"
            source = with_id(f"({finding.clause})", finding)
            yield f"  {label}: {printable(finding.message)} {style.paint('faint', source)}\n"
            yield from (f"  see also {printable(other_place(file, place))}\n" for place in finding.related)
        if suggestion is not None:
            safe = all(finding.fix == "safe" for finding in findings)
            caution = "" if safe else style.paint("faint", "  (check this)")
            yield f"  write: {style.paint('right', printable(suggestion) or '(nothing)')}{caution}\n"
    for why_left in dict.fromkeys(finding.why_left for finding in together if finding.why_left):
        yield style.paint("faint", f"  correct it by hand: {printable(why_left)}") + "\n"
    yield "\n"


def _marked_line(file: FileResult, finding: Finding, severity: Severity, style: Look) -> Iterator[str]:
    number = "" if file.is_laid_out else f"{finding.line} "
    margin = f"  {number}| "
    before, text, after = excerpt(file, finding, style.width - len(margin) - 1)
    yield f"{style.paint('faint', margin)}{before}{style.paint(severity, text)}{after}\n"
    marks = style.paint(severity, "^" * max(1, columns(text)))
    yield f"{style.paint('faint', '| '.rjust(len(margin)))}{' ' * columns(before)}{marks}\n"
