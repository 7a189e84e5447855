"""The command line."""

import atexit
import errno
import gc
import os
import sys
from collections.abc import Sequence

# As a shell reports a program that SIGINT or SIGPIPE ended.
_INTERRUPTED = 130
_PIPE_CLOSED = 141
# A run makes millions of objects and next to no cycles, so Python's default of 700 wastes time.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. Ctrl-C is quiet even during the imports within."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # Spares the collection that Python runs as it exits.
    try:
        return _run_or_complain(sys.argv[1:] if arguments is None else arguments)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return _PIPE_CLOSED


def _run_or_complain(arguments: Sequence[str]) -> int:
    from annex5lint.cli.arguments import run_command
    from annex5lint.cli.terminal import complain, prepare_streams
    from annex5lint.running.job import failure_message

    prepare_streams()
    try:
        return run_command(arguments)
    except BrokenPipeError:
        raise
    except OSError as error:
        if os.name == "nt" and error.errno == errno.EINVAL and not error.filename:
            raise BrokenPipeError from error  # As Windows reports a closed pipe.
        _discard_output()
        complain(f"{error.filename or 'Cannot go on'}: {error.strerror or error}.")
    except Exception as error:
        complain(failure_message(error))
    return 2


def _discard_output() -> None:
    """Python flushes standard output once more as it exits, and would print the same error then."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
