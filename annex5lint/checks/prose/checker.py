"""Runs the rules that are switched on over the prose of a document."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any

from annex5lint.checks.prose import PROSE_RULES
from annex5lint.checks.prose.numbers import cross_between, multiplication_sign
from annex5lint.checks.prose.permission import permitted
from annex5lint.checks.prose.respelling import Speller
from annex5lint.checks.rule import Problem, Rule, Subject
from annex5lint.document import Document, Span
from annex5lint.profile import Profile
from annex5lint.quantities.certainty import Verdict
from annex5lint.quantities.equivalents.mismatches import mismatch_verdict
from annex5lint.quantities.language.guessing import DEFAULT_LANGUAGE
from annex5lint.quantities.language.scripts import in_own_script, with_own_words
from annex5lint.quantities.language.words import language
from annex5lint.quantities.model import Judged, Passage, Quantity
from annex5lint.quantities.pipeline import PlacedPair, PlacedPassage, ProseReader, Understood
from annex5lint.quantities.spelling.writing import Conventions

_PASSAGES_KEPT = 10_000
_SCRIPT_REACH = 12
# A problem as its rule sees it, with the verdicts that it rests on.
_Raised = tuple[Rule, Problem, tuple[Verdict, ...]]


class ProseChecker:
    """A passage that it has met is not judged again."""

    def __init__(
        self, profile: Profile, rules: frozenset[str], code: str | None, marker: str | None, space: str
    ) -> None:
        style = Conventions(profile, rules, language(code or DEFAULT_LANGUAGE), space, marker)
        self._reader = ProseReader(style, fixed_language=code is not None)
        self._rules = _switched_on(rules, ())
        self._judged: dict[Passage, list[tuple[Rule, Problem]]] = {}
        self.understood = Understood([], [])

    def problems(
        self, document: Document, skipped: Mapping[int, Sequence[Span]]
    ) -> Iterator[tuple[int, Rule, Problem]]:
        """Each with the index of its block. `skipped` holds the stretches of each block that are no prose."""
        self.understood = self._reader.read(document, skipped)
        earlier = self._judged
        if len(earlier) > _PASSAGES_KEPT:
            self._judged = {}
        for block, offset, passage in self.understood.passages:
            problems = earlier.get(passage)
            self._judged[passage] = problems = _problems_in(passage) if problems is None else problems
            for rule, problem in problems:
                yield block, rule, _in_block(problem, offset, document.blocks[block].text)
        for block, pair, style in self.understood.pairs:
            for rule in self._rules.judging("pair"):
                for problem in rule.check(pair, style):
                    if allowed := permitted(rule, problem, mismatch_verdict(pair), *pair.readings):
                        yield block, rule, allowed

    def pairs(self) -> Iterator[PlacedPair]:
        return iter(self.understood.pairs)

    def passages(self) -> Iterator[PlacedPassage]:
        return iter(self.understood.passages)


def _problems_in(passage: Passage) -> list[tuple[Rule, Problem]]:
    # Capitals and closed-up units are how the network carries it; a NOTAM has its own dates too.
    scene = passage.scene
    is_exempt = scene.is_telegraphic and not passage.style.profile.strict
    exempt = () if not is_exempt else ("style", "datetime") if scene.is_notam else ("style",)
    return _switched_on(passage.style.rules, exempt).problems(passage)


def _in_block(problem: Problem, offset: int, text: str) -> Problem:
    """Counted from the start of its block, and in the characters that the block has."""
    start, end = problem.start + offset, problem.end + offset
    around = text[max(0, start - _SCRIPT_REACH) : end + _SCRIPT_REACH]
    if around.isascii():
        return problem._replace(start=start, end=end) if offset else problem
    suggestion = problem.suggestion and in_own_script(problem.suggestion, text[start:end], around)
    message = with_own_words(problem.message, text[start:end])
    return problem._replace(start=start, end=end, message=message, suggestion=suggestion)


class _Rules:
    def __init__(self, names: frozenset[str], exempt: tuple[str, ...]) -> None:
        self._by_subject: dict[Subject, list[Rule]] = {}
        for rule in PROSE_RULES:
            if rule.name in names and rule.family not in exempt:
                for subject in (rule.subject, *rule.also):
                    self._by_subject.setdefault(subject, []).append(rule)
        self._speller = Speller(self.judging("spelling"))
        self._judges_crosses = multiplication_sign in self.judging("spelling")

    def judging(self, subject: Subject) -> Sequence[Rule]:
        return self._by_subject.get(subject, ())

    def problems(self, passage: Passage) -> list[tuple[Rule, Problem]]:
        return [
            (rule, allowed)
            for rule, problem, verdicts in self._raised(passage)
            if (allowed := permitted(rule, problem, *verdicts))
        ]

    def _raised(self, passage: Passage) -> Iterator[_Raised]:
        for quantity in passage.quantities:
            yield from self._on_quantity(quantity)
        if self._judges_crosses:
            for first, second in pairwise(passage.quantities):
                if problem := cross_between(first, second):
                    yield multiplication_sign, problem, (first.verdict, second.verdict)
        judged: dict[Subject, Sequence[Judged[Any]]] = {
            "coordinate": passage.coordinates,
            "level": passage.levels,
            "date": passage.dates,
            "time": passage.times,
            "zone": passage.zones,
        }
        for subject, items in judged.items():
            for item, verdict in items:
                for rule in self.judging(subject) if verdict.certainty else ():
                    yield from ((rule, problem, (verdict,)) for problem in rule.check(item, passage))

    def _on_quantity(self, quantity: Quantity) -> Iterator[_Raised]:
        for rule, problem in self._speller.problems(quantity):
            yield rule, problem, (quantity.verdict,)
        for rule in self.judging("quantity"):
            for problem in rule.check(quantity):
                yield rule, problem, (quantity.verdict,)
        for rule in self.judging("measured"):
            for problem in rule.check(quantity):
                yield rule, problem, (quantity.verdict, quantity.measured.verdict)


_switched_on = lru_cache(maxsize=16)(_Rules)
