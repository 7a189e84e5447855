"""`--show-settings`: what applies to a path, in the syntax of a configuration file."""

import json
from collections.abc import Iterator
from pathlib import Path

from annex5lint.config import Configuration
from annex5lint.config.options import DEFAULT_FAIL_ON
from annex5lint.output.wording import printable
from annex5lint.settings import DEFAULT_SPACE


def settings_lines(configuration: Configuration, paths: list[Path]) -> Iterator[str]:
    for number, path in enumerate(paths):
        if number:
            yield "\n"
        yield from (printable(line) + "\n" for line in _lines(configuration, path))


def _lines(configuration: Configuration, path: Path) -> Iterator[str]:
    options, settings = configuration.options_for(path), configuration.settings_for(path)
    yield f"# Settings for {path}"
    yield f"# Configuration file: {configuration.file_for(path) or 'none'}"
    values = {
        "profile": settings.profile.name,
        "language": settings.language,
        "decimal-marker": options.get("decimal-marker"),
        "encoding": settings.encoding,
        "space": options.get("space", DEFAULT_SPACE),
        "allow": settings.allow,
        "exclude": options.get("exclude", []),
        "force-exclude": options.get("force-exclude", False),
        "fail-on": options.get("fail-on", DEFAULT_FAIL_ON),
        "unsafe-fixes": options.get("unsafe-fixes", False),
    } | {
        key: options[key] for key in ("min-severity", "baseline", "format", "jobs", "cache") if key in options
    }
    for key, value in values.items():
        yield (
            f"# {key} is detected"
            if value is None
            else f"{key} = {json.dumps(value, ensure_ascii=False, default=str)}"
        )
    yield "select = ["
    yield from (f'  "{rule}",' for rule in sorted(settings.rules))
    yield "]"
    yield from (f'severity.{rule} = "{severity}"' for rule, severity in sorted(settings.severities.items()))
