"""The rules. Checks are pure functions: no I/O, no formats."""

from annex5lint.checks import reports
from annex5lint.checks.prose import PROSE_RULES
from annex5lint.checks.rule import Rule, rules_in

RULES: dict[str, Rule] = {rule.name: rule for rule in (*PROSE_RULES, *rules_in(reports))}
FAMILIES: tuple[str, ...] = tuple(dict.fromkeys(rule.family for rule in RULES.values()))
