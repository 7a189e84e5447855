"""`annex5lint rules`: the rules, the profiles and the languages."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from annex5lint.checks import RULES
from annex5lint.cli.terminal import in_utf8, style_for, write_bytes, write_text
from annex5lint.data import rule_data, rule_data_names
from annex5lint.output import rule_reference
from annex5lint.output.look import Look
from annex5lint.profiles import builtin_profiles, load_profile


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = "List the rules, the profiles and the languages."
    parser.add_argument("--format", choices=("text", "json", "markdown"), default="text")


def run(arguments: Namespace) -> int:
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
