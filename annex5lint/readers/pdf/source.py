"""Which library draws a page. The choice rests on the file alone, so a second reading gives the same."""

from functools import cached_property
from typing import TYPE_CHECKING

from annex5lint.readers.pdf.glyphs import Drawing, Run
from annex5lint.readers.pdf.pdfium import DoubtError, PdfiumFile
from annex5lint.readers.pdf.visibility import drop_unseen

if TYPE_CHECKING:
    from annex5lint.readers.pdf.miner import MinerFile

# In ems: the width of a space, and the shift within which PDFium takes two glyphs for one.
_SPACE = 0.4
_SAME_PLACE = 0.1


class GlyphSource:
    """PDFium passes over damage in silence and has no limits, so it gets only files that are plain."""

    def __init__(self, content: bytes, is_plain: bool) -> None:
        self._content = content
        self._is_plain = is_plain and self._pdfium.is_sound

    @property
    def page_count(self) -> int:
        return self._pdfium.page_count if self._is_plain else self._miner.page_count

    def draw(self, number: int) -> Drawing:
        """What a reader sees of a page."""
        if self._is_plain:
            try:
                drawing = self._pdfium.draw(number)
            except DoubtError:
                pass
            else:
                if not _may_lack_text_on_top(drawing, drop_unseen(drawing)):
                    return drawing
        drawing = self._miner.draw(number)
        drop_unseen(drawing)
        return drawing

    def looks_blank(self, number: int) -> bool:
        return self._pdfium.page_count == self.page_count and self._pdfium.looks_blank(number)

    def close(self) -> None:
        if "_pdfium" in vars(self):
            self._pdfium.close()
        if "_miner" in vars(self):
            self._miner.close()

    @cached_property
    def _pdfium(self) -> PdfiumFile:
        return PdfiumFile(self._content)

    @cached_property
    def _miner(self) -> "MinerFile":
        from annex5lint.readers.pdf.miner import MinerFile

        return MinerFile(self._content)


def _may_lack_text_on_top(drawing: Drawing, hidden: list[Run]) -> bool:
    """Of two like glyphs in one place PDFium keeps the first, though only the second may be seen."""
    return any(
        drawing.lacks_twins
        or any(
            abs(run.baseline - below.baseline) < _SAME_PLACE * below.size
            and run.face is below.face
            and max(run.left - below.right, below.left - run.right) < _SPACE * below.size
            for run in drawing.runs
        )
        for below in hidden
    )
