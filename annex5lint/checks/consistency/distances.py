"""The rule for AD 2.13."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from annex5lint.checks.consistency.contradictions import section, unless_misread
from annex5lint.checks.rule import Problem, rule

if TYPE_CHECKING:
    from annex5lint.aerodromes.model import Aerodrome


def _entry(row: str) -> str:
    runway = section(
        12, "RUNWAY PHYSICAL CHARACTERISTICS", "RWY | Dimensions (M) | CWY (M)", "09 | 2000 x 45 | 60 x 150"
    )
    return runway + section(13, "DECLARED DISTANCES", "RWY | TORA (M) | TODA (M) | ASDA (M) | LDA (M)", row)


@rule(
    "consistency",
    "aerodrome",
    clause="AD 2.13",
    severity="error",
    wrong=[_entry("09 | 2000 | 2600 | 2000 | 2000")],
    right=[_entry("09 | 2000 | 2060 | 2000 | 1850")],
    optional=True,
    example_profile="aip",
)
def declared_distance(aerodrome: Aerodrome) -> Iterator[Problem]:
    """The declared distances agree with each other, the runway, its clearway and its stopway.

    TODA is TORA plus the clearway, and ASDA is TORA plus the stopway (Annex 14, Volume I, chapter 1).
    Neither is below TORA, and LDA is within the runway. A State may declare less than the sum, so only
    more is reported.
    """
    from annex5lint.checks.consistency.sums import row_problems

    by_end: dict[str, list[Problem]] = {}
    for row in aerodrome.declared:
        by_end.setdefault(row.designator.name if row.designator else "", []).extend(
            row_problems(aerodrome, row)
        )
    yield from unless_misread([*by_end.values()], fewest=4)
