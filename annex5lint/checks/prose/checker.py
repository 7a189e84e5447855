"""Runs the rules that are switched on over the prose of a document."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from annex5lint.checks.prose import PROSE_RULES
from annex5lint.checks.prose.numbers import crosses_between, multiplication_sign
from annex5lint.checks.prose.respelling import Speller
from annex5lint.checks.rule import Problem, Rule, Subject
from annex5lint.document import Document, Span
from annex5lint.profiles import Profile
from annex5lint.quantities.context.separators import markers_used, usual_marker
from annex5lint.quantities.language.guessing import DEFAULT_LANGUAGE
from annex5lint.quantities.language.words import language
from annex5lint.quantities.model import Pair, Passage
from annex5lint.quantities.passages import Excerpt, Survey, scan, understand
from annex5lint.quantities.spelling.writing import Conventions


class _PassageRules:
    def __init__(self, switched_on: frozenset[str]) -> None:
        def judging(subject: Subject) -> list[Rule]:
            return [rule for rule in PROSE_RULES if rule.subject == subject and rule.name in switched_on]

        self._speller = Speller(judging("spelling"))
        self._quantity_rules = judging("quantity")
        self._pair_rules = judging("pair")
        self._passage_rules = judging("passage")

    def problems(self, passage: Passage) -> list[tuple[Rule, Problem]]:
        found = list(self._problems(passage))
        if passage.style.profile.strict or not (passage.is_telegraphic or passage.is_notam):
            return found
        # Capitals and closed-up units are how the network carries it; a NOTAM has its own dates too.
        exempt = ("style", "datetime") if passage.is_notam else ("style",)
        return [(rule, problem) for rule, problem in found if rule.family not in exempt]

    def pair_problems(self, pair: Pair, style: Conventions) -> Iterator[tuple[Rule, Problem]]:
        return ((rule, problem) for rule in self._pair_rules for problem in rule.check(pair, style))

    def _problems(self, passage: Passage) -> Iterator[tuple[Rule, Problem]]:
        for quantity in passage.quantities:
            yield from self._speller.problems(quantity)
            for rule in self._quantity_rules:
                for problem in rule.check(quantity):
                    yield rule, problem
        if len(passage.quantities) > 1 and multiplication_sign.name in passage.style.rules:
            yield from ((multiplication_sign, problem) for problem in crosses_between(passage))
        for pair in passage.pairs:
            yield from self.pair_problems(pair, passage.style)
        for rule in self._passage_rules:
            for problem in rule.check(passage):
                yield rule, problem


_PASSAGES_KEPT = 10_000
_passage_rules = lru_cache(maxsize=16)(_PassageRules)


@dataclass(slots=True)
class _Checked:
    """A passage, its decimal markers, and its problems once the document's marker is known."""

    source: Excerpt
    passage: Passage
    markers: list[str]
    problems: list[tuple[Rule, Problem]] | None = None


class ProseChecker:
    """A passage that it has met is not read again."""

    def __init__(
        self, profile: Profile, rules: frozenset[str], code: str | None, marker: str | None, space: str
    ) -> None:
        self._prose = _passage_rules(rules)
        self._style = Conventions(profile, rules, language(code or DEFAULT_LANGUAGE), space)
        self._is_language_fixed, self._marker = code is not None, marker
        self._checked: dict[Excerpt, _Checked | None] = {}
        self._placed: list[tuple[int, int, _Checked]] = []

    def problems(
        self, document: Document, skipped: Mapping[int, Sequence[Span]]
    ) -> Iterator[tuple[int, Rule, Problem]]:
        """Each with the index of its block. `skipped` holds the stretches of each block that are no prose."""
        return self._prose_problems(Survey(document, self._style, self._is_language_fixed, skipped))

    def passages(self) -> Iterator[tuple[int, int, Passage]]:
        return ((index, offset, checked.passage) for index, offset, checked in self._placed)

    def _prose_problems(self, layout: Survey) -> Iterator[tuple[int, Rule, Problem]]:
        earlier, self._placed = self._checked, []
        if len(earlier) > _PASSAGES_KEPT:
            self._checked = {}
        for index, offset, source in layout.passages:
            if source not in self._checked:
                self._checked[source] = earlier[source] if source in earlier else self._scan(source)
            if checked := self._checked[source]:
                self._placed.append((index, offset, checked))
        markers = self._markers(layout)
        for index, offset, checked in self._placed:
            for rule, problem in self._judged(checked, markers):
                if offset:
                    problem = problem._replace(start=problem.start + offset, end=problem.end + offset)
                yield index, rule, problem
        style = layout.style._replace(marker=markers[layout.style.language.code])
        for index, pair in layout.twin_pairs(style.marker):
            yield from ((index, rule, problem) for rule, problem in self._prose.pair_problems(pair, style))

    def _scan(self, source: Excerpt) -> _Checked | None:
        passage = scan(source, self._style, fixed_language=self._is_language_fixed)
        return _Checked(source, passage, markers_used(passage.quantities)) if passage else None

    def _markers(self, layout: Survey) -> dict[str, str | None]:
        """The decimal marker of each language in the document."""
        used: dict[str, list[str]] = defaultdict(list, {layout.style.language.code: []})
        for _, _, checked in self._placed:
            used[checked.passage.style.language.code] += checked.markers
        return {code: self._marker or usual_marker(markers, language(code)) for code, markers in used.items()}

    def _judged(self, checked: _Checked, markers: dict[str, str | None]) -> list[tuple[Rule, Problem]]:
        marker = markers[checked.passage.style.language.code]
        is_outdated = checked.problems is not None and checked.passage.style.marker != marker
        if is_outdated and (again := self._scan(checked.source)):
            checked.passage, checked.problems = again.passage, None
        if checked.problems is None:
            understand(checked.passage, marker)
            checked.problems = self._prose.problems(checked.passage)
        return checked.problems
