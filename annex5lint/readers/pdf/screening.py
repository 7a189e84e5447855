"""A quick look at a file's bytes, to tell whether PDFium may read it.

Nothing is refused here. A file that may be damaged, past a limit or partly hidden goes to
pdfminer, whose reader finds out page by page.
"""

import base64
import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import closing, suppress
from typing import NamedTuple

from annex5lint.readers.limits import MAX_PDF_PAGE_OPERATIONS, MAX_PDF_STREAM_BYTES
from annex5lint.readers.pdf.limits import LEAST_FORM_BYTES, LimitError, check_size, inflate
from annex5lint.readers.pdf.pdfium import PdfiumFile

_HEADER_WITHIN = 1024
_NAME = rb"/([^\s()<>\[\]{}/%]++)"
_STREAM = re.compile(rb"stream(?<!endstream)(?:\r\n?|\n)")
_OBJECT = re.compile(rb"(\d+)\s+\d+\s*\Z")
_FILTER = re.compile(rb"/Filter\s*(\[[^\]]*|/\w+|\d)")
_LENGTH = re.compile(rb"/Length\s+(\d++)(?!\s+\d)")
_KIND = re.compile(
    rb"/(?:Subtype|Type)\s*/(Image|Form|ObjStm|XRef|EmbeddedFile|Metadata|Type1C|CIDFontType0C)\b"
)
_USED_NAME = re.compile(_NAME + rb"\s+\Z")
_USE = re.compile(rb"Do(?<=\sDo)(?![^\s/%])")
_REFERENCE = re.compile(_NAME + rb"\s+(\d++)\s+\d++\s+R")
_CONTENT_LIST = re.compile(rb"/Contents\s*\[([^\]]*+)")
_NUMBER = re.compile(rb"(\d++)\s+\d++\s+R")
_ENCRYPTED = re.compile(rb"/Encrypt[\s<]")
# PDFium does not tell which layers are off.
_HIDDEN_LAYERS = re.compile(rb"/(?:OFF\s*(?:\[\s*)?\d|(?:Base|View)State\s*/OFF|AnyOff|AllOff|VE[\s\[])")
# PDFium drops what lies deeper than about twice this.
_DEEPEST_FORMS = 16
# PDFium needs far more memory for a byte of text than for one of drawing, before glyphs can be counted.
_TEXT_WEIGHT = 16
# No operation is shorter than a letter and a space.
_MOST_CONTENT = 2 * MAX_PDF_PAGE_OPERATIONS


class _Content(NamedTuple):
    """A stream that may be drawn: its dictionary, its unpacked size, and the names of what it draws."""

    head: bytes
    size: int
    uses: Counter[bytes]


def from_header(content: bytes) -> bytes:
    """Viewers count a file's offsets from its header, whatever a server or mail program has put before."""
    return content[max(0, content.find(b"%PDF-", 0, _HEADER_WITHIN)) :]


def is_plain(content: bytes) -> bool:
    if _ENCRYPTED.search(content):
        with closing(PdfiumFile(content)) as file:
            content = file.decrypted()
    return bool(content) and _is_plain_in_clear(content)


def _is_plain_in_clear(content: bytes) -> bool:
    dictionaries: list[bytes] = []
    contents: dict[int, _Content] = {}
    forms: dict[int, _Content] = {}
    try:
        for before, number, head, data in _streams(content):
            dictionaries.append(before)
            kinds = _KIND.findall(head)
            if b"ObjStm" in kinds:
                dictionaries.append(_unpacked(head, data))
                check_size(sum(map(len, dictionaries)) // 4)
            elif b"Form" in kinds:
                forms[number] = _content(head, _unpacked(head, data))
            elif b"Image" in kinds or b"EmbeddedFile" in kinds:
                continue
            elif b"XRef" in kinds:
                # A decrypted copy keeps the old index, spoilt, and has no use for it.
                with suppress(ValueError, zlib.error):
                    _unpacked(head, data)
            elif kinds or b"/Length1" in head:
                _unpacked(head, data)
            elif head:
                contents[number] = _content(head, _unpacked(head, data))
        structure = b"\n".join(dictionaries)
        return not _HIDDEN_LAYERS.search(structure) and _is_within_limits(contents, forms, structure)
    except (ValueError, LookupError, LimitError, zlib.error):
        return False


def _streams(content: bytes) -> Iterator[tuple[bytes, int, bytes, bytes]]:
    """For each stream, what stands before it, its number, its dictionary and its data. Then the rest."""
    at = 0
    while stream := _STREAM.search(content, at):
        before = content[at : stream.start()]
        if before.rstrip().endswith(b">>"):
            opening = before.rindex(b"obj")
            head, number = before[opening:], _OBJECT.findall(before[max(0, opening - 24) : opening])[0]
            length = _LENGTH.search(head)
            at = content.index(b"endstream", stream.end() + (int(length[1]) if length else 0))
            yield before, int(number), head, content[stream.end() : at]
        else:
            at = stream.end()
            yield before, 0, b"", b""
    yield content[at:], 0, b"", b""


def _unpacked(head: bytes, data: bytes) -> bytes:
    filters = _FILTER.search(head)
    for name in re.findall(rb"\w+", filters[1]) if filters else ():
        if name == b"FlateDecode":
            data = inflate(data)
        elif name == b"ASCII85Decode":
            data = base64.a85decode(data.strip().removesuffix(b"~>"))
        else:
            raise ValueError("a rare filter")
    check_size(len(data))
    return data


def _content(head: bytes, data: bytes) -> _Content:
    if len(data) > _MOST_CONTENT and len(re.findall(rb"[A-Za-z]\s", data[:_MOST_CONTENT])) * len(data) > (
        MAX_PDF_PAGE_OPERATIONS * _MOST_CONTENT
    ):
        raise ValueError("too many operations")
    names = (_USED_NAME.search(data, max(0, use.start() - 130), use.start()) for use in _USE.finditer(data))
    size = len(data)
    if b"Form" in head or _TEXT_WEIGHT * size > MAX_PDF_STREAM_BYTES:
        size = max(size, _TEXT_WEIGHT * sum(len(text.partition(b"ET")[0]) for text in data.split(b"BT")[1:]))
    return _Content(head, size, Counter(name[1] for name in names if name))


def _is_within_limits(contents: dict[int, _Content], forms: dict[int, _Content], structure: bytes) -> bool:
    """Forms that use forms multiply. A name may stand for any object that has it somewhere in the file."""
    has_uses = any(content.uses for content in (*contents.values(), *forms.values()))
    anywhere = _references(structure) if has_uses else {}
    sizes: dict[int, int] = {}

    def drawn_size(content: _Content, depth: int) -> int:
        if depth > _DEEPEST_FORMS:
            raise ValueError("forms are nested deeply")
        own = _references(content.head) if content.uses else {}
        size = max(content.size, LEAST_FORM_BYTES)
        for name, count in content.uses.items():
            numbers = own.get(name) or anywhere[name]
            for number in numbers:
                if number in forms and number not in sizes:
                    sizes[number] = drawn_size(forms[number], depth + 1)
            size += count * max(sizes.get(number, 0) for number in numbers)
        return size

    drawn = {number: drawn_size(content, 0) for number, content in contents.items()}
    pages = (
        sum(drawn[int(number)] for number in _NUMBER.findall(listed))
        for listed in _CONTENT_LIST.findall(structure)
    )
    return max([0, *drawn.values(), *pages]) <= MAX_PDF_STREAM_BYTES


def _references(dictionaries: bytes) -> dict[bytes, set[int]]:
    numbers: defaultdict[bytes, set[int]] = defaultdict(set)
    for name, number in _REFERENCE.findall(dictionaries):
        numbers[name].add(int(number))
    return dict(numbers)
