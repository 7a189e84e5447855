"""The little of CSS that changes what is read: hidden, struck-out, raised, italic and boxed text."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

from annex5lint.readers.text.builder import HIDDEN, ITALIC, RAISED, UPRIGHT

# Set in a box of its own, apart from the text beside it. Above the styles that a Builder knows.
BOXED = 1024

_STYLES = {
    ("display", "none"): HIDDEN,
    ("visibility", "hidden"): HIDDEN,
    ("mso-hide", "all"): HIDDEN,
    ("text-decoration", "line-through"): HIDDEN,
    ("text-decoration-line", "line-through"): HIDDEN,
    ("vertical-align", "super"): RAISED,
    ("font-style", "italic"): ITALIC,
    ("font-style", "oblique"): ITALIC,
    ("font-style", "normal"): UPRIGHT,
    ("display", "block"): BOXED,
    ("display", "table-cell"): BOXED,
    ("position", "absolute"): BOXED,
    ("float", "left"): BOXED,
    ("float", "right"): BOXED,
}
# The electronic AIP hides its database keys and amendment notes by a style sheet in another file.
_WELL_KNOWN = {".sdParams": HIDDEN, ".acParams": HIDDEN}

_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|<!--|-->", re.DOTALL)
_UP_TO_BRACE = re.compile(r"([^{}]*+)([{}]|\Z)")
_SIMPLE_SELECTOR = re.compile(r"(\w*)([.#][\w-]+)")
_CLASS_OR_ID = re.compile(r"[.#][\w-]+")


class StyleSheet:
    """The rules of a page's `style` elements that select by one class or id."""

    def __init__(self) -> None:
        self._styles = dict(_WELL_KNOWN)
        # What some other rule displays, like the page of a tab, is there to be read.
        self._sometimes_shown: set[str] = set()

    def read(self, css: str) -> None:
        for selectors, declarations, is_conditional in _rules(css):
            if any(name == "display" and value != "none" for name, value in _declarations(declarations)):
                self._sometimes_shown.update(_CLASS_OR_ID.findall(selectors))
            if is_conditional or not (style := declared_style(declarations)):
                continue
            for selector in selectors.rpartition(";")[2].split(","):
                if simple := _SIMPLE_SELECTOR.fullmatch(selector.strip()):
                    key = simple[1].lower() + simple[2]
                    self._styles[key] = self._styles.get(key, 0) | style

    def style_of(self, tag: str, attributes: Mapping[str, str]) -> int:
        selectors = [f".{name}" for name in attributes.get("class", "").split()]
        selectors.append(f"#{attributes.get('id', '')}")
        style = 0
        for selector in selectors:
            style |= self._styles.get(selector, 0) | self._styles.get(tag + selector, 0)
        if style & HIDDEN and not self._sometimes_shown.isdisjoint(selectors):
            style &= ~HIDDEN
        if "hidden" in attributes:
            style |= HIDDEN
        return style | declared_style(attributes.get("style", ""))


@lru_cache(maxsize=256)
def declared_style(declarations: str) -> int:
    style = 0
    for declaration in _declarations(declarations):
        style |= _STYLES.get(declaration, 0)
    return style


def _declarations(css: str) -> Iterator[tuple[str, str]]:
    for declaration in css.lower().split(";"):
        name, _, value = declaration.partition(":")
        yield name.strip(), value.partition("!")[0].strip()


def _rules(css: str) -> Iterator[tuple[str, str, bool]]:
    """Selectors, declarations, and whether the rule stands inside another, such as `@media print`."""
    selectors: list[str] = []
    for text, brace in _UP_TO_BRACE.findall(_COMMENT.sub("", css)):
        if brace == "{":
            selectors.append(text)
        elif selectors:
            yield selectors.pop(), text, bool(selectors)
