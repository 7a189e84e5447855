"""Fonts that show something other than the stored character: in Symbol, `m` is a micro sign."""

import re
from typing import Literal

from annex5lint.document import UNKNOWN_GLYPH
from annex5lint.readers.block_text import opaque
from annex5lint.readers.symbol_font import SYMBOL_CHARACTERS

Font = Literal["text", "symbol", "pictures"]

# Word stores the characters of such fonts either under their own code, or this much higher.
_PRIVATE_OFFSET = 0xF000
_PICTURE_FONTS = ("wingdings", "webdings", "zapfdingbats", "zapf dingbats", "monotype sorts", "mt extra")
_SYMBOL = {code + offset: char for code, char in SYMBOL_CHARACTERS.items() for offset in (0, _PRIVATE_OFFSET)}
PRIVATE_USE = re.compile("[\ue000-\uf8ff]")


def font_named(name: str) -> Font:
    name = name.lower()
    if name in ("symbol", "symbol mt", "symbolmt"):
        return "symbol"
    return "pictures" if name.startswith(_PICTURE_FONTS) else "text"


def as_shown(text: str, font: Font) -> str:
    """One character for each of `text`."""
    if font == "pictures":
        return opaque(text)
    return PRIVATE_USE.sub(UNKNOWN_GLYPH, text.translate(_SYMBOL) if font == "symbol" else text)


def inserted_symbol(code: int, font_name: str) -> str:
    """The character that Insert > Symbol stores as a font and a code."""
    is_character = 0x20 <= code < 0xD800 or 0xE000 <= code < 0xFFFE
    return as_shown(chr(code), font_named(font_name)) if is_character else UNKNOWN_GLYPH
