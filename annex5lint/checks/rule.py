"""What a rule is: its description and its check, in one place."""

from collections.abc import Callable, Iterable
from types import ModuleType
from typing import Any, Literal, NamedTuple

from annex5lint.finding import Certainty, Fix, Severity

Family = Literal["style", "unit", "value", "consistency", "datetime", "report"]
# A `spelling` check corrects a written quantity (see respelling.py); the others yield Problems.
# A `measured` check takes a quantity too, and rests also on what that is taken to measure.
Subject = Literal[
    "spelling", "quantity", "measured", "pair", "coordinate", "level", "date", "time", "zone",
    "report", "aerodrome", "document",
]  # fmt: skip


class Spot(NamedTuple):
    """A stretch of a document's block."""

    block: int
    start: int
    end: int


class Problem(NamedTuple):
    """A fault at `start:end` of a block. `severity` and `clause` override those of its rule.

    `block` is set only by checks whose subject can span several blocks. `related` holds the other places
    that the message speaks of, and `reasons` says why the text was read as it was.
    """

    start: int
    end: int
    message: str
    suggestion: str | None = None
    fix: Fix | None = None
    severity: Severity | None = None
    clause: str | None = None
    block: int | None = None
    related: tuple[Spot, ...] = ()
    certainty: Certainty = "certain"
    reasons: tuple[str, ...] = ()


class Rule(NamedTuple):
    """`explain`, the rule reference, hover text and SARIF are all made from this.

    Every `wrong` example must be reported and every `right` one must not, under `example_profile`.
    A rule that is `optional` runs only when selected, or when the profile enables it. `also` names
    further subjects that its check takes.
    """

    name: str
    family: Family
    subject: Subject
    clause: str
    severity: Severity
    summary: str
    reason: str
    wrong: tuple[str, ...]
    right: tuple[str, ...]
    check: Callable[..., Iterable[Any]]
    optional: bool = False
    example_profile: str = "annex5"
    also: tuple[Subject, ...] = ()


def rule(
    family: Family,
    subject: Subject,
    *,
    clause: str,
    severity: Severity,
    wrong: Iterable[str],
    right: Iterable[str],
    optional: bool = False,
    example_profile: str = "annex5",
    also: tuple[Subject, ...] = (),
) -> Callable[[Callable[..., Iterable[Any]]], Rule]:
    """Make a Rule of a check. The function gives the name; its docstring the summary, then the reason."""

    def make(check: Callable[..., Iterable[Any]]) -> Rule:
        summary, _, reason = (check.__doc__ or "").partition("\n\n")
        return Rule(
            name=check.__name__.replace("_", "-"),
            family=family,
            subject=subject,
            clause=clause,
            severity=severity,
            summary=" ".join(summary.split()),
            reason=" ".join(reason.split()),
            wrong=tuple(wrong),
            right=tuple(right),
            check=check,
            optional=optional,
            example_profile=example_profile,
            also=also,
        )

    return make


def rules_in(*modules: ModuleType) -> tuple[Rule, ...]:
    """The rules that the modules hold, in order."""
    found = (item for module in modules for item in vars(module).values() if isinstance(item, Rule))
    return tuple({item.name: item for item in found}.values())
