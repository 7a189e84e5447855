"""Which earlier document each document follows. Names are relative paths with `/` between their parts."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable
from functools import partial
from posixpath import splitext

from annex5lint.placing.editions import edition_order, without_edition

_Parts = tuple[str, ...]


def pair(new: Iterable[str], old: Iterable[str], superseded: Collection[str] = ()) -> dict[str, str]:
    """The predecessor of each new name that has one. None is given out twice, and none on a guess.

    Equal names come first. Then the dates and numbers of editions are left out of the names, and those
    with the longest common end are paired, down to the file's name alone, and at last without its suffix.
    Among equals, an old name that is `superseded` gives way.
    """
    left, earlier = list(dict.fromkeys(new)), set(old)
    pairs = {name: name for name in left if name in earlier}
    left, earlier = [name for name in left if name not in pairs], earlier.difference(pairs)
    if not (left and earlier):
        return pairs
    for key in _keys(max(name.count("/") for name in left) + 1):
        for followers, candidates in _groups(left, earlier, key):
            current = [name for name in candidates if name not in superseded] or candidates
            if len(followers) == 1 and (chosen := _latest(current)):
                pairs[followers[0]] = chosen
                earlier.remove(chosen)
        left = [name for name in left if name not in pairs]
    return pairs


def neutral_parts(name: str) -> _Parts:
    """What all editions of a document have in common."""
    return tuple(map(without_edition, name.split("/")))


def _keys(depth: int) -> Iterable[Callable[[str], Hashable]]:
    """Each gives what two names must share, from the strictest to the loosest."""
    yield neutral_parts
    for count in range(depth, 0, -1):
        yield partial(_end, count, lambda name: tuple(name.split("/")))
        yield partial(_end, count, neutral_parts)
    yield lambda name: neutral_parts(splitext(name)[0])[-1]


def _end(count: int, parts_of: Callable[[str], _Parts], name: str) -> _Parts:
    return parts_of(name)[-count:]


def _groups(
    new: list[str], old: set[str], key: Callable[[str], Hashable]
) -> list[tuple[list[str], list[str]]]:
    groups: dict[Hashable, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for side, names in enumerate((new, sorted(old))):
        for name in names:
            groups[key(name)][side].append(name)
    return [group for group in groups.values() if all(group)]


def _latest(candidates: list[str]) -> str | None:
    """Of several editions of one document, the last. Of different documents, none."""
    if len(set(map(neutral_parts, candidates))) > 1:
        return None
    return max(candidates, key=edition_order)
