"""The commands. The module of each has `add_arguments(parser)`, and `run(arguments)` for its exit status."""

import re
import sys
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import NamedTuple, NoReturn

from annex5lint.errors import SettingsError, unknown_name


class _Command(NamedTuple):
    """`uses` gives its lines in the help. One that `takes_paths` lets them stand among its options."""

    module: str
    uses: dict[str, str]
    takes_paths: bool = False


_COMMANDS = {
    "check": _Command("check", {"[check] PATH...": "check files and folders"}, takes_paths=True),
    "why": _Command("why", {"why TEXT|FILE:LINE": "say why a value was reported, or why not"}),
    "rules": _Command("list_rules", {"rules": "list the rules"}),
    "explain": _Command(
        "explain",
        {
            "explain RULE": "give a rule's clause, reason and examples",
            "explain REPORT": "read a METAR, SPECI or TAF in plain words",
        },
    ),
    "convert": _Command("convert", {"convert QUANTITY": 'convert a value, such as "29.92 inHg"'}),
    "serve": _Command("serve", {"serve [PATH...]": "review documents in your browser"}, takes_paths=True),
    "lsp": _Command("language_server", {"lsp": "serve an editor on standard input and output"}),
}
_ABOUT = """\
Check the units in aviation documents against ICAO Annex 5.
Reads Word, PDF, spreadsheets, Markdown, HTML and text, and METAR, SPECI and TAF.

commands:
"""


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise SettingsError(f"{message}. See {self.prog} --help.")


def run_command(arguments: Sequence[str]) -> int:
    options = parse(arguments)
    status: int = _module(options.command).run(options)
    return status


def parse(arguments: Sequence[str]) -> Namespace:
    """`command` names the command. An option that was not given is None, so the configuration can set it."""
    if not arguments:
        _parser("check").print_help(sys.stderr)
        sys.exit(2)
    if arguments[0] == "help" and not Path("help").exists():
        arguments = [*arguments[1:2], "--help"]
    command, rest = (arguments[0], arguments[1:]) if arguments[0] in _COMMANDS else ("check", arguments)
    parser, takes_paths = _parser(command), _COMMANDS[command].takes_paths
    if command == "convert" and rest and rest[0] not in ("-h", "--help", "--"):
        rest = ["--", *rest]  # -40°F is no option.
    # Paths and options may be mixed, but argparse then forgets what `--` means. So those paths come last.
    end = rest.index("--") if takes_paths and "--" in rest else len(rest)
    parse_known = parser.parse_known_intermixed_args if takes_paths else parser.parse_known_args
    options, unknown = parse_known(rest[:end], Namespace(command=command))
    if takes_paths:
        options.paths = [*options.paths, *rest[end + 1 :]]
    if unknown and unknown[0].startswith("--"):
        raise SettingsError(unknown_name("option", unknown[0].partition("=")[0], long_options(command)))
    if unknown:
        parser.error(f"unexpected argument '{unknown[0]}'")
    return options


def long_options(command: str) -> set[str]:
    return set(re.findall(r"--[a-z][a-z-]+", _parser(command).format_help()))


def _parser(command: str) -> ArgumentParser:
    parser = _Parser(f"annex5lint {command}", allow_abbrev=False, formatter_class=RawDescriptionHelpFormatter)
    _module(command).add_arguments(parser)
    if command == "check":
        uses = {use: purpose for other in _COMMANDS.values() for use, purpose in other.uses.items()}
        width = max(map(len, uses))
        parser.description = _ABOUT + "".join(f"  annex5lint {use:{width}}  {uses[use]}\n" for use in uses)
    return parser


def _module(command: str) -> ModuleType:
    return import_module(f"annex5lint.cli.{_COMMANDS[command].module}")
