"""Word documents: .docx, and the templates and macro-enabled files that share its format."""

from collections.abc import Iterator

from annex5lint.document import OPAQUE, Comment, Document
from annex5lint.errors import UnreadableError
from annex5lint.readers.archive import Element
from annex5lint.readers.docx.markup import DRAWINGS, ID, PARAGRAPH, TEXT
from annex5lint.readers.docx.package import Package
from annex5lint.readers.docx.stories import Stories
from annex5lint.readers.office_text import EMPTY_DOCUMENT, PICTURES_ONLY, may_suppress

_EMBEDDED = "A document embedded in this one was not checked. Open the file in Word and save it again."


def read_docx(content: bytes) -> Document:
    """The text as Word shows it with all tracked changes accepted. Raises UnreadableError."""
    package = Package(content)
    stories = Stories(package)
    document = Document("docx", [])
    has_text = pages_have_text = False
    for block, _, story in stories.paragraphs():
        document.blocks.append(block)
        if not pages_have_text and block.text.replace(OPAQUE, "").strip():
            has_text = True
            pages_have_text = story.file == package.main.target
    document.comments.extend(_suppressions(package, stories.comment_lines))
    if stories.embedded:
        document.failures.append(_EMBEDDED)
    elif not pages_have_text and _has_pictures(package):
        document.failures.append(PICTURES_ONLY)
    if not has_text:
        raise UnreadableError(" ".join(document.failures) or EMPTY_DOCUMENT)
    return document


def comment_text(comment: Element) -> str:
    """A Word comment's text, a line for each paragraph."""
    return "\n".join(
        "".join(text.text or "" for text in paragraph.iter(TEXT)) for paragraph in comment.iter(PARAGRAPH)
    )


def _suppressions(package: Package, lines: dict[str, tuple[int, int]]) -> Iterator[Comment]:
    for comment in package.linked_elements("comments"):
        anchored = lines.get(comment.get(ID, ""))
        if anchored and may_suppress(text := comment_text(comment)):
            yield Comment(text, *anchored)


def _has_pictures(package: Package) -> bool:
    pictures = package.part(package.main.target).iter(*DRAWINGS)
    return next(pictures, None) is not None
