"""Lines the groups of a report up with grammars/weather_reports.lark, and finds the fewest faults."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from heapq import heappop, heappush
from itertools import count, pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from annex5lint.parsers import parser
from annex5lint.weather.tables import ANY, weather_table

if TYPE_CHECKING:
    from lark import Lark

OPENS_CHANGE = ("CHANGE", "PROBABILITY", "FORECAST_FROM")
_END = "$END"

# What each repair costs.
_FILLED = 1
# The gap left by a group that comes later is nearly free, and a group is cheaper to blame the later
# it stands. So of two swapped groups, the later is blamed.
_AWAITED = 10
_LATENESS = 2_000
_MISPLACED = 20_000
_MISSING = 22_000
# A change indicator is the last thing to be doubted, and AUTO the first.
_MISPLACED_OF_KIND = dict.fromkeys(OPENS_CHANGE, 100_000) | {"AUTOMATIC": _MISPLACED - _LATENESS}


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    """The body of a report, or one change: the groups `start:end`.

    `places` gives, by kind, the indexes of those that are well formed and in order. `repeated` has the
    kinds that have several.
    """

    start: int
    end: int
    places: dict[str, list[int]]
    repeated: tuple[str, ...]


class GroupOrder(NamedTuple):
    """How a sequence of kinds fits the grammar.

    `slots` has the kind that each group counts as, or "" if it takes no place. `gaps` has the kinds
    that are missing before each index. `is_plain`: every group is in its place, and there is no change.
    """

    slots: tuple[str, ...]
    misplaced: tuple[int, ...]
    gaps: dict[int, list[str]]
    parts: tuple[Part, ...]
    is_plain: bool

    @property
    def faults(self) -> int:
        return len(self.misplaced) + sum(map(len, self.gaps.values()))

    def with_places_for(self, kinds: tuple[str, ...]) -> "GroupOrder":
        """The same order, with only those groups in the parts' `places` that are truly of these kinds."""
        return self._replace(parts=_parts(kinds, self.slots))


class _State:
    """A state of Lark's interactive parser. It remembers where each kind leads, so no step is taken twice."""

    def __init__(self, interactive: Any, known: dict[tuple[int, ...], "_State"]) -> None:
        self._parser, self._known = interactive, known
        self._next: dict[str, _State | None] = {}

    def after(self, kind: str) -> "_State | None":
        if kind not in self._next:
            self._next[kind] = self._feed(kind) if kind in self._parser.choices() else None
        return self._next[kind]

    def _feed(self, kind: str) -> "_State | None":
        from lark import Token, UnexpectedToken

        fed = self._parser.copy(deepcopy_values=False)
        try:
            fed.feed_token(Token(kind, ""))
        except UnexpectedToken:
            return None
        return self._known.setdefault(tuple(fed.parser_state.state_stack), _State(fed, self._known))


# An index, and the kind that its group counts as; or, if the flag is set, a kind that is absent before it.
_Step = tuple[int, str, bool]


@cache
def kinds_in(code: str) -> frozenset[str]:
    """The kinds of group that a `metar` or a `taf` can hold."""
    return frozenset(
        symbol.name for rule in _parser(code).rules for symbol in rule.expansion if symbol.is_term
    )


def is_in_order(code: str, kinds: tuple[str, ...]) -> bool:
    state: _State | None = _start(code)
    for kind in (*kinds, _END):
        if kind and state:
            state = state.after(kind)
    return state is not None


@lru_cache(maxsize=1 << 12)
def arrange(code: str, kinds: tuple[str, ...], optional: frozenset[str]) -> GroupOrder:
    """The layout of a `metar` or `taf` with these kinds of group, of which the `optional` may be absent.

    A kind that the report cannot hold at all fills any place.
    """
    if is_in_order(code, kinds):
        parts = _parts(kinds, kinds)
        return GroupOrder(kinds, (), {}, parts, len(parts) == 1)
    held = kinds_in(code)
    kinds = tuple(kind if not kind or kind in held else ANY for kind in kinds)
    slots = [""] * len(kinds)
    gaps: dict[int, list[str]] = {}
    for index, slot, missing in _cheapest_steps(_start(code), kinds, optional):
        if not missing:
            slots[index] = slot
        elif slot not in optional:
            gaps.setdefault(index, []).append(slot)
    misplaced = tuple(index for index, kind in enumerate(kinds) if kind not in (slots[index], ANY))
    parts = _parts(kinds, tuple(slots))
    return GroupOrder(
        tuple(slots),
        misplaced,
        gaps,
        parts,
        len(parts) == 1 and not gaps and tuple(slots) == kinds and ANY not in kinds,
    )


def _parser(code: str) -> "Lark":
    return parser("weather_reports", code, lexer="basic")


@cache
def _start(code: str) -> _State:
    return _State(_parser(code).parse_interactive(""), {})


def _cheapest_steps(start: _State, kinds: tuple[str, ...], optional: frozenset[str]) -> list[_Step]:
    """Dijkstra's search through pairs of a group's index and a parser state."""
    tie = count()
    queue: list[tuple[int, int, int, _State, tuple[_Step, ...]]] = [(0, 0, 0, start, ())]
    moves = [list(_moves(kinds, index, optional)) for index in range(len(kinds) + 1)]
    seen = set()
    while True:
        cost, _, index, state, steps = heappop(queue)
        if (index, state) in seen:
            continue
        seen.add((index, state))
        if index == len(kinds) and state.after(_END):
            return list(steps)
        for price, step in moves[index]:
            _, slot, missing = step
            following = state.after(slot) if slot else state
            if following:
                entry = (cost + price, next(tie), index + (not missing), following, (*steps, step))
                heappush(queue, entry)


def _moves(kinds: tuple[str, ...], index: int, optional: frozenset[str]) -> Iterator[tuple[int, _Step]]:
    """Each way to go on from a group, or from the end of the report, with its cost."""
    mandatory, awaited = weather_table()["mandatory"], _rest_of_part(kinds, index)
    kind = kinds[index] if index < len(kinds) else None
    if kind in ("", ANY):
        yield 0, (index, "", False)
    if kind == ANY:
        yield from ((_FILLED, (index, slot, False)) for slot in mandatory if slot not in awaited)
        yield from ((_AWAITED, (index, slot, False)) for slot in OPENS_CHANGE)
    elif kind:
        lateness = _LATENESS * index // len(kinds)
        yield 0, (index, kind, False)
        yield _MISPLACED_OF_KIND.get(kind, _MISPLACED - lateness), (index, "", False)
    if kind != "":
        for slot in mandatory:
            yield (
                (_AWAITED if slot in awaited or slot in optional else _MISSING),
                (index, slot, True),
            )


def _rest_of_part(kinds: tuple[str, ...], start: int) -> tuple[str, ...]:
    end = next((index for index in range(start, len(kinds)) if kinds[index] in OPENS_CHANGE), len(kinds))
    return kinds[start:end]


def _open_together(first: str, second: str) -> bool:
    """PROB30 TEMPO opens one change, not two."""
    return {first, second} == {"PROBABILITY", "CHANGE"} or (first, second) == ("PROBABILITY", "FORECAST_FROM")


def _parts(kinds: tuple[str, ...], slots: tuple[str, ...]) -> tuple[Part, ...]:
    starts = [0]
    for index, slot in enumerate(slots):
        if slot in OPENS_CHANGE and index and not _open_together(slots[index - 1], slot):
            starts.append(index)
    return tuple(_part(start, end, kinds, slots) for start, end in pairwise([*starts, len(slots)]))


def _part(start: int, end: int, kinds: tuple[str, ...], slots: tuple[str, ...]) -> Part:
    places: dict[str, list[int]] = {}
    for index in range(start, end):
        if slots[index] and slots[index] == kinds[index]:
            places.setdefault(kinds[index], []).append(index)
    return Part(start, end, places, tuple(kind for kind, indexes in places.items() if len(indexes) > 1))
