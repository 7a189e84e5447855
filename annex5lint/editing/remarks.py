"""Which findings get a comment, and what it says. A habit gets one, however often it recurs."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from annex5lint.finding import Finding, Related
from annex5lint.output.wording import cited, counted, printable, shortened, with_id

AUTHOR_NAME = "annex5lint"
# Up to this many, each finding that is left for the editor has a comment of its own.
_LONGEST_SERIES = 10
_LISTED_TEXTS = 25
_LONGEST_QUOTATION = 80


class RemarkLine(NamedTuple):
    """A paragraph of a comment. `lead` is set in bold."""

    lead: str
    text: str


class Remark(NamedTuple):
    """A comment to be anchored on the text of `finding`."""

    finding: Finding
    lines: list[RemarkLine]


def plan_remarks(tracked: Iterable[Finding], left: Iterable[Finding]) -> list[Remark]:
    """In reading order. `tracked` findings have become tracked changes; those `left` have not."""
    return _by_place(chain(_explained(left, is_tracked=False), _explained(tracked, is_tracked=True)))


def cell_remarks(findings: Iterable[Finding]) -> dict[str, dict[str, list[RemarkLine]]]:
    """For each sheet, the note on each cell. Every finding has one, since notes crowd no margin."""
    notes: dict[str, dict[str, list[RemarkLine]]] = defaultdict(dict)
    places = (place for finding in findings for place in _at_each_place(finding, is_tracked=False))
    for finding, lines in _by_place(places):
        address = (finding.cell or "").rpartition(" ")[2]
        # A note is on the whole cell, so it quotes the words that it means.
        quotation = [_line("", _quoted(finding))] if finding.before or finding.after else []
        notes[finding.part or ""].setdefault(address, []).extend((*quotation, *lines))
    return notes


def _by_place(explained: Iterable[tuple[Finding, list[RemarkLine]]]) -> list[Remark]:
    at: dict[tuple[int, int, int], list[tuple[Finding, list[RemarkLine]]]] = defaultdict(list)
    for finding, lines in explained:
        at[finding.block, finding.start, finding.end].append((finding, lines))
    return [_remark(at[place]) for place in sorted(at)]


def _explained(findings: Iterable[Finding], is_tracked: bool) -> Iterator[tuple[Finding, list[RemarkLine]]]:
    by_rule: dict[str, list[Finding]] = defaultdict(list)
    for finding in findings:
        if finding.severity == "error" or finding.related:
            yield from _at_each_place(finding, is_tracked)
        else:
            by_rule[finding.rule].append(finding)
    for first, *others in by_rule.values():
        if is_tracked:
            yield first, [*_explanation(first, is_tracked), *_also_tracked(others)]
        elif len(others) >= _LONGEST_SERIES:
            yield first, [*_explanation(first, is_tracked), *_also_found(others)]
        else:
            yield from ((finding, _explanation(finding, is_tracked)) for finding in (first, *others))


def _at_each_place(finding: Finding, is_tracked: bool) -> Iterator[tuple[Finding, list[RemarkLine]]]:
    """Either place of a contradiction may be the wrong one, so each is marked and points to the other."""
    yield finding, [*_explanation(finding, is_tracked), *map(_pointer, finding.related)]
    for other in finding.related:
        # The message may say "here", which is not this place.
        message = _line(f"{finding.severity.capitalize()} there: ", with_id(cited(finding), finding))
        yield replace(finding, before="", after="", **other._asdict()), [_pointer(finding), message]


def _explanation(finding: Finding, is_tracked: bool) -> list[RemarkLine]:
    lines = [_line(f"{finding.severity.capitalize()}: ", with_id(cited(finding), finding))]
    if finding.suggestion is not None and not is_tracked:
        lines.append(_line("Suggestion: ", finding.suggestion))
    return lines


def _pointer(place: Finding | Related) -> RemarkLine:
    heading = f"under “{shortened(place.heading, _LONGEST_QUOTATION)}”" if place.heading else ""
    where = place.cell or ("" if heading else f"paragraph {place.line}")
    return _line("Compare: ", ", ".join(filter(None, (_quoted(place), where, heading))))


def _quoted(place: Finding | Related) -> str:
    return f"“{shortened(place.text, _LONGEST_QUOTATION)}”"


def _line(lead: str, text: str) -> RemarkLine:
    return RemarkLine(lead, printable(text))


def _also_tracked(others: list[Finding]) -> list[RemarkLine]:
    if not others:
        return []
    return [RemarkLine("", f"Corrected here and in {counted(len(others), 'more place')}.")]


def _also_found(others: list[Finding]) -> Iterator[RemarkLine]:
    """The texts are listed so that the editor can search for them."""
    yield RemarkLine("", f"Also in {len(others)} more places, which are not marked:")
    counts = Counter((finding.text, finding.suggestion) for finding in others)
    for (text, suggestion), count in counts.most_common(_LISTED_TEXTS):
        correction = "" if suggestion is None else f" → {suggestion}"
        yield _line("", text + correction + (f" ({count} times)" if count > 1 else ""))
    if len(counts) > _LISTED_TEXTS:
        yield RemarkLine("", "… and others. The report (--format html) lists them all.")


def _remark(explained: list[tuple[Finding, list[RemarkLine]]]) -> Remark:
    """One comment for all that is wrong with one text, errors first, a shared suggestion said once."""
    explained.sort(key=lambda pair: pair[0].severity != "error")
    lines = [line for _, own in explained for line in own]
    last = {line: index for index, line in enumerate(lines)}
    return Remark(explained[0][0], [line for i, line in enumerate(lines) if not line.lead or last[line] == i])
