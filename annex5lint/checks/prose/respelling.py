"""Spelling rules each correct one thing. Run in turn, they give a quantity its one suggestion."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from annex5lint.checks.rule import Problem, Rule, rule
from annex5lint.finding import Severity
from annex5lint.quantities.model import Quantity
from annex5lint.quantities.spelling.writing import Conventions, Written


class Correction(NamedTuple):
    """`is_safe` is false if it chooses between two readings. `is_open`: it leaves that to the author."""

    written: Written
    message: str
    is_safe: bool = True
    severity: Severity | None = None
    is_open: bool = False


class Speller:
    """The spelling rules that are switched on. Documents repeat their quantities, so it remembers them."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self._rules = tuple(rules)
        self._corrections = lru_cache(maxsize=16384)(self._correct)

    def problems(self, quantity: Quantity) -> Iterator[tuple[Rule, Problem]]:
        written = quantity.written
        if written.remainder is None:
            yield from self._problems(written, quantity.start, quantity.style)
        # Respelt alone, the first prime of `36'-11"` would leave the second.
        elif written.unit.text.isalpha():
            first = written._replace(lead="", remainder=None)
            yield from self._problems(first, quantity.start, quantity.style)
            yield from self._problems(
                written.remainder, quantity.end - len(written.remainder.text), quantity.style
            )

    def _problems(self, written: Written, start: int, style: Conventions) -> Iterator[tuple[Rule, Problem]]:
        corrections = self._corrections(written, style)
        if not corrections:
            return
        mended = corrections[-1][1].written
        unchanged = _unchanged_start(written, mended)
        problem = Problem(start + unchanged, start + len(written.text), "")
        if not any(correction.is_open for _, correction in corrections):
            is_safe = all(correction.is_safe for _, correction in corrections)
            suggestion = mended.text[unchanged:].replace("\n", " ")
            problem = problem._replace(suggestion=suggestion, fix="safe" if is_safe else "unsafe")
        for spelling_rule, correction in corrections:
            yield spelling_rule, problem._replace(message=correction.message, severity=correction.severity)

    def _correct(self, written: Written, style: Conventions) -> list[tuple[Rule, Correction]]:
        corrections = []
        for spelling_rule in self._rules:
            for correction in spelling_rule.check(written, style):
                corrections.append((spelling_rule, correction))
                written = correction.written
        return corrections


def spelling_rule(
    clause: str, *, wrong: Iterable[str], right: Iterable[str], optional: bool = False
) -> Callable[[Callable[[Written, Conventions], Iterable[Any]]], Rule]:
    """Optional rules are those of the strict profile, and only advise."""
    return rule(
        "style",
        "spelling",
        clause=clause,
        severity="advice" if optional else "warning",
        wrong=wrong,
        right=right,
        optional=optional,
        example_profile="strict" if optional else "annex5",
    )


def mend_spelling(written: Written, style: Conventions, fault: str, message: str) -> Iterator[Correction]:
    """Put right the units that the lexicon lists under `fault`. `message` may name {wrong} and {right}."""
    if fault not in written.unit.faults:
        return
    accepted = style.profile.accepted_spellings
    faulty = [
        term for term in written.unit.terms if fault in term.spelling.faults and term.text not in accepted
    ]
    if faulty:
        terms = [
            term._replace(text=term.spelling.right) if term in faulty else term for term in written.unit.terms
        ]
        spelling = faulty[0].spelling
        text = message.format(wrong=spelling.text, right=spelling.right).replace("..", ".")
        yield Correction(
            written.with_terms(terms, style), text, all(term.spelling.is_safe for term in faulty)
        )


def _unchanged_start(old: Written, new: Written) -> int:
    """In `2000 to 4000ft` the fault is in `4000ft`: the first number and the word need not be shown."""
    if not old.amount.joiners or not old.amount.joiners[0].strip().isalpha() or old.amount.kind != "range":
        return 0
    head = old.amount.numbers[0].text + old.amount.joiners[0]
    return len(head) if new.text.startswith(head) else 0
