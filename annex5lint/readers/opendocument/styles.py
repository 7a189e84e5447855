"""What formatting means for the text, through a chain of styles."""

import re
from typing import NamedTuple

from annex5lint.document import BlockKind
from annex5lint.readers.archive import Element
from annex5lint.readers.fonts import font_named
from annex5lint.readers.looks import CODE_STYLE, HEADING_STYLE, NOTE_MARK_STYLE, Level, Look
from annex5lint.readers.opendocument.markup import FO, OFFICE, STYLE, SVG, TABLE, TEXT

_NAME = STYLE + "name"
_LONGEST_CHAIN = 32
_PERCENTAGE = re.compile(r"-?\d+(?:\.\d+)?(?=%)")
_LEAST_LIFT = 15  # per cent of the font's height; smaller shifts are left behind by conversion from PDF
_LEVELS: dict[str, Level] = {"super": "superscript", "sub": "subscript"}


class OpenStyle(NamedTuple):
    """A style together with all that it inherits. `look` has the fields of a Look that it sets."""

    look: dict[str, object]
    kind: BlockKind = "paragraph"
    master_page: str = ""
    is_hidden_sheet: bool = False

    def over(self, outer: Look) -> Look:
        return outer._replace(**self.look) if self.look else outer  # type: ignore[arg-type]


_UNSTYLED = OpenStyle({})


class OpenStyles:
    """The styles that the text of one part can use, each resolved when first used."""

    def __init__(self, common: Element, part: Element) -> None:
        lists = (*common.iterchildren(OFFICE + "styles"), *part.iterchildren(OFFICE + "automatic-styles"))
        self._elements = {
            (style.get(STYLE + "family"), style.get(_NAME)): style
            for styles in lists
            for style in styles.iterchildren(STYLE + "style")
        }
        self._fonts = {
            face.get(_NAME): face.get(SVG + "font-family", "")
            for root in (common, part)
            for face in root.iterfind(f"{OFFICE}font-face-decls/*")
        }
        self._styles: dict[tuple[str, str | None], OpenStyle] = {}

    def style(self, family: str, name: str | None, depth: int = 0) -> OpenStyle:
        if (family, name) not in self._styles:
            self._styles[family, name] = self._resolve(family, name, depth)
        return self._styles[family, name]

    def _resolve(self, family: str, name: str | None, depth: int) -> OpenStyle:
        element = self._elements.get((family, name))
        if name is None or element is None or depth > _LONGEST_CHAIN:
            return _UNSTYLED
        base = self.style(family, element.get(STYLE + "parent-style-name"), depth + 1)
        look, kind = dict(base.look), base.kind
        for properties in element.iterchildren(STYLE + "text-properties"):
            look |= self._look(properties)
        name = name.replace("_20_", " ").lower()
        if CODE_STYLE.fullmatch(name):
            look["role"], kind = "code", "code"
        elif NOTE_MARK_STYLE.fullmatch(name):
            look["role"] = "note mark"
        elif HEADING_STYLE.fullmatch(name):
            kind = "heading"
        is_hidden = element.find(f"{STYLE}table-properties[@{TABLE}display='false']") is not None
        return OpenStyle(look, kind, element.get(STYLE + "master-page-name", base.master_page), is_hidden)

    def _look(self, properties: Element) -> dict[str, object]:
        look: dict[str, object] = {}
        if slant := properties.get(FO + "font-style"):
            look["italic"] = slant != "normal"
        struck, display = properties.get(STYLE + "text-line-through-style"), properties.get(TEXT + "display")
        if struck or display:
            look["hidden"] = struck not in (None, "none") or display == "none"
        if position := properties.get(STYLE + "text-position", "").strip():
            look["level"] = _level(position)
        font = properties.get(STYLE + "font-name")
        if font := self._fonts.get(font, font) or properties.get(FO + "font-family"):
            look["font"] = font_named(font.strip("'\""))
        return look


def _level(position: str) -> Level:
    """The position is a shift, and then perhaps a size: `super 58%`, `33% 100%`."""
    if level := _LEVELS.get(position.split()[0]):
        return level
    shift, size, *_ = (*map(float, _PERCENTAGE.findall(position)), 100, 100)
    if size < 100 and shift:
        return "superscript" if shift > 0 else "subscript"
    return "lifted" if shift >= _LEAST_LIFT and "%" in position else "baseline"
