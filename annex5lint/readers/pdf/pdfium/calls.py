"""The functions of PDFium that are called for every word or shape.

pypdfium2 checks the type of each argument, which takes longer than the call. These check nothing:
pass a handle only through `handle`, and a place for a result only through `ctypes.byref`.
"""

import ctypes
import threading
from collections.abc import Callable
from typing import Any

import pypdfium2  # type: ignore[import-untyped]

# Its C interface. Importing the package starts the library.
raw: Any = pypdfium2.raw

# PDFium is not safe for threads, even on different files.
LOCK = threading.RLock()

Handle = Any
handle: Callable[[int], Handle] = ctypes.c_void_p.from_param


class DoubtError(Exception):
    """PDFium cannot tell what a page holds."""


def _unchecked(function: Any, result: type = ctypes.c_int) -> Callable[..., Any]:
    return ctypes.cast(function, ctypes.PYFUNCTYPE(result))


def address(pointer: Any) -> int:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0


def typed(pointer: int, kind: Any) -> Any:
    """A handle for pypdfium2's own functions."""
    return ctypes.cast(pointer, kind)


page_object = _unchecked(raw.FPDFPage_GetObject, ctypes.c_void_p)
form_object = _unchecked(raw.FPDFFormObj_GetObject, ctypes.c_void_p)
form_object_count = _unchecked(raw.FPDFFormObj_CountObjects)
object_type = _unchecked(raw.FPDFPageObj_GetType)
object_bounds = _unchecked(raw.FPDFPageObj_GetBounds)
object_matrix = _unchecked(raw.FPDFPageObj_GetMatrix)
fill_colour = _unchecked(raw.FPDFPageObj_GetFillColor)
stroke_width = _unchecked(raw.FPDFPageObj_GetStrokeWidth)
has_transparency = _unchecked(raw.FPDFPageObj_HasTransparency)
clip_of = _unchecked(raw.FPDFPageObj_GetClipPath, ctypes.c_void_p)
clip_path_count = _unchecked(raw.FPDFClipPath_CountPaths)
clip_segment_count = _unchecked(raw.FPDFClipPath_CountPathSegments)
clip_segment = _unchecked(raw.FPDFClipPath_GetPathSegment, ctypes.c_void_p)
draw_mode = _unchecked(raw.FPDFPath_GetDrawMode)
segment_count = _unchecked(raw.FPDFPath_CountSegments)
path_segment = _unchecked(raw.FPDFPath_GetPathSegment, ctypes.c_void_p)
segment_point = _unchecked(raw.FPDFPathSegment_GetPoint)
segment_type = _unchecked(raw.FPDFPathSegment_GetType)
font_of = _unchecked(raw.FPDFTextObj_GetFont, ctypes.c_void_p)
font_size = _unchecked(raw.FPDFTextObj_GetFontSize)
render_mode = _unchecked(raw.FPDFTextObj_GetTextRenderMode)
char_object = _unchecked(raw.FPDFText_GetTextObject, ctypes.c_void_p)
char_origin = _unchecked(raw.FPDFText_GetCharOrigin)
char_box = _unchecked(raw.FPDFText_GetLooseCharBox)
char_ink_box = _unchecked(raw.FPDFText_GetCharBox)
char_code_point = _unchecked(raw.FPDFText_GetUnicode, ctypes.c_uint)
is_generated = _unchecked(raw.FPDFText_IsGenerated)
is_unmapped = _unchecked(raw.FPDFText_HasUnicodeMapError)
is_hyphen = _unchecked(raw.FPDFText_IsHyphen)


def results(kind: Any, count: int) -> tuple[Any, list[Any]]:
    """An array for a function to fill, and a reference to each of its items."""
    values = (kind * count)()
    return values, [ctypes.byref(values, at * ctypes.sizeof(kind)) for at in range(count)]
