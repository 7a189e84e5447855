"""The rules that hold a publication against itself. What they read with is imported only when they run."""

from annex5lint.checks.consistency.distances import declared_distance
from annex5lint.checks.consistency.frequencies import frequency_mismatch
from annex5lint.checks.consistency.pavement import pavement_code
from annex5lint.checks.consistency.runways import geoid_mismatch, runway_designator, runway_geometry
from annex5lint.checks.consistency.translations import translation_mismatch
from annex5lint.checks.rule import Rule

CONSISTENCY_RULES: tuple[Rule, ...] = (
    translation_mismatch,
    frequency_mismatch,
    runway_geometry,
    declared_distance,
    runway_designator,
    geoid_mismatch,
    pavement_code,
)
