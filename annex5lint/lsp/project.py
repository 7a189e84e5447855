"""What the configuration files on disk say about a document.

They are read again and again rather than watched: many editors watch no files, none looks above its
workspace, and a profile or a baseline can be anywhere.
"""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from annex5lint.baseline import Accepted, Baseline
from annex5lint.config import Configuration
from annex5lint.finding import SEVERITIES, Severity
from annex5lint.settings import Settings


class Policy(NamedTuple):
    """All that decides a document's diagnostics, but for its text. `accepted` comes from the baseline."""

    settings: Settings
    is_excluded: bool = False
    accepted: Accepted | None = None
    severities: tuple[Severity, ...] = SEVERITIES


def policy_for(path: Path, configuration: Configuration) -> Policy:
    """Raises SettingsError if the configuration, its profile or its baseline is broken."""
    options = configuration.options_for(path)
    baseline = options.get("baseline")
    return Policy(
        configuration.settings_for(path),
        configuration.excludes(path),
        _read_baseline(baseline, _stamp(baseline)).accepted(path) if baseline else None,
        SEVERITIES[: SEVERITIES.index(options.get("min-severity", "advice")) + 1],
    )


@lru_cache(maxsize=8)
def _read_baseline(path: Path, stamp: object) -> Baseline:
    """A baseline can be large, so it is read once for each `stamp`."""
    return Baseline.read(path)


def _stamp(path: Path) -> object:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_mtime_ns, status.st_size
