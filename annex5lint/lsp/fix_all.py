"""All safe fixes at once, exactly as `--fix` makes them."""

from dataclasses import replace

from annex5lint.editing.text import fix_content, source_edits
from annex5lint.lsp.snapshot import Snapshot
from annex5lint.readers import SUFFIXES
from annex5lint.rewriting.changes import Change


def can_fix_all(snapshot: Snapshot) -> bool:
    """A failure can be a misspelt suppression, and then a fix would change just what was meant to stay."""
    safe = (finding for finding in snapshot.findings if finding.fix == "safe")
    return not snapshot.failures and any(source_edits(snapshot.document, finding) for finding in safe)


def all_safe_fixes(snapshot: Snapshot) -> list[Change]:
    text = snapshot.lines.text
    suffix = next(suffix for suffix, format in SUFFIXES.items() if format == snapshot.document.format)
    settings = replace(snapshot.checker.settings, encoding=None)
    fixed = fix_content(text.encode(), f"buffer{suffix}", settings, unsafe=False, path=snapshot.name)
    return _differences(text, text.removesuffix(fixed.old_text) + fixed.new_text)


def _differences(old: str, new: str) -> list[Change]:
    """Small changes, so that the editor keeps its cursor, marks and folds."""
    old_lines, new_lines = old.split("\n"), new.split("\n")
    if len(old_lines) != len(new_lines):
        return [_trimmed(old, new, 0)]
    changes, offset = [], 0
    for old_line, new_line in zip(old_lines, new_lines, strict=True):
        if old_line != new_line:
            changes.append(_trimmed(old_line, new_line, offset))
        offset += len(old_line) + 1
    return changes


def _trimmed(old: str, new: str, offset: int) -> Change:
    head = _alike_up_to(old, new)
    tail = _alike_up_to(old[head:][::-1], new[head:][::-1])
    # No position lies between a CR and its LF.
    head -= old[:head].endswith("\r")
    tail -= tail > 0 and old[: len(old) - tail].endswith("\r")
    return Change(offset + head, offset + len(old) - tail, new[head : len(new) - tail])


def _alike_up_to(one: str, other: str) -> int:
    shorter = min(len(one), len(other))
    return next((index for index in range(shorter) if one[index] != other[index]), shorter)
