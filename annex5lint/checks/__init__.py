"""The rules. Checks are pure functions: no I/O, no formats."""

from annex5lint.checks.consistency import CONSISTENCY_RULES
from annex5lint.checks.prose import PROSE_RULES
from annex5lint.checks.reports import REPORT_RULES
from annex5lint.checks.rule import Rule

RULES: dict[str, Rule] = {rule.name: rule for rule in (*PROSE_RULES, *CONSISTENCY_RULES, *REPORT_RULES)}
FAMILIES: tuple[str, ...] = tuple(dict.fromkeys(rule.family for rule in RULES.values()))
