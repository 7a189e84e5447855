"""Stopping where a PDF, or one page of it, goes past a limit."""

import zlib

from annex5lint.errors import UnreadableError
from annex5lint.readers.limits import (
    MAX_NESTING_DEPTH,
    MAX_PDF_PAGE_GLYPHS,
    MAX_PDF_PAGE_OPERATIONS,
    MAX_PDF_STREAM_BYTES,
    MEGABYTE,
)

# What one use of a form counts towards a page's size at least: forms that use forms multiply.
LEAST_FORM_BYTES = 400
_ZLIB_HEADER_BYTES = 2


class LimitError(UnreadableError):
    """The message completes "The PDF …" or "The content of page 3 …"."""


def check_depth(depth: int, most: int = MAX_NESTING_DEPTH) -> None:
    if depth > most:
        raise LimitError(f"is nested more than {most} levels deep")


def check_size(unpacked_bytes: int) -> None:
    if unpacked_bytes > MAX_PDF_STREAM_BYTES:
        raise LimitError(f"unpacks to more than {MAX_PDF_STREAM_BYTES // MEGABYTE} MB")


def check_glyph_count(count: int) -> None:
    if count > MAX_PDF_PAGE_GLYPHS:
        raise LimitError(f"has more than {MAX_PDF_PAGE_GLYPHS} characters")


def check_operation_count(count: int) -> None:
    if count > MAX_PDF_PAGE_OPERATIONS:
        raise LimitError(f"has more than {MAX_PDF_PAGE_OPERATIONS} drawing operations")


def inflate(data: bytes) -> bytes:
    # Read as raw deflate: many producers write a wrong checksum or none, and viewers do not mind.
    inflater = zlib.decompressobj(-zlib.MAX_WBITS)
    inflated = inflater.decompress(data[_ZLIB_HEADER_BYTES:], MAX_PDF_STREAM_BYTES + 1)
    check_size(len(inflated))
    if data.strip() and not inflater.eof and b"\x00\x00\xff\xff" not in data[-6:]:
        raise ValueError("the stream is cut off")
    return inflated
