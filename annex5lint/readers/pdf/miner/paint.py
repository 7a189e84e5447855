"""The part of the graphics state that says what can be seen."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pdfminer.pdftypes import dict_value, num_value, resolve1
from pdfminer.psparser import LIT, literal_name

from annex5lint.readers.pdf.glyphs import Box, Colour

# The colour spaces whose numbers are grey, or red, green and blue, or the four inks.
_PLAIN_SPACES = ("DeviceGray", "DeviceRGB", "DeviceCMYK", "CalGray", "CalRGB", "ICCBased")
_COVERING_BLENDS = (LIT("Normal"), LIT("Compatible"))


@dataclass(slots=True)
class Paint:
    """`colour` is that of fills, and None if it is a pattern or needs a table."""

    clip: Box
    is_clip_exact: bool = True
    colour: Colour | None = (0, 0, 0)
    is_plain_space: bool = True
    alpha: float = 1.0
    is_blended: bool = False
    is_masked: bool = False
    is_in_clear_form: bool = False
    line_width: float = 1.0

    @property
    def is_opaque(self) -> bool:
        return self.alpha == 1 and not (self.is_blended or self.is_masked or self.is_in_clear_form)

    def set(self, operator: bytes, operands: list[Any], resource: Callable[[str, object], Any]) -> None:
        """Carry out an operator, if it is one that bears on this."""
        if not operands:
            return
        if operator in (b"g", b"rg", b"k"):
            self.is_plain_space, self.colour = True, _colour(operands)
        elif operator in (b"sc", b"scn"):
            self.colour = _colour(operands) if self.is_plain_space else None
        elif operator == b"cs":
            space = resolve1(resource("ColorSpace", operands[-1]) or operands[-1])
            family = resolve1(space[0]) if isinstance(space, list) else space
            self.is_plain_space, self.colour = literal_name(family) in _PLAIN_SPACES, None
        elif operator == b"w":
            self.line_width = num_value(operands[-1])
        elif operator == b"gs":
            entries = dict_value(resource("ExtGState", operands[-1]) or {})
            self.alpha = num_value(entries.get("ca", self.alpha))
            if "BM" in entries:
                self.is_blended = resolve1(entries["BM"]) not in _COVERING_BLENDS
            if "SMask" in entries:
                self.is_masked = resolve1(entries["SMask"]) is not LIT("None")


def _colour(operands: list[Any]) -> Colour | None:
    match [min(1, max(0, num_value(operand))) for operand in operands]:
        case [grey]:
            red = green = blue = grey
        case [red, green, blue]:
            pass
        case [cyan, magenta, yellow, black]:
            red, green, blue = ((1 - ink) * (1 - black) for ink in (cyan, magenta, yellow))
        case _:
            return None
    return round(255 * red), round(255 * green), round(255 * blue)
