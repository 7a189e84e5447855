"""The paired tags of site generators (Jekyll, Hugo, Hexo, Jinja) whose content is not prose."""

import re

from annex5lint.document import Span

OPENING = (
    r"\{(?:%-?|\{[<%])[ ]*+"
    r"(?P<tag>highlight|code(?:block|-block|-toggle)?|comment|mermaid|plantuml|katex|math|chart|schema"
    r"|javascript|stylesheet)(?![\w.-])(?:[^%>]|[%>](?!\})){0,500}+(?<!/)[%>]\}\}?"
)
_OPENING = re.compile(OPENING)


class Closings:
    """Finds closing tags, and looks only once for one that is missing."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._missing: set[str] = set()

    def after(self, offset: int, tag: str) -> Span | None:
        if tag not in self._missing:
            closing = re.compile(rf"\{{(?:%-?[ ]*end|\{{[<%][ ]*/[ ]*){tag}[ ]*-?[%>]\}}\}}?")
            if match := closing.search(self._text, offset):
                return match.span()
            self._missing.add(tag)
        return None


def without_template_code(text: str) -> str:
    """Each such pair becomes one template tag of the same length."""
    parts: list[str] = []
    closings, position = Closings(text), 0
    for opening in _OPENING.finditer(text):
        if opening.start() >= position and (closing := closings.after(opening.end(), opening["tag"])):
            parts += (text[position : opening.start()], "{{".ljust(closing[1] - opening.start() - 2), "}}")
            position = closing[1]
    return "".join([*parts, text[position:]])
