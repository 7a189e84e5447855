"""The part of a Word file that holds the text of its comments."""

from docx.opc.constants import CONTENT_TYPE
from docx.opc.packuri import CONTENT_TYPES_URI, PackURI
from docx.oxml.ns import nsmap
from lxml import etree

from annex5lint.editing.docx.remarks import RemarkLine
from annex5lint.editing.docx.revisions import AUTHOR, AUTHOR_NAME, Reviser, text_element
from annex5lint.editing.docx.saving import Changed
from annex5lint.output.wording import printable
from annex5lint.readers.docx import comment_text
from annex5lint.readers.docx.markup import ID, PARAGRAPH, RUN, RUN_PROPERTIES, Element, W
from annex5lint.readers.docx.package import Package

_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_CONTENT_TYPES = "http://schemas.openxmlformats.org/package/2006/content-types"


class Comments:
    """Adds comments in constant time each, which python-docx does not."""

    def __init__(self, package: Package, reviser: Reviser, changed: Changed) -> None:
        self._reviser = reviser
        name = package.linked("comments")
        if name is None:
            name = _register_part(package, changed)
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


def _register_part(package: Package, changed: Changed) -> PackURI:
    """Enter a comments part in the list of content types and among the document's links."""
    main = package.main
    name = PackURI.from_rel_ref(main.target.baseURI, "comments.xml")

    types = changed[CONTENT_TYPES_URI] = package.part(CONTENT_TYPES_URI)
    types[:] = [entry for entry in types if entry.get("PartName", "").lower() != name.lower()]
    etree.SubElement(
        types, f"{{{_CONTENT_TYPES}}}Override", PartName=name, ContentType=CONTENT_TYPE.WML_COMMENTS
    )

    links_name = main.target.rels_uri
    if package.member(links_name):
        links = package.part(links_name)
    else:
        links = etree.fromstring(f'<Relationships xmlns="{_RELATIONSHIPS}"/>')
    changed[links_name] = links
    # Strict files have a prefix of their own for the types of links.
    link_type = main.type.removesuffix(main.kind) + "comments"
    links[:] = [link for link in links if link.get("Type") != link_type]
    used = {link.get("Id") for link in links}
    link_id = next(f"rId{number}" for number in range(1, len(used) + 2) if f"rId{number}" not in used)
    etree.SubElement(
        links, f"{{{_RELATIONSHIPS}}}Relationship", Id=link_id, Type=link_type, Target=name.filename
    )
    return name
