"""The review copy of a PDF: each finding is a highlight on its glyphs, with a note."""

import io
import logging
import re
import secrets
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import closing
from typing import NamedTuple

from pypdf import PdfReader, PdfWriter
from pypdf.annotations import Highlight
from pypdf.constants import AnnotationFlag
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

from annex5lint.errors import WriteError
from annex5lint.finding import SEVERITIES, Finding, Related, Severity
from annex5lint.output.wording import cited, printable, shortened, with_id
from annex5lint.readers.pdf.glyphs import Box
from annex5lint.readers.pdf.locator import Locator
from annex5lint.readers.pdf.screening import from_header
from annex5lint.readers.pdf.text import Quad

_AUTHOR = "annex5lint"
_SIGNATURE = re.compile(rb"/ByteRange\s*\[\s*\d")
# Red, green and blue. They are pale because a highlight is multiplied into the text under it.
_COLOURS: dict[Severity, tuple[float, float, float]] = {
    "error": (1.0, 0.55, 0.55),
    "warning": (1.0, 0.88, 0.3),
    "advice": (0.6, 0.82, 1.0),
}

# pypdf logs each oddity of a file, and Python prints what no handler takes.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


class _Mark(NamedTuple):
    """A finding at one of its places, with its other places."""

    place: Finding | Related
    finding: Finding
    others: list[Finding | Related]


def is_signed(content: bytes) -> bool:
    """A signature names the bytes that it covers, so it is never packed or encrypted."""
    return bool(_SIGNATURE.search(content))


def annotate_pdf(content: bytes, findings: Iterable[Finding]) -> bytes:
    """A copy of the PDF with a highlight for each text that has findings. All else stays as it is."""
    by_text: defaultdict[tuple[int, int, int], list[_Mark]] = defaultdict(list)
    for finding in findings:
        places: list[Finding | Related] = [finding, *finding.related]
        for place in places:
            others = [other for other in places if other is not place]
            by_text[place.block, place.start, place.end].append(_Mark(place, finding, others))
    with closing(Locator(content)) as locator:
        in_order = sorted(by_text.values(), key=lambda shared: shared[0].place.page or 0)
        marks = [(locator.quads(shared[0].place), shared) for shared in in_order]
    try:
        return _with_highlights(from_header(content), marks)
    except Exception as error:
        # On a damaged file pypdf raises errors of every built-in kind, beside its own.
        raise WriteError(
            "The PDF is too damaged for a review copy; export it again from its source."
        ) from error


def _with_highlights(content: bytes, marks: list[tuple[list[Quad], list[_Mark]]]) -> bytes:
    reader = PdfReader(io.BytesIO(content))
    writer = PdfWriter(clone_from=reader)
    # Blending came with PDF 1.4, and AES with 1.6.
    writer.pdf_header = max(reader.pdf_header, "%PDF-1.6" if reader.is_encrypted else "%PDF-1.4")
    for quads, shared in marks:
        index = (shared[0].place.page or 1) - 1
        _give_own_annotations(writer.pages[index])
        writer.add_annotation(index, _highlight(writer, quads, shared))
    if reader.is_encrypted and (permissions := reader.user_access_permissions) is not None:
        # The copy opens without a password, as the original does, and forbids what the original forbids.
        writer.encrypt("", secrets.token_hex(), permissions_flag=permissions, algorithm="AES-128")
    copy = io.BytesIO()
    writer.write(copy)
    return copy.getvalue()


def _give_own_annotations(page: DictionaryObject) -> None:
    """Several pages may share one list of annotations, and a highlight belongs on one of them."""
    if not isinstance(page.get("/Annots"), ArrayObject):
        shared = page["/Annots"] if "/Annots" in page else None  # noqa: SIM401 (indexing resolves a reference)
        page[NameObject("/Annots")] = ArrayObject(shared if isinstance(shared, ArrayObject) else [])


def _highlight(writer: PdfWriter, quads: list[Quad], marks: list[_Mark]) -> Highlight:
    marks = sorted(marks, key=lambda mark: SEVERITIES.index(mark.finding.severity))
    colour = _COLOURS[marks[0].finding.severity]
    corners = [(round(x, 2), round(y, 2)) for quad in quads for x, y in quad]
    box = Box.around(corners)
    highlight = Highlight(rect=box, quad_points=_numbers(value for corner in corners for value in corner))
    # pypdf has no public way to add a stream, and a stream must be an object of its own.
    appearance = writer._add_object(_appearance(quads, box, colour))
    highlight.update(
        _dictionary(
            C=_numbers(colour),
            F=NumberObject(AnnotationFlag.PRINT),
            T=TextStringObject(_AUTHOR),
            Subj=TextStringObject(", ".join(mark.finding.rule for mark in marks)),
            Contents=TextStringObject(_note(marks)),
            AP=_dictionary(N=appearance),
        )
    )
    return highlight


def _note(marks: Sequence[_Mark]) -> str:
    lines = []
    for _, finding, others in marks:
        lines.append(with_id(f"{finding.severity.capitalize()}: {cited(finding)}", finding))
        lines += [f"Compare: “{shortened(printable(other.text), 80)}”, page {other.page}" for other in others]
    suggestions = dict.fromkeys(finding.suggestion for place, finding, _ in marks if place is finding)
    return "\n".join(lines + [f"Suggestion: {text}" for text in suggestions if text is not None])


def _appearance(quads: list[Quad], box: Box, colour: tuple[float, float, float]) -> DecodedStreamObject:
    """How the highlight looks. Some viewers draw nothing for an annotation that does not say."""
    outlines = [
        "{:.2f} {:.2f} m {:.2f} {:.2f} l {:.2f} {:.2f} l {:.2f} {:.2f} l f".format(*a, *b, *d, *c)
        for a, b, c, d in quads
    ]
    stream = DecodedStreamObject()
    stream.set_data("\n".join(["/Marker gs {} {} {} rg".format(*colour), *outlines]).encode())
    marker = _dictionary(BM=NameObject("/Multiply"))
    stream.update(
        _dictionary(
            Type=NameObject("/XObject"),
            Subtype=NameObject("/Form"),
            BBox=_numbers(box),
            Resources=_dictionary(ExtGState=_dictionary(Marker=marker)),
        )
    )
    return stream


def _dictionary(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def _numbers(values: Iterable[float]) -> ArrayObject:
    return ArrayObject(FloatObject(round(value, 2)) for value in values)
