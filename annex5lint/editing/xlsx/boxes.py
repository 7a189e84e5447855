"""The boxes in which Excel shows notes. They are VML, which it does not always store as well-formed XML."""

import re
from math import ceil

from docx.opc.packuri import PackURI

from annex5lint.editing.remarks import RemarkLine
from annex5lint.errors import WriteError
from annex5lint.readers.sheets.excel import Workbook
from annex5lint.readers.sheets.model import MOST_COLUMNS, MOST_ROWS, position_of

_NAMESPACES = " ".join(
    f'xmlns:{prefix}="urn:schemas-microsoft-com:{name}"'
    for prefix, name in (("v", "vml"), ("o", "office:office"), ("x", "office:excel"))
)
_END = b"</xml>"
_LAYOUT = '<o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="{}"/></o:shapelayout>'
_TYPE_ID = "_x0000_t202"
_TYPE = (
    f'<v:shapetype {{}}id="{_TYPE_ID}" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe">'
    '<v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>'
)
_BOX = (
    '<v:shape {namespaces}id="_x0000_s{id}" type="#_x0000_t202" fillcolor="#ffffe1" o:insetmode="auto"'
    ' style="position:absolute;width:288pt;height:{height}pt;visibility:hidden">'
    '<v:fill color2="#ffffe1"/><v:shadow on="t" obscured="t"/><v:path o:connecttype="none"/><v:textbox/>'
    '<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>'
    "<x:Anchor>{left}, 15, {top}, 2, {right}, 15, {bottom}, 2</x:Anchor><x:AutoFill>False</x:AutoFill>"
    "<x:Row>{row}</x:Row><x:Column>{column}</x:Column></x:ClientData></v:shape>"
)
# Each drawing of a workbook claims its ids in blocks of this many.
_BLOCK = 1024
_LINE_LENGTH, _ROW_HEIGHT, _COLUMNS_WIDE, _MOST_ROWS_HIGH = 55, 15, 6, 40


class Boxes:
    """Gives each new box an id that no shape of the workbook has."""

    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        drawings = (name for name in workbook.zip.namelist() if name.lower().endswith(".vml"))
        ids = (used for name in drawings for used in re.findall(rb"_x0000_s(\d{1,9})", workbook.unpack(name)))
        self._last_id = max(map(int, ids), default=0)

    def drawing(self, name: PackURI, notes: dict[str, list[RemarkLine]]) -> bytes:
        """The drawing with this name, new or not, with a box added for each of these notes."""
        first = (self._last_id // _BLOCK + 1) * _BLOCK + 1
        self._last_id = first + len(notes) - 1
        blocks = ",".join(map(str, range(first // _BLOCK, self._last_id // _BLOCK + 1)))
        if self._workbook.member(name):
            old = self._workbook.unpack(name)
        else:
            old = f"<xml {_NAMESPACES}>{_LAYOUT.format('')}</xml>".encode()
        opening, end, _ = old.rpartition(_END)
        if not end:
            raise WriteError("No review copy: notes cannot be added without loss to a drawing in the file.")
        opening = re.sub(
            rb'(:idmap\b[^<>]*\bdata=")([\d, ]*)',
            lambda found: found[1] + b",".join(filter(None, (found[2], blocks.encode()))),
            opening,
            count=1,
        )
        is_declared = all(declaration.encode() in opening[:1000] for declaration in _NAMESPACES.split())
        namespaces = "" if is_declared else f"{_NAMESPACES} "
        shapes = [] if f'id="{_TYPE_ID}"'.encode() in opening else [_TYPE.format(namespaces)]
        shapes += (_box(number, *note, namespaces) for number, note in enumerate(notes.items(), first))
        return opening + "".join(shapes).encode() + _END


def _box(number: int, address: str, lines: list[RemarkLine], namespaces: str) -> str:
    row, column = position_of(address)
    rows = min(1 + sum(ceil(len(lead + text) / _LINE_LENGTH) for lead, text in lines), _MOST_ROWS_HIGH)
    left, top = min(column + 1, MOST_COLUMNS - 1 - _COLUMNS_WIDE), min(row, MOST_ROWS - 1 - rows)
    return _BOX.format(
        namespaces=namespaces,
        id=number,
        height=rows * _ROW_HEIGHT,
        left=left,
        top=top,
        right=left + _COLUMNS_WIDE,
        bottom=top + rows,
        row=row,
        column=column,
    )
