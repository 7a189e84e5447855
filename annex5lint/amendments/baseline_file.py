"""A baseline as JSON. It is sorted, with an entry to a line, so that a diff shows just what changed."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from annex5lint.amendments.entries import Entry
from annex5lint.errors import SettingsError

FORMAT_VERSION = 2
_LISTS = {"related": str, "pages": int, "fingerprints": str}
_MOST_REPEATS = 1_000_000


class Stored(NamedTuple):
    """`superseded` names the documents whose entries a later edition has taken over."""

    documents: dict[str, list[Entry]]
    habits: dict[str, Entry]
    superseded: set[str]


def decode(content: bytes, name: str) -> Stored:
    """Reads both versions. `name` is for the message of a SettingsError."""
    try:
        data = json.loads(content)
        if data["version"] > FORMAT_VERSION:
            raise SettingsError(
                f"{name}: the baseline has format version {data['version']}. Upgrade annex5lint."
            )
        habits = map(_entry, _typed(data.get("habits", []), list))
        return Stored(
            {path: list(_entries(rows)) for path, rows in data["files"].items()},
            {habit.rule: habit for habit in habits},
            {_typed(path, str) for path in _typed(data.get("superseded", []), list)},
        )
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise SettingsError(
            f"{name}: this is no baseline, or a damaged one. Restore or delete it."
        ) from error


def _entries(rows: Any) -> Iterator[Entry]:
    for row in _typed(rows, list):
        entry, count = _entry(row), _typed(row.get("count", 1), int)
        if not (entry.fingerprints or entry.context) or count > _MOST_REPEATS:
            raise ValueError(row)
        yield from [entry] * count


def _entry(row: Any) -> Entry:
    fields = {
        key: tuple(_typed(item, _LISTS[key]) for item in _typed(value, list))
        if key in _LISTS
        else _typed(value, str)
        for key, value in row.items()
        if key in Entry._fields
    }
    return Entry(**fields)  # type: ignore[arg-type]


def _typed(value: Any, wanted: type) -> Any:
    if type(value) is not wanted:
        raise TypeError(value)
    return value


def encode(stored: Stored) -> bytes:
    members = [f'  "version": {FORMAT_VERSION}']
    if stored.habits:
        members.append(f'  "habits": {_array(_rows(stored.habits.values()), "  ")}')
    if stored.superseded:
        members.append(f'  "superseded": {_array(sorted(stored.superseded), "  ")}')
    files = [
        f"\n    {_json(name)}: {_array(_rows(entries), '    ')}"
        for name, entries in sorted(stored.documents.items())
    ]
    members.append('  "files": {' + ",".join(files) + "\n  }")
    return ("{\n" + ",\n".join(members) + "\n}\n").encode(errors="backslashreplace")


def _rows(entries: Iterable[Entry]) -> Iterator[dict[str, object]]:
    for entry, count in sorted(Counter(entries).items()):
        row = {key: value for key, value in entry._asdict().items() if value}
        yield row | ({"count": count} if count > 1 else {})


def _array(items: Iterable[object], indent: str) -> str:
    lines = ",".join(f"\n{indent}  {_json(item)}" for item in items)
    return f"[{lines}\n{indent}]" if lines else "[]"


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
