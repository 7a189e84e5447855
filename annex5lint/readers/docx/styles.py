"""What formatting means for the text, whether set directly or through a chain of styles."""

from collections.abc import Iterable
from typing import NamedTuple

from annex5lint.document import BlockKind
from annex5lint.readers.archive import Element, whole_number
from annex5lint.readers.docx.markup import (
    PARAGRAPH_PROPERTIES,
    RUN_PROPERTIES,
    TYPE,
    VALUE,
    W,
    is_on,
    values,
)
from annex5lint.readers.fonts import font_named
from annex5lint.readers.looks import CODE_STYLE, HEADING_STYLE, NOTE_MARK_STYLE, Level, Look, Role

_ITALIC, _HIDDEN, _STRUCK, _DOUBLY_STRUCK = W + "i", W + "vanish", W + "strike", W + "dstrike"
_ALIGNMENT, _POSITION, _FONTS, _RUN_STYLE = W + "vertAlign", W + "position", W + "rFonts", W + "rStyle"
_TELLING = frozenset({_ITALIC, _HIDDEN, _STRUCK, _DOUBLY_STRUCK, _ALIGNMENT, _POSITION, _FONTS, _RUN_STYLE})
_LATIN_FONT, _OTHER_FONT = W + "ascii", W + "hAnsi"
_PARAGRAPH_STYLE, _OUTLINE_LEVEL, _NUMBERING = W + "pStyle", W + "outlineLvl", W + "numPr"

_BODY_TEXT_LEVEL = 9
_LEAST_LIFT = 4  # half points; smaller shifts are left behind by conversion from PDF
_LONGEST_CHAIN = 32


class WordStyle(NamedTuple):
    """A style together with all that it inherits."""

    run: tuple[tuple[str, str], ...] = ()
    kind: BlockKind = "paragraph"
    role: Role = "prose"


class Styles:
    """A document's styles, each resolved when first used."""

    def __init__(self, elements: Iterable[Element]) -> None:
        self._elements = {style.get(W + "styleId", ""): style for style in elements if style.get(TYPE)}
        self._default = next(
            (
                style_id
                for style_id, style in self._elements.items()
                if style.get(TYPE) == "paragraph" and is_on(style.get(W + "default"))
            ),
            "",
        )
        self._styles: dict[str, WordStyle] = {}
        self._looks: dict[tuple[object, ...], Look] = {}

    def of_paragraph(self, properties: dict[str, Element]) -> tuple[str, BlockKind]:
        """The style and the kind of a paragraph with these properties."""
        chosen = properties.get(_PARAGRAPH_STYLE)
        style_id = self._default if chosen is None else chosen.get(VALUE, "")
        return style_id, _kind(properties, self._style(style_id).kind)

    def look(self, paragraph_style: str, properties: Iterable[Element] = ()) -> Look:
        """The look of a run with these properties."""
        direct = _telling(properties)
        key = (paragraph_style, *direct)
        look = self._looks.get(key)
        if look is None:
            look = self._looks[key] = self._resolve_look(self._style(paragraph_style), dict(direct))
        return look

    def _resolve_look(self, paragraph: WordStyle, direct: dict[str, str]) -> Look:
        character = self._style(direct[_RUN_STYLE]) if _RUN_STYLE in direct else WordStyle()
        of_paragraph, of_character = dict(paragraph.run), dict(character.run)
        merged = of_paragraph | of_character | direct

        def toggled(tag: str) -> bool:
            # Two styles cancel out: emphasis inside an italic quotation is upright.
            if tag in direct:
                return is_on(direct[tag])
            return is_on(of_paragraph.get(tag)) != is_on(of_character.get(tag))

        return Look(
            italic=toggled(_ITALIC),
            hidden=toggled(_HIDDEN) or toggled(_STRUCK) or is_on(merged.get(_DOUBLY_STRUCK)),
            role=character.role,
            level=_level(merged),
            font=font_named(merged.get(_FONTS, "")),
        )

    def _style(self, style_id: str, depth: int = 0) -> WordStyle:
        if style_id not in self._styles:
            self._styles[style_id] = self._resolve_style(style_id, depth)
        return self._styles[style_id]

    def _resolve_style(self, style_id: str, depth: int) -> WordStyle:
        element = self._elements.get(style_id)
        if element is None or depth > _LONGEST_CHAIN:
            return _named(style_id, WordStyle())
        own = values(element)
        base = self._style(own[W + "basedOn"], depth + 1) if W + "basedOn" in own else WordStyle()
        run = dict(base.run) | dict(_telling(element.iterfind(f"{RUN_PROPERTIES}/*")))
        paragraph = {child.tag: child for child in element.iterfind(f"{PARAGRAPH_PROPERTIES}/*")}
        style = _named(own.get(W + "name", style_id), base)
        return style._replace(run=tuple(run.items()), kind=_kind(paragraph, style.kind))


def _telling(properties: Iterable[Element]) -> list[tuple[str, str]]:
    """The run properties that bear on what the text says, with their values."""
    found = []
    for element in properties:
        tag = element.tag
        if tag == _FONTS:
            if font := element.get(_LATIN_FONT) or element.get(_OTHER_FONT):
                found.append((tag, font))
        elif tag in _TELLING:
            found.append((tag, element.get(VALUE, "")))
    return found


def _level(properties: dict[str, str]) -> Level:
    match properties.get(_ALIGNMENT):
        case "superscript":
            return "superscript"
        case "subscript":
            return "subscript"
    return "lifted" if whole_number(properties.get(_POSITION)) >= _LEAST_LIFT else "baseline"


def _named(name: str, base: WordStyle) -> WordStyle:
    """What a style's name adds to the style that it is based on."""
    name = name.lower()
    if CODE_STYLE.fullmatch(name):
        return base._replace(kind="code", role="code")
    if NOTE_MARK_STYLE.fullmatch(name):
        return base._replace(role="note mark")
    return base._replace(kind="heading") if HEADING_STYLE.fullmatch(name) else base


def _kind(properties: dict[str, Element], inherited: BlockKind) -> BlockKind:
    kind = inherited
    if kind != "code" and (outline := properties.get(_OUTLINE_LEVEL)) is not None:
        if whole_number(outline.get(VALUE), _BODY_TEXT_LEVEL) < _BODY_TEXT_LEVEL:
            return "heading"
        kind = "paragraph" if kind == "heading" else kind
    if kind in ("paragraph", "item") and (numbering := properties.get(_NUMBERING)) is not None:
        # List 0 stands for "no list".
        return "paragraph" if values(numbering).get(W + "numId") == "0" else "item"
    return kind
