"""`annex5lint why`: the evidence on each candidate, reported or not."""

import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from annex5lint import readers
from annex5lint.cli.terminal import complain, style_for, write_text
from annex5lint.config import Configuration
from annex5lint.document import Document, Place
from annex5lint.engine import Checker
from annex5lint.errors import SettingsError, UnreadableError
from annex5lint.output.why import render

_EXAMPLES = """\
examples:
  annex5lint why "Use runway 27C when the OAT is 15C."
  annex5lint why manual.md:12        a line, or a paragraph of a Word file
  annex5lint why aip.pdf --page 4 --profile aip
"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = "Say why each value in a text was reported, or why it was not."
    parser.epilog = _EXAMPLES
    add = parser.add_argument
    add("subject", nargs="+", metavar="TEXT|FILE[:LINE]", help="a sentence, a file, or a line of one")
    add("--page", metavar="N", type=int, help="of a PDF")
    add("--profile", metavar="NAME", help="default: that of the nearest configuration, or annex5")
    add("--language", metavar="CODE", help="by default detected in each paragraph")
    add("--encoding", metavar="NAME", help="of a text file that is not Unicode")
    add("--config", metavar="FILE", type=Path, help="use this configuration instead of the nearest one")
    add("--isolated", action="store_true", help="read no configuration file")


def run(arguments: Namespace) -> int:
    subject = " ".join(arguments.subject)
    name, line = _file_and_line(subject)
    given = {key: value for key in ("profile", "language", "encoding") if (value := getattr(arguments, key))}
    configuration = Configuration(given, file=arguments.config, isolated=arguments.isolated)
    settings = configuration.settings_for(Path(name or "text.txt"))
    try:
        if name is None:
            document = readers.read_text(subject, "markdown" if subject.startswith("|") else "text")
        else:
            document = readers.read(readers.load(Path(name)), name, encoding=settings.encoding)
    except UnreadableError as error:
        raise UnreadableError(f"{name}: {error}") from error
    if arguments.page is not None and document.format != "pdf":
        raise SettingsError("--page is for a PDF. For another file, give FILE:LINE.")

    def wanted(place: Place) -> bool:
        # A PDF has no lines to go by, so its reports give the page where others give the line.
        if page := arguments.page or (line if place.page else None):
            is_on_line = not (arguments.page and line) or place.line <= (line or 0) <= place.end_line
            return bool(place.page == page and is_on_line)
        return line is None or place.line <= line <= place.end_line

    if name and not _reaches(document, arguments.page or line or 0):
        asked = f"{'page' if document.format == 'pdf' else 'line'} {arguments.page or line}"
        raise SettingsError(f"{name}: Its text ends before {asked}.")
    look = style_for(sys.stdout)
    write_text(sys.stdout, render(document, Checker(settings), wanted, look, with_places=name is not None))
    for failure in document.failures:
        complain(f"{name}: {failure}")
    return 0


def _reaches(document: Document, number: int) -> bool:
    """Whether there is text at that page or line, or after it. A part that was not read may hold some."""
    places = (block.source.place(0, len(block.text)) for block in reversed(document.blocks) if block.text)
    return not number or bool(document.failures) or any((at.page or at.end_line) >= number for at in places)


def _file_and_line(subject: str) -> tuple[str | None, int | None]:
    """A report's `FILE:LINE:COLUMN` is taken too. No file if it is a text."""
    name, numbers = subject, []
    while not os.path.isfile(name) and name.rpartition(":")[2].isdecimal() and ":" in name:
        name, _, number = name.rpartition(":")
        numbers.append(int(number))
    is_file_name = " " not in name and Path(name).suffix.lower() in readers.SUFFIXES
    if os.path.isfile(name) or is_file_name:
        return name, numbers[-1] if numbers else None
    return None, None
