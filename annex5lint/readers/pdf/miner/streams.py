"""Unpacking a PDF stream within a size limit. pdfminer's own decoding has none."""

import io
import zlib
from collections.abc import Iterable
from typing import Any

from pdfminer import pdftypes
from pdfminer.lzw import LZWDecoder
from pdfminer.pdftypes import PDFStream
from pdfminer.runlength import rldecode

from annex5lint.readers.pdf.limits import check_size, inflate

_RUN_LENGTH_GROWTH = 64


class BoundedStream(PDFStream):
    """A stream that stops unpacking at the limit, and raises on damage where pdfminer gives no bytes."""

    def get_data(self) -> bytes:
        data = self.rawdata or b""
        if self.decipher and self.objid is not None and self.genno is not None:
            data = self.decipher(self.objid, self.genno, data, self.attrs)
        for name, parameters in self.get_filters():
            data = _undo_filter(name, data)
            if parameters and "Predictor" in parameters:
                data = _undo_predictor(data, parameters)
        check_size(len(data))
        return data


def _undo_filter(name: object, data: bytes) -> bytes:
    if name in pdftypes.LITERALS_FLATE_DECODE:
        return inflate(data)
    if name in pdftypes.LITERALS_LZW_DECODE:
        return _join_within_limit(LZWDecoder(io.BytesIO(data)).run())
    if name in pdftypes.LITERALS_RUNLENGTH_DECODE:
        check_size(len(data) * _RUN_LENGTH_GROWTH)
        return rldecode(data)
    if name in pdftypes.LITERALS_ASCII85_DECODE or name in pdftypes.LITERALS_ASCIIHEX_DECODE:
        return PDFStream({"Filter": name}, data).get_data()
    if name is pdftypes.LITERAL_CRYPT:
        return data
    raise ValueError(f"{name} is no filter for text")


def _join_within_limit(pieces: Iterable[bytes]) -> bytes:
    joined = bytearray()
    for piece in pieces:
        joined += piece
        check_size(len(joined))
    return bytes(joined)


def _undo_predictor(data: bytes, parameters: dict[str, Any]) -> bytes:
    check_size(pdftypes.int_value(parameters.get("Columns", 1)))
    # pdfminer undoes a predictor only after a filter, so it is given one that costs nothing.
    stored = zlib.compress(data, level=0)
    return PDFStream({"Filter": pdftypes.LITERALS_FLATE_DECODE[0], "DP": parameters}, stored).get_data()
