"""Takes back values from lines of text that look more like a neighbouring cell than like a slip.

Where a table has cells, the same values are the document's own, and are reported.
"""

from itertools import groupby

from annex5lint.aerodromes.model import Aerodrome, Declared
from annex5lint.aerodromes.records import Record
from annex5lint.aerodromes.runways import plain_lengths
from annex5lint.aerodromes.values import designators
from annex5lint.aerodromes.vocabulary import tolerance


def forget_stray_lengths(aerodrome: Aerodrome) -> None:
    """A size far below the runway's TORA is that of a stopway, a clearway or a safety area."""
    for end in aerodrome.ends:
        runs = [row.tora.metres for row in aerodrome.declared_for(end) if row.tora]
        if end.length and runs and end.length.metres < tolerance("least-share-of-tora") * runs[0]:
            end.length = None


def without_stray_distances(aerodrome: Aerodrome, records: list[Record]) -> list[Declared]:
    """The rows of AD 2.13. Empty, if one shows that the columns are out of step."""
    rows = [row for row in aerodrome.declared if not _is_wrapped_remark(row)]
    if _has_centred_designators(records):
        rows = [row._replace(designator=None) if row.is_inherited else row for row in rows]
    return [] if any(_has_anothers_lda(aerodrome, row) for row in rows) else rows


def _has_centred_designators(records: list[Record]) -> bool:
    """If a table starts above its first designator, a row without one may be the next runway's."""
    rows = (record for record in records if plain_lengths(record, "tora"))
    labels = (next(part).cells.get("designator") for _, part in groupby(rows, lambda record: record.part))
    return not all(label and designators(label.content) for label in labels)


def _is_wrapped_remark(row: Declared) -> bool:
    return (
        row.is_inherited and sum(value is not None for value in (row.tora, row.toda, row.asda, row.lda)) == 1
    )


def _has_anothers_lda(aerodrome: Aerodrome, row: Declared) -> bool:
    """An LDA that is too long for its runway and equals a TODA or an ASDA is probably that distance."""
    sizes = [end.length.metres for end in aerodrome.ends_named(row.designator) if end.length]
    if not (row.lda and sizes) or row.lda.metres <= max(sizes) + tolerance("declared-distance-metres"):
        return False
    beyond_tora = {
        value.metres
        for other in aerodrome.declared
        for value in (other.toda, other.asda)
        if value and other.tora and value.metres > other.tora.metres
    }
    return row.lda.metres in beyond_tora and not (row.tora and row.tora.metres == row.lda.metres)
