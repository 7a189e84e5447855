"""Writing a file so that it is either wholly new or wholly as it was."""

import os
import stat
import sys
from contextlib import suppress
from io import FileIO
from pathlib import Path

from annex5lint.errors import WriteError

_CHANGED = "The file changed after it was read, so it was left alone. Run again."
_ON_WINDOWS = sys.platform == "win32"
_DEVICE_PREFIX = "\\\\.\\"
_EXTENDED_PREFIX = "\\\\?\\"


def write_atomically(path: Path, content: bytes, *, expected: bytes | None = None) -> None:
    """Create or replace a file, keeping its permissions, its owner and any link to it.

    Raises WriteError if the file is read-only, no longer holds `expected`, or cannot be written.
    The message gives the cause; the caller names the file.
    """
    try:
        if _is_device(path):
            path.write_bytes(content)
            return
        real = os.path.realpath(path)
        target = Path(extended_path(real) if _ON_WINDOWS else real)
        status = _writable_status(target)
        if status is not None and status.st_nlink > 1:
            _overwrite(target, content, status, expected)
        else:
            _replace(target, content, status, expected)
    except OSError as error:
        raise WriteError(f"Cannot write the file: {cause_of(error)}") from error


def extended_path(absolute: str) -> str:
    """The form in which Windows takes a path of any length. A temporary name can make a path too long."""
    if absolute.startswith((_EXTENDED_PREFIX, _DEVICE_PREFIX)):
        return absolute
    return _EXTENDED_PREFIX + (f"UNC{absolute[1:]}" if absolute.startswith("\\\\") else absolute)


def cause_of(error: OSError) -> str:
    """A sentence. Windows reports a file that another program holds open as a lack of permission."""
    cause = f"{str(error.strerror or error).rstrip('.')}."
    if _ON_WINDOWS and isinstance(error, PermissionError):
        return f"{cause} If it is open in Word or another program, close it and run again."
    return cause


def _is_device(path: Path) -> bool:
    """A pipe, a terminal or the like, which cannot be replaced. Windows has `NUL` in every folder."""
    is_there = os.path.exists(path) or os.path.abspath(path).startswith(_DEVICE_PREFIX)
    return is_there and not os.path.isfile(path)


def _writable_status(target: Path) -> os.stat_result | None:
    try:
        status = target.stat()
    except FileNotFoundError:
        return None
    # Renaming over a file ignores its permissions, and so does the superuser.
    if not status.st_mode & 0o222 or not os.access(target, os.W_OK):
        raise WriteError("The file is read-only. Make it writable and run again.")
    return status


def _replace(target: Path, content: bytes, status: os.stat_result | None, expected: bytes | None) -> None:
    temporary = _beside(target)
    try:
        _create(temporary, content, status)
        if expected is not None and (status is None or target.read_bytes() != expected):
            raise WriteError(_CHANGED)
        temporary.replace(target)
    finally:
        _remove(temporary)


def _overwrite(target: Path, content: bytes, status: os.stat_result, expected: bytes | None) -> None:
    """Renaming would part a file from its other names. A copy keeps the old content meanwhile."""
    backup, is_whole = _beside(target), True
    try:
        old = target.read_bytes()
        _create(backup, old, status)
        if expected not in (None, old):
            raise WriteError(_CHANGED)
        with target.open("r+b", buffering=0) as file:
            is_whole = False
            try:
                _fill(file, content)
                is_whole = True
            finally:
                if not is_whole:
                    _fill(file, old)
                    is_whole = True
    except OSError as error:
        if is_whole:
            raise
        raise WriteError(
            f"Cannot write the file: {cause_of(error)} Its old text is in {backup.name}."
        ) from error
    finally:
        if is_whole:
            _remove(backup)


def _beside(target: Path) -> Path:
    return target.with_name(f".annex5lint-{os.urandom(8).hex()}.tmp")


def _create(path: Path, content: bytes, status: os.stat_result | None) -> None:
    with path.open("xb", buffering=0) as file:
        if status is not None:
            _copy_permissions(status, path)
        _fill(file, content)


def _fill(file: FileIO, content: bytes) -> None:
    file.seek(0)
    rest = memoryview(content)
    while rest:
        rest = rest[file.write(rest) :]
    file.truncate()
    os.fsync(file.fileno())


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _copy_permissions(status: os.stat_result, path: Path) -> None:
    if hasattr(os, "chown"):
        with suppress(OSError):  # Only the superuser may give a file away.
            os.chown(path, status.st_uid, status.st_gid)
    path.chmod(stat.S_IMODE(status.st_mode))
