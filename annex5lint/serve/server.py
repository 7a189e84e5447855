"""Starts the server on the loopback address, and leaves nothing behind when it stops."""

import asyncio
import multiprocessing
import secrets
import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import uvicorn

from annex5lint.errors import SettingsError
from annex5lint.serve.guard import LOOPBACK, Guard
from annex5lint.serve.review import Opening, Review
from annex5lint.serve.routes import application
from annex5lint.serve.workers import Workers

_HIGHEST_PORT = 65535
_SECONDS_OF_A_WAIT = 60
_WAITS_UNTIL_FORGOTTEN = 8 * 60
_SECONDS_FOR_LAST_ANSWERS = 1
# Beside Ctrl-C: `kill`, and the closing of the terminal.
_ENDING_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")


def run(
    opening: Opening, *, port: int, processes: int, on_ready: Callable[[str], None], is_unseen: bool
) -> None:
    """Serve until Quit is pressed or a signal comes. `on_ready` is told the page's address.

    A server that `is_unseen` has no terminal in which to stop it, so it also ends when it is forgotten.
    """
    # A forked worker would inherit the listening socket, and locks that other threads hold.
    multiprocessing.set_start_method("spawn", force=True)
    with ExitStack() as resources:
        listener = resources.enter_context(_listener(port))
        folder = Path(
            resources.enter_context(TemporaryDirectory(prefix="annex5lint-", ignore_cleanup_errors=True))
        )
        review = Review(opening, folder, Workers(processes, resources))
        key, port = secrets.token_urlsafe(24), listener.getsockname()[1]

        def stop(*_: object) -> None:
            server.should_exit = True

        server = _uvicorn(Guard(application(review, key, stop), key, port))
        for name in _ENDING_SIGNALS:
            if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
                signal.signal(getattr(signal, name), stop)
        on_ready(f"http://{LOOPBACK}:{port}/{key}/")
        asyncio.run(_serve(server, listener, review, is_unseen))


def open_browser(address: str) -> None:
    """Some browsers do not return until they are closed."""
    threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()


async def _serve(server: uvicorn.Server, listener: socket.socket, review: Review, is_unseen: bool) -> None:
    review.open()
    watch = asyncio.create_task(_stop_when_forgotten(server, review)) if is_unseen else None
    try:
        await server.serve([listener])
    finally:
        if watch:
            watch.cancel()
        await review.cancel()


async def _stop_when_forgotten(server: uvicorn.Server, review: Review) -> None:
    """An open page asks every few seconds. Decisions that were not saved keep the server alive."""
    # Counting short waits, and not the clock, lets a page outlast the computer's sleep.
    unvisited, visits = 0, review.visits
    while unvisited < _WAITS_UNTIL_FORGOTTEN or review.decisions.are_unsaved:
        await asyncio.sleep(_SECONDS_OF_A_WAIT)
        unvisited, visits = unvisited + 1 if visits == review.visits else 0, review.visits
    server.should_exit = True


def _uvicorn(app: Guard) -> uvicorn.Server:
    config = uvicorn.Config(
        app,
        ws="none",
        lifespan="off",
        log_config=None,
        access_log=False,
        log_level="critical",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_SECONDS_FOR_LAST_ANSWERS,
    )
    return uvicorn.Server(config)


def _listener(port: int) -> socket.socket:
    if not 0 <= port <= _HIGHEST_PORT:
        raise SettingsError(
            f"There is no port {port}. Give one up to {_HIGHEST_PORT}, or 0 for any free one."
        )
    # Only a socket that is named as TCP gets asyncio's TCP_NODELAY; without it each answer waits 40 ms.
    listener = socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    # On Windows, SO_REUSEADDR would let another program take the port over.
    if sys.platform == "win32":
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
    else:
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((LOOPBACK, port))
        listener.listen()
    except OSError as error:
        listener.close()
        raise SettingsError(
            f"Cannot listen on port {port}: {error.strerror}. Leave out --port to take any free one."
        ) from error
    return listener
