"""The language server. It is imported only for `annex5lint lsp`, since pygls is slow to load."""

import gc
import sys

from annex5lint.lsp.server import Server

# The server collects its garbage when the typing pauses. This bounds the memory if it never does.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 1_000_000


def serve() -> int:
    """Serve one editor on standard input and output. Returns 0 if it asked for the shutdown, else 1."""
    if sys.stdin.isatty():
        print("This command is for an editor to start. Press Ctrl-D to leave it.", file=sys.stderr)
    server = Server()
    gc.freeze()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    server.start_io()
    return 0 if server.was_shut_down else 1
