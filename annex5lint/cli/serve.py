"""`annex5lint serve`, and the same by double click."""

import io
import os
import sys
import tempfile
import webbrowser
from argparse import ArgumentParser, Namespace
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from annex5lint.cli import main
from annex5lint.cli.check_options import positive_number
from annex5lint.cli.discovery import STANDARD_INPUT, Discovery
from annex5lint.config import Configuration, absolute
from annex5lint.errors import SettingsError
from annex5lint.running.job import InputFile
from annex5lint.running.schedule import available_processors


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = "Review documents on a page in your browser. They stay on this computer."
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="a file or a folder to open at once")
    add("--port", metavar="N", type=int, default=0, help="default: 0, which takes any free one")
    add("--no-browser", action="store_true", help="only print the page's address")
    add("--profile", metavar="NAME", help="the profile to start with")
    add("--baseline", metavar="FILE", type=Path, help="the decisions to start with; the file is only read")
    add(
        "-j",
        "--jobs",
        metavar="N",
        type=positive_number,
        help="use at most N processes (default: one a core)",
    )


def run(arguments: Namespace) -> int:
    from annex5lint.baseline import Baseline
    from annex5lint.serve import server
    from annex5lint.serve.decisions import Decisions
    from annex5lint.serve.review import Opening

    if STANDARD_INPUT in arguments.paths:
        raise SettingsError("The page does not read standard input. Name a file, or paste the text there.")
    given = {"profile": arguments.profile} if arguments.profile else {}
    configuration = Configuration(given)
    configured = absolute(Path(arguments.paths[0] if arguments.paths else "."))
    options = configuration.options_for(configured)
    discovery = Discovery(configuration, (), None)
    sources = _briefly_named(discovery.sources(arguments.paths))
    unreadable = [(folder.path, failure) for folder in discovery.unreadable for failure in folder.failures]
    decisions = Decisions()
    if baseline := arguments.baseline or options.get("baseline"):
        decisions.baseline.merge(Baseline.read(baseline))

    def on_ready(address: str) -> None:
        print(f"The page is at {address}\nTo stop, press Quit there, or Ctrl-C here.", flush=True)
        if not arguments.no_browser:
            server.open_browser(address)

    server.run(
        Opening(sources, unreadable, configured, given, decisions),
        port=arguments.port,
        processes=arguments.jobs or options.get("jobs") or available_processors(),
        on_ready=on_ready,
        is_unseen=isinstance(sys.stdout, _Unseen),
    )
    return 0


def serve_without_terminal() -> int:
    """Files that are dropped on the program's icon come as arguments. An error is shown in the browser."""
    with redirect_stdout(_Unseen()), redirect_stderr(_Unseen()) as complaints:
        status = main(["serve", *sys.argv[1:]])
    if status and complaints.getvalue():
        with tempfile.NamedTemporaryFile("w", suffix=".txt", encoding="utf-8-sig", delete=False) as file:
            file.write(complaints.getvalue())
        webbrowser.open(Path(file.name).as_uri())
    return status


class _Unseen(io.StringIO):
    """Stands for a stream that a program without a terminal does not have."""


def _briefly_named(sources: list[InputFile]) -> list[InputFile]:
    """From the working folder, as a baseline there would name them; or else from their common folder."""
    paths = [absolute(source.path) for source in sources]
    top = Path.cwd()
    if not all(path.is_relative_to(top) for path in paths):
        if len({path.anchor for path in paths}) > 1:
            return [InputFile(str(path), path) for path in paths]
        top = Path(os.path.commonpath([path.parent for path in paths]))
    return [InputFile(path.relative_to(top).as_posix(), path) for path in paths]
