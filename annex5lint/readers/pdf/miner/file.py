"""Opening a PDF with pdfminer and finding its pages, or saying why that cannot be done."""

import hashlib
import io
import logging
from collections.abc import Iterator
from typing import Any, ClassVar

from pdfminer.arcfour import Arcfour
from pdfminer.pdfdocument import (
    PDFDocument,
    PDFEncryptionError,
    PDFStandardSecurityHandler,
    PDFStandardSecurityHandlerV4,
)
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import PDFObjRef, PDFStream, dict_value, list_value
from pdfminer.psparser import LIT, PSKeyword

from annex5lint.errors import UnreadableError
from annex5lint.readers.pdf.limits import LimitError, check_depth
from annex5lint.readers.pdf.miner.layers import Layers
from annex5lint.readers.pdf.miner.streams import BoundedStream
from annex5lint.readers.pdf.screening import from_header

# The object numbers that lead from the root of the page tree to a page, which inherits from them all.
PagePath = tuple[int, ...]

_DAMAGED = "The PDF is damaged; export it again from its source."
_PROTECTED = "The PDF is password-protected; save a copy without the password."
_CIPHER_STEP = 1024

# pdfminer logs each oddity of a file, and Python prints what no handler takes.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())
logging.getLogger("pdfminer").propagate = False


class PdfFile:
    """An opened PDF. One that is encrypted opens if its password is empty, as it does in a viewer."""

    def __init__(self, content: bytes) -> None:
        self._stream = io.BytesIO(from_header(content))
        try:
            self._document = _Document(_Parser(self._stream))
        except Exception as error:
            raise _refusal(error) from error

    def close(self) -> None:
        """pdfminer's objects refer to one another, and would hold the file until a full collection."""
        self._stream.close()
        vars(self._document).clear()

    def page_paths(self) -> list[PagePath]:
        """A path for each page, in order. A page that is missing from the file keeps its place."""
        try:
            paths = list(self._walk((self._document.catalog["Pages"].objid,), set()))
        except Exception as error:
            raise _refusal(error) from error
        if not paths:
            raise UnreadableError("The PDF has no pages; export it again from its source.")
        return paths

    def page(self, path: PagePath) -> PDFPage:
        attributes: dict[str, Any] = {}
        for number in path:
            inherited = {key: attributes[key] for key in PDFPage.INHERITABLE_ATTRS & attributes.keys()}
            attributes = inherited | self._object(number)
        if not self._object(path[-1]):
            raise ValueError("the page is missing")
        return PDFPage(self._document, path[-1], attributes, None)

    def layers(self) -> Layers:
        return Layers(dict_value(self._document.catalog.get("OCProperties", {})))

    def _walk(self, path: PagePath, seen: set[int]) -> Iterator[PagePath]:
        check_depth(len(path))
        node = self._object(path[-1])
        if "Kids" not in node:
            yield path
        elif path[-1] not in seen:
            seen.add(path[-1])
            for kid in list_value(node["Kids"]):
                yield from self._walk((*path, kid.objid), seen)

    def _object(self, number: int) -> dict[str, Any]:
        return dict_value(PDFObjRef(self._document, number))


def _refusal(error: Exception) -> UnreadableError:
    # On a damaged file pdfminer raises errors of every built-in kind, beside its own.
    if isinstance(error, LimitError):
        return UnreadableError(f"The PDF {error}, which is over the limit; export it again from its source.")
    return UnreadableError(_PROTECTED if isinstance(error, PDFEncryptionError) else _DAMAGED)


class _Parser(PDFParser):
    def start_type(self, pos: int, type: str) -> None:
        check_depth(len(self.context))
        super().start_type(pos, type)

    def do_keyword(self, pos: int, token: PSKeyword) -> None:
        super().do_keyword(pos, token)
        if token is self.KEYWORD_STREAM and self.curstack:
            position, stream = self.curstack[-1]
            if isinstance(stream, PDFStream):
                # Pictures are never looked into, so their bytes need not stay in the object cache.
                data = b"" if stream.get("Subtype") is LIT("Image") else stream.rawdata or b""
                self.curstack[-1] = position, BoundedStream(stream.attrs, data, stream.decipher)


class _LinearRc4(PDFStandardSecurityHandler):
    """pdfminer's RC4 takes quadratic time on a long stream, so it is fed short pieces."""

    def decrypt_rc4(self, objid: int, genno: int, data: bytes) -> bytes:
        salted = (self.key or b"") + objid.to_bytes(4, "little")[:3] + genno.to_bytes(4, "little")[:2]
        cipher = Arcfour(hashlib.md5(salted, usedforsecurity=False).digest()[: len(salted)])
        return b"".join(
            cipher.process(data[at : at + _CIPHER_STEP]) for at in range(0, len(data), _CIPHER_STEP)
        )


class _LinearRc4V4(_LinearRc4, PDFStandardSecurityHandlerV4):
    pass


class _Document(PDFDocument):
    security_handler_registry: ClassVar[dict[int, type[PDFStandardSecurityHandler]]] = {
        **PDFDocument.security_handler_registry,
        1: _LinearRc4,
        2: _LinearRc4,
        4: _LinearRc4V4,
    }

    def getobj(self, objid: int) -> object:
        # pdfminer would follow a reference to itself for ever.
        found, depth = super().getobj(objid), 0
        while isinstance(found, PDFObjRef):
            check_depth(depth := depth + 1)
            found = super().getobj(found.objid)
        return found
