"""AsciiDoc as Asciidoctor reads it. Included files are not opened, and conditions are not evaluated."""

import re
from collections.abc import Sequence

from annex5lint.document import BlockKind, Document
from annex5lint.readers.text.builder import Builder
from annex5lint.readers.text.constraints import Constraint
from annex5lint.readers.text.inline import InlineMarkup
from annex5lint.readers.text.lines import Line, add_code, split_lines

_INLINE = InlineMarkup(
    r"""\\(?P<escaped>[*_`^~+\#{|<\[])
    | (?P<entity>&\#?\w{1,31};)
    | \{(?P<named>\w[\w:-]*+)\}
    | (?P<hidden1>[ ]\+(?=\n) | \[\[[^][\n]++\]\] | \[[.\#][^][\n]++\](?=[\#*_`]) | \(\(\([^()]++\)\)\))
    | ``(?P<code1>[^`]++)``
    | \*\*(?P<strong1>[^*]++)\*\*
    | __(?P<italic1>[^_]++)__
    | \#\#(?P<strong2>[^\#]++)\#\#
    | (?P<opaque1>\+\+\+[^+]++\+\+\+ | \$\$[^$]++\$\$ | (?<!\w)\+\+[^\s+][^+]*+\+\+)
    | \^(?P<raised>[^\s^]++)\^
    | ~(?P<plain>[^\s~]++)~
    | <<[^<>,]++,\s*+(?P<link1>[^<>]++)>>
    | (?P<opaque2><<[^<>]++>>)
    | footnote:[\w-]{0,60}+\[(?P<aside>[^][]*+)\]
    | (?<!\w) (?:
        (?:link:|xref:|mailto:|https?://)[^\s[]{1,500}+\[(?P<link2>[^][=]++)\]
      | (?P<opaque3>[a-z][a-z0-9]{1,20}+:[^\s[]{0,500}+\[[^][]*+\])
      | `(?P<code2>[^\s`][^`]*+)(?<!\s)`(?!\w)
      | \+(?P<code3>[^\s+\d][^+]*+)(?<!\s)\+(?!\w)
      | \+(?P<code4>\d[^\s+]*+)\+(?!\w)
      | \*(?P<strong3>[^\s*][^*]*+)(?<!\s)\*(?!\w)
      | _(?P<italic2>[^\s_][^_]*+)(?<!\s)_(?!\w)
      | \#(?P<strong4>[^\s\#][^\#]*+)(?<!\s)\#(?!\w)
    )""",
    {"nbsp": "\xa0", "sp": " ", "deg": "°", "plus": "+", "lt": "<", "gt": ">", "amp": "&", "empty": ""},
)
_VERBATIM_FENCE = re.compile(r"-{4,}|\.{4,}|\+{4,}|/{4,}|```[^`]*")
_TABLE_FENCE = re.compile(r"[|,:!]={3,}")
# The fences of blocks that hold prose, list continuations, breaks, attributes and block macros.
_NO_TEXT = re.compile(
    r"={4,}|\*{4,}|_{4,}|~{4,}|--|\+|'{3}|<{3}|:!?\w[\w-]*+!?:(?:\s.*)?|\w++::[^\s[]*+\[.*\]"
)
_ATTRIBUTE_LIST = re.compile(r"\[(?:[\w.#%,\[].*)?\]")
_CODE_STYLE = re.compile(
    r"\[(?:source|listing|literal|stem|latexmath|asciimath|pass|comment|plantuml|mermaid|graphviz|ditaa)\b|\[,"
)
_ONE_LINE_CONDITIONAL = re.compile(r"ifn?def::[^\s[]++\[(.+)\]")
_CONTINUED_ATTRIBUTE = re.compile(r":\w[\w-]*+:.* [\\+]")
_MARKER = re.compile(
    r"(?P<heading>(?:={1,6}|#{1,6})\s)|(?P<item>(?:\*{1,5}|-|\.{1,5}|\d{1,9}\.|<\d+>)\s)|(?P<title>\.(?=[^\s.\d]))"
)
_CELL_START = re.compile(
    r"(?:(?<!\S)(?:(?:(?P<columns>[1-9]\d?)?(?:\.(?P<rows>[1-9]\d?))?\+|\d{1,3}\*)?[<^>]?(?:\.[<^>])?(?P<style>[adehlms])?))?"
    r"(?<!\\)\|"
)
_COLUMNS = re.compile(r"""cols\s*=\s*(?:"([^"]*)"|'([^']*)'|([^,\]]*))""")


def read_asciidoc(text: str) -> Document:
    builder = Builder(text, markup_signs="\n*_`|^{")
    _Body(builder, [_unconditional(line) for line in split_lines(builder.source.text)]).read()
    return builder.finish("asciidoc")


def _unconditional(line: Line) -> Line:
    """`ifdef::name[text]` stands for its text."""
    conditional = _ONE_LINE_CONDITIONAL.fullmatch(line.text)
    return line.cut(*conditional.span(1))._replace(indent=0) if conditional else line


class _Body:
    """The lines of a document, or of a cell in it. Each `_read` method moves `_next` past what it reads."""

    def __init__(self, builder: Builder, lines: Sequence[Line]) -> None:
        self._builder = builder
        self._lines = lines
        self._next = 0
        self._attributes = ""  # Those of the block that comes next.

    def read(self) -> None:
        while self._next < len(self._lines):
            line = self._lines[self._next]
            self._next += 1
            if _ATTRIBUTE_LIST.fullmatch(line.text):
                self._attributes += line.text
            elif _VERBATIM_FENCE.fullmatch(line.text):
                self._read_verbatim(line, "```" if line.text.startswith("`") else line.text)
            elif line.text.startswith("//"):
                self._builder.add_comment(line.text[2:], line.start, line.end)
            elif _TABLE_FENCE.fullmatch(line.text):
                self._read_table(line)
            elif line.text == "--" and _CODE_STYLE.search(self._attributes):
                self._read_verbatim(line, "--")
            elif _CONTINUED_ATTRIBUTE.fullmatch(line.text):
                while self._next < len(self._lines) and self._lines[self._next - 1].text.endswith(
                    (" \\", " +")
                ):
                    self._next += 1
            elif _NO_TEXT.fullmatch(line.text):
                self._attributes = ""
            elif line.text:
                self._read_text(line)

    def _take_until(self, fence: str) -> Sequence[Line]:
        start = end = self._next
        while end < len(self._lines) and self._lines[end].text != fence:
            end += 1
        self._next, self._attributes = end + 1, ""
        return self._lines[start:end]

    def _read_verbatim(self, opening: Line, fence: str) -> None:
        lines = self._take_until(fence)
        if not fence.startswith("/"):
            add_code(self._builder, lines)
        elif lines:
            text = self._builder.source.text[lines[0].start : lines[-1].end]
            self._builder.add_comment(text, opening.start, lines[-1].end + len(fence))

    def _read_text(self, line: Line) -> None:
        marker = _MARKER.match(line.text)
        first = line.cut(marker.end()) if marker else line
        if marker and marker.lastgroup != "item":
            self._add_paragraph([first], "heading" if marker["heading"] else "paragraph")
            return
        following = self._lines[self._next] if self._next < len(self._lines) else None
        if following and _underlines(following, line):
            spare = len(following.text) - len(line.text)
            self._builder.source.constraints.add(
                Constraint.underlined(line.start, line.end, range(spare - 1, spare + 2))
            )
            self._add_paragraph([line], "heading")
            self._next += 1
            return
        is_code = bool(_CODE_STYLE.search(self._attributes)) or self._is_literal(line, marker)
        lines = [first, *self._take_paragraph(is_item=bool(marker))]
        self._attributes = ""
        if is_code:
            add_code(self._builder, lines)
        else:
            self._add_paragraph(lines, "item" if marker else "paragraph")

    def _is_literal(self, line: Line, marker: re.Match[str] | None) -> bool:
        return line.indent > 0 and not marker and not self._builder.cell

    def _take_paragraph(self, is_item: bool) -> Sequence[Line]:
        start = self._next
        while self._next < len(self._lines) and not _interrupts(self._lines[self._next], is_item):
            self._next += 1
        return self._lines[start : self._next]

    def _add_paragraph(self, lines: Sequence[Line], kind: BlockKind) -> None:
        self._builder.open_block("paragraph", kind)
        _INLINE.add_lines(self._builder, lines)
        self._builder.close("paragraph", lines[-1].end)

    def _read_table(self, fence: Line) -> None:
        attributes = self._attributes
        lines = self._take_until(fence.text)
        if not fence.text.startswith("|") or re.search(r"format\s*=|separator\s*=", attributes):
            add_code(self._builder, lines)  # Data with other separators.
            return
        cells = _split_cells(lines)
        first_line_end = next((line.end for line in lines if "|" in line.text), 0)
        width = _declared_width(attributes) or sum(
            int(start["columns"] or 1) for start, content in cells if content[0].start <= first_line_end
        )
        has_header = "noheader" not in attributes and (
            "header" in attributes or (len(lines) > 1 and bool(lines[0].text) and not lines[1].text)
        )
        grid = self._builder.new_grid()
        grid.start_row()
        for start, content in cells:
            if grid.next_column() >= width:
                grid.start_row()
            is_header = start["style"] == "h" or (has_header and grid.row == 0)
            cell = grid.add_cell(int(start["rows"] or 1), int(start["columns"] or 1), is_header)
            self._builder.open_block("cell", cell=cell)
            if start["style"] in ("l", "m"):
                add_code(self._builder, content)
            else:
                _Body(self._builder, content).read()
            self._builder.close("cell", content[-1].end)


def _underlines(underline: Line, title: Line) -> bool:
    """The old style of section title, whose underline is as long as the title, give or take one."""
    is_rule = len(set(underline.text)) == 1 and underline.text[0] in "=-~^"
    return is_rule and abs(len(underline.text) - len(title.text)) <= 1 and not title.text.endswith((":", "."))


def _interrupts(line: Line, is_item: bool) -> bool:
    text = line.text
    if not text or text.startswith("//"):
        return True
    if is_item and (marker := _MARKER.match(text)) and marker["item"]:
        return True
    return any(
        pattern.fullmatch(text) for pattern in (_VERBATIM_FENCE, _TABLE_FENCE, _NO_TEXT, _ATTRIBUTE_LIST)
    )


def _split_cells(lines: Sequence[Line]) -> list[tuple[re.Match[str], list[Line]]]:
    """Each cell's opening bar, with the spans and style before it, and its lines."""
    cells: list[tuple[re.Match[str], list[Line]]] = []
    for line in lines:
        position = 0
        for start in () if line.text.startswith("//") else _CELL_START.finditer(line.text):
            if cells:
                cells[-1][1].append(line.cut(position, start.start()))
            cells.append((start, []))
            position = start.end()
        if cells:
            cells[-1][1].append(line.cut(position))
    return cells


def _declared_width(attributes: str) -> int:
    """`cols="3"`, `cols="1,2,2"` and `cols="2*,1"` all give 3."""
    declared = _COLUMNS.search(attributes)
    if declared is None:
        return 0
    columns = declared[declared.lastindex or 1].strip()
    if re.fullmatch(r"\d{1,3}", columns):
        return int(columns)
    repeats = (re.match(r"\s*(\d{1,3})\*", column) for column in re.split("[,;]", columns))
    return sum(int(repeat[1]) if repeat else 1 for repeat in repeats)
