"""The zip of XML parts that an office file is, opened within limits."""

import codecs
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import NamedTuple
from urllib.parse import unquote

from lxml import etree

from annex5lint.errors import UnreadableError
from annex5lint.readers.limits import (
    MAX_FILE_BYTES,
    MAX_NESTING_DEPTH,
    MAX_UNPACKED_BYTES,
    MAX_XML_NODES,
    MEGABYTE,
    PASSWORD_PROTECTED,
)

Element = etree._Element

_TOO_DEEP = f"The markup is nested more than {MAX_NESTING_DEPTH} levels deep. Simplify the document."
_is_too_deep = etree.XPath(f"boolean({'/*' * (MAX_NESTING_DEPTH + 1)})")


class FileKind(NamedTuple):
    """What messages call such a file, and the program that writes it."""

    noun: str
    program: str

    def damaged(self, cause: str) -> UnreadableError:
        return UnreadableError(
            f"The {self.noun} is damaged ({cause}). Open it in {self.program} and save it again."
        )

    def too_large(self, cause: str) -> UnreadableError:
        return UnreadableError(f"The {self.noun} is too large: {cause}. Split it into smaller documents.")


class XmlParser:
    """Parses the XML of one file, all of which shares one allowance."""

    def __init__(self, kind: FileKind) -> None:
        self._kind = kind
        self._bytes_left, self._nodes_left = MAX_UNPACKED_BYTES, MAX_XML_NODES

    def reserve(self, size: int) -> None:
        self._bytes_left -= size
        if self._bytes_left < 0:
            raise self._kind.too_large(f"its text unpacks to over {MAX_UNPACKED_BYTES // MEGABYTE} MB")

    def parse(self, xml: bytes, name: str) -> Element:
        self._nodes_left -= _count_nodes(xml)
        if self._nodes_left < 0:
            raise self._kind.too_large(f"it has over {MAX_XML_NODES // 1_000_000} million pieces of markup")
        encoding = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}.get(xml[:2], "utf-8")
        # Only a document type can declare entities.
        if "<!DOCTYPE".encode(encoding) in xml:
            raise self._kind.damaged(f"{name} has a DOCTYPE, which {self._kind.program} never writes")
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, huge_tree=True, remove_comments=True, remove_pis=True
        )
        try:
            root = etree.fromstring(xml, parser)
        except etree.XMLSyntaxError as error:
            if "Excessive depth" in str(error):
                raise UnreadableError(_TOO_DEEP) from error
            raise self._kind.damaged(f"{name} is not well-formed XML") from error
        if _is_too_deep(root):
            raise UnreadableError(_TOO_DEEP)
        return root


def parse_whole_file(content: bytes, kind: FileKind) -> Element:
    """For the formats that are one piece of XML, with no zip around it."""
    parser = XmlParser(kind)
    parser.reserve(len(content))
    return parser.parse(content, "it")


class Archive:
    """Parts are unpacked only when asked for, and parsed once."""

    def __init__(self, content: bytes, kind: FileKind) -> None:
        self.kind = kind
        with self.unpacking():
            self.zip = zipfile.ZipFile(BytesIO(content))
        self._members = {unquote(member.filename).lower(): member for member in self.zip.infolist()}
        self._parts: dict[str, Element] = {}
        self._parser = XmlParser(kind)
        self._check_members()

    def member(self, name: str) -> zipfile.ZipInfo | None:
        return self._members.get(unquote(name).lstrip("/").lower())

    def part(self, name: str) -> Element:
        """The root element of an XML part."""
        stored = self._existing(name).filename
        if stored not in self._parts:
            self._parts[stored] = self._parser.parse(self._for_parsing(self.unpack(name)), repr(stored))
        return self._parts[stored]

    def unpack(self, name: str) -> bytes:
        member = self._existing(name)
        self._parser.reserve(member.file_size)
        with self.unpacking(), self.zip.open(member) as stream:
            # Without a size, a member that lies about its own would be unpacked whole.
            return stream.read(member.file_size)

    def serialized(self, root: Element) -> bytes:
        """A part as it is to be stored in this file."""
        return etree.tostring(root, encoding="UTF-8", standalone=True)

    @contextmanager
    def unpacking(self) -> Iterator[None]:
        """Turns the many ways in which a zip can be broken into one refusal."""
        try:
            yield
        except (
            zipfile.BadZipFile,
            zlib.error,
            EOFError,
            NotImplementedError,
            OverflowError,
            ValueError,
        ) as error:
            raise self.kind.damaged("it is cut off or cannot be unpacked") from error

    def _for_parsing(self, xml: bytes) -> bytes:
        return xml

    def _existing(self, name: str) -> zipfile.ZipInfo:
        member = self.member(name)
        if member is None:
            raise self.kind.damaged(f"{name.lstrip('/')!r} is missing")
        return member

    def _check_members(self) -> None:
        members = self.zip.infolist()
        if any(member.flag_bits & 1 for member in members):
            raise UnreadableError(PASSWORD_PROTECTED)
        # Office programs use no other method, and only these can be unpacked a bounded piece at a time.
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise self.kind.damaged(f"it is packed in a way that {self.kind.program} does not use")
        limit = MAX_FILE_BYTES + MAX_UNPACKED_BYTES
        if sum(member.file_size for member in members) > limit:
            raise self.kind.too_large(f"it unpacks to over {limit // MEGABYTE} MB")


def whole_number(value: str | None, default: int = 0) -> int:
    try:
        return int(value or "")
    except ValueError:
        return default


def _count_nodes(xml: bytes) -> int:
    """An upper bound, which needs no parsing."""
    elements, texts = xml.count(b"<") - xml.count(b"</"), xml.count(b">") - xml.count(b"><")
    return elements + texts + xml.count(b"=")
