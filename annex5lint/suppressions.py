"""Comments that switch rules off: `annex5lint: disable-line unit-space -- quoted from the placard`."""

import re
import sys
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from annex5lint.checks import RULES
from annex5lint.document import Block, Comment, Document
from annex5lint.errors import SettingsError, unknown_name
from annex5lint.finding import Finding
from annex5lint.settings import rules_named

ACTIONS = ("disable-line", "disable-next-line", "disable-file", "disable", "enable")
# The names end at whatever cannot be part of one, such as the dash before a reason.
_NAMES = r"(?:[ \t\u00a0,=:]+\w+(?:-\w+)*)*"
_DIRECTIVE = (
    rf"(?i)annex5lint(?:[ \t]*(?P<colon>:)\s*|[ \t\u00a0_-]+)(?P<action>\w[\w-]*)(?P<names>{_NAMES})"
    r"""(?:[ \t=:]*[(\[{](?P<bracketed>[\w\s,"'-]*)[)\]}])?"""
)
_OTHER_LINTERS_ACTIONS = ("disable", "enable", "ignore", "noqa", "off", "on", "skip", "suppress")
_LAST_LINE = sys.maxsize


class Directive(NamedTuple):
    """`is_addressed`: the comment opens with our name. Elsewhere, and without a colon, it may be prose."""

    action: str
    names: list[str]
    comment: Comment
    has_colon: bool
    is_addressed: bool


class WrongSuppression(NamedTuple):
    """A comment that was meant to switch rules but names an unknown action or rule."""

    line: int
    message: str


def apply_suppressions(document: Document, findings: list[Finding]) -> list[Finding]:
    """The findings that no comment in the document switches off."""
    if not (document.comments and findings):
        return findings
    silenced = {rule: _Lines(spans) for rule, spans in _silenced_spans(document).items()}
    return [
        finding
        for finding in findings
        if finding.rule not in silenced or not silenced[finding.rule].touch(finding.line, finding.end_line)
    ]


def wrong_suppressions(document: Document) -> Iterator[WrongSuppression]:
    """Those that can be nothing but a suppression. Each is a failure."""
    for directive in _directives(document):
        if _is_surely_meant(directive) and (fault := _fault(directive)):
            yield WrongSuppression(directive.comment.line, fault)


def doubtful_suppressions(document: Document) -> Iterator[WrongSuppression]:
    """Those that may also be a remark about annex5lint, such as `annex5lint: ok`. Each gets a note."""
    for directive in _directives(document):
        may_be_meant = directive.has_colon or _is_an_attempt(directive.action) or not directive.names
        is_doubtful = directive.is_addressed and may_be_meant and not _is_surely_meant(directive)
        if is_doubtful and (fault := _fault(directive)):
            yield WrongSuppression(directive.comment.line, f"This comment switches nothing off. {fault}")


def _is_surely_meant(directive: Directive) -> bool:
    return directive.has_colon and _is_an_attempt(directive.action)


def _fault(directive: Directive) -> str | None:
    if directive.action not in ACTIONS:
        return unknown_name("suppression", directive.action, ACTIONS)
    try:
        for name in directive.names:
            rules_named(name)
    except SettingsError as error:
        return f"{error} A reason goes after ' -- '."
    return None


def _is_an_attempt(action: str) -> bool:
    """Prose can hold the marker too, as in "annex5lint: a linter for units"."""
    return action in ACTIONS or _is_near(action.replace("_", "-").partition("-")[0], _OTHER_LINTERS_ACTIONS)


def _is_near(word: str, known: Iterable[str]) -> bool:
    from difflib import get_close_matches

    return bool(get_close_matches(word, known, cutoff=0.82))


def _directives(document: Document) -> Iterator[Directive]:
    for comment in sorted(document.comments, key=lambda comment: comment.line):
        for match in re.finditer(_DIRECTIVE, comment.text):
            names, bracketed = _words(match["names"]), _words(match["bracketed"] or "")
            # Brackets hold the rules, or else a reason.
            if all(_rules([word]) or ("-" in word and _is_near(word, RULES)) for word in bracketed):
                names += bracketed
            is_addressed = not any(map(str.isalnum, comment.text[: match.start()].rpartition("\n")[2]))
            yield Directive(match["action"].lower(), names, comment, bool(match["colon"]), is_addressed)


def _in_force(document: Document) -> Iterator[Directive]:
    """Without its colon, a suppression must open the comment and be right in all else."""
    for directive in _directives(document):
        if directive.has_colon or (directive.is_addressed and not _fault(directive)):
            yield directive


def _words(text: str) -> list[str]:
    return re.findall(r"[\w-]+", text.lower())


def _rules(names: list[str]) -> set[str]:
    """An unknown name switches nothing; `wrong_suppressions` reports it."""
    rules: set[str] = set()
    for name in names or ["all"]:
        try:
            rules |= rules_named(name)
        except SettingsError:
            continue
    return rules


def _silenced_spans(document: Document) -> dict[str, list[tuple[int, int]]]:
    """For each rule, the first and last line of every stretch in which it is off."""
    spans: dict[str, list[tuple[int, int]]] = defaultdict(list)
    off_since: dict[str, int] = {}
    written: _Lines | None = None
    for action, names, comment, *_ in _in_force(document):
        if action == "disable-next-line":
            written = written or _Lines([_lines_of(block) for block in document.blocks if block.text])
        for rule in _rules(names):
            if action == "disable-file":
                spans[rule].append((0, _LAST_LINE))
            elif action == "disable-line":
                spans[rule].append((comment.line, comment.end_line))
            elif action == "disable-next-line" and written:
                # Formatters put a blank line after a comment, so the next line is the next one with text.
                spans[rule].append((comment.end_line + 1, written.first_from(comment.end_line + 1)))
            elif action == "disable":
                off_since.setdefault(rule, comment.line)
            elif action == "enable" and rule in off_since:
                spans[rule].append((off_since.pop(rule), comment.end_line))
    for rule, line in off_since.items():
        spans[rule].append((line, _LAST_LINE))
    return spans


def _lines_of(block: Block) -> tuple[int, int]:
    place = block.source.place(0, len(block.text))
    return place.line, place.end_line


class _Lines:
    """A set of line numbers, kept as separate stretches in rising order."""

    def __init__(self, spans: list[tuple[int, int]]) -> None:
        self._firsts: list[int] = []
        self._lasts: list[int] = []
        for first, last in sorted(spans):
            if self._lasts and first <= self._lasts[-1]:
                self._lasts[-1] = max(self._lasts[-1], last)
            else:
                self._firsts.append(first)
                self._lasts.append(last)

    def touch(self, first: int, last: int) -> bool:
        index = bisect_right(self._firsts, last) - 1
        return index >= 0 and self._lasts[index] >= first

    def first_from(self, line: int) -> int:
        """The first line of the set that is not before `line`; `line` itself if there is none."""
        index = bisect_right(self._lasts, line - 1)
        return max(line, self._firsts[index]) if index < len(self._firsts) else line
