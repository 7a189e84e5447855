"""The rules described for people, on a terminal and in Markdown, all from the Rule objects."""

from collections.abc import Iterator
from textwrap import fill

from annex5lint.checks import FAMILIES, RULES
from annex5lint.checks.rule import Rule
from annex5lint.output.look import Look

_PREFACE = """\
# Rules

<!-- Made by `annex5lint rules --format markdown > docs/rules.md`. To change it, change the rule. -->
<!-- annex5lint: disable-file -->

Clauses are those of ICAO Annex 5: "B 5.1.5" is Attachment B, paragraph 5.1.5. An error or a warning fails
a run; advice never does. A finding may be milder than its rule, where its clause only recommends.
An optional rule runs when it is selected by name or the profile enables it.
[Configuration](configuration.md) shows how to select rules and change their severity.
"""


def rule_list(style: Look) -> Iterator[str]:
    name_width = max(map(len, RULES)) + 1
    for family in FAMILIES:
        yield style.paint("strong", family) + "\n"
        for rule in rules_of(family):
            name = rule.name + ("*" if rule.optional else "")
            severity = style.paint(rule.severity, rule.severity.ljust(7))
            yield f"  {name:{name_width}}  {severity}  {rule.summary}\n"
        yield "\n"
    yield "* Runs when it is selected by name or the profile enables it.\n"
    yield "`annex5lint explain RULE` gives the clause, the reason and examples.\n"


def explanation(rule: Rule, style: Look) -> Iterator[str]:
    yield f"{style.paint('strong', rule.name)}: {rule.summary}\n{style.paint('faint', _facts(rule))}\n\n"
    yield fill(rule.reason, min(style.width, 100)) + "\n"
    for role, examples in (("wrong", rule.wrong), ("right", rule.right)):
        yield f"\n{role.capitalize()}:\n"
        yield from (f"  {style.paint(role, line)}\n" for line in "\n".join(examples).split("\n"))


def markdown_page() -> Iterator[str]:
    yield _PREFACE
    yield "\n| Rule | Family | Severity | Clause | Summary |\n|---|---|---|---|---|\n"
    for family in FAMILIES:
        for rule in rules_of(family):
            severity = rule.severity + (", optional" if rule.optional else "")
            summary = rule.summary.replace("|", "\\|")
            yield f"| [`{rule.name}`](#{rule.name}) | {family} | {severity} | {rule.clause} | {summary} |\n"
    for family in FAMILIES:
        yield f"\n## Family `{family}`\n"
        yield from (f"\n### {rule.name}\n\n{rule_body(rule)}" for rule in rules_of(family))


def rule_body(rule: Rule) -> str:
    """All about a rule but its name, in Markdown."""
    examples = (
        f"{title}:\n\n```text\n" + "\n".join(lines) + "\n```\n"
        for title, lines in (("Wrong", rule.wrong), ("Right", rule.right))
    )
    return "\n".join((f"{rule.summary} {rule.reason}\n", _facts(rule) + "\n", *examples))


def rule_as_data(rule: Rule) -> dict[str, object]:
    keys = ("name", "family", "severity", "optional", "clause", "summary", "reason", "wrong", "right")
    return {key: getattr(rule, key) for key in keys}


def _facts(rule: Rule) -> str:
    facts = f"Clause: {rule.clause}. Family: {rule.family}. Severity: {rule.severity}."
    facts += " Optional." if rule.optional else ""
    return facts + (
        "" if rule.example_profile == "annex5" else f" Examples under the profile {rule.example_profile}."
    )


def rules_of(family: str) -> list[Rule]:
    return [rule for rule in RULES.values() if rule.family == family]
