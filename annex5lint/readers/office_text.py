"""What the readers of office files share: the place of a paragraph, and suppressions in comments."""

from typing import NamedTuple

from annex5lint.document import Place

EMPTY_DOCUMENT = "The document is empty."
PICTURES_ONLY = "The document holds pictures but no text. If it is a scan, run OCR first."
LONGEST_HEADING = 200


class ParagraphMap(NamedTuple):
    """A paragraph, or a row of a sheet, is one line. Columns count the characters that show in the block."""

    number: int
    part: str

    def place(self, start: int, end: int) -> Place:
        return Place(self.number, start + 1, self.number, end + 1, part=self.part)


def may_suppress(comment: str) -> bool:
    """Whether a comment speaks to this program. All others are no business of ours."""
    return "annex5lint" in comment.lower()
