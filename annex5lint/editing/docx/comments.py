"""The part of a Word file that holds the text of its comments."""

from docx.opc.constants import CONTENT_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.ns import nsmap
from lxml import etree

from annex5lint.editing.docx.revisions import AUTHOR, Reviser, text_element
from annex5lint.editing.open_xml import declare_part, link_part
from annex5lint.editing.remarks import AUTHOR_NAME, RemarkLine
from annex5lint.editing.repacking import Changed
from annex5lint.output.wording import printable
from annex5lint.readers.archive import Element
from annex5lint.readers.docx import comment_text
from annex5lint.readers.docx.markup import ID, PARAGRAPH, RUN, RUN_PROPERTIES, W
from annex5lint.readers.docx.package import Package


class Comments:
    """Adds comments in constant time each, which python-docx does not."""

    def __init__(self, package: Package, reviser: Reviser, changed: Changed) -> None:
        self._reviser = reviser
        name = package.linked("comments")
        if name is None:
            name = PackURI.from_rel_ref(package.main.target.baseURI, "comments.xml")
            declare_part(package, changed, name, CONTENT_TYPE.WML_COMMENTS)
            link_part(package, changed, package.main.target, "comments", name)
            self._root = etree.Element(W + "comments", nsmap={"w": nsmap["w"]})
        else:
            self._root = package.part(name)
        changed[name] = self._root

    def add(self, lines: list[RemarkLine]) -> str:
        """Add a comment and return its id."""
        signature = self._reviser.signature()
        comment = etree.SubElement(self._root, W + "comment", {**signature, W + "initials": "A5"})
        for number, line in enumerate(lines):
            paragraph = etree.SubElement(comment, PARAGRAPH)
            if number == 0:
                etree.SubElement(etree.SubElement(paragraph, RUN), W + "annotationRef")
            _add_run(paragraph, line.lead, bold=True)
            _add_run(paragraph, line.text, bold=False)
        return signature[ID]


def earlier_comments(package: Package, lines: dict[str, tuple[int, int]]) -> dict[str, set[int]]:
    """The text of each comment that an earlier review left in the file, and the paragraphs it is on."""
    found: dict[str, set[int]] = {}
    for comment in package.linked_elements("comments"):
        if comment.get(AUTHOR) == AUTHOR_NAME and (anchored := lines.get(comment.get(ID, ""))):
            found.setdefault(comment_text(comment), set()).add(anchored[0])
    return found


def _add_run(paragraph: Element, text: str, bold: bool) -> None:
    if text:
        run = etree.SubElement(paragraph, RUN)
        if bold:
            etree.SubElement(etree.SubElement(run, RUN_PROPERTIES), W + "b")
        run.append(text_element(printable(text)))
