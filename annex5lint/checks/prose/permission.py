"""The one place that decides, from how sure the evidence is, what the tool may do."""

from functools import lru_cache

from annex5lint.checks.rule import Problem, Rule
from annex5lint.quantities.certainty import Certainty, Verdict


def permitted(rule: Rule, problem: Problem, *verdicts: Verdict) -> Problem | None:
    """The problem as it may be reported, given the verdicts that it rests on.

    An error or a safe fix needs them all to be certain. If one is doubtful, nothing is said.
    """
    certainty = min(verdict.certainty for verdict in verdicts)
    if certainty is Certainty.DOUBTFUL:
        return None
    if certainty is Certainty.CERTAIN:
        return problem._replace(reasons=_reasons(verdicts))
    return problem._replace(
        severity="warning" if (problem.severity or rule.severity) == "error" else problem.severity,
        fix=problem.fix and "unsafe",
        certainty="likely",
        reasons=_reasons(verdicts),
    )


@lru_cache(maxsize=4096)
def _reasons(verdicts: tuple[Verdict, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(reason for verdict in verdicts for reason in verdict.reasons))
