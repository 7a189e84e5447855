"""From a finding's page, line and column back to the boxes of its glyphs."""

from annex5lint.finding import Finding, Related
from annex5lint.readers.pdf import screening
from annex5lint.readers.pdf.layout import lay_out
from annex5lint.readers.pdf.legibility import legible_runs
from annex5lint.readers.pdf.source import GlyphSource
from annex5lint.readers.pdf.text import ParagraphText, Quad


class Locator:
    """Reads a page again when it is asked about, and keeps the last one: ask in the order of pages."""

    def __init__(self, content: bytes) -> None:
        self._source = GlyphSource(content, screening.is_plain(content))
        self._page = 0
        # For each line of the page, the first column and offset of each paragraph that has text on it.
        self._lines: dict[int, list[tuple[int, int, ParagraphText]]] = {}

    def close(self) -> None:
        self._source.close()

    def quads(self, span: Finding | Related) -> list[Quad]:
        """Where its text stands: one quadrilateral for each line."""
        if span.page != self._page:
            self._read(span.page or 1)
        starts = (start for start in self._lines[span.line] if start[0] <= span.column)
        first_column, offset, text = max(starts, key=lambda start: start[0])
        start = offset + span.column - first_column
        return text.quads(start, start + span.end - span.start)

    def _read(self, page: int) -> None:
        drawing = self._source.draw(page)
        self._page, self._lines = page, {}
        for text in map(ParagraphText, lay_out(drawing, legible_runs(drawing)).paragraphs):
            for line, column, offset in text.line_offsets():
                self._lines.setdefault(line, []).append((column, offset, text))
