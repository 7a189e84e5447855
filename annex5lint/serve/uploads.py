"""What a request brings, within limits: a document goes to the private folder, and little else is held."""

import json
import os
import re
from collections.abc import AsyncIterator
from pathlib import Path
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import Request

from annex5lint.output.wording import printable
from annex5lint.readers.limits import MAX_FILE_BYTES, MEGABYTE

MAX_UPLOAD_BYTES = MAX_FILE_BYTES
MAX_BASELINE_BYTES = 50 * MEGABYTE
_MAX_MESSAGE_BYTES = 5 * MEGABYTE
_MAX_NAME_PART = 200
_MAX_NAME_PARTS = 20


def fresh_path(folder: Path) -> Path:
    return folder / os.urandom(12).hex()


def label(name: str) -> str:
    """A file's name as it is shown and put in an archive: relative, and with no way up."""
    parts = (part.strip() for part in re.split(r"[/\\]", printable(name).replace(":", "_")))
    kept = [part[-_MAX_NAME_PART:] for part in parts if part.strip(". ")]
    return "/".join(kept[-_MAX_NAME_PARTS:]) or "unnamed"


def too_large(limit: int) -> str:
    return f"The file is larger than {limit // MEGABYTE} MB."


async def store(request: Request, folder: Path) -> Path:
    """Write the body to a new file as it arrives."""
    path = fresh_path(folder)
    try:
        with path.open("xb") as file:
            async for chunk in _chunks(request, MAX_UPLOAD_BYTES):
                file.write(chunk)
    except BaseException:
        path.unlink(missing_ok=True)
        raise
    return path


async def body(request: Request, limit: int) -> bytes:
    return b"".join([chunk async for chunk in _chunks(request, limit)])


async def message(request: Request, **types: type) -> dict[str, Any]:
    """A JSON object that has these keys, with values of these types."""
    try:
        fields = json.loads(await body(request, _MAX_MESSAGE_BYTES))
    except (ValueError, RecursionError):
        fields = None
    if not isinstance(fields, dict) or any(type(fields.get(key)) is not types[key] for key in types):
        raise HTTPException(400, f"The request must be a JSON object with {', '.join(types)}.")
    return fields


async def _chunks(request: Request, limit: int) -> AsyncIterator[bytes]:
    """A stated length is refused before the first byte; an unstated one as soon as it is passed."""
    refusal = HTTPException(413, too_large(limit), {"Connection": "close"})
    if int(request.headers.get("content-length", 0)) > limit:
        raise refusal
    received = 0
    async for chunk in request.stream():
        received += len(chunk)
        if received > limit:
            raise refusal
        yield chunk
