"""The compound units of the Annex's tables, parsed once and kept.

Nearly every check needs them, and a short one may need the parser for nothing else.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache

from annex5lint.data import derived_data, rule_data

# A prefix, a unit and its power.
_Factor = tuple[str, str, int]


@cache
def listed_compounds(parse: Callable[[str], Iterable[_Factor]]) -> dict[str, list[_Factor]]:
    """The factors of each. `parse` raises ValueError for what is no unit."""

    def parsed() -> dict[str, list[_Factor]]:
        compounds = {}
        for word in {*_words_in(rule_data("units")), *_words_in(rule_data("table-3-4"))}:
            with suppress(ValueError):
                if not word.isalpha():
                    compounds[word] = [(prefix, unit, power) for prefix, unit, power in parse(word)]
        return compounds

    return derived_data("compound-units", parsed)


def _words_in(data: object) -> Iterator[str]:
    if isinstance(data, str):
        yield from data.split()
    elif isinstance(data, dict | list | tuple):
        for item in data.items() if isinstance(data, dict) else data:
            yield from _words_in(item)
