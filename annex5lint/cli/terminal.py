"""Writing to standard output and standard error, whatever is at the other end."""

import codecs
import io
import os
import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TextIO

from annex5lint.output.look import Look
from annex5lint.output.wording import printable

_NARROWEST = 40
_PIECES_A_WRITE = 1000


def prepare_streams() -> None:
    """A console that lacks a character shows its code instead of failing."""
    codecs.register_error("annex5lint", _stand_in)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.TextIOWrapper(io.BytesIO()))
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="annex5lint")


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    char = error.object[error.start]
    plain = " " if char.isspace() else {"…": "~", "\ufffd": "?"}.get(char)
    return plain or ascii(char)[1:-1], error.start + 1


def is_smart_terminal(stream: TextIO) -> bool:
    """Whether it understands colours and can redraw a line. The old Windows console does not say so."""
    if not stream.isatty() or os.environ.get("TERM") == "dumb":
        return False
    return os.name != "nt" or any(name in os.environ for name in ("WT_SESSION", "TERM", "TERM_PROGRAM"))


def style_for(stream: TextIO, colour: str = "auto") -> Look:
    if colour == "auto":
        wanted = not os.environ.get("NO_COLOR") and (
            bool(os.environ.get("FORCE_COLOR")) or is_smart_terminal(stream)
        )
    else:
        wanted = colour == "always"
    width = _columns(stream)
    return Look(wanted, max(width, _NARROWEST)) if width else Look(wanted)


def _columns(stream: TextIO) -> int:
    """0 unless it is a terminal. Windows calls NUL one, which has no size."""
    try:
        return os.get_terminal_size(stream.fileno()).columns if stream.isatty() else 0
    except (OSError, ValueError):
        return 0


def write_text(stream: TextIO, pieces: Iterable[str]) -> None:
    """For people, in the console's encoding."""
    stream.writelines(_joined(pieces))
    stream.flush()


def write_bytes(stream: TextIO, chunks: Iterable[bytes]) -> None:
    stream.buffer.writelines(chunks)
    stream.buffer.flush()


def in_utf8(pieces: Iterable[str]) -> Iterator[bytes]:
    return (text.encode(errors="surrogateescape") for text in _joined(pieces))


def complain(message: str) -> None:
    write_text(sys.stderr, [f"annex5lint: {printable(message)}\n"])


def _joined(pieces: Iterable[str]) -> Iterator[str]:
    remaining = iter(pieces)
    while batch := list(islice(remaining, _PIECES_A_WRITE)):
        yield "".join(batch)
