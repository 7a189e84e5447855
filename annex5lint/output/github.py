"""Workflow commands, which GitHub Actions turns into annotations."""

from collections.abc import Iterator

from annex5lint.output.results import Results
from annex5lint.output.wording import described_in_place, location, printable, with_id

_COMMANDS = {"error": "error", "warning": "warning", "advice": "notice"}


def render(results: Results) -> Iterator[str]:
    for file in results.files:
        for finding in file.findings:
            properties: dict[str, object] = {"title": f"{finding.rule} ({finding.clause})", "file": file.path}
            if not file.is_laid_out:
                properties |= {"line": finding.line, "endLine": finding.end_line}
                if finding.line == finding.end_line:  # GitHub takes columns only within one line.
                    properties |= {"col": finding.column, "endColumn": finding.end_column}
            # The log shows the message alone, so it names the place too.
            place = file.path if file.is_laid_out else location(file, finding)
            message = with_id(f"{place}: {described_in_place(file, finding)}", finding)
            yield _command(_COMMANDS[finding.severity], properties, message)
        for message in file.accepted_unread:
            yield _command("notice", {"title": "Not checked", "file": file.path}, f"{file.path}: {message}")
    for path, message in results.failures():
        yield _command("error", {"title": "annex5lint failure", "file": path}, f"{path}: {message}")


def _command(name: str, properties: dict[str, object], message: str) -> str:
    pairs = (
        f"{key}={_property(value) if isinstance(value, str) else value}" for key, value in properties.items()
    )
    return f"::{name} {','.join(pairs)}::{_data(message)}\n"


def _data(text: str) -> str:
    return printable(text).replace("%", "%25")


def _property(text: str) -> str:
    return _data(text).replace(":", "%3A").replace(",", "%2C")
