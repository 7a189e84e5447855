"""Turns the problems that rules see in blocks into findings at their places in the file."""

from collections.abc import Iterable
from operator import attrgetter

from annex5lint.checks.rule import Problem, Rule, Spot
from annex5lint.document import LAID_OUT_FORMATS, OPAQUE, Block, Document
from annex5lint.finding import STYLE_FAMILIES, Finding, Related
from annex5lint.placing import identity
from annex5lint.placing.statements import Statements
from annex5lint.settings import Settings

_CONTEXT_LENGTH = 60
_reading_order = attrgetter("block", "start", "rule")


def place_problems(
    document: Document,
    problems: Iterable[tuple[int, Rule, Problem]],
    settings: Settings,
    path: str,
    *,
    identify: bool = True,
) -> list[Finding]:
    """The findings in reading order. Each problem comes with the index of its block.

    Without `identify` they have no statement, fingerprint or id.
    """
    problems = list(problems)
    findings = [_finding(rule, problem, document, index, settings, path) for index, rule, problem in problems]
    if identify:
        _identify(findings, problems, document.blocks)
    findings.sort(key=_reading_order)
    if document.format not in LAID_OUT_FORMATS and any(finding.fix for finding in findings):
        from annex5lint.rewriting.plan import withhold_impossible_fixes

        withhold_impossible_fixes(document, findings, path)
    return findings


def _identify(
    findings: list[Finding], problems: list[tuple[int, Rule, Problem]], blocks: list[Block]
) -> None:
    statements = Statements(blocks, lambda index: blocks[index].text)
    respelt = identity.Respelt(blocks, ((index, problem) for index, _, problem in problems))
    for finding, (_, rule, _) in zip(findings, problems, strict=True):
        finding.statement = statements.around(finding.block, finding.start, finding.end)
        finding.related = tuple(
            other._replace(statement=statements.around(other.block, other.start, other.end))
            for other in finding.related
        )
        finding.fingerprints = _fingerprints(finding, rule, respelt)
    identity.number(sorted(findings, key=_reading_order))


def _fingerprints(finding: Finding, rule: Rule, respelt: identity.Respelt) -> tuple[str, ...]:
    """The first gives the id. Faults of style are many and are matched loosely, so one is enough for them."""
    as_written = identity.fingerprint_as_written(finding)
    if rule.family in STYLE_FAMILIES:
        return (as_written, respelt.fingerprint(finding)) if finding.severity == "error" else (as_written,)
    return tuple(dict.fromkeys((respelt.fingerprint(finding), as_written)))


def _finding(
    rule: Rule, problem: Problem, document: Document, index: int, settings: Settings, path: str
) -> Finding:
    block, start, end = document.blocks[index], problem.start, problem.end
    place = block.source.place(start, end)
    return Finding(
        path=path,
        rule=rule.name,
        severity=settings.severities.get(rule.name) or problem.severity or rule.severity,
        clause=problem.clause or rule.clause,
        message=problem.message,
        text=_as_seen(block.text[start:end]),
        suggestion=problem.suggestion,
        fix=problem.fix,
        line=place.line,
        column=place.column,
        end_line=place.end_line,
        end_column=place.end_column,
        page=place.page,
        part=place.part,
        heading=block.heading or None,
        cell=_cell_name(block),
        before=_words_before(block.text, start),
        after=_words_after(block.text, end),
        block=index,
        start=start,
        end=end,
        certainty=problem.certainty,
        reasons=problem.reasons,
        related=tuple(_related(document.blocks[spot.block], spot) for spot in problem.related),
    )


def _related(block: Block, spot: Spot) -> Related:
    text, place = _as_seen(block.text[spot.start : spot.end]), block.source.place(spot.start, spot.end)
    return Related(text, *place, block.heading or None, _cell_name(block), *spot)


def _cell_name(block: Block) -> str | None:
    if block.address:
        return f'sheet "{block.source.place(0, 0).part}", cell {block.address}'
    cell = block.cell
    return f"table {cell.table + 1}, row {cell.row + 1}, column {cell.column + 1}" if cell else None


def _as_seen(text: str) -> str:
    return text.replace("\n", " ").replace("\t", " ").replace(OPAQUE, "…")


def _words_before(text: str, start: int) -> str:
    words = _as_seen(text[max(0, start - _CONTEXT_LENGTH) : start])
    return "…" + words[words.find(" ") + 1 :] if start > _CONTEXT_LENGTH else words


def _words_after(text: str, end: int) -> str:
    words = _as_seen(text[end : end + _CONTEXT_LENGTH])
    return words.rsplit(" ", 1)[0] + "…" if end + _CONTEXT_LENGTH < len(text) else words
