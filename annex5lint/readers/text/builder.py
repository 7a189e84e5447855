"""Turns a stream of text and nested elements into blocks. Every markup reader drives one."""

from collections import defaultdict
from collections.abc import Iterable

from annex5lint.document import OPAQUE, Block, BlockKind, Cell, Document, Format
from annex5lint.errors import UnreadableError
from annex5lint.readers.block_text import as_heading
from annex5lint.readers.limits import MAX_NESTING_DEPTH, require_little_markup
from annex5lint.readers.text.draft import Draft
from annex5lint.readers.text.source import MARKER, SourceText, VerbatimMap
from annex5lint.readers.text.tables import Grid

# What an element does to the text inside it. Plain integers, as enum.Flag is many times slower.
ITALIC = 1
RAISED = 2
HIDDEN = 4
LINK = 8
# These two leave OPAQUE in the block, and their text may become a block of its own.
INLINE_CODE = 16
PICTURE = 32
# Undoes ITALIC.
UPRIGHT = 64
_ASIDE = INLINE_CODE | PICTURE

_WORDS_OF_A_REPORT = 4


# An open element: its name, whether it is a block, and the style, kind and cell around it.
_Element = tuple[str, bool, int, BlockKind, Cell | None]


class Builder:
    """Offsets count in `source.text`. Element names are the reader's own."""

    def __init__(self, text: str, markup_signs: Iterable[str], gap: str = OPAQUE) -> None:
        self.source = SourceText(text, gap)
        require_little_markup(self.source.text, markup_signs)
        self.style = 0
        self.kind: BlockKind = "paragraph"
        self.cell: Cell | None = None
        self.blocks: list[Block] = []
        self.comments: list[tuple[str, int, int]] = []
        self.heading = ""
        self.tables = 0
        self._draft = Draft()
        self._suspended: list[tuple[Draft, int]] = []
        self._asides: list[Block] = []
        self._open: list[_Element] = []
        self._levels: defaultdict[str, list[int]] = defaultdict(list)
        self._block_depth = 0

    def add(self, text: str, start: int, end: int) -> None:
        """Add text that stands for `start:end` of the source."""
        style, draft = self.style, self._draft
        if style & HIDDEN or not text:
            return
        length = draft.length
        draft.add(text, start, end, self.kind != "code")
        if style & ITALIC:
            draft.extend(draft.italics, length)
        if style & RAISED:
            draft.extend(draft.note_marks if style & LINK else draft.superscripts, length)

    def add_source(self, start: int, end: int) -> None:
        self.add(self.source.text[start:end], start, end)

    def add_opaque(self, start: int, end: int) -> None:
        self.add(OPAQUE, start, end)

    def add_line_feed(self, start: int, end: int) -> None:
        if self.kind == "code":
            self.add("\n", start, end)
        elif not self.style & HIDDEN:
            self._draft.add_line_feed(start, end)

    def add_lines(self, start: int, end: int) -> None:
        """Add a stretch of the source, without the white space around its line ends."""
        text = self.source.text
        while (line_end := text.find("\n", start, end)) >= 0:
            self.add_source(start, line_end)
            self.add_line_feed(line_end, line_end + 1)
            start = line_end + 1
        self.add_source(start, end)

    def add_comment(self, text: str, start: int, end: int) -> None:
        if MARKER in text.lower():
            self.comments.append((text, start, end))

    @property
    def is_between_blocks(self) -> bool:
        """Whether nothing is under way that would bear on the next block."""
        return not (self.style or self._draft.length or self.kind == "heading")

    @property
    def is_at_top_level(self) -> bool:
        return not (self._open or self._draft.length or self._asides)

    def add_verbatim_block(self, start: int, end: int, kind: BlockKind | None, cell: Cell | None) -> None:
        """The quick way, between blocks, for one that has no markup."""
        text = self.source.text[start:end]
        if not text.isspace():
            if kind == "heading":
                self.heading = as_heading(text)
            source = VerbatimMap(self.source, start)
            self.blocks.append(Block(text, source, kind or self.kind, self.heading, cell or self.cell))

    def new_grid(self) -> Grid:
        self.tables += 1
        return Grid(self.tables - 1)

    def open_inline(self, name: str, start: int, style: int = 0) -> None:
        self._push(name, False)
        if style & _ASIDE & ~self.style:
            self._suspended.append((self._draft, start))
            self._draft = Draft()
        self.style |= style
        if style & UPRIGHT:
            self.style &= ~(ITALIC | UPRIGHT)

    def open_block(
        self, name: str, kind: BlockKind | None = None, cell: Cell | None = None, style: int = 0
    ) -> None:
        """Start an element that stands apart from the text around it, unless it is hidden."""
        if self._draft.length and not (self.style | style) & HIDDEN:
            self.end_block()
        self._push(name, True)
        self._block_depth += 1
        if self._block_depth > MAX_NESTING_DEPTH:
            raise UnreadableError(f"The markup is nested more than {MAX_NESTING_DEPTH} levels deep.")
        self.style |= style
        self.kind = kind or self.kind
        self.cell = cell or self.cell

    def is_innermost(self, name: str) -> bool:
        return bool(self._open) and self._open[-1][0] == name

    def level(self, name: str) -> int:
        """How many elements are open around the innermost one of this name, or -1 if there is none."""
        levels = self._levels.get(name)
        return levels[-1] if levels else -1

    def close(self, name: str, end: int) -> None:
        """Close the innermost element of this name, if there is one, and all that are open inside it."""
        if levels := self._levels.get(name):
            self.close_from(levels[-1], end)

    def close_from(self, level: int, end: int) -> None:
        while len(self._open) > level:
            name, is_block, style, kind, cell = self._open.pop()
            self._levels[name].pop()
            closed_aside = self.style & _ASIDE & ~style
            if is_block:
                self._block_depth -= 1
                if self._draft.length and not self.style & HIDDEN:
                    self.end_block()
            self.style, self.kind, self.cell = style, kind, cell
            if closed_aside:
                self._end_aside(closed_aside, end)
            elif not is_block:
                self.note_markup_end(end)

    def note_markup_end(self, end: int) -> None:
        if self._draft.length:
            self.source.markup_ends[self._draft.source_end] = end

    def end_block(self) -> None:
        if self._suspended:  # Inline code that holds paragraphs stays one piece of code.
            if self._draft.length:
                self._draft.add_line_feed(self._draft.source_end, self._draft.source_end)
            return
        if self._draft.length:
            if block := self._block(self._draft, self.kind):
                self.blocks.append(block)
            self._draft = Draft()
        if self._asides:
            self.blocks += self._asides
            self._asides = []

    def close_all(self) -> None:
        self.close_from(0, len(self.source.text))
        self.end_block()

    def finish(self, format: Format) -> Document:
        self.close_all()
        comments = (self.source.comment(*comment) for comment in self.comments)
        return Document(format, self.blocks, sorted(comments, key=lambda comment: comment.line))

    def _push(self, name: str, is_block: bool) -> None:
        self._levels[name].append(len(self._open))
        self._open.append((name, is_block, self.style, self.kind, self.cell))

    def _block(self, draft: Draft, kind: BlockKind) -> Block | None:
        finished = draft.finish(self.source)
        if finished is None:
            return None
        text, source = finished
        if kind == "heading":
            self.heading = as_heading(text)
        return Block(text, source, kind, self.heading, self.cell, tuple(draft.italics))

    def _end_aside(self, style: int, end: int) -> None:
        is_code = style == INLINE_CODE
        block = self._block(self._draft, "code" if is_code else "paragraph")
        if block and (not is_code or self._may_be_report(block.text)):
            self._asides.append(block)
        self._draft, start = self._suspended.pop()
        self.add_opaque(start, end)

    def _may_be_report(self, code: str) -> bool:
        """Several words with figures, nearly all in capitals. The further lines of a report can be short."""
        words = code.split()
        continues = self._asides and self._asides[-1].kind == "code"
        if len(words) < (2 if continues else _WORDS_OF_A_REPORT) or not any(map(str.isdigit, code)):
            return False
        return sum(word != word.upper() for word in words) <= len(words) // 5
