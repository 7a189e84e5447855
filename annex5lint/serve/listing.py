"""Which findings the page lists, and in which piles. Only the first few of each pile are ever sent."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from annex5lint.amendments.entries import Entry
from annex5lint.finding import Finding
from annex5lint.output.groups import Filed, Series, group
from annex5lint.serve.standing import Standing

_SHOWN_AT_FIRST = {"values": 50, "errors": 5, "habits": 0, "accepted": 10}
_SHOWN_ON_UNFOLDING = 5
_MORE_A_CLICK = 25
# So few findings are all shown at once.
_FEW = 5
_SAMPLED_FOR_AN_EXAMPLE = 200


class Pile(NamedTuple):
    """The findings under one heading, of which `shown` are listed. `key` keeps that number in the filter."""

    key: str
    members: list[Filed]
    shown: int
    series: Series | None = None

    @property
    def example(self) -> Finding:
        assert self.series
        sample = self.members[:: 1 + len(self.members) // _SAMPLED_FOR_AN_EXAMPLE]
        return self.series._replace(members=sample).examples(1)[0].finding

    @property
    def shown_next(self) -> int:
        return min(len(self.members), self.shown + _MORE_A_CLICK if self.shown else _SHOWN_ON_UNFOLDING)


class Listing:
    """`query` holds the page's filter: `file`, `search`, `kind`, and how far each pile is unfolded."""

    def __init__(self, standings: list[Standing], query: Mapping[str, str]) -> None:
        self._query = query
        self._search = _plain(query.get("search", ""))
        named = [standing for standing in standings if standing.document.name == query.get("file")]
        self.file = named[0].document.name if named else ""
        self.kind = query["kind"] if query.get("kind") in _SHOWN_AT_FIRST else ""
        self.is_filtered = bool(self.file or self._search or self.kind)
        results = [
            replace(standing.result, findings=list(filter(self._matches, standing.result.findings)))
            for standing in named or standings
        ]
        self.found = sum(len(result.findings) for result in results)
        self.groups = group(results)
        self.values = self._pile("values", self.groups.wrong_values)
        self.errors = [self._pile("errors", series.members, series) for series in self.groups.errors]
        self.habits = [self._pile("habits", series.members, series) for series in self.groups.habits]
        self._list_accepted(named or standings)
        self.counts = {
            "values": len(self.values.members),
            "errors": sum(len(pile.members) for pile in self.errors),
            "habits": sum(len(pile.members) for pile in self.habits),
            "accepted": len(self.accepted.members) + self.accepted_habits.total(),
        }

    @property
    def shown(self) -> int:
        return self.counts[self.kind] if self.kind else self.found

    def shows(self, kind: str) -> bool:
        return self.kind in ("", kind) and self.counts[kind] > 0

    def _list_accepted(self, standings: list[Standing]) -> None:
        """`entries` has the entry of each member of `accepted`."""
        members = []
        self.entries: list[Entry] = []
        self.accepted_habits: Counter[Entry] = Counter()
        for standing in standings:
            for finding, entry in standing.excused:
                if not self._matches(finding):
                    continue
                if entry in standing.accepted.habits:
                    self.accepted_habits[entry] += 1
                else:
                    members.append(Filed(standing.result, finding))
                    self.entries.append(entry)
        self.accepted = self._pile("accepted", members)

    def _matches(self, finding: Finding) -> bool:
        if not self._search:
            return True
        before, after = finding.statement.around()
        facts = (finding.message, finding.suggestion, finding.rule, finding.heading, finding.path, finding.id)
        return self._search in _plain(" ".join((before + finding.text + after, *filter(None, facts))))

    def _pile(self, kind: str, members: list[Filed], series: Series | None = None) -> Pile:
        key = f"{series.severity}-{series.rule}" if series else kind
        try:
            shown = max(0, int(self._query[key]))
        except (KeyError, ValueError):
            shown = max(_SHOWN_AT_FIRST[kind], _FEW if self.found <= _FEW else 0)
        return Pile(key, members, shown, series)


def _plain(text: str) -> str:
    """A typed space finds a no-break space too."""
    return " ".join(text.casefold().split())
