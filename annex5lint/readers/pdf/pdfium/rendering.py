"""Pages as pixels."""

import ctypes
from typing import Any

from annex5lint.readers.pdf.pdfium.calls import DoubtError, raw

_WHITE = 0xFFFFFFFF
# A scan is judged at about 80 dots to the inch, without the margins in which a scanner leaves shadows.
_SCAN_WIDTH = 660
_MARGIN = 0.05
_DARKEST_PAPER = 180
_INK_CONTRAST = 50
# Fewer dots than a short word in small print has.
_MOST_SPECKS = 30
_MOST_PICTURE_PIXELS = 80_000_000
_TALLEST = 8


def height_at(page: Any, width: int) -> int:
    proportion: float = raw.FPDF_GetPageHeightF(page) / (raw.FPDF_GetPageWidthF(page) or 1)
    return max(1, round(width * min(proportion, _TALLEST)))


def rows_of_pixels(page: Any, width: int, *, in_colour: bool) -> list[bytes]:
    """From the top, with a byte for each pixel, or three: red, green and blue."""
    height, depth = height_at(page, width), 3 if in_colour else 1
    bitmap = raw.FPDFBitmap_CreateEx(
        width, height, raw.FPDFBitmap_BGR if in_colour else raw.FPDFBitmap_Gray, None, 0
    )
    if not bitmap:
        raise DoubtError
    try:
        raw.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, _WHITE)
        flags = raw.FPDF_ANNOT | raw.FPDF_REVERSE_BYTE_ORDER if in_colour else 0
        raw.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, flags)
        stride = raw.FPDFBitmap_GetStride(bitmap)
        pixels = ctypes.string_at(raw.FPDFBitmap_GetBuffer(bitmap), stride * height)
    finally:
        raw.FPDFBitmap_Destroy(bitmap)
    return [pixels[at : at + width * depth] for at in range(0, len(pixels), stride)]


def is_blank(page: Any) -> bool:
    """Whether a page shows bare paper, but for its text. Afterwards it is fit only to be closed."""
    pictures = []
    pending = [raw.FPDFPage_GetObject(page, at) for at in range(raw.FPDFPage_CountObjects(page))]
    for drawn in pending:
        kind = raw.FPDFPageObj_GetType(drawn)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            pending += [
                raw.FPDFFormObj_GetObject(drawn, at) for at in range(raw.FPDFFormObj_CountObjects(drawn))
            ]
        elif kind == raw.FPDF_PAGEOBJ_TEXT:
            raw.FPDFPageObj_SetIsActive(drawn, False)
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            pictures.append(drawn)
    if sum(map(_pixel_count, pictures)) > _MOST_PICTURE_PIXELS:
        return False
    rows = rows_of_pixels(page, _SCAN_WIDTH, in_colour=False)
    top, left = int(_MARGIN * len(rows)), int(_MARGIN * _SCAN_WIDTH)
    pixels = b"".join(row[left:-left] for row in rows[top : len(rows) - top])
    sample = sorted(pixels[::101])
    paper = sample[len(sample) // 2]
    if (
        paper < _DARKEST_PAPER
        or len(pixels.translate(None, bytes(range(paper - _INK_CONTRAST, 256)))) > _MOST_SPECKS
    ):
        return False
    # A picture that cannot be unpacked leaves the paper bare too.
    return all(map(_can_be_unpacked, pictures))


def _pixel_count(picture: Any) -> int:
    width, height = ctypes.c_uint(), ctypes.c_uint()
    raw.FPDFImageObj_GetImagePixelSize(picture, width, height)
    return width.value * height.value


def _can_be_unpacked(picture: Any) -> bool:
    bitmap = raw.FPDFImageObj_GetBitmap(picture)
    raw.FPDFBitmap_Destroy(bitmap)
    return bool(bitmap)
