"""A self-contained page for a reviewer. Its markup holds all findings; the script only filters and folds."""

from base64 import b64encode
from collections import Counter, defaultdict
from collections.abc import Iterator
from hashlib import sha256
from string import Template

from annex5lint import __version__
from annex5lint.baseline import can_be_a_habit
from annex5lint.checks import RULES
from annex5lint.finding import SEVERITIES, WRONG_VALUE_FAMILIES, Finding, Severity
from annex5lint.output.groups import Series
from annex5lint.output.html.quotes import asset, escaped, quote
from annex5lint.output.results import FileResult, Results, RuleCount
from annex5lint.output.summary import failure_count, profile_hints
from annex5lint.output.tally import tally_sentences
from annex5lint.output.wording import (
    counted,
    counted_severity,
    listed,
    severity_counts,
    whereabouts,
)

_SHOWN_OF_A_HABIT = 5
# All that a person will read. A browser is slow to lay out many more.
_SHOWN_OF_ERRORS = 1000
_SEVERITY_NAMES = {"error": "Errors", "warning": "Warnings", "advice": "Advice"}
_Placed = tuple[int, FileResult, Finding]


def render(results: Results) -> Iterator[str]:
    counts, script = sorted(results.rule_counts(), key=_gravity), asset("report.js")
    remarks = (*tally_sentences(results), *profile_hints(results.files))
    one_file = len(results.files) == 1
    # The findings are the bulk of the page, so they pass through one by one.
    top, bottom = map(Template, asset("report.html").split("$findings"))
    yield top.substitute(
        _count_tables(results, counts) | _filters(results, counts),
        version=__version__,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        style=asset("quote.css") + asset("report.css"),
        subject=escaped(results.files[0].path if one_file else counted(len(results.files), "file")),
        verdict=_verdict(results),
        state=("one-file" if one_file else "many-files") if counts else "empty",
        failures=_failures(results),
        profiles=_profiles(results),
        remarks="".join(f"<li>{escaped(remark)}</li>" for remark in remarks),
    )
    by_rule: dict[tuple[str, Severity], list[_Placed]] = defaultdict(list)
    for number, file in enumerate(results.files):
        for finding in file.findings:
            by_rule[finding.rule, finding.severity].append((number, file, finding))
    for count in counts:
        yield from _section(count, by_rule[count.rule, count.severity], name_files=not one_file)
    yield bottom.substitute(version=__version__, script=script)


def _gravity(count: RuleCount) -> tuple[bool, int]:
    return RULES[count.rule].family not in WRONG_VALUE_FAMILIES, SEVERITIES.index(count.severity)


def _profiles(results: Results) -> str:
    names = list(dict.fromkeys(file.profile for file in results.files if file.profile))
    return escaped(f" · Profile{'s' * (len(names) > 1)}: {', '.join(names)}") if names else ""


def _count_tables(results: Results, counts: list[RuleCount]) -> dict[str, str]:
    largest = max((count.findings for count in counts), default=0)
    return {
        "rules_broken": counted(len({count.rule for count in counts}), "rule"),
        "rule_rows": "".join(_rule_row(count, largest) for count in counts),
        "files_checked": counted(len(results.files), "file"),
        "file_rows": "".join(_file_row(number, file) for number, file in _faulty_first(results)),
    }


def _filters(results: Results, counts: list[RuleCount]) -> dict[str, str]:
    totals = Counter(finding.severity for finding in results.findings())
    rules = sorted({count.rule for count in counts})
    files = [(number, escaped(file.path)) for number, file in enumerate(results.files) if file.findings]
    return {
        "severity_switches": "".join(_switch(level, totals[level]) for level in SEVERITIES if totals[level]),
        "rule_options": "".join(f"<option>{rule}</option>" for rule in rules),
        "file_options": "".join(f'<option value="{number}">{path}</option>' for number, path in files),
    }


def _verdict(results: Results) -> str:
    found = listed(severity_counts(results.findings()))
    return (
        f"{found and found + '.'} {failure_count(results)}".strip()
        or f"No {'new ' * bool(results.since)}findings."
    )


def _failures(results: Results) -> str:
    items = "".join(
        f"<li><b>{escaped(path)}</b>: {escaped(message)}</li>" for path, message in results.failures()
    )
    return f'<section id="failures"><h2>Not fully processed</h2><ul>{items}</ul></section>' if items else ""


def _rule_row(count: RuleCount, largest: int) -> str:
    return (
        f'<tr class="{count.severity}"><th><button data-rule="{count.rule}">{count.rule}</button></th>'
        f'<td class="level">{count.severity}</td>'
        f'<td class="bar"><span style="width:{100 * count.findings / largest:.1f}%"></span></td>'
        f"<td>{count.findings}</td></tr>\n"
    )


def _faulty_first(results: Results) -> list[tuple[int, FileResult]]:
    def gravity(file: FileResult) -> tuple[bool, int, int]:
        return (
            bool(file.failures),
            sum(found.severity == "error" for found in file.findings),
            len(file.findings),
        )

    return sorted(enumerate(results.files), key=lambda numbered: gravity(numbered[1]), reverse=True)


def _file_row(number: int, file: FileResult) -> str:
    counts = Counter(finding.severity for finding in file.findings)
    name = (
        f'<button data-file="{number}">{escaped(file.path)}</button>' if file.findings else escaped(file.path)
    )
    remark = ' <em class="error">failure</em>' if file.failures else ""
    cells = "".join(
        f'<td class="{level if counts[level] else "none"}">{counts[level] or "–"}</td>'
        for level in SEVERITIES
    )
    return f"<tr><th>{name}{remark}</th>{cells}</tr>\n"


def _switch(severity: Severity, count: int) -> str:
    box = f'<input type="checkbox" name="severity" value="{severity}" checked>'
    return f'<label class="{severity}">{box} {_SEVERITY_NAMES[severity]} <b>{count}</b></label>'


def _section(count: RuleCount, findings: list[_Placed], *, name_files: bool) -> Iterator[str]:
    rule = RULES[count.rule]
    is_habit = can_be_a_habit(findings[0][2])
    shown = _SHOWN_OF_A_HABIT if is_habit else _SHOWN_OF_ERRORS
    files = counted(len({number for number, _, _ in findings}), "file")
    setting = Series(count.rule, count.severity, []).setting
    yield (
        f'<section class="rule {count.severity}" data-rule="{rule.name}" data-severity="{count.severity}" '
        f'data-shown="{shown}"><header><h2>{escaped(rule.summary)}</h2><p class="tags">'
        f'<span class="badge">{counted_severity(count.findings, count.severity)}</span> '
        + (f"<span>in {files}</span> " if name_files else "")
        + f"<code>{rule.name}</code> <span>{escaped(rule.clause)}</span></p>"
        f'<p class="reason">{escaped(rule.reason)}</p>'
        + (f'<p class="reason">To accept it: <code>{escaped(setting)}</code></p>' if is_habit else "")
        + "</header><ol>\n"
    )
    for position, (number, file, finding) in enumerate(findings):
        name = f"<b>{escaped(file.path)}</b> " if name_files else ""
        clause = "" if finding.clause == rule.clause else f" ({escaped(finding.clause)})"
        by_hand = f" Correct it by hand: {escaped(finding.why_left)}" if finding.why_left else ""
        others = "".join(
            f'<p class="other">See also {escaped(whereabouts(file, place))}:</p>{quote(place)}'
            for place in finding.related
        )
        yield (
            f'<li data-file="{number}"{" hidden" if position >= shown else ""}>'
            f'<p class="place">{name}{escaped(whereabouts(file, finding))}</p>\n<div>{quote(finding)}\n'
            f'<p class="message">{escaped(finding.message)}{clause}{by_hand} '
            f"<code>{escaped(finding.id)}</code></p>{others}</div></li>\n"
        )
    yield '</ol><button class="more" hidden></button></section>\n'
