"""Expands `*.docx`, which Windows shells leave to the program."""

import os
import re
from collections.abc import Iterator


def expanded(name: str) -> list[str]:
    """The paths that a name stands for, sorted. One that fits nothing stands for itself."""
    if ("*" not in name and "?" not in name) or os.path.lexists(name):
        return [name]
    # To Windows, the brackets of `Manual [draft]\*.docx` are part of the name.
    return sorted(set(_fitting(name.replace("[", "[[]")))) or sorted(set(_fitting(name))) or [name]


def _fitting(pattern: str) -> Iterator[str]:
    """`glob` would follow `**` round a loop of links until the system refuses."""
    from glob import escape, glob

    separators = re.escape(os.sep + (os.altsep or ""))
    head, *tail = re.split(rf"(?<![^{separators}])\*\*(?:[{separators}]|$)", pattern, maxsplit=1)
    if not tail:
        yield from glob(pattern)
        return
    for top in glob(head) if head else [""]:
        for folder in _folders_from(top):
            yield from _fitting(os.path.join(escape(folder), tail[0] or "*"))


def _folders_from(top: str) -> Iterator[str]:
    from glob import escape, glob

    waiting, seen = [top], set()
    for folder in waiting:
        if (real := os.path.realpath(folder)) not in seen:
            seen.add(real)
            yield folder
            waiting += sorted(glob(os.path.join(escape(folder), "*", "")))
