"""One module a report format. Each has `render(results)`, which yields the report piece by piece."""

from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from annex5lint.output.look import Look
    from annex5lint.output.results import Results

FORMATS_FOR_PEOPLE = ("full", "concise")


def render(format: str, results: "Results", style: "Look") -> Iterator[str]:
    """Only the formats for people take a style."""
    write = import_module(f"{__name__}.{format}").render
    yield from write(results, style) if format in FORMATS_FOR_PEOPLE else write(results)
