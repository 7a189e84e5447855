"""A DOCX, opened.

python-docx knows how the parts are named and related. Its `Document()` is not used: that unpacks
every picture without limit, and gives up on a template, on Strict files and on one dead link.
"""

from annex5lint.readers.archive import FileKind
from annex5lint.readers.docx.markup import W
from annex5lint.readers.open_xml import OpenXmlPackage

WORD_FILE = FileKind("Word file", "Word")
_NOT_WORD = "This is not a Word document. Save it as DOCX or PDF."


class Package(OpenXmlPackage):
    def __init__(self, content: bytes) -> None:
        super().__init__(content, WORD_FILE, W + "document", _NOT_WORD)
