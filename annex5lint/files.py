"""Writing a file so that it is either wholly new or wholly as it was."""

import os
import stat
from contextlib import suppress
from pathlib import Path

from annex5lint.errors import WriteError


def write_atomically(path: Path, content: bytes, *, expected: bytes | None = None) -> None:
    """Create or replace a file, keeping its permissions, its owner and any symbolic link to it.

    Raises WriteError if the file is read-only, no longer holds `expected`, or cannot be written.
    The message gives the cause; the caller names the file.
    """
    try:
        status = _writable_status(path)
        if status is not None and not stat.S_ISREG(status.st_mode):
            path.write_bytes(content)  # A pipe or a device cannot be replaced.
        else:
            _replace(Path(os.path.realpath(path)), content, status, expected)
    except OSError as error:
        raise WriteError(f"Cannot write the file: {error.strerror or error}.") from error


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
    temporary = target.with_name(f".annex5lint-{os.urandom(8).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            if status is not None:
                _copy_permissions(status, temporary)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if expected is not None and (status is None or target.read_bytes() != expected):
            raise WriteError("The file changed after it was read, so it was left alone. Run again.")
        temporary.replace(target)
    finally:
        with suppress(OSError):
            temporary.unlink()


def _copy_permissions(status: os.stat_result, path: Path) -> None:
    if hasattr(os, "chown"):
        with suppress(OSError):  # Only the superuser may give a file away.
            os.chown(path, status.st_uid, status.st_gid)
    path.chmod(stat.S_IMODE(status.st_mode))
