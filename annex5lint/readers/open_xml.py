"""How the parts of a DOCX or an XLSX are named and linked to one another."""

from typing import NamedTuple

from docx.opc.packuri import PACKAGE_URI, PackURI

from annex5lint.errors import UnreadableError
from annex5lint.readers.archive import Archive, Element, FileKind

# Strict Open XML differs, for our purposes, only in these names.
_STRICT_NAMESPACES = {
    f'"http://purl.oclc.org/ooxml/{family}/{name}"'.encode(): (
        f'"http://schemas.openxmlformats.org/{family}/2006/{name}"'.encode()
    )
    for family, name in (
        ("wordprocessingml", "main"),
        ("spreadsheetml", "main"),
        ("officeDocument", "math"),
        ("officeDocument", "relationships"),
    )
}
LINK = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"


class Relationship(NamedTuple):
    """A link from one part to another part of the same file."""

    id: str
    type: str
    target: PackURI

    @property
    def kind(self) -> str:
        """`header`, `footnotes`, `styles`…: the end of the type, which Strict files share."""
        return self.type.rpartition("/")[2]


class OpenXmlPackage(Archive):
    """`main` leads to the part whose root has the tag `main_tag`, and `links` are those of that part."""

    def __init__(self, content: bytes, kind: FileKind, main_tag: str, refusal: str) -> None:
        super().__init__(content, kind)
        self.is_strict = False
        for link in self.relationships(PACKAGE_URI):
            if link.kind == "officeDocument" and self.part(link.target).tag == main_tag:
                self.main = link
                break
        else:
            raise UnreadableError(refusal)
        self.links = self.relationships(self.main.target)

    def linked(self, kind: str, source: PackURI | None = None) -> PackURI | None:
        """The name of the styles, settings or comments of the main part or of `source`, if it has any."""
        links = self.links if source is None else self.relationships(source)
        targets = (link.target for link in links if link.kind == kind)
        return next((target for target in targets if self.member(target)), None)

    def linked_elements(self, kind: str, source: PackURI | None = None) -> list[Element]:
        """The top-level elements of such a part."""
        name = self.linked(kind, source)
        return [] if name is None else list(self.part(name))

    def relationships(self, source: PackURI) -> list[Relationship]:
        """A part's links inside the file. Links to anywhere else are never followed."""
        if self.member(source.rels_uri) is None:
            return []
        return [
            Relationship(
                link.get("Id", ""),
                link.get("Type", ""),
                PackURI.from_rel_ref(source.baseURI, link.get("Target", "").replace("\\", "/")),
            )
            for link in self.part(source.rels_uri)
            if link.get("TargetMode") != "External"
        ]

    def serialized(self, root: Element) -> bytes:
        xml = super().serialized(root)
        if self.is_strict:
            for strict, usual in _STRICT_NAMESPACES.items():
                xml = xml.replace(usual, strict)
        return xml

    def _for_parsing(self, xml: bytes) -> bytes:
        for strict, usual in _STRICT_NAMESPACES.items():
            if strict in xml:
                xml, self.is_strict = xml.replace(strict, usual), True
        return xml
