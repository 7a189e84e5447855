"""Keeps a fix from changing a heading whose anchor, made from its words, a link uses."""

import re
from functools import cached_property
from pathlib import PurePath

from annex5lint.document import OPAQUE, Block, Document
from annex5lint.finding import Finding
from annex5lint.readers.text.source import SourceText, TextMap
from annex5lint.rewriting.changes import UnfixableError
from annex5lint.rewriting.links import bracketed_names, heading_keys, key, links_in, page_key

# After a heading in Markdown, and above or after one in AsciiDoc.
_OWN_ID = re.compile(r"\{[^{}\n]*(?:#|\bid=)[^{}\n]+\}[ #]*$")
_OWN_ASCIIDOC_ID = re.compile(r"\[\[[^][\n]+\]\]|^\[(?:\w*#|id=)", re.MULTILINE)
_LONGEST_NAME = 200


class Anchors:
    def __init__(self, document: Document, source: SourceText, path: str) -> None:
        self._document = document
        self._text = source.text
        self._path = path

    def require_unlinked(self, finding: Finding) -> None:
        """Raises UnfixableError if the fix could leave a link without its heading."""
        if finding.text.lower() == (finding.suggestion or "").lower() and self._document.format != "asciidoc":
            return
        block = self._document.blocks[finding.block]
        if block.kind == "heading":
            self._require_unlinked_heading(block)
        elif self._document.format == "markdown" and self._names_a_heading(block, finding):
            raise UnfixableError("The text is also the name of a link.")

    def _require_unlinked_heading(self, block: Block) -> None:
        names = self._names(block)
        if names & self._linked_by_title or (names & self._linked and not self._has_own_id(block)):
            raise UnfixableError("The correction would change the heading's anchor, which a link uses.")
        if self._path and not self._has_own_id(block):
            from annex5lint.rewriting.neighbours import linking_file

            if other := linking_file(self._path, names):
                raise UnfixableError(
                    f"The correction would change the heading's anchor, which a link in {other} may use."
                )

    def _names_a_heading(self, block: Block, finding: Finding) -> bool:
        around = block.text[max(0, finding.start - _LONGEST_NAME) : finding.end + _LONGEST_NAME]
        return any(
            finding.text in name[1].replace("\n", " ") and key(name[1]) in self._titles
            for name in bracketed_names(around)
        )

    def _names(self, block: Block) -> set[str]:
        """Code in a heading is part of its anchor, and a picture or a note mark is not."""
        names = heading_keys(block.text)
        if OPAQUE in block.text and isinstance(block.source, TextMap):
            pieces = block.source.pieces(0, len(block.text))
            names |= heading_keys("".join(self._text[start:end] for _, _, start, end in pieces))
        return names

    def _has_own_id(self, block: Block) -> bool:
        if not isinstance(block.source, TextMap):
            return False
        start, end = block.source.span(0, len(block.text))
        line_start = self._text.rfind("\n", 0, start) + 1
        rest = self._text[end : end + _LONGEST_NAME].partition("\n")[0]
        if self._document.format == "asciidoc":
            above = self._text[self._text.rfind("\n", 0, max(0, line_start - 1)) + 1 : line_start]
            return bool(_OWN_ASCIIDOC_ID.search(above + rest))
        return self._document.format == "markdown" and bool(_OWN_ID.search(rest))

    @cached_property
    def _titles(self) -> set[str]:
        return {key(block.text) for block in self._document.blocks if block.kind == "heading"}

    @cached_property
    def _linked(self) -> set[str]:
        pages = (None, "", page_key(PurePath(self._path).name))
        return {name for name, page in links_in(self._text) if page in pages or not self._path}

    @cached_property
    def _linked_by_title(self) -> set[str]:
        """An id of its own does not help a heading against these."""
        if self._document.format == "markdown":
            return {key(name[1]) for name in bracketed_names(self._text)}
        return {key(title) for title in re.findall(r"<<([^<>,#]* [^<>,#]*)", self._text)}
