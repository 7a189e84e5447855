"""A page as a PNG picture, with the boxes of findings on it."""

import ctypes
import struct
import zlib
from collections.abc import Iterable
from contextlib import closing
from typing import Any, NamedTuple

from annex5lint.errors import UnreadableError
from annex5lint.finding import Finding, Related
from annex5lint.readers.pdf.glyphs import Box, Point
from annex5lint.readers.pdf.locator import Locator
from annex5lint.readers.pdf.pdfium import DoubtError, PdfiumFile
from annex5lint.readers.pdf.pdfium.calls import raw
from annex5lint.readers.pdf.pdfium.rendering import rows_of_pixels


class PagePicture(NamedTuple):
    """`boxes` has for each span a box a line, in pixels from the top left, or none if it is elsewhere."""

    png: bytes
    width: int
    height: int
    boxes: list[list[Box]]


def page_picture(
    content: bytes, page: int, spans: Iterable[Finding | Related] = (), *, width: int = 1200
) -> PagePicture:
    with closing(Locator(content)) as locator:
        quads = [locator.quads(span) if span.page == page else [] for span in spans]
    try:
        with closing(PdfiumFile(content)) as file, file.page(page) as loaded:
            rows = rows_of_pixels(loaded, width, in_colour=True)
            boxes = [
                [Box.around([_pixel(loaded, width, len(rows), corner) for corner in quad]) for quad in lines]
                for lines in quads
            ]
    except DoubtError:
        raise UnreadableError(f"The PDF has no page {page} that can be shown.") from None
    return PagePicture(_png(rows, width), width, len(rows), boxes)


def _pixel(page: Any, width: int, height: int, point: Point) -> Point:
    x, y = ctypes.c_int(), ctypes.c_int()
    raw.FPDF_PageToDevice(page, 0, 0, width, height, 0, *point, x, y)
    return x.value, y.value


def _png(rows: list[bytes], width: int) -> bytes:
    chunks = [
        b"IHDR" + struct.pack(">IIBBBBB", width, len(rows), 8, 2, 0, 0, 0),
        b"IDAT" + zlib.compress(b"".join(b"\0" + row for row in rows), 3),
        b"IEND",
    ]
    framed = ((len(chunk) - 4).to_bytes(4) + chunk + zlib.crc32(chunk).to_bytes(4) for chunk in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
