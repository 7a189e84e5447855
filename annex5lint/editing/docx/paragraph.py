"""Changes and comments at offsets of one paragraph's text, which means splitting its runs there."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import accumulate, pairwise

from annex5lint.document import Span
from annex5lint.editing.docx.controls import commentable, is_fixed
from annex5lint.editing.docx.revisions import Reviser, takes_insertion, text_element
from annex5lint.readers.archive import Element
from annex5lint.readers.docx.markup import RUN, RUN_PROPERTIES, TEXT
from annex5lint.readers.docx.runs import CHARACTERS, SYMBOL, Piece
from annex5lint.readers.looks import PLAIN
from annex5lint.rewriting.changes import Change

_DELETABLE = frozenset({TEXT, SYMBOL, *CHARACTERS})
_MODEL_REACH = 8  # pieces


class EditableParagraph:
    """Ask `can_change` first, then `split` once at every offset needed, then comment, then change."""

    def __init__(self, pieces: list[Piece], reviser: Reviser) -> None:
        self._reviser = reviser
        self._set_pieces(pieces)

    def can_change(self, change: Change, within: Span) -> bool:
        if change.start == change.end:
            return _is_open(self._neighbour(change.start, within)[0])
        pieces = self._between(change.start, change.end)
        return all(piece.element.tag in _DELETABLE and _is_open(piece) for piece in pieces)

    def split(self, offsets: Iterable[int]) -> None:
        cuts = sorted(set(offsets))
        pieces = []
        for piece, (start, end) in zip(self._pieces, pairwise(self._starts), strict=True):
            inner = cuts[bisect_right(cuts, start) : bisect_left(cuts, end)]
            pieces += _split_text(piece, [cut - start for cut in inner]) if inner else [piece]
        self._set_pieces(pieces)

    def ends_of(self, start: int, end: int) -> tuple[Element, Element]:
        """The first and the last element for a comment on this stretch to enclose."""
        first, last = self._at(start), self._at(max(start, end - 1))
        return commentable(self._run(first)), commentable(self._run(last))

    def change(self, change: Change, within: Span) -> None:
        """Make a tracked change. Those of one paragraph must be made from last to first."""
        model = self._model(change.start if change.end > change.start else max(change.start - 1, within[0]))
        if change.start == change.end:
            piece, before = self._neighbour(change.start, within)
            neighbour = self._run(piece)
        else:
            for piece in self._between(change.start, change.end):
                neighbour, before = self._reviser.delete(self._run(piece)), False
        if change.text:
            self._reviser.insert(change.text, model, neighbour, before=before)

    def _set_pieces(self, pieces: list[Piece]) -> None:
        self._pieces = pieces
        self._starts = [0, *accumulate(len(piece.text) for piece in pieces)]

    def _index(self, offset: int) -> int:
        return min(bisect_right(self._starts, offset), len(self._pieces)) - 1

    def _at(self, offset: int) -> Piece:
        return self._pieces[self._index(offset)]

    def _between(self, start: int, end: int) -> list[Piece]:
        return self._pieces[self._index(start) : self._index(end - 1) + 1]

    def _neighbour(self, offset: int, within: Span) -> tuple[Piece, bool]:
        """The piece to insert beside, and whether before it. Best is one that no update will replace."""
        sides = [(self._at(offset - 1), False)] if offset > within[0] else []
        if offset < within[1] or not sides:
            sides.append((self._at(offset), True))
        return min(sides, key=lambda side: (not _is_open(side[0]), side[0].in_field))

    def _model(self, offset: int) -> Element | None:
        """The nearest run that shows characters as typed: new text is neither raised nor in Symbol."""
        index = self._index(offset)
        nearby = range(max(0, index - _MODEL_REACH), min(index + _MODEL_REACH, len(self._pieces)))
        for near in sorted(nearby, key=lambda near: abs(near - index)):
            piece = self._pieces[near]
            if piece.element.tag == TEXT and piece.look._replace(italic=False) == PLAIN:
                return piece.element.getparent()
        return None

    def _run(self, piece: Piece) -> Element:
        """A run that holds this piece and nothing else; for an equation, the equation."""
        run = piece.element.getparent()
        if run is None or run.tag != RUN:
            return piece.element
        children = [child for child in run if child.tag != RUN_PROPERTIES]
        for child in reversed(children[1:]):
            own = self._reviser.empty_run_like(run)
            run.addnext(own)
            own.append(child)
        return run if children[0] is piece.element else self._run(piece)


def _is_open(piece: Piece) -> bool:
    """Whether Word keeps a tracked change that is made here."""
    return not is_fixed(piece.element) and takes_insertion(piece.element)


def _split_text(piece: Piece, cuts: list[int]) -> list[Piece]:
    """Only stored text is longer than one character. Its parts stay in the same run for now."""
    whole = piece.element
    stored = whole.text or ""
    parts = []
    for start, end in pairwise([0, *cuts, len(stored)]):
        element = text_element(stored[start:end])
        whole.addprevious(element)
        parts.append(piece._replace(text=piece.text[start:end], element=element))
    if (run := whole.getparent()) is not None:
        run.remove(whole)
    return parts
