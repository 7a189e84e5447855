"""The options of `annex5lint check`."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from functools import partial
from pathlib import Path

from annex5lint import __version__
from annex5lint.config.options import FAILING_SEVERITIES, REPORT_FORMATS
from annex5lint.errors import unknown_name
from annex5lint.finding import SEVERITIES
from annex5lint.settings import DECIMAL_MARKERS, SPACES

_EXAMPLES = """\
examples:
  annex5lint manual.docx --annotate review   a copy with tracked changes
  annex5lint aip/ --profile aip --format html --output report.html
  annex5lint aip-02/ --since aip-01/         only what an amendment brought
  annex5lint docs/ --diff                    see what --fix would change

exit status:
  0  nothing to report
  1  an error or a warning was found
  2  a file could not be checked or written, or the call was wrong
"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.prog, parser.usage = "annex5lint", "%(prog)s [OPTION...] PATH..."
    parser.epilog = _EXAMPLES
    parser.add_argument("paths", nargs="*", metavar="PATH", help="a file, a folder, or - for standard input")
    parser.add_argument("-V", "--version", action="version", version=f"annex5lint {__version__}")
    for title, add_options in (
        ("rules", _rule_options),
        ("files", _file_options),
        ("corrections", _correction_options),
        ("report", _report_options),
        ("amendments", _amendment_options),
        ("running", _running_options),
    ):
        add_options(parser.add_argument_group(title).add_argument)


_Add = Callable[..., object]


def _rule_options(add: _Add) -> None:
    rules = partial(add, metavar="RULES", type=_names, action="extend")
    add(
        "--profile",
        metavar="NAME",
        help="annex5 (default), aip, strict, us..., or a .toml file",
    )
    add("--language", metavar="CODE", help="such as en or fr; by default detected in each paragraph")
    rules("--select", help="run only these rules or families, separated by commas")
    rules("--extend-select", help="run these as well")
    rules("--ignore", help="do not run these")
    add("--decimal-marker", choices=DECIMAL_MARKERS, help="by default the one that the document prefers")
    add("--config", metavar="FILE", type=Path, help="use this configuration instead of the nearest one")
    add("--isolated", action="store_true", help="read no configuration file")
    add("--show-settings", action="store_true", help="print the settings for each PATH and stop")


def _file_options(add: _Add) -> None:
    add(
        "--exclude",
        metavar="GLOB",
        action="append",
        default=[],
        help="skip these in folders; can be repeated",
    )
    add(
        "--force-exclude",
        action="store_true",
        default=None,
        help="skip excluded files even if they are named",
    )
    add(
        "--documents-only",
        action="store_true",
        help="of the files named, check only those that a search of their folder would find",
    )
    add("--encoding", metavar="NAME", help="of text files that are not Unicode, such as windows-1250")
    add("--stdin-filename", metavar="NAME", help="gives standard input a name, a format and a configuration")


def _correction_options(add: _Add) -> None:
    add("--fix", action="store_true", help="correct text files in place; never changes a value")
    add("--diff", action="store_true", help="show what --fix would change, and change nothing")
    add(
        "--unsafe-fixes",
        action="store_true",
        default=None,
        help="let --fix and --diff convert and interpret too",
    )
    add("--space", choices=SPACES, help="the space that corrections put in (default: plain)")
    add("--annotate", metavar="DIR", type=Path, help="write a marked copy of each office document and PDF")


def _report_options(add: _Add) -> None:
    add("--format", metavar="NAME", type=_format, help=f"{', '.join(REPORT_FORMATS)} (default: full)")
    add("-o", "--output", metavar="FILE", type=_output, help="write the report to a file")
    add("--statistics", action="store_true", help="count the findings by rule")
    add("--show-all", action="store_true", help="do not fold a repeated fault into a count")
    add("-q", "--quiet", action="store_true", help="print findings and failures only; nothing when clean")
    add("--color", choices=("auto", "always", "never"), default="auto", help="default: on a terminal")
    add("--min-severity", choices=SEVERITIES, help="leave milder findings out of reports and review copies")
    add("--fail-on", choices=FAILING_SEVERITIES, help="the least severity that exits 1 (default: warning)")
    add("--exit-zero", action="store_true", help="exit 0 even with findings; a failure still exits 2")


def _amendment_options(add: _Add) -> None:
    add("--since", metavar="OLD", help="report only what is new since OLD: a file, folder or git revision")
    add("--baseline", metavar="FILE", type=Path, help="report only the findings that FILE does not list")
    add("--write-baseline", metavar="FILE", type=Path, help="accept today's findings by listing them in FILE")
    add("--accept", metavar="ID", action="append", help="add a finding, or a rule's habit, to the --baseline")
    add("--reason", metavar="TEXT", help="why it is accepted; is kept in the baseline")


def _running_options(add: _Add) -> None:
    add(
        "-j",
        "--jobs",
        metavar="N",
        type=positive_number,
        help="use at most N processes (default: one a core)",
    )
    add(
        "--no-cache",
        dest="cache",
        action="store_false",
        default=None,
        help="neither read nor write the cache",
    )
    add(
        "--cache-dir",
        metavar="DIR",
        type=Path,
        help="default: $ANNEX5LINT_CACHE_DIR, or the user's cache folder",
    )


def _names(text: str) -> list[str]:
    if names := text.replace(",", " ").split():
        return names
    raise ArgumentTypeError("name at least one rule or family")


def _format(name: str) -> str:
    if name not in REPORT_FORMATS:
        raise ArgumentTypeError(unknown_name("format", name, REPORT_FORMATS).removesuffix("."))
    return name


def _output(name: str) -> Path | None:
    return None if name in ("-", "/dev/stdout") else Path(name)


def positive_number(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError("give a whole number from 1 up")
    return int(text)
