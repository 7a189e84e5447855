"""From the bytes of a shown string to characters and widths. What cannot be told is UNKNOWN_GLYPH."""

import re
import statistics
import unicodedata
from collections.abc import Callable, Iterable
from typing import Any

from pdfminer.cmapdb import CMap, IdentityCMap, IdentityCMapByte
from pdfminer.encodingdb import name2unicode
from pdfminer.pdffont import PDFCIDFont, PDFFont, PDFSimpleFont, PDFType3Font, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFResourceManager
from pdfminer.pdftypes import PDFStream, dict_value, int_value, list_value, num_value, resolve1
from pdfminer.psparser import LIT, PSLiteral, literal_name

from annex5lint.readers.pdf.characters import CALIBRI_LIGATURES, SYMBOL_AREA, character, face_of, is_symbol
from annex5lint.readers.pdf.limits import LimitError
from annex5lint.readers.pdf.miner.streams import BoundedStream

_CODE_RANGE = re.compile(rb"<([0-9A-Fa-f]++)>\s*+<([0-9A-Fa-f]++)>\s*+(?:<[0-9A-Fa-f]*+>|\[[^\]]*+|\d++)")
_ONE_BYTE_CODES = re.compile(rb"begincodespacerange\s*<..>")
_SOFT_HYPHEN_CODE = 0xAD
# The Windows encoding leaves this code unused, and viewers draw a bullet for it.
_BULLET_CODE = 0x7F
_GUESSED_WIDTH = 0.5
_MAX_CODES = 500_000

Glyph = tuple[str, float]


class Font(dict[int, Glyph]):
    """Maps a character code to its text and its width for a font size of 1. Any space is `" "`."""

    def __init__(self, specification: dict[str, Any]) -> None:
        self._font = PDFResourceManager(caching=False).get_font(None, _prepared(specification))
        self._name = literal_name(resolve1(specification.get("BaseFont", "")))
        self._widths = _stated_widths(specification)
        self._glyph_names = _glyph_names(specification)
        self._unicode_map = _stated_characters(self._font)
        self._is_renumbered = _is_renumbered(self._unicode_map)
        self._is_windows = resolve1(specification.get("Encoding")) is LIT("WinAnsiEncoding")
        self.is_single_byte = not self._font.is_multibyte()
        self.codes = _code_reader(self._font, specification)
        self.em = self._type3_em() if isinstance(self._font, PDFType3Font) else 1.0
        self.face = face_of(self._name, self._font.italic_angle)

    def __missing__(self, code: int) -> Glyph:
        width = (
            self._widths[code] * self._font.hscale if code in self._widths else self._font.char_width(code)
        )
        is_stated = code in self._unicode_map or code in self._glyph_names or not self.is_single_byte
        stated = (
            self._stated_text(code) if is_stated or not is_symbol(self._name) else chr(SYMBOL_AREA + code)
        )
        text = character(stated, self._name, width)
        is_mark = not text or unicodedata.combining(text[0])
        self[code] = glyph = text, abs(width) or (0.0 if is_mark else _GUESSED_WIDTH * self.em)
        return glyph

    def _stated_text(self, code: int) -> str:
        is_mapped, name = code in self._unicode_map, self._glyph_names.get(code)
        if not is_mapped and (not _tells_character(name, code) if name else self._is_renumbered):
            return ""
        if self._is_renumbered and code in CALIBRI_LIGATURES and self._unicode_map.get(code) == chr(code):
            return CALIBRI_LIGATURES[code]
        try:
            text = self._font.to_unichr(code)
        except PDFUnicodeNotDefined:
            return "•" if code == _BULLET_CODE and self._is_windows and not name else ""
        # pdfminer's Windows encoding has a space where viewers draw a hyphen.
        is_hyphen = (
            (code, text) == (_SOFT_HYPHEN_CODE, " ") and self.is_single_byte and not (is_mapped or name)
        )
        return "-" if is_hyphen else text

    def _type3_em(self) -> float:
        """A Type 3 font may be drawn at any scale, which only the widths of its glyphs give away."""
        widths = [abs(width * self._font.hscale) for width in self._widths.values() if width]
        usual = statistics.median(widths) if widths else _GUESSED_WIDTH
        return 1.0 if 0.2 < usual < 1.3 else usual / _GUESSED_WIDTH


def load_font(specification: dict[str, Any]) -> Font:
    """A font that is too damaged to load has only unknown glyphs."""
    try:
        return Font(specification)
    except LimitError:
        raise
    except Exception:
        return Font({"Subtype": LIT("CIDFontType2"), "Encoding": LIT("OneByteIdentityH"), "DW": 500})


def _prepared(specification: dict[str, Any]) -> dict[str, Any]:
    """A copy that pdfminer loads quickly: no font program that it would not use, no endless range."""
    prepared = dict(specification)
    if isinstance(to_unicode := resolve1(prepared.pop("ToUnicode", None)), PDFStream):
        data = to_unicode.get_data()
        _check_code_count(sum(abs(int(last, 16) - int(first, 16)) for first, last in _code_ranges(data)))
        prepared["ToUnicode"] = BoundedStream({}, data)
    if "DescendantFonts" in prepared:
        descendant = dict(dict_value(list_value(prepared["DescendantFonts"])[0]))
        for key in ("W", "W2"):
            numbers = map(resolve1, list_value(descendant.get(key, [])))
            _check_code_count(max((abs(n) for n in numbers if isinstance(n, int)), default=0))
        if "ToUnicode" in prepared:
            descriptor = dict_value(descendant.get("FontDescriptor", {}))
            descendant["FontDescriptor"] = {key: descriptor[key] for key in descriptor.keys() - {"FontFile2"}}
        prepared["DescendantFonts"] = [descendant]
    return prepared


def _code_ranges(character_map: bytes) -> Iterable[tuple[bytes, bytes]]:
    for section in re.split(rb"begin(?:bf|cid)range", character_map)[1:]:
        yield from _CODE_RANGE.findall(section.partition(b"end")[0])


def _check_code_count(count: int) -> None:
    if count > _MAX_CODES:
        raise LimitError(f"has a font of more than {_MAX_CODES} characters")


def _stated_widths(specification: dict[str, Any]) -> dict[int, float]:
    """pdfminer passes over these for Arial, Times and their kin, whose built-in widths cover Latin only."""
    widths = map(num_value, list_value(specification.get("Widths", [])))
    return dict(enumerate(widths, int_value(specification.get("FirstChar", 0))))


def _stated_characters(font: PDFFont) -> dict[int, str]:
    unicode_map = font.unicode_map if isinstance(font, PDFSimpleFont | PDFCIDFont) else None
    return unicode_map.cid2unichr if unicode_map else {}


def _is_renumbered(characters: dict[int, str]) -> bool:
    """Whether a font has its own numbers for plain letters, so that no standard encoding fills its gaps."""
    moved = [code != ord(text[0]) for code, text in characters.items() if text.isascii() and text.isalnum()]
    return sum(moved) > len(moved) / 2


def _glyph_names(specification: dict[str, Any]) -> dict[int, str]:
    names, code = {}, 0
    for item in list_value(dict_value(specification.get("Encoding", {})).get("Differences", [])):
        if isinstance(item, int):
            code = item
        elif isinstance(item, PSLiteral):
            names[code] = literal_name(item)
            code += 1
    return names


def _tells_character(name: str, code: int) -> bool:
    """pdfminer takes a glyph with a name such as `g17` for whatever the standard encoding has at its code."""
    try:
        return bool(name2unicode(name))
    except (KeyError, ValueError):
        # TeX's bitmap fonts name a glyph by its code, and keep digits and letters where ASCII has them.
        return name == f"a{code}" and code < 128 and (chr(code).isalnum() or chr(code) in ".,:;()/-")


def _code_reader(font: PDFFont, specification: dict[str, Any]) -> Callable[[bytes], Iterable[int]]:
    if not isinstance(font, PDFCIDFont):
        return iter
    if isinstance(font.cmap, CMap) and not font.cmap.code2cid:
        # pdfminer reads no embedded encoding, and would drop the text without a word.
        encoding = resolve1(specification.get("Encoding"))
        is_one_byte = isinstance(encoding, PDFStream) and _ONE_BYTE_CODES.search(encoding.get_data())
        return (IdentityCMapByte() if is_one_byte else IdentityCMap()).decode
    return font.cmap.decode
