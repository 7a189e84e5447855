"""Evidence, and the one place that sums it. The weights and the reasons are in rules/evidence.toml."""

from collections.abc import Iterable
from enum import IntEnum
from functools import cache, lru_cache
from typing import Any, NamedTuple

from annex5lint.data import checked_data
from annex5lint.quantities.language.scripts import closed_up
from annex5lint.schema import Keyed, Required

_KIND = {"weight": Required(int), "reason": Required(str), "data": str, "never-certain": bool}
_QUESTIONS = ("reading", "subject", "pair", "form")


class Certainty(IntEnum):
    DOUBTFUL = 0
    LIKELY = 1
    CERTAIN = 2

    @property
    def word(self) -> str:
        return self.name.lower()


class Evidence(NamedTuple):
    """One observation. `words` are those of the text that it rests on.

    It is `opposed` if it speaks for a rival answer, and so counts against this one.
    """

    kind: str
    words: str = ""
    opposed: bool = False

    @property
    def weight(self) -> int:
        return -weights()[self.kind] if self.opposed else weights()[self.kind]

    @property
    def reason(self) -> str:
        reason: str = kinds()[self.kind]["reason"].replace("{}", closed_up(" ".join(self.words.split())))
        return f"{reason} That points elsewhere." if self.opposed else reason

    @property
    def data(self) -> str:
        """The key in the data files that holds its words, if any does."""
        return str(kinds()[self.kind].get("data", ""))


class Verdict(NamedTuple):
    evidence: tuple[Evidence, ...]
    score: int
    certainty: Certainty

    @property
    def reasons(self) -> tuple[str, ...]:
        return tuple(item.reason for item in self.evidence)


def weigh(evidence: Iterable[Evidence]) -> Verdict:
    return _weighed(tuple(evidence))


@lru_cache(maxsize=8192)
def _weighed(found: tuple[Evidence, ...]) -> Verdict:
    score = sum([item.weight for item in found])
    likely, certain = thresholds()
    is_certain = score >= certain and _never_certain().isdisjoint([item.kind for item in found])
    return Verdict(found, score, _BY_RANK[(score >= likely) + is_certain])


_BY_RANK = tuple(Certainty)


@cache
def thresholds() -> tuple[int, int]:
    """The least score that is likely, and the least that is certain."""
    return _data()["likely"], _data()["certain"]


@cache
def kinds() -> dict[str, dict[str, Any]]:
    return {kind: entry for question in _QUESTIONS for kind, entry in _data()[question].items()}


@cache
def weights() -> dict[str, int]:
    return {kind: entry["weight"] for kind, entry in kinds().items()}


@cache
def _never_certain() -> frozenset[str]:
    return frozenset(kind for kind, entry in kinds().items() if entry.get("never-certain"))


@cache
def _data() -> dict[str, Any]:
    questions = dict.fromkeys(_QUESTIONS, Required(Keyed(str, _KIND)))
    return checked_data("evidence", {"likely": Required(int), "certain": Required(int), **questions})
