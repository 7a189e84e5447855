"""`annex5lint explain`: a rule, or a weather report in plain words."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from annex5lint.checks import FAMILIES, RULES
from annex5lint.cli.terminal import style_for, write_text
from annex5lint.engine import check_document
from annex5lint.errors import SettingsError, unknown_name
from annex5lint.output import full, rule_reference
from annex5lint.output.look import Look
from annex5lint.output.results import FileResult, Results
from annex5lint.output.wording import printable
from annex5lint.readers import read_text
from annex5lint.settings import make_settings

_WIDEST_GROUP = 20


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = "Explain a rule, or read a weather report in plain words."
    parser.add_argument(
        "subject", nargs="+", metavar="RULE|REPORT", help='unit-space, or "METAR EGLL 121150Z ..."'
    )


def run(arguments: Namespace) -> int:
    subject, style = " ".join(arguments.subject).strip(), style_for(sys.stdout)
    if len(subject.split()) > 1:
        write_text(sys.stdout, _reading(subject, style))
    elif subject in FAMILIES:
        texts = (
            "".join(rule_reference.explanation(rule, style)) for rule in rule_reference.rules_of(subject)
        )
        write_text(sys.stdout, ["\n\n".join(texts)])
    elif subject in RULES:
        write_text(sys.stdout, rule_reference.explanation(RULES[subject], style))
    else:
        raise SettingsError(unknown_name("rule", subject, (*RULES, *FAMILIES)))
    return 0


def _reading(text: str, style: Look) -> Iterator[str]:
    from annex5lint.weather import find_reports
    from annex5lint.weather.reading import read_report

    document = read_text(text, "text")
    readings = [read_report(report) for report in find_reports(document)]
    if not readings:
        raise SettingsError("This is neither a rule's name nor a METAR, SPECI or TAF with station and time.")
    for number, reading in enumerate(readings):
        if number:
            yield "\n"
        width = min(_WIDEST_GROUP, max(len(group) for group, _ in reading))
        for group, meaning in reading:
            yield f"{style.paint('strong', printable(group).ljust(width))}  {printable(meaning)}\n"
    if findings := check_document(document, make_settings(select=["report"]), "report"):
        yield "\n"
        yield from full.render(Results([FileResult("report", "text", findings)]), style)
