"""The commands that answer a question: `rules`, `explain` and `convert`."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator

from annex5lint.checks import FAMILIES, RULES
from annex5lint.cli.terminal import in_utf8, style_for, write_bytes, write_text
from annex5lint.data import rule_data, rule_data_names
from annex5lint.engine import check_document
from annex5lint.errors import SettingsError, unknown_name
from annex5lint.output import full, rule_reference
from annex5lint.output.look import Look
from annex5lint.output.results import FileResult, Results
from annex5lint.output.wording import printable
from annex5lint.profiles import builtin_profiles, load_profile
from annex5lint.readers import read_text
from annex5lint.settings import make_settings

_WIDEST_GROUP = 20


def rules(arguments: Namespace) -> int:
    if arguments.format == "json":
        write_text(
            sys.stdout, [json.dumps(list(map(rule_reference.rule_as_data, RULES.values())), indent=2), "\n"]
        )
    elif arguments.format == "markdown":
        write_bytes(sys.stdout, in_utf8(rule_reference.markdown_page()))
    else:
        style = style_for(sys.stdout)
        write_text(sys.stdout, (*rule_reference.rule_list(style), *_choices(style)))
    return 0


def _choices(style: Look) -> Iterator[str]:
    yield f"\n{style.paint('strong', 'Profiles')} (--profile)\n"
    yield from (f"  {name:9}{load_profile(name).description}\n" for name in builtin_profiles())
    yield f"\n{style.paint('strong', 'Languages')} (--language)\n"
    yield from (
        f"  {code:9}{rule_data(f'languages/{code}')['name']}\n" for code in rule_data_names("languages")
    )


def explain(arguments: Namespace) -> int:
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


def convert(arguments: Namespace) -> int:
    from annex5lint.quantities.converting.calculator import convert_text

    lines = convert_text(*_quantity_and_target(arguments.words)).split("\n")
    write_text(sys.stdout, (printable(line) + "\n" for line in lines))
    return 0


def _quantity_and_target(words: list[str]) -> tuple[str, str | None]:
    """`"3000 ft" m`, `3000ft m` and `3 000 ft to m` are alike. A unit of two words needs quotes or `to`."""
    if "to" in words[1:-1]:
        quantity, _, target = " ".join(words).rpartition(" to ")
        return quantity, target
    with_unit = (count for count, word in enumerate(words, 1) if word.strip("0123456789+-−.,/ "))
    end = next(with_unit, len(words))
    return " ".join(words[:end]), " ".join(words[end:]) or None
