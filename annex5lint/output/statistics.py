"""How often each rule was broken."""

from collections.abc import Iterator

from annex5lint.output.look import Look
from annex5lint.output.results import Results


def statistics_lines(results: Results, style: Look) -> Iterator[str]:
    counts = results.rule_counts()
    if not counts:
        return
    width = max(len(count.rule) for count in counts)
    yield style.paint("faint", f"findings  severity  {'rule':{width}}  files  safe fixes") + "\n"
    for rule, severity, findings, files, safe_fixes in counts:
        label = style.paint(severity, severity.ljust(8))
        yield f"{findings:8}  {label}  {rule:{width}}  {files:5}  {safe_fixes:10}\n"
    yield "\n"
