"""An OpenDocument file, zipped or flat, opened within limits."""

from annex5lint.errors import UnreadableError
from annex5lint.readers.archive import Archive, Element, FileKind, parse_whole_file
from annex5lint.readers.limits import PASSWORD_PROTECTED
from annex5lint.readers.opendocument.markup import OFFICE
from annex5lint.readers.opendocument.styles import OpenStyles

OPEN_DOCUMENT = FileKind("OpenDocument file", "LibreOffice")
CONTENT, STYLES = "content.xml", "styles.xml"
_MANIFEST = "META-INF/manifest.xml"


class OpenDocument:
    """`body` is the element named `kind`: "text" or "spreadsheet". A flat file has no `archive`."""

    def __init__(self, content: bytes, kind: str) -> None:
        self.archive: Archive | None = None
        if content.startswith(b"PK"):
            archive = self.archive = Archive(content, OPEN_DOCUMENT)
            if archive.member(_MANIFEST) and b"encryption-data" in archive.unpack(_MANIFEST):
                raise UnreadableError(PASSWORD_PROTECTED)
            self.content = archive.part(CONTENT)
            self.common = archive.part(STYLES) if archive.member(STYLES) else self.content
        else:
            self.content = self.common = parse_whole_file(content, OPEN_DOCUMENT)
        body = self.content.find(f"{OFFICE}body/{OFFICE}{kind}")
        if body is None:
            raise OPEN_DOCUMENT.damaged(f"it holds no {kind}")
        self.body: Element = body
        self.styles = OpenStyles(self.common, self.content)
