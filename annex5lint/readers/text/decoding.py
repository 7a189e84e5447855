"""Bytes into text, in such a way that a changed text can be written back as the file was."""

import codecs
import re
from typing import NamedTuple

from annex5lint.document import Format
from annex5lint.errors import UnreadableError
from annex5lint.readers.limits import MAX_TEXT_BYTES, require_size

# UTF-32 first: its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_SAMPLE_BYTES = 65_536
_OPENING_BYTES = 4096
# The high bytes in UTF-16 of Latin, Greek and Cyrillic letters, of punctuation and of symbols.
_COMMON_HIGH_BYTES = b"\x00\x01\x02\x03\x04\x20\x21\x22"
# A run of control characters other than white space.
_CONTROL_RUN = re.compile("[\x00-\x08\x0e-\x1f]+")
# Of these, real text has only a stray one here and there.
_RARE_CONTROL = re.compile("[\x05\x06\x10-\x12\x16-\x19]")
_MAX_RARE_SHARE = 0.1
_MAX_STRAY_SHARE = 0.01
_MAX_PADDED_FIELD_SHARE = 0.5
_DECLARATION = re.compile(
    rb"""<(?:meta\b[^<>]*?charset|\?xml\b[^<>]*?encoding)\s*=\s*["']?([\w:.-]+)""", re.IGNORECASE
)
# Windows programs declare the ISO character set and write their own superset of it.
_AS_BROWSERS_READ = {"iso8859-1": "cp1252", "iso8859-9": "cp1254"}
_ASCII_PROBE = "a+b- \\u0041 ~{"
_REMEDY = "Name its encoding with --encoding, or save it as UTF-8."


class Decoded(NamedTuple):
    """`encodings` has several names when all of them read the file alike and nothing tells them apart."""

    text: str
    encodings: tuple[str, ...] = ("utf-8",)
    mark: bytes = b""
    # A few encodings have two spellings for one character, so that `encode` would not give the file back.
    is_reversible: bool = True

    @property
    def is_unicode(self) -> bool:
        return self.encodings[0] in _MARKS.values()

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.encodings[0])

    def can_hold(self, text: str) -> bool:
        """Whether `text` can be written into the file, whichever of its encodings is the true one."""
        try:
            return len({text.encode(encoding) for encoding in self.encodings}) == 1
        except UnicodeError:
            return False


def decode(content: bytes, format: Format, encoding: str | None = None) -> Decoded:
    """Raises UnreadableError if the content is no text, or its encoding is in doubt.

    A byte-order mark and valid UTF-8 are surer than any name, so `encoding` is for the other files.
    """
    require_size(len(content), MAX_TEXT_BYTES)
    mark = _mark(content)
    if mark:
        return _decode_as(content, _MARKS[mark], mark)
    unmarked_utf16 = _unmarked_utf16(content)
    if encoding and not _extends_ascii(encoding):
        is_utf16 = codecs.lookup(encoding).name == "utf-16"
        return _decode_as(content, (unmarked_utf16 or "utf-16-le") if is_utf16 else encoding)
    if unmarked_utf16:
        return _decode_as(content, unmarked_utf16)
    _require_text(content[:_SAMPLE_BYTES].decode("utf-8", "replace"))
    declared = _declared_encoding(content) if format == "html" else None
    if content.isascii():
        return _decode_as(content, encoding or declared or "utf-8")
    try:
        return Decoded(content.decode("utf-8"))
    except UnicodeDecodeError as error:
        if named := encoding or (declared if declared not in ("utf-8", "ascii") else None):
            return _decode_as(content, named)
        return _decode_by_guess(content, error.start)


def opening_text(content: bytes) -> str:
    """The first lines, read well enough to recognise markup in them."""
    mark = _mark(content)
    encoding = _MARKS.get(mark) or _unmarked_utf16(content) or "latin-1"
    return content[len(mark) : _OPENING_BYTES].decode(encoding, "replace")


def _mark(content: bytes) -> bytes:
    return next((mark for mark in _MARKS if content.startswith(mark)), b"")


def _unmarked_utf16(content: bytes) -> str | None:
    sample = content[: min(_OPENING_BYTES, len(content[:_OPENING_BYTES].rstrip(b"\0")) + 1)]
    even, odd = sample[::2], sample[1::2]
    for encoding, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        unusual = len(high.translate(None, _COMMON_HIGH_BYTES))
        if high.count(0) > max(1, 4 * low.count(0)) and unusual <= len(high) // 4:
            return encoding
    return None


def _decode_as(content: bytes, encoding: str, mark: bytes = b"") -> Decoded:
    name = codecs.lookup(encoding).name.removesuffix("-sig")
    try:
        text = content[len(mark) :].decode(name)
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        remedy = "Open the file and save it again." if mark else _REMEDY
        raise UnreadableError(f"Line {line} is not valid {encoding}. {remedy}") from error
    _require_text(text[:_SAMPLE_BYTES])
    return Decoded(text, (name,), mark, name in _MARKS.values() or _writes_back(text, name, content))


def _writes_back(text: str, encoding: str, content: bytes) -> bool:
    try:
        return text.encode(encoding) == content
    except UnicodeError:
        return False


def _require_text(sample: str) -> None:
    """Text has control characters too, but among letters, and zero bytes only as padding."""
    runs = list(_CONTROL_RUN.finditer(sample))
    if not runs:
        return
    printed = len(sample) - sum(len(run[0]) for run in runs)
    strays, fields = sum(map(_strays_in, runs)), sum("\0" in run[0] for run in runs)
    if (
        not printed
        or strays > max(1, printed * _MAX_STRAY_SHARE)
        or fields > printed * _MAX_PADDED_FIELD_SHARE
        or len(_RARE_CONTROL.findall(sample)) > printed * _MAX_RARE_SHARE
    ):
        raise UnreadableError(
            f"The file is binary, not text: it holds control characters such as U+{ord(runs[0][0][0]):04X}. "
            "Save it as .docx, PDF or UTF-8 text."
        )


def _strays_in(run: re.Match[str]) -> int:
    kinds = set(run[0])
    if "\0" in kinds and len(kinds) > 1:
        return len(kinds) - 1
    if kinds <= {"\x07", "\x08", "\x1b"} or run[0].startswith("\0\0"):
        return 0
    around = run.string[max(0, run.start() - 1) : run.end() + 1]
    return "\ufffd" in around and "\n" not in around and "\r" not in around


def _extends_ascii(encoding: str) -> bool:
    try:
        return _ASCII_PROBE.encode().decode(encoding) == _ASCII_PROBE
    except (LookupError, ValueError):
        return False


def _declared_encoding(html: bytes) -> str | None:
    declaration = _DECLARATION.search(html, 0, _OPENING_BYTES)
    if declaration is None or not _extends_ascii(label := declaration[1].decode()):
        return None
    name = codecs.lookup(label).name
    return _AS_BROWSERS_READ.get(name, name)


def _decode_by_guess(content: bytes, first_bad_byte: int) -> Decoded:
    from annex5lint.readers.text.code_pages import likely_code_pages

    code_pages = [] if _is_damaged_utf8(content) else likely_code_pages(content)
    if len({content.decode(code_page) for code_page in code_pages}) == 1:
        return Decoded(content.decode(code_pages[0]), tuple(code_pages))
    line = content.count(b"\n", 0, first_bad_byte) + 1
    guess = f", and the file could be {' or '.join(code_pages)}" if code_pages else ""
    raise UnreadableError(f"Line {line} is not UTF-8{guess}. {_REMEDY}")


def _is_damaged_utf8(content: bytes) -> bool:
    """Text in a code page is seldom valid UTF-8 by chance."""
    text = content.decode("utf-8", "replace")
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return beyond_ascii >= 2 * text.count("\ufffd")
