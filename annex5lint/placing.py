"""Turns the problems that rules see in blocks into findings at their places in the file."""

from collections.abc import Iterable

from annex5lint.checks.rule import Problem, Rule, Spot
from annex5lint.document import OPAQUE, Block, Document
from annex5lint.finding import Finding, Related
from annex5lint.settings import Settings

_CONTEXT_LENGTH = 60


def place_problems(
    document: Document, problems: Iterable[tuple[int, Rule, Problem]], settings: Settings, path: str
) -> list[Finding]:
    """The findings in reading order. Each problem comes with the index of its block."""
    findings = [_finding(rule, problem, document, index, settings, path) for index, rule, problem in problems]
    findings.sort(key=lambda finding: (finding.block, finding.start, finding.rule))
    return findings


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
