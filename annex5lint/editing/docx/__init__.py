"""A review copy of a Word document: safe fixes as tracked changes, other findings as comments."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from lxml import etree

from annex5lint.document import Span
from annex5lint.editing.docx.comments import Comments, earlier_comments
from annex5lint.editing.docx.controls import commentable, stand_ins
from annex5lint.editing.docx.legible import legible_changes
from annex5lint.editing.docx.paragraph import EditableParagraph
from annex5lint.editing.docx.revisions import Reviser, mark_comment
from annex5lint.editing.remarks import Remark, RemarkLine, plan_remarks
from annex5lint.editing.repacking import Changed, repack
from annex5lint.finding import Finding
from annex5lint.readers.archive import Element
from annex5lint.readers.docx.markup import ALTERNATIVES, FALLBACK, ID, PARAGRAPH, RUN, text_boxes
from annex5lint.readers.docx.package import Package
from annex5lint.readers.docx.stories import BODY, Paragraph, Stories
from annex5lint.rewriting.changes import Change

_PARTS_WITH_IDS = ("comments", "footnotes", "endnotes", "header", "footer", "styles", "numbering")


def annotate_docx(content: bytes, findings: Iterable[Finding]) -> bytes:
    """The review copy of the file that these findings were made in. Raises UnreadableError."""
    findings = sorted(findings, key=lambda finding: (finding.block, finding.start, finding.end))
    return _Review(content, findings).write() if findings else content


class _Review:
    def __init__(self, content: bytes, findings: list[Finding]) -> None:
        self._findings = findings
        self._package = Package(content)
        self._stories = Stories(self._package)
        wanted = {place.block for finding in findings for place in finding.related}
        wanted.update(finding.block for finding in findings)
        self._paragraphs = {
            index: paragraph for index, paragraph in enumerate(self._stories.paragraphs()) if index in wanted
        }
        substitutes = stand_ins(self._package.part(self._package.main.target))
        self._anchors = {
            index: _anchor(paragraph, substitutes) for index, paragraph in self._paragraphs.items()
        }
        self._reviser = Reviser(_used_ids(self._package))
        self._editable = {
            index: EditableParagraph(paragraph.pieces, self._reviser)
            for index, paragraph in self._paragraphs.items()
        }
        # For each block, its changes in rising order, each with the stretch of its finding.
        self._changes: dict[int, dict[Change, Span]] = defaultdict(dict)
        self._changed: Changed = {}

    def write(self) -> bytes:
        tracked: list[Finding] = []
        left: list[Finding] = []
        for finding in self._findings:
            (tracked if self._plan_changes(finding) else left).append(finding)
        remarks = list(self._new_remarks(plan_remarks(tracked, left)))
        self._split_runs(remarks)
        self._comment(remarks)
        self._track_changes()
        return repack(self._package, self._changed)

    def _plan_changes(self, finding: Finding) -> bool:
        """Whether the finding is put right by tracked changes, its own or those of an earlier one."""
        if finding.fix != "safe" or finding.suggestion is None:
            return False
        planned, span = self._changes[finding.block], (finding.start, finding.end)
        changes = legible_changes(finding.text, finding.suggestion, finding.start)
        new = [change for change in changes if change not in planned]
        if new and planned and _collides(next(reversed(planned)), new[0]):
            return False
        if not all(self._editable[finding.block].can_change(change, span) for change in new):
            return False
        planned.update(dict.fromkeys(new, span))
        return bool(changes)

    def _new_remarks(self, remarks: list[Remark]) -> Iterator[Remark]:
        """A review copy may be reviewed again, and should not then say everything twice."""
        earlier = earlier_comments(self._package, self._stories.comment_lines)
        for finding, lines in remarks:
            is_elsewhere = self._anchors[finding.block] is not None
            if is_elsewhere:
                part = self._paragraphs[finding.block].story.name
                where = "Form field" if part == BODY else part.capitalize()
                lines = [RemarkLine(f"{where}: ", f"“{finding.text}”"), *lines]
            said_at = earlier.get("\n".join(line.lead + line.text for line in lines))
            if not (said_at and (is_elsewhere or finding.line in said_at)):
                yield Remark(finding, lines)

    def _split_runs(self, remarks: list[Remark]) -> None:
        offsets = {
            block: [offset for change in changes for offset in (change.start, change.end)]
            for block, changes in self._changes.items()
        }
        for finding, _ in remarks:
            if self._anchors[finding.block] is None:
                offsets.setdefault(finding.block, []).extend((finding.start, finding.end))
        for block, cuts in offsets.items():
            self._editable[block].split(cuts)

    def _comment(self, remarks: list[Remark]) -> None:
        if not remarks:
            return
        comments = Comments(self._package, self._reviser, self._changed)
        self._touch(self._package.main.target)
        # All ends are found first, so that none is the mark of another comment.
        ends = [self._ends(remark.finding) for remark in remarks]
        for remark, (first, last) in zip(remarks, ends, strict=True):
            mark_comment(comments.add(remark.lines), first, last)

    def _ends(self, finding: Finding) -> tuple[Element, Element]:
        anchor = self._anchors[finding.block]
        if anchor is None:
            return self._editable[finding.block].ends_of(finding.start, finding.end)
        run = _run_of(anchor)
        return run, run

    def _track_changes(self) -> None:
        changed_boxes: dict[Element, None] = {}
        for block, changes in self._changes.items():
            for change, span in reversed(changes.items()):
                self._editable[block].change(change, span)
            if changes:
                story = self._paragraphs[block].story
                self._touch(story.file)
                changed_boxes |= dict.fromkeys(story.root.iterancestors(ALTERNATIVES))
        for alternatives in sorted(changed_boxes, key=_depth, reverse=True):
            self._update_fallback(alternatives)

    def _update_fallback(self, alternatives: Element) -> None:
        """Older programs show a second copy of each text box, which must say the same."""
        boxes = list(text_boxes([alternatives]))
        copies = list(text_boxes(alternatives.iterchildren(FALLBACK)))
        if len(boxes) == len(copies):
            for box, copy in zip(boxes, copies, strict=True):
                if box is not copy:
                    copy[:] = list(self._reviser.copy(box))

    def _touch(self, part_name: str) -> None:
        self._changed[part_name] = self._package.part(part_name)


def _collides(earlier: Change, later: Change) -> bool:
    return later.start < earlier.end or later.start == earlier.start


def _depth(element: Element) -> int:
    return sum(1 for _ in element.iterancestors())


def _anchor(paragraph: Paragraph, substitutes: dict[Element, Element]) -> Element | None:
    """Where the comments on a paragraph go, if Word takes none in the paragraph itself."""
    anchor = paragraph.story.anchor
    place = paragraph.pieces[0].element if anchor is None else anchor
    return substitutes.get(next(place.iterancestors(PARAGRAPH), place), anchor)


def _run_of(anchor: Element) -> Element:
    """The run that holds a text box or the mark of a note, or the last run of a paragraph."""
    if anchor.tag != PARAGRAPH:
        return commentable(next(anchor.iterancestors(RUN)))
    run = next(anchor.iterchildren(RUN, reversed=True), None)
    return etree.SubElement(anchor, RUN) if run is None else run


def _used_ids(package: Package) -> set[str]:
    """Revisions, comments and bookmarks share one series of ids throughout the file."""
    names = [package.main.target, *(link.target for link in package.links if link.kind in _PARTS_WITH_IDS)]
    return {
        used
        for name in names
        if package.member(name)
        for element in package.part(name).iterfind(f".//*[@{ID}]")
        if (used := element.get(ID))
    }
