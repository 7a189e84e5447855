"""Glyphs from PDFium: `shapes` walks a page's objects, and `words` places its text in `typefaces`."""

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from annex5lint.readers.pdf.glyphs import Box, Drawing
from annex5lint.readers.pdf.pdfium.calls import LOCK, DoubtError, raw
from annex5lint.readers.pdf.pdfium.rendering import is_blank
from annex5lint.readers.pdf.pdfium.shapes import ObjectWalk
from annex5lint.readers.pdf.pdfium.typefaces import Typefaces
from annex5lint.readers.pdf.pdfium.words import Words

__all__ = ["DoubtError", "PdfiumFile"]


class PdfiumFile:
    """A file that PDFium could not open has no pages. One whose index it had to rebuild is not sound."""

    def __init__(self, content: bytes) -> None:
        self._content = content  # PDFium reads from it for as long as the file is open.
        with LOCK:
            self._document = raw.FPDF_LoadMemDocument64(content, len(content), None)
            self.page_count: int = raw.FPDF_GetPageCount(self._document)
            self.is_sound = bool(
                self.page_count and raw.FPDF_DocumentHasValidCrossReferenceTable(self._document)
            )
        self._typefaces = Typefaces(self._document)

    def close(self) -> None:
        with LOCK:
            self._typefaces.release()
            raw.FPDF_CloseDocument(self._document)
            self._document = None

    @contextmanager
    def page(self, number: int) -> Iterator[Any]:
        with LOCK:
            page = raw.FPDF_LoadPage(self._document, number - 1)
            if not page:
                raise DoubtError
            try:
                yield page
            finally:
                raw.FPDF_ClosePage(page)

    def draw(self, number: int) -> Drawing:
        with self.page(number) as page:
            bounds = raw.FS_RECTF()
            raw.FPDF_GetPageBoundingBox(page, ctypes.byref(bounds))
            drawing = Drawing(Box(bounds.left, bounds.bottom, bounds.right, bounds.top))
            self._typefaces.make_room()
            text_page = raw.FPDFText_LoadPage(page)
            try:
                ObjectWalk(drawing, self._document, Words(drawing, text_page), self._typefaces).draw(page)
            finally:
                raw.FPDFText_ClosePage(text_page)
        # A page with nothing to read or see may be one whose content is lost.
        if not (drawing.runs or drawing.picture_area or drawing.filled_curves):
            raise DoubtError
        return drawing

    def decrypted(self) -> bytes:
        """The file without its encryption, or no bytes if it does not open."""
        pieces = []

        def write(_: object, data: int, size: int) -> int:
            pieces.append(ctypes.string_at(data, size))
            return 1

        writer = raw.FPDF_FILEWRITE(version=1)
        writer.WriteBlock = type(writer.WriteBlock)(write)
        with LOCK:
            is_saved = self.is_sound and raw.FPDF_SaveAsCopy(self._document, writer, raw.FPDF_REMOVE_SECURITY)
        return b"".join(pieces) if is_saved else b""

    def looks_blank(self, number: int) -> bool:
        try:
            with self.page(number) as page:
                return is_blank(page)
        except DoubtError:
            return False
