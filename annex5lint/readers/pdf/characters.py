"""From what a font says of a glyph to the character that a reader sees."""

import re
import unicodedata
from functools import lru_cache

from annex5lint.document import OPAQUE, UNKNOWN_GLYPH
from annex5lint.readers.pdf.glyphs import Face
from annex5lint.readers.symbol_font import SYMBOL_CHARACTERS

_BOLD = re.compile(r"bold|black|heavy|demi|cmbx|sfbx|-medi(?!um)", re.IGNORECASE)
_ITALIC = re.compile(r"ital|oblique|-(?:bold)?it$|cmti|cmmi|cmsl|sfti", re.IGNORECASE)
_SYMBOL = re.compile(r"(?:^|\+)(?:Symbol|StandardSym)")
_PICTOGRAMS = re.compile(r"dings|dingbat|marlett|fontawesome", re.IGNORECASE)
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
# A soft hyphen that is drawn is a hyphen.
_AS_SEEN = _LIGATURES | {0xAD: "-"} | dict.fromkeys((0x200B, 0x200C, 0x200D, 0x2060, 0xFEFF), "")
# Windows prints these glyphs with their numbers for characters, so that `300 ft` would read `300 Ō`.
CALIBRI_LIGATURES = {0x14C: "ft", 0x19E: "tf", 0x19F: "ti", 0x1A9: "tt"}
# The private-use characters that stand for the codes of the Symbol font start here.
SYMBOL_AREA = 0xF000
# Some fonts call their hyphen a minus sign, which is as wide as a figure.
_WIDEST_HYPHEN = 0.4


def face_of(font_name: str, italic_angle: float) -> Face:
    return Face(bool(_BOLD.search(font_name)), bool(_ITALIC.search(font_name)) or abs(italic_angle) > 5)


@lru_cache(maxsize=256)
def is_symbol(font_name: str) -> bool:
    return bool(_SYMBOL.search(font_name))


@lru_cache(maxsize=256)
def _is_pictorial(font_name: str) -> bool:
    return bool(_PICTOGRAMS.search(font_name))


def character(stated: str, font_name: str, width: float) -> str:
    """Any space is `" "`. `stated` is empty if the font says nothing, and `width` is in ems."""
    # The Symbol font has its own encoding, which shows as private-use or as Latin characters.
    if len(stated) == 1 and is_symbol(font_name) and _is_symbol_code(stated):
        stated = SYMBOL_CHARACTERS.get(ord(stated) % 256, "")
    if stated and all(char in "\t\n\r" or unicodedata.category(char) == "Zs" for char in stated):
        return " "
    if _is_pictorial(font_name):
        return OPAQUE
    if stated == "−" and 0 < width < _WIDEST_HYPHEN:
        return "-"
    return as_seen(stated) if stated else UNKNOWN_GLYPH


def _is_symbol_code(char: str) -> bool:
    is_foreign = char.isprintable() and ord(char) < 256 and char not in SYMBOL_CHARACTERS.values()
    return 0 <= ord(char) - SYMBOL_AREA < 256 or (is_foreign and (char.isalpha() or not char.isascii()))


def as_seen(text: str) -> str:
    """Ligatures spelt out, and UNKNOWN_GLYPH for a control, private-use or unassigned character."""
    text = text.translate(_AS_SEEN)
    return text if text.isprintable() else UNKNOWN_GLYPH
