"""Glyphs from pdfminer. It is slow, but it keeps to limits, tells of damage and knows the layers."""

from annex5lint.readers.pdf.glyphs import Drawing
from annex5lint.readers.pdf.miner.file import PdfFile
from annex5lint.readers.pdf.miner.interpreter import Painter


class MinerFile:
    def __init__(self, content: bytes) -> None:
        self._file = PdfFile(content)
        self._paths = self._file.page_paths()
        self._painter = Painter(self._file.layers())
        self.page_count = len(self._paths)

    def close(self) -> None:
        self._file.close()

    def draw(self, number: int) -> Drawing:
        return self._painter.draw(self._file.page(self._paths[number - 1]))
