"""Word files other than DOCX, which are made into one: .doc, .rtf, and Word's two kinds of .xml."""

import binascii
import re
import struct
import zipfile
from functools import lru_cache
from io import BytesIO

from lxml import etree

from annex5lint.document import Format
from annex5lint.errors import UnreadableError
from annex5lint.readers import libreoffice
from annex5lint.readers.archive import Archive, Element, parse_whole_file
from annex5lint.readers.docx.package import WORD_FILE
from annex5lint.readers.limits import MAX_XML_NODES, PASSWORD_PROTECTED

# What a message calls each, its suffix, and LibreOffice's name for it.
_FORMATS = {
    "doc": ("An old Word file (.doc)", ".doc", "MS Word 97"),
    "rtf": ("An RTF file", ".rtf", "Rich Text Format"),
    "wordml": ("A Word 2003 XML file", ".xml", "MS Word 2003 XML"),
}
_FLAT = "{http://schemas.microsoft.com/office/2006/xmlPackage}"
_CONTENT_TYPES = "{http://schemas.openxmlformats.org/package/2006/content-types}"
# No setting keeps LibreOffice from loading a linked picture from a disk or a shared folder. Under a name
# that it does not know, the field keeps the result that the file has stored.
_LINK_FIELD, _UNKNOWN_FIELD = "INCLUDEPICTURE", "UNLINKEDFIGURE"

_SECTOR = 512
_DOC_SIGNATURE, _DOC_FLAGS_AT, _DOC_ENCRYPTED = b"\xec\xa5", 10, 0x100
_UNUSED = (0xFFFFFFFF, 0)  # Not every program pads the table as it should.
_TABLE_SECTORS_IN_HEADER = 109
_RTF_SYNTAX = re.compile(rb"[{}]|\\(?:[\\{}]|bin(\d{1,9}) ?)")


@lru_cache(maxsize=1)  # The review copy is made from the same DOCX as the findings.
def as_docx(content: bytes, format: Format) -> bytes:
    """Raises UnreadableError. LibreOffice would read part of a damaged file and say nothing."""
    if format == "wordml":
        root = parse_whole_file(content, WORD_FILE)
        if root.tag == _FLAT + "package":
            return _packed(root)
        del root
    elif format == "rtf":
        _require_whole_rtf(content)
    else:
        _require_open_doc(content)
    noun, suffix, import_filter = _FORMATS[format]
    program = libreoffice.find_program()
    if program is None:
        raise UnreadableError(
            f"{noun} is not supported without LibreOffice. Save it as .docx, or install LibreOffice."
        )
    masked = content
    for encoding in ("ascii", "utf-16-le"):
        masked = masked.replace(_LINK_FIELD.encode(encoding), _UNKNOWN_FIELD.encode(encoding))
    docx = libreoffice.save_as_docx(program, masked, suffix, import_filter)
    return docx if masked == content else _unmasked(docx)


def _unmasked(docx: bytes) -> bytes:
    archive, output = Archive(docx, WORD_FILE), BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as copy:
        for name in archive.zip.namelist():
            if name.endswith(".xml"):
                copy.writestr(
                    name, archive.unpack(name).replace(_UNKNOWN_FIELD.encode(), _LINK_FIELD.encode())
                )
            else:
                copy.writestr(name, archive.zip.read(name))
    return output.getvalue()


def _packed(package: Element) -> bytes:
    """Since 2007, Word's .xml holds the very parts of a DOCX."""
    types = etree.Element(_CONTENT_TYPES + "Types", nsmap={None: _CONTENT_TYPES[1:-1]})  # type: ignore[dict-item]
    parts = {part.get(_FLAT + "name", ""): part for part in package.iterchildren(_FLAT + "part")}
    output = BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, part in parts.items():
            content_type = part.get(_FLAT + "contentType", "")
            etree.SubElement(types, _CONTENT_TYPES + "Override", PartName=name, ContentType=content_type)
            archive.writestr(name.lstrip("/") or "unnamed", _content_of(part))
        archive.writestr("[Content_Types].xml", etree.tostring(types))
    return output.getvalue()


def _content_of(part: Element) -> bytes:
    if (root := part.find(f"{_FLAT}xmlData/*")) is not None:
        return etree.tostring(root, encoding="UTF-8", standalone=True, with_tail=False)
    try:
        return binascii.a2b_base64(part.findtext(_FLAT + "binaryData", ""))
    except ValueError as error:
        raise WORD_FILE.damaged("a picture in it is cut off") from error


def _require_whole_rtf(content: bytes) -> None:
    """The whole text is one group in braces."""
    if content.count(b"{") + content.count(b"\\") - content.count(b"\\'") > MAX_XML_NODES:
        raise WORD_FILE.too_large(f"it has over {MAX_XML_NODES // 1_000_000} million pieces of markup")
    depth = position = 0
    while mark := _RTF_SYNTAX.search(content, position):
        depth += {b"{": 1, b"}": -1}.get(mark[0], 0)
        position = mark.end() + int(mark[1] or 0)
        if depth == 0:
            if b"\\par" in content[position:]:
                raise WORD_FILE.damaged("it has text after its end")
            return
    raise WORD_FILE.damaged("it is cut off")


def _require_open_doc(content: bytes) -> None:
    if _is_cut_off(content):
        raise WORD_FILE.damaged("it is cut off")
    # The text's stream starts a sector, and its header is not encrypted.
    for start in range(_SECTOR, len(content) - _SECTOR + 1, _SECTOR):
        if content.startswith(_DOC_SIGNATURE, start) and content[start + 3] in (0, 1):
            if struct.unpack_from("<H", content, start + _DOC_FLAGS_AT)[0] & _DOC_ENCRYPTED:
                raise UnreadableError(PASSWORD_PROTECTED)
            return


def _is_cut_off(content: bytes) -> bool:
    """Whether the compound file's table of sectors has one in use that lies beyond the end."""
    if len(content) < _SECTOR:
        return True
    size = 4096 if content[30] == 12 else _SECTOR
    present, entries = -(-len(content) // size) - 1, size // 4
    tables = min(struct.unpack_from("<I", content, 44)[0], _TABLE_SECTORS_IN_HEADER)
    for index, sector in enumerate(struct.unpack_from(f"<{tables}I", content, 76)):
        table = content[(sector + 1) * size : (sector + 2) * size]
        beyond = table[4 * max(0, present - index * entries) :]
        if len(table) < size or any(entry not in _UNUSED for (entry,) in struct.iter_unpack("<I", beyond)):
            return True
    return False
