"""Where the report goes, and what is said beside it."""

import os
import re
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterable, Iterator
from io import BytesIO
from pathlib import Path
from typing import TextIO

from annex5lint import output
from annex5lint.cli.terminal import complain, in_utf8, style_for, write_bytes, write_text
from annex5lint.config import absolute
from annex5lint.document import LAID_OUT_FORMATS
from annex5lint.errors import SettingsError, WriteError
from annex5lint.output.look import Look
from annex5lint.output.results import Results
from annex5lint.output.statistics import statistics_lines
from annex5lint.output.summary import failure_lines, note_lines, summary_lines
from annex5lint.readers import SUFFIXES
from annex5lint.running.job import InputFile

# How our reports begin, so that last run's `report.txt` or `report.html` is not taken for a document.
_START_OF_A_REPORT = r"""(?x)
    \Z
    | annex5lint\ report\n
    | .+\.\w+(:.+)?:\ (failure|(error|warning|advice)\ [a-z]+-[a-z-]+):\ .
    | findings\ +severity\ +rule
    | <!doctype\ html>\s<!--\ annex5lint:.*this\ report
    | ::(error|warning|notice)[ ]
    | <\?xml[^>]*>\s*<testsuites
    | \{\s*"(version":\ \d+,\s+"findings|\$schema)"
"""
_CSV_HEADER = "path,rule,severity,"
_FORMATS_BY_SUFFIX = {".html": "html", ".json": "json", ".sarif": "sarif", ".csv": "csv", ".xml": "junit"}
_TITLE = "annex5lint report\n\n"


def format_for(path: Path | None) -> str:
    """The format that the name of a report asks for."""
    return _FORMATS_BY_SUFFIX.get(path.suffix.lower() if path else "", "full")


def without_own_output(sources: list[InputFile], arguments: Namespace) -> list[InputFile]:
    """Leave out the reports and review copies of earlier runs, and refuse to write over a document."""
    named, names = set(arguments.paths), Counter(source.path.name for source in sources)
    kept = [
        source
        for source in sources
        if source.name in named or not _is_own_output(source.path, names[source.path.name] > 1, arguments)
    ]
    if arguments.output:
        _refuse_to_overwrite(arguments.output, kept, arguments)
    return kept


def _is_own_output(path: Path, has_namesake: bool, arguments: Namespace) -> bool:
    if arguments.output and _is_same_file(path, arguments.output):
        return _is_report(path)
    if path.suffix == ".csv":
        return (_opening(path) or "").startswith(_CSV_HEADER)
    if has_namesake or (arguments.annotate and absolute(path).is_relative_to(absolute(arguments.annotate))):
        from annex5lint.running.review_copies import is_untouched_copy

        return SUFFIXES.get(path.suffix.lower()) in LAID_OUT_FORMATS and is_untouched_copy(path)
    return False


def _refuse_to_overwrite(path: Path, sources: list[InputFile], arguments: Namespace) -> None:
    inputs = (
        arguments.config,
        arguments.baseline,
        arguments.write_baseline,
        arguments.since and Path(arguments.since),
        *(source.path for source in sources),
    )
    if any(other and _is_same_file(path, other) for other in inputs):
        raise SettingsError(
            f"{path}: this is an input, so --output will not write over it. Choose another name."
        )
    if SUFFIXES.get(path.suffix.lower()) in LAID_OUT_FORMATS:
        raise SettingsError(
            f"{path}: no report has that format. For a marked copy of a document use --annotate DIR."
        )
    if path.suffix.lower() in SUFFIXES and os.path.isfile(path) and not _is_report(path):
        raise SettingsError(f"{path}: this is no earlier report, so --output will not write over it.")
    if os.path.isdir(path):
        raise SettingsError(f"{path}: --output takes a file, and this is a folder.")


def _is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return os.path.realpath(one) == os.path.realpath(other)


def _is_report(path: Path) -> bool:
    opening = _opening(path)
    # A file that cannot be read must go on to be a failure.
    if opening is None:
        return False
    return opening.startswith(_CSV_HEADER) or re.match(_START_OF_A_REPORT, opening) is not None


def _opening(path: Path) -> str | None:
    try:
        with path.open(encoding="utf-8-sig", errors="replace") as file:
            return file.read(1000)
    except OSError:
        return None


def caution(lines: Iterable[str]) -> None:
    """For what fails no run but must not pass in silence, whatever the format."""
    for line in lines:
        complain(line)


def report(results: Results, arguments: Namespace, standard_input: bytes | None) -> None:
    """A diff, or standard input after its fixes, takes standard output from the report."""
    caution(f"{file.path}: {line}" for file in results.files for line in file.reading.cautions)
    if arguments.format == "sarif":
        from annex5lint.output.sarif import what_was_cut

        caution(what_was_cut(results))
    stream: TextIO | None = sys.stdout
    if arguments.diff:
        _write_diffs(results, arguments)
        stream = None
    elif arguments.fix and standard_input is not None:
        fixed = (file.fixed_content for file in results.files if file.fixed_content is not None)
        write_bytes(sys.stdout, [next(fixed, standard_input)])
        stream = sys.stderr
    if arguments.output:
        _write_to_file(results, arguments)
        stream = None
    if stream:
        _write_to_stream(stream, results, arguments)
    if stream is None or (arguments.format != "full" and stream is not sys.stderr):
        write_text(sys.stderr, _asides(results, arguments, report_is_elsewhere=stream is None))


def _write_diffs(results: Results, arguments: Namespace) -> None:
    from annex5lint.output.diff import for_terminal

    style = style_for(sys.stdout, arguments.color)
    for diff in filter(None, (file.diff for file in results.files)):
        if sys.stdout.isatty() or style.colour:
            write_text(sys.stdout, for_terminal(diff, style))
        else:
            write_bytes(sys.stdout, in_utf8([diff]))


def _write_to_stream(stream: TextIO, results: Results, arguments: Namespace) -> None:
    pieces = _pieces(results, arguments, style_for(stream, arguments.color))
    if arguments.format in output.FORMATS_FOR_PEOPLE:
        write_text(stream, pieces)
    else:
        write_bytes(stream, in_utf8(pieces))


def _write_to_file(results: Results, arguments: Namespace) -> None:
    content = BytesIO()
    if arguments.format == "full":
        content.write(_TITLE.encode())
    content.writelines(in_utf8(_pieces(results, arguments, Look(colour=arguments.color == "always"))))
    write_file(arguments.output, content.getvalue())


def write_file(path: Path, content: bytes) -> None:
    from annex5lint.files import write_atomically

    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, content)
    except OSError as error:
        raise WriteError(f"{path}: cannot make its folder: {error.strerror}.") from error
    except WriteError as error:
        raise WriteError(f"{path}: {error}") from error


def _pieces(results: Results, arguments: Namespace, style: Look) -> Iterator[str]:
    if arguments.statistics and arguments.format in output.FORMATS_FOR_PEOPLE:
        yield from statistics_lines(results, style)
        yield from failure_lines(results, style)
    else:
        yield from output.render(
            arguments.format, results, style._replace(fold_habits=not arguments.show_all)
        )
    if arguments.format == "full":
        yield from _closing_lines(results, arguments, style)


def _asides(results: Results, arguments: Namespace, *, report_is_elsewhere: bool) -> Iterator[str]:
    """For standard error. A program that reads the report finds this empty, unless files were written."""
    style = style_for(sys.stderr, arguments.color)
    for_people = arguments.format in output.FORMATS_FOR_PEOPLE
    if arguments.statistics and not for_people and arguments.format != "json":
        yield from statistics_lines(results, style)
    if report_is_elsewhere:
        yield from failure_lines(results, style)
    if for_people or report_is_elsewhere or sys.stderr.isatty() or arguments.fix or arguments.annotate:
        yield from _closing_lines(results, arguments, style)


def _closing_lines(results: Results, arguments: Namespace, style: Look) -> Iterable[str]:
    if arguments.quiet:
        return ()
    is_in_vain = arguments.annotate and not any(file.is_laid_out or file.failures for file in results.files)
    vain = (
        ["--annotate copies only office documents and PDF files. For text, use --fix.\n"]
        if is_in_vain
        else []
    )
    return (*note_lines(results), *vain, *summary_lines(results, style))
