"""A linter for units in aviation documents, after ICAO Annex 5."""

from typing import TYPE_CHECKING

from annex5lint.errors import Annex5Error, PartlyCheckedError, SettingsError, UnreadableError
from annex5lint.finding import Finding

if TYPE_CHECKING:
    from annex5lint.api import lint_file, lint_text

__version__ = "0.1.0"
__all__ = [
    "Annex5Error",
    "Finding",
    "PartlyCheckedError",
    "SettingsError",
    "UnreadableError",
    "lint_file",
    "lint_text",
]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """The rules are loaded at first use, so that the command line can prepare for it."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from annex5lint import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
