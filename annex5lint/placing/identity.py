"""What makes a finding the same one in another run or edition.

A fingerprint is a digest of the rule, the statement, the place within it, and the statements of the related
places. Neither a message nor a line number goes into it. It is taken twice: of the text as written, and of
the text with all safe fixes made, so that a fix changes nothing.
"""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from os.path import basename

from annex5lint.checks.rule import Problem
from annex5lint.document import OPAQUE, Block
from annex5lint.finding import Finding, Related, Statement
from annex5lint.placing.editions import without_edition
from annex5lint.placing.statements import Statements

try:
    from _blake2 import blake2b  # It is hashlib's, without the time that loading OpenSSL takes.
except ImportError:
    from hashlib import blake2b

# Less than a statement holds, since its length changes with its spaces.
_LETTERS_ASIDE = 240
_LETTERS_OF_A_CELL = 120
_NO_SUBSTANCE = dict.fromkeys(map(ord, "…\u00ad\u200b\u2060"))
_HYPHEN_IN_A_WORD = r"-(?<=[^\W\d]-)(?=[^\W\d])"


def id_for(path: str, fingerprint: str, repeat: int = 0) -> str:
    """Starts with a letter, so that no spreadsheet takes it for a number."""
    code = digest(without_edition(basename(path)), fingerprint, str(repeat))
    return "abcdef"[int(code[-2:], 16) % 6] + code[:9]


def digest(*parts: str) -> str:
    return blake2b("\0".join(parts).encode(errors="surrogatepass"), digest_size=8).hexdigest()


def substance(text: str) -> str:
    """What is left of a text when neither its spaces nor the hyphens of its line ends count."""
    text = "".join(text.split())
    if not text.isascii():
        text = text.translate(_NO_SUBSTANCE)
    return re.sub(_HYPHEN_IN_A_WORD, "", text) if "-" in text else text


def fingerprint_as_written(finding: Finding) -> str:
    return _fingerprint(finding, ((place.text, place.statement) for place in _places(finding)))


def number(findings: Iterable[Finding]) -> None:
    """Give each its id. They come in reading order, which tells the repeats of one statement apart."""
    seen: Counter[str] = Counter()
    for finding in findings:
        fingerprint = finding.fingerprints[0]
        finding.id = id_for(finding.path, fingerprint, seen[fingerprint])
        seen[fingerprint] += 1


class Respelt:
    """A document as it would stand after its safe fixes."""

    def __init__(self, blocks: Sequence[Block], problems: Iterable[tuple[int, Problem]]) -> None:
        self._blocks = blocks
        self._fixes: dict[int, list[Problem]] = defaultdict(list)
        for index, problem in problems:
            if problem.fix == "safe" and problem.suggestion is not None:
                self._fixes[index].append(problem)
        self._fixed: dict[int, _FixedText] = {}
        self._statements = Statements(blocks, lambda index: self._block(index).text)

    def fingerprint(self, finding: Finding) -> str:
        return _fingerprint(finding, map(self._statement, _places(finding)))

    def _statement(self, place: Finding | Related) -> tuple[str, Statement]:
        block = self._block(place.block)
        start, end = block.span(place.start, place.end)
        return block.text[start:end].replace(OPAQUE, ""), self._statements.around(place.block, start, end)

    def _block(self, index: int) -> "_FixedText":
        if index not in self._fixed:
            self._fixed[index] = _FixedText(self._blocks[index].text, self._fixes.get(index, []))
        return self._fixed[index]


class _FixedText:
    def __init__(self, text: str, fixes: list[Problem]) -> None:
        self._old = [(0, 0)]
        self._new = [(0, 0)]
        pieces = []
        for fix in sorted(fixes, key=lambda fix: (fix.start, -fix.end)):
            done = self._old[-1][1]
            if fix.start >= done and (fix.start, fix.end) != self._old[-1]:
                start, suggestion = self._new[-1][1] + fix.start - done, fix.suggestion or ""
                pieces += [text[done : fix.start], suggestion]
                self._old.append((fix.start, fix.end))
                self._new.append((start, start + len(suggestion)))
        self.text = "".join(pieces) + text[self._old[-1][1] :]

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Where a span has gone. One that ends inside a fix takes in all of it."""
        return self._offset(start, side=0), self._offset(end, side=1)

    def _offset(self, offset: int, side: int) -> int:
        last = max(0, bisect_right(self._old, offset - side, key=lambda span: span[0]) - 1)
        past = offset - self._old[last][1]
        return self._new[last][1] + past if past >= 0 else self._new[last][side]


def _places(finding: Finding) -> tuple[Finding | Related, ...]:
    return (finding, *finding.related)


def _fingerprint(finding: Finding, places: Iterable[tuple[str, Statement]]) -> str:
    parts = [finding.rule]
    for text, (before, after, cells, headers, own_cell) in places:
        # A sentence that ends its paragraph may do without a stop.
        after = substance(after).rstrip(".=")
        parts += (substance(before)[-_LETTERS_ASIDE:], substance(text), after[:_LETTERS_ASIDE])
        if cells:
            parts += (str(own_cell), *map(_substance_of_cell, (*cells, *headers)))
    if len(parts) == 4 and not (parts[1] or parts[3]):  # A value by itself is a statement about its heading.
        parts += filter(str.isalpha, (finding.heading or "").casefold())
    return digest(*parts)


@lru_cache(maxsize=4096)
def _substance_of_cell(text: str) -> str:
    return substance(text)[:_LETTERS_OF_A_CELL]
