"""The rules for quantities, dates and times in prose and tables, a module for each group of clauses."""

from annex5lint.checks.prose import (
    compounds,
    conversions,
    datetimes,
    numbers,
    plausibility,
    positions,
    prefixes,
    spacing,
    symbols,
    units,
    wording,
)
from annex5lint.checks.rule import rules_in

# Spelling rules correct a quantity in this order, each working on the last one's result.
PROSE_RULES = rules_in(
    symbols,
    compounds,
    prefixes,
    numbers,
    spacing,
    wording,
    units,
    positions,
    conversions,
    plausibility,
    datetimes,
)
