"""Writes the accounts of a document's candidates, with the findings on each."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from annex5lint.document import Document, Place
from annex5lint.engine import Checker
from annex5lint.finding import Finding
from annex5lint.output.accounts import Account, Answer, account_of_pair, accounts_of, unread_numbers
from annex5lint.output.look import Look
from annex5lint.output.wording import printable
from annex5lint.quantities.certainty import thresholds
from annex5lint.weather import find_reports

Wanted = Callable[[Place], bool]


def render(
    document: Document, checker: Checker, wanted: Wanted, look: Look, *, with_places: bool
) -> Iterator[str]:
    """`wanted` tells by its place whether something is asked about."""
    findings: dict[int, list[Finding]] = defaultdict(list)
    for finding in checker.check(document, ""):
        findings[finding.block].append(finding)
    accounts, languages = _accounts(document, checker)
    shown: set[int] = set()
    for index, block in enumerate(document.blocks):
        if not block.text or not wanted(block.source.place(0, len(block.text))):
            continue
        for account, own in _with_findings(
            accounts[index], findings[index], block.text, block.kind == "code"
        ):
            place = block.source.place(account.start, account.end)
            if wanted(place):
                shown.add(index)
                where = (
                    f"  (page {place.page}, line {place.line})" if place.page else f"  (line {place.line})"
                )
                text = printable(" ".join(block.text[account.start : account.end].split()))
                yield f"{look.paint('strong', text)}{look.paint('faint', where) if with_places else ''}\n"
                yield from _lines(account, own, look)
        shown.update([index] if checker.aerodromes() and not shown else [])
    yield from _aerodromes(checker, shown)
    if used := sorted({code for index in shown for code in languages[index]}):
        likely, certain = thresholds()
        files = ", ".join(f"rules/languages/{code}.toml" for code in used)
        yield (
            look.paint(
                "faint", f"A sum is likely from {likely} and certain from {certain}: see rules/evidence.toml."
            )
            + "\n"
        )
        yield look.paint("faint", f"The words under each key are in {files} and rules/notation.toml.") + "\n"
    elif not any(accounts[index] or findings[index] for index in shown):
        yield "Nothing here looks like a quantity, a date, a time or a weather report.\n"


def _accounts(document: Document, checker: Checker) -> tuple[dict[int, list[Account]], dict[int, set[str]]]:
    accounts: dict[int, list[Account]] = defaultdict(list)
    languages: dict[int, set[str]] = defaultdict(set)
    for block, offset, passage in checker.passages():
        accounts[block] += accounts_of(passage, offset)
        languages[block].add(passage.style.language.code)
    for block, pair, _ in checker.pairs():
        accounts[block].append(account_of_pair(pair))
    for report in find_reports(document):
        for block, start, end in report.spans:
            answer = Answer("Read as a weather report: only the rules for reports run in it.")
            accounts[block].append(Account(start, end, (answer,)))
    return accounts, languages


def _with_findings(
    accounts: list[Account], findings: list[Finding], text: str, is_code: bool
) -> list[tuple[Account, list[Finding]]]:
    """Each finding goes to the account that fits its place best, or gets one of its own."""
    listed = [*accounts]
    own: dict[int, list[Finding]] = defaultdict(list)
    for finding in findings:
        touching = [
            at for at, item in enumerate(listed) if item.start < finding.end and finding.start < item.end
        ]
        if not touching or finding.related:
            listed.append(Account(finding.start, finding.end, tuple(map(Answer, finding.reasons))))
            touching = [len(listed) - 1]
        own[
            min(
                touching,
                key=lambda at: abs(listed[at].start - finding.start) + abs(listed[at].end - finding.end),
            )
        ].append(finding)
    for account in [*unread_numbers(text, listed)]:
        listed.append(account._replace(answers=(Answer("Code is not checked."),)) if is_code else account)
    return sorted(((item, own[at]) for at, item in enumerate(listed)), key=lambda item: item[0][:2])


def _lines(account: Account, findings: list[Finding], look: Look) -> Iterator[str]:
    for text, verdict in account.answers:
        if verdict is None:
            yield f"  {printable(text)}\n"
            continue
        yield f"  {printable(text)}: {look.paint('strong', verdict.certainty.word)} ({verdict.score:+})\n"
        for item in verdict.evidence:
            source = f"[{item.kind}: {item.data}]" if item.data else f"[{item.kind}]"
            yield f"    {item.weight:+3}  {printable(item.reason)} {look.paint('faint', source)}\n"
    for finding in findings:
        fix = f" ({finding.fix} fix)" if finding.fix else ""
        suggestion = f" → {finding.suggestion}{fix}" if finding.suggestion else ""
        severity = look.paint(finding.severity, finding.severity)
        yield f"  {severity} {finding.rule}: {printable(finding.message + suggestion)}\n"
    yield "\n" if findings else "  Not reported.\n\n"


def _aerodromes(checker: Checker, shown: set[int]) -> Iterator[str]:
    for coverage in checker.aerodromes():
        if any(coverage.first_block <= index <= coverage.last_block for index in shown):
            yield f"Aerodrome {printable(coverage.name)}".rstrip() + "\n"
            yield from (f"  Understood: {printable(sentence)}\n" for sentence in coverage.understood)
            yield from (f"  Missing: {printable(sentence)}\n" for sentence in coverage.missing)
            yield "\n"
