"""What is shown for the text under the pointer: its equivalents, its meaning, and why it is reported."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lsprotocol.types import Hover, MarkupContent, MarkupKind, Position

from annex5lint.checks import RULES
from annex5lint.document import Span
from annex5lint.lsp.snapshot import Snapshot
from annex5lint.quantities.certainty import Certainty
from annex5lint.quantities.converting.conversion import equivalents
from annex5lint.quantities.units.assignments import Row
from annex5lint.weather.reading import meaning_at

_MARKDOWN_SIGN = re.compile(r"[\\`*_\[<&~$]")


class _Section(NamedTuple):
    """A title, and the words that follow it, about the text at `span`."""

    span: Span
    title: str
    text: str
    is_markdown: bool = False

    def written(self, kind: MarkupKind) -> str:
        title, text = self.title, self.text
        if kind == MarkupKind.Markdown:
            title, text = f"**{_escaped(title)}**", text if self.is_markdown else _escaped(text)
        return f"{title}\n\n{text}" if text else title


def hover(snapshot: Snapshot, position: Position, kind: MarkupKind) -> Hover | None:
    offset = snapshot.lines.offset(position)
    sections = [*_quantities(snapshot, offset), *_groups(snapshot, offset), *_reasons(snapshot, offset)]
    if not sections:
        return None
    paragraphs = dict.fromkeys(section.written(kind) for section in sections)
    return Hover(MarkupContent(kind, "\n\n".join(paragraphs)), snapshot.lines.range(*sections[0].span))


def _quantities(snapshot: Snapshot, offset: int) -> Iterator[_Section]:
    for placed in snapshot.quantities_in((offset, offset)):
        quantity = placed.quantity
        values = equivalents(quantity)
        row = (
            _described(quantity.rows[0])
            if quantity.rows and quantity.measured.verdict.certainty is Certainty.CERTAIN
            else ""
        )
        if values or row:
            title = values or " ".join(quantity.written.text.split())
            yield _Section(snapshot.span(placed.block, placed.start, placed.end), title, row)


def _described(row: Row) -> str:
    units = ", ".join(row.primary) + "".join(f"; alternative: {unit}" for unit in row.alternative)
    return f"Table 3-4, {row.ref}: {row.quantity}, in {units}. {row.note or ''}".rstrip()


def _groups(snapshot: Snapshot, offset: int) -> Iterator[_Section]:
    for block, place in snapshot.places_at(offset):
        if meaning := meaning_at(snapshot.document, block, place):
            group = snapshot.document.blocks[block].text[meaning.start : meaning.end]
            yield _Section(
                snapshot.span(block, meaning.start, meaning.end),
                " ".join(group.split()),
                meaning.text[:1].upper() + meaning.text[1:],
            )


def _reasons(snapshot: Snapshot, offset: int) -> Iterator[_Section]:
    for finding in snapshot.findings_in((offset, offset)):
        rule = RULES[finding.rule]
        title = f"{rule.name} ({finding.clause})"
        yield _Section(snapshot.span_of(finding), title, f"{rule.summary} {rule.reason}", is_markdown=True)
        if finding.reasons:
            yield _Section(
                snapshot.span_of(finding), f"The reading is {finding.certainty}", " ".join(finding.reasons)
            )


def _escaped(text: str) -> str:
    return _MARKDOWN_SIGN.sub(r"\\\g<0>", text)
