"""Finds where cells end in text that was extracted from a table, so that no sentence runs across them."""

from itertools import pairwise

from annex5lint.lazy import lazy_re
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.scene import COLUMN_GAP

CELL_END = "\t"
# A value that fills its cell is labelled by the cell before it.
_GAP_BEFORE_WORDS = lazy_re(r"(?<=\S) (?= {3,}[^\s\d+−-])")
_FEWEST_LAID_OUT_LINES = 2
_MOST_WORDS_IN_CELL = 4


def with_cell_ends(text: str, language: Language) -> str:
    """The text with CELL_END for a space or a line break that parts two cells, and every offset as it was."""
    if "\n" not in text:
        return text
    lines = text.split("\n")
    if sum(COLUMN_GAP.search(line.strip()) is not None for line in lines) >= _FEWEST_LAID_OUT_LINES:
        return _GAP_BEFORE_WORDS.sub(CELL_END, text).replace("\n", CELL_END)
    ends = (CELL_END if _are_cells(*two, language) else "\n" for two in pairwise(lines))
    return "".join(line + end for line, end in zip(lines, (*ends, ""), strict=True))


def _are_cells(upper: str, lower: str, language: Language) -> bool:
    """Two short lines, unless the first leads on to the second."""
    above, below = upper.split(maxsplit=_MOST_WORDS_IN_CELL), lower.split(maxsplit=_MOST_WORDS_IN_CELL)
    if not (0 < len(above) <= _MOST_WORDS_IN_CELL and below) or below[0][0].islower():
        return False
    leads_on = above[-1].endswith(":") or language.phrases("links", "copulas", "prepositions").occur_in(
        above[-1:]
    )
    return not leads_on
