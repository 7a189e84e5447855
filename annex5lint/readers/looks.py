"""What formatting means for the text, alike in every office format."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from annex5lint.document import BlockKind, Span
from annex5lint.readers.block_text import lowered, opaque, raised
from annex5lint.readers.fonts import Font, as_shown

Role = Literal["prose", "code", "note mark"]
Level = Literal["baseline", "superscript", "subscript", "lifted"]

# Built-in styles are stored under their English names in every language. A typewriter font alone is
# no sign of code: NOTAMs and whole older manuals are set in one.
HEADING_STYLE = re.compile(r"heading ?[1-9]|title")
NOTE_MARK_STYLE = re.compile(r"(foot|end)note ?(reference|anchor|characters|symbol)")
CODE_STYLE = re.compile(
    r"(source ?|inline ?)?code( ?(block|listing|sample|text|char))*|html (preformatted|code|keyboard|sample)"
    r"|preformatted text|source text|verbatim( char)?|macro"
)
_LONGEST_EXPONENT = 2


class Look(NamedTuple):
    """How a run shows. Words that are struck out count as hidden: they no longer apply.

    `lifted` text is moved up without being called a superscript.
    """

    italic: bool = False
    hidden: bool = False
    role: Role = "prose"
    level: Level = "baseline"
    font: Font = "text"


PLAIN = Look()
Stretch = tuple[str, Look]


def formatted(stretches: Sequence[Stretch], kind: BlockKind = "paragraph") -> tuple[str, tuple[Span, ...]]:
    """The text as it shows, with as many characters as the stretches have, and where it is in italics."""
    texts: list[str] = []
    for level, group in groupby(stretches, key=lambda stretch: stretch[1].level):
        text = "".join(_shown(text, look, kind) for text, look in group)
        if level == "superscript":
            text = raised(text)
        elif level == "subscript":
            text = lowered(text)
        elif level == "lifted" and len(text.strip()) <= _LONGEST_EXPONENT and texts:
            text = raised(text)
        texts.append(text)
    return "".join(texts), _italics(stretches)


def _shown(text: str, look: Look, kind: BlockKind) -> str:
    return opaque(text) if look.role != "prose" and kind != "code" else as_shown(text, look.font)


def _italics(stretches: Iterable[Stretch]) -> tuple[Span, ...]:
    spans, start = [], 0
    for italic, group in groupby(stretches, key=lambda stretch: stretch[1].italic):
        end = start + sum(len(text) for text, _ in group)
        if italic:
            spans.append((start, end))
        start = end
    return tuple(spans)
