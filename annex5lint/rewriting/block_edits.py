"""Carries a finding's suggestion from its block back to the source, past any markup."""

import re
from collections.abc import Iterator
from functools import lru_cache

from annex5lint import readers
from annex5lint.document import OPAQUE, Block, Format
from annex5lint.errors import UnreadableError
from annex5lint.finding import Finding
from annex5lint.readers.block_text import raised
from annex5lint.readers.text.decoding import Decoded
from annex5lint.readers.text.source import Piece, TextMap
from annex5lint.rewriting.changes import Change, UnfixableError, apply_edits, minimal_changes

_BREAKS_MARKUP = "The correction would break the markup around it."
_LIGHT_MARKUP = ("markdown", "rst", "asciidoc")
_HAVE_ENTITIES = ("html", "markdown", "asciidoc")
_MARKUP_SIGN = re.compile(r"[\n*_`~^\[\]<>{}|\\#+$&]")
_HTML_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#x27;"})
_REREAD_MARGIN = 400


class BlockEditor:
    """Changes count in the block's text, edits in `SourceText.text`."""

    def __init__(self, format: Format, block: Block, map: TextMap) -> None:
        self._format = format
        self._block = block
        self._map = map
        self._source = map.source

    def edits(self, finding: Finding) -> list[Change]:
        """In rising order, and at least one. Raises UnfixableError if none would be right."""
        start, end = self._map.span(finding.start, finding.end)
        is_verbatim = self._source.text[start:end] == finding.text and end not in self._source.markup_ends
        if is_verbatim and self._format != "html":
            edits = minimal_changes(finding.text, finding.suggestion or "", start)
        else:
            changes = minimal_changes(finding.text, finding.suggestion or "", finding.start)
            edits = [edit for change in changes for edit in self._edits(change, finding)]
        if not edits:
            raise UnfixableError("The correction differs only in its white space.")
        self._check(edits, finding)
        stored = self._source.stored
        if stored is None or stored.is_unicode:
            return edits
        if not stored.is_reversible:
            raise UnfixableError(
                "Saving in this encoding would change other characters. Save the file as UTF-8."
            )
        return [
            edit._replace(text="".join(self._spell(character, stored) for character in edit.text))
            for edit in edits
        ]

    def _edits(self, change: Change, finding: Finding) -> Iterator[Change]:
        """Each piece is edited apart, so the markup between pieces stays."""
        text = change.text.translate(_HTML_ESCAPES) if self._format == "html" else change.text
        if change.start == change.end:
            offset = self._insertion_point(change, finding)
            yield Change(offset, offset, text)
            return
        pieces = list(self._map.pieces(change.start, change.end))
        target = next((piece for piece in pieces if not self._text_of(piece).isspace()), pieces[0])
        if self._is_raised(target) and raised(change.text) != change.text:
            raise UnfixableError(_BREAKS_MARKUP)
        if text[:1].isspace() and target is pieces[0] and change.start > finding.start:
            offset = self._insertion_point(change, finding)
            if offset < target.source_start:
                yield Change(offset, offset, text[0])
                text = text[1:]
        for piece in pieces:
            if OPAQUE in self._text_of(piece) or piece.start < change.start or piece.end > change.end:
                raise UnfixableError(_BREAKS_MARKUP)
            yield Change(*self._extent(piece), text if piece is target else "")

    def _check(self, edits: list[Change], finding: Finding) -> None:
        start, end = edits[0].start, edits[-1].end
        inserted = ""
        for edit in edits:
            if self._source.touches_controls(edit.start, edit.end):
                raise UnfixableError("The correction would disturb the control characters in the text.")
            inserted += edit.text
        if self._source.delimiter:
            self._check_cell(inserted)
        elif self._format in _LIGHT_MARKUP and self._block.kind != "code":
            touches_markup = _MARKUP_SIGN.search(self._source.text[max(0, start - 1) : end + 1] + inserted)
            if touches_markup and not self._reads_as_meant(edits, finding):
                raise UnfixableError(_BREAKS_MARKUP)

    def _spell(self, character: str, stored: Decoded) -> str:
        if stored.can_hold(character):
            return character
        if self._format == "html" or (self._format in _HAVE_ENTITIES and self._block.kind != "code"):
            return f"&#{ord(character)};"
        shown = f"U+{ord(character):04X}" if character.isspace() else f"'{character}'"
        if len(stored.encodings) > 1:
            raise UnfixableError(
                f"The file could be {' or '.join(stored.encodings)}, which do not all have {shown} in one "
                "place. Name its encoding with --encoding, or save it as UTF-8."
            )
        raise UnfixableError(f"The encoding {stored.encodings[0]} has no {shown}. Save the file as UTF-8.")

    def _text_of(self, piece: Piece) -> str:
        return self._block.text[piece.start : piece.end]

    def _source_of(self, piece: Piece) -> str:
        return self._source.text[piece.source_start : piece.source_end]

    def _is_raised(self, piece: Piece) -> bool:
        written = self._source_of(piece)
        return self._text_of(piece) == raised(written) != written

    def _insertion_point(self, change: Change, finding: Finding) -> int:
        """A space goes outside the markup that ends there: `**3000** ft`. A character stays inside."""
        offset = change.start
        if offset == 0 or offset == finding.start < finding.end:
            return self._map.span(offset, offset + 1)[0]
        before = next(self._map.pieces(offset - 1, offset))
        if change.text[0].isspace() or self._is_raised(before):
            return self._source.markup_ends.get(before.source_end, before.source_end)
        return before.source_end

    def _extent(self, piece: Piece) -> tuple[int, int]:
        """What goes with a piece that is replaced: a wrap takes its indentation and quote marks along."""
        if self._text_of(piece) != "\n" or self._format == "text":
            return piece.source_start, piece.source_end
        start = self._map.span(piece.start - 1, piece.start)[1]
        end = self._map.span(piece.end, piece.end + 1)[0]
        written = self._source_of(piece)
        if not written.isspace() or (self._format == "markdown" and written.startswith("  ")):
            raise UnfixableError("The correction would remove a line break.")
        if self._source.text[start:end].strip(" \t\n>"):
            return piece.source_start, piece.source_end
        return start, end

    def _check_cell(self, inserted: str) -> None:
        start = self._map.span(0, 1)[0]
        is_quoted = self._source.text[start - 1 : start] == '"'
        if '"' in inserted or (self._source.delimiter in inserted and not is_quoted):
            raise UnfixableError("The correction would split the cell.")

    def _reads_as_meant(self, edits: list[Change], finding: Finding) -> bool:
        """Read the lines around the edits before and after them. Only the finding's text may differ."""
        text = self._source.text
        block_start, block_end = self._map.span(0, len(self._block.text))
        low, high = max(0, edits[0].start - _REREAD_MARGIN), edits[-1].end + _REREAD_MARGIN
        start = max(low, text.rfind("\n", low, block_start) + 1)
        line_end = text.find("\n", block_end, high)
        lines = text[start : high if line_end < 0 else line_end]
        edited = apply_edits(lines, edits, start)
        return _differs_only_in(self._format, lines, edited, finding.text, finding.suggestion or "")


@lru_cache(maxsize=4096)
def _differs_only_in(format: Format, lines: str, edited: str, text: str, suggestion: str) -> bool:
    before, after = _as_read(format, lines), _as_read(format, edited)
    old, new = " ".join(text.split()), " ".join(suggestion.split())
    start = before.find(old)
    while start >= 0 and before[:start] + new + before[start + len(old) :] != after:
        start = before.find(old, start + 1)
    return start >= 0


@lru_cache(maxsize=16)
def _as_read(format: Format, lines: str) -> str:
    # The word in front makes a paragraph of what, out of its context, would be code or a table.
    paragraph = "x " + re.sub(r"\n[ \t>]*", "\n", lines)
    try:
        blocks = readers.read_text(paragraph, format).blocks
    except UnreadableError as error:
        raise UnfixableError(_BREAKS_MARKUP) from error
    return " ".join(" ".join(block.text for block in blocks).replace(OPAQUE, "…").split())
