"""Enters a new part in a DOCX or an XLSX."""

from itertools import count

from docx.opc.packuri import CONTENT_TYPES_URI, PackURI
from lxml import etree

from annex5lint.editing.repacking import Changed
from annex5lint.readers.open_xml import OpenXmlPackage

_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_CONTENT_TYPES = "http://schemas.openxmlformats.org/package/2006/content-types"


def declare_part(package: OpenXmlPackage, changed: Changed, name: PackURI, content_type: str) -> None:
    types = changed[CONTENT_TYPES_URI] = package.part(CONTENT_TYPES_URI)
    for stale in [entry for entry in types if entry.get("PartName", "").lower() == name.lower()]:
        types.remove(stale)
    etree.SubElement(types, f"{{{_CONTENT_TYPES}}}Override", PartName=name, ContentType=content_type)


def link_part(package: OpenXmlPackage, changed: Changed, source: PackURI, kind: str, target: PackURI) -> str:
    """Returns the id of the new link. Links of this kind that lead nowhere are dropped."""
    links = changed.get(source.rels_uri)
    if links is None or isinstance(links, bytes):
        empty = f'<Relationships xmlns="{_RELATIONSHIPS}"/>'
        links = package.part(source.rels_uri) if package.member(source.rels_uri) else etree.fromstring(empty)
    changed[source.rels_uri] = links
    # Strict files have a prefix of their own for the types of links.
    link_type = package.main.type.removesuffix(package.main.kind) + kind
    alike = (link for link in package.relationships(source) if link.kind == kind)
    dead = {link.id for link in alike if not package.member(link.target)}
    links[:] = [link for link in links if link.get("Id") not in dead]
    used = {link.get("Id") for link in links}
    link_id = next(f"rId{number}" for number in count(1) if f"rId{number}" not in used)
    place = target.relative_ref(source.baseURI)
    etree.SubElement(links, f"{{{_RELATIONSHIPS}}}Relationship", Id=link_id, Type=link_type, Target=place)
    return link_id
