"""What is known of each font of a file, learnt from the glyphs as they turn up."""

import ctypes
from typing import Any

from annex5lint.readers.pdf.characters import face_of
from annex5lint.readers.pdf.pdfium.calls import DoubtError, raw, typed

_MOST_KEPT = 200
_MOST_WORDS = 50_000


class Typeface:
    """`widths` has the width in ems of each character that is just what it seems."""

    def __init__(self, font: Any) -> None:
        self._font = font
        name, angle = ctypes.create_string_buffer(256), ctypes.c_int()
        raw.FPDFFont_GetBaseFontName(font, name, len(name))
        raw.FPDFFont_GetItalicAngle(font, angle)
        self.name = name.value.decode("latin-1")
        if not self.name:
            # A Type 3 font, which may be drawn at any scale. PDFium does not say at which.
            raise DoubtError
        self.face = face_of(self.name, angle.value)
        self.widths: dict[str, float] = {}
        # What is seen of the others, and how wide that is.
        self.others: dict[str, tuple[str, float]] = {}
        # The widths of a word's characters, and the distance from its first to its last.
        self.words: dict[str, tuple[tuple[float, ...], float]] = {}

    def shape_of(self, word: str) -> tuple[tuple[float, ...], float] | None:
        try:
            widths = tuple(map(self.widths.__getitem__, word))
        except KeyError:
            return None
        shape = self.words[word] = widths, sum(widths) - widths[-1]
        return shape

    def stated_width(self, char: str) -> float:
        """PDFium finds the glyph by its character, so this may be the width of another glyph."""
        width = ctypes.c_float()
        raw.FPDFFont_GetGlyphWidth(self._font, ord(char), 1, width)
        return width.value


class Typefaces(dict[int, Typeface]):
    """By the address of the font. PDFium frees a font with its page, so each is held by a text of ours."""

    def __init__(self, document: Any) -> None:
        self._document = document
        self._holders: list[Any] = []

    def __missing__(self, address: int) -> Typeface:
        font = typed(address, raw.FPDF_FONT)
        self[address] = typeface = Typeface(font)
        self._holders.append(raw.FPDFPageObj_CreateTextObj(self._document, font, 1))
        return typeface

    def make_room(self) -> None:
        if len(self) > _MOST_KEPT or sum(len(typeface.words) for typeface in self.values()) > _MOST_WORDS:
            self.release()

    def release(self) -> None:
        self.clear()
        while self._holders:
            raw.FPDFPageObj_Destroy(self._holders.pop())
