"""A page's characters made into runs.

Each call into PDFium costs as much as a few lines of Python, so a word is placed by its first and last
glyph. Only if these are not as far apart as the widths between them say is each glyph asked for.
"""

import ctypes
import re
import sys
import unicodedata
from collections import defaultdict
from itertools import accumulate, groupby, repeat, zip_longest
from typing import Any, NamedTuple

from annex5lint.readers.pdf.characters import CALIBRI_LIGATURES, SYMBOL_AREA, character, is_symbol
from annex5lint.readers.pdf.glyphs import TOUCHING, Box, Drawing, Ink, Pen, Run
from annex5lint.readers.pdf.pdfium import calls
from annex5lint.readers.pdf.pdfium.calls import DoubtError, char_object, char_origin, is_generated, raw
from annex5lint.readers.pdf.pdfium.typefaces import Typeface

_WORD = re.compile(r"([^ \t\r\n\xa0]++)")
_GUESSED_WIDTH = 0.5
# In ems: no space character is narrower.
_LEAST_SPACE = 0.1

# Places for results. The lock is held while they are in use.
_origin, (_to_x, _to_y) = calls.results(ctypes.c_double, 2)
_box, (_to_box, *_) = calls.results(ctypes.c_float, 4)
_ink_box, _to_ink_box = calls.results(ctypes.c_double, 4)

# The index of its first character, its characters, and whether a space was drawn before them.
Word = tuple[int, str, bool]


class Setting(NamedTuple):
    """How a text object is set."""

    pen: Pen
    typeface: Typeface
    ink: Ink
    clip: Box


class Words:
    """`by_object` has the words, or parts of words, for the address of each text object."""

    def __init__(self, drawing: Drawing, text_page: Any) -> None:
        self._drawing = drawing
        self._page = calls.handle(calls.address(text_page))
        count = raw.FPDFText_CountChars(text_page)
        drawing.count_glyphs(count)
        self._chars = self._characters(text_page, count)
        self.by_object = self._by_object()
        self.after_space = False

    def _characters(self, text_page: Any, count: int) -> str:
        """One for each index. The quick way leaves out control characters, so its length tells if it did."""
        buffer = (ctypes.c_ushort * (count + 1))()
        if raw.FPDFText_GetText(text_page, 0, count, buffer) == count + 1:
            chars = bytes(buffer)[:-2].decode(f"utf-16-{sys.byteorder[0]}e", "surrogatepass")
            if len(chars) == count:
                return chars
        codes = map(calls.char_code_point, repeat(self._page), range(count))
        return "".join(chr(min(code, sys.maxunicode)) for code in codes)

    def _by_object(self) -> dict[int, list[Word]]:
        page, chars = self._page, self._chars
        pieces = _WORD.split(chars)
        # Spaces and words take turns, so these are the start and the end of each word.
        bounds = list(accumulate(map(len, pieces)))
        starts, ends = bounds[:-1:2], bounds[1::2]
        addresses = list(map(char_object, repeat(page), starts))
        words: defaultdict[int, list[Word]] = defaultdict(list)
        for spaces, word, start, end, address, following in zip(
            pieces[::2], pieces[1::2], starts, ends, addresses, [*addresses[1:], None], strict=False
        ):
            # PDFium adds spaces and line ends of its own wherever it sees a gap.
            if spaces == " ":
                after_space = not is_generated(page, start - 1) or self._stands_for_drawn_space(start - 1)
            else:
                gap = range(start - len(spaces), start)
                after_space = spaces != "\r\n" and not all(map(is_generated, repeat(page), gap))
            if address == following or end - start == 1 or address == char_object(page, end - 1):
                words[address].append((start, word, after_space))
                continue
            for address, same in groupby(map(char_object, repeat(page), range(start, end))):
                stop = start + len(list(same))
                words[address].append((start, chars[start:stop], after_space))
                start, after_space = stop, False
        return words

    def _stands_for_drawn_space(self, index: int) -> bool:
        """Within an object PDFium's own space stands where the next glyph does. That may be a lost space."""
        return bool(char_object(self._page, index)) and self._origin_of(index) != self._origin_of(index + 1)

    def place(self, words: list[Word], setting: Setting, start_x: float, start_y: float) -> None:
        """Add the words of a text object, which starts at this point. This is the hot spot."""
        (size, angle, face, advance, cos, sin), typeface, ink, (x0, y0, x1, y1) = setting
        page, drawing, known = self._page, self._drawing, typeface.words.get
        touching, is_first = TOUCHING * size, True
        for start, word, after_space in words:
            char_origin(page, start, _to_x, _to_y)
            x, y = _origin[0], _origin[1]
            left = last = x * cos + y * sin
            if self.after_space:
                after_space, self.after_space = True, False
            elif is_first and not after_space and left - start_x * cos - start_y * sin > _LEAST_SPACE * size:
                # PDFium drops a drawn space that follows one of its own.
                after_space = self._chars[start - 1] == " "
            is_first = False
            if shape := known(word) or typeface.shape_of(word):
                widths, to_last = shape
                if len(word) > 1:
                    char_origin(page, start + len(word) - 1, _to_x, _to_y)
                    last = _origin[0] * cos + _origin[1] * sin
                if -touching < last - left - advance * to_last < touching and x0 <= x <= x1 and y0 <= y <= y1:
                    right, baseline = last + advance * widths[-1], x * sin - y * cos
                    run = Run(word, left, right, widths, baseline, size, angle, face, ink, after_space)
                    if after_space:
                        drawing.runs.append(run)
                    else:
                        drawing.add_run(run)
                    continue
            self._add_glyphs(setting, range(start, start + len(word)), after_space)

    def _add_glyphs(self, setting: Setting, indexes: range, after_space: bool) -> None:
        (size, angle, face, advance, cos, sin), typeface, ink, clip = setting
        origins = list(map(self._origin_of, indexes))
        touching, first = TOUCHING * size, indexes.start
        for end, origin, following in zip_longest(range(first + 1, indexes.stop + 1), origins, origins[1:]):
            # The characters of a ligature, and those given in place of a glyph, share an origin.
            if following == origin:
                continue
            x, y = origin
            seen, left = self._chars[first:end], x * cos + y * sin
            width = typeface.widths.get(seen)
            if width is None and seen in typeface.others:
                seen, width = typeface.others[seen]
            # One character may have several glyphs, so a gap is believed only once the glyph is measured.
            elif width is None or (
                following and following[0] * cos + following[1] * sin - left - width * advance > touching
            ):
                seen, width = self._measured(setting, first, seen, left)
            first = end
            if seen == " ":
                after_space = True
            elif seen:
                widths, baseline = (width / len(seen),) * len(seen), x * sin - y * cos
                run = Run(
                    seen, left, left + width * advance, widths, baseline, size, angle, face, ink, after_space
                )
                if clip.x0 <= x <= clip.x1 and clip.y0 <= y <= clip.y1:
                    self._drawing.add_run(run)
                elif clip.area:
                    self._drawing.add_run(run, is_cut_off=not run.meets(clip.turned(angle)))
                after_space = False
        self.after_space = after_space

    def _origin_of(self, index: int) -> tuple[float, float]:
        char_origin(self._page, index, _to_x, _to_y)
        return _origin[0], _origin[1]

    def _measured(self, setting: Setting, index: int, stated: str, left: float) -> tuple[str, float]:
        """The characters that are seen, and their width in ems."""
        pen, typeface, _, _ = setting
        if ord(stated[0]) in CALIBRI_LIGATURES:
            # Only the glyph's code, which PDFium keeps to itself, tells the letter from the ligature.
            raise DoubtError
        # This box holds the glyph's width and also its ink, which may reach further.
        calls.char_box(self._page, index + len(stated) - 1, _to_box)
        end = _end(pen, _box[0], _box[3], _box[2], _box[1])
        width, told = (end - left) / pen.advance, stated
        if calls.is_hyphen(self._page, index) == 1:
            told = "-"
        elif calls.is_unmapped(self._page, index) == 1:
            # PDFium gives the code for the character.
            told = chr(SYMBOL_AREA + ord(stated[0]) % 256) if is_symbol(typeface.name) else ""
        elif len(stated) == 1 and (
            pen.angle % 90 or pen.face is not typeface.face or self._inks_to(end, index, pen)
        ):
            width = min(width, typeface.stated_width(stated) or width)
        seen = character(told, typeface.name, width)
        if width <= 0 and not (seen and unicodedata.combining(seen[0])):
            width = _GUESSED_WIDTH
        # An Arabic letter has a glyph for each place in a word, and a minus sign may have a hyphen's too.
        if seen == stated and len(seen) == 1 and seen not in " −" and unicodedata.bidirectional(seen) != "AL":
            typeface.widths.setdefault(seen, width)
        elif not told and pen.angle % 90 == 0:
            typeface.others[stated] = seen, width
        return seen, width

    def _inks_to(self, end: float, index: int, pen: Pen) -> bool:
        calls.char_ink_box(self._page, index, *_to_ink_box)
        left, right, bottom, top = _ink_box[:]
        return _end(pen, left, bottom, right, top) > end - 0.002 * pen.size


def _end(pen: Pen, x0: float, y0: float, x1: float, y1: float) -> float:
    """How far a box on the page reaches in the direction of the text."""
    return (x1 if pen.cos > 0 else x0) * pen.cos + (y1 if pen.sin > 0 else y0) * pen.sin
