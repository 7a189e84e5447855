"""pdfminer's page interpreter, with limits, clipping, layers and a note of damage."""

import zlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from copy import copy
from functools import partial
from typing import Any

from pdfminer.pdfinterp import PDFContentParser, PDFPageInterpreter, PDFTextState
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, dict_value, list_value, num_value, resolve1
from pdfminer.psexceptions import PSEOF, PSException
from pdfminer.psparser import LIT, PSKeyword, literal_name
from pdfminer.utils import MATRIX_IDENTITY, Matrix, decode_text, mult_matrix

from annex5lint.readers.limits import MAX_NESTING_DEPTH
from annex5lint.readers.pdf.characters import as_seen
from annex5lint.readers.pdf.glyphs import Box, Drawing
from annex5lint.readers.pdf.limits import LEAST_FORM_BYTES, check_depth, check_operation_count, check_size
from annex5lint.readers.pdf.miner.device import Device
from annex5lint.readers.pdf.miner.fonts import Font, load_font
from annex5lint.readers.pdf.miner.layers import Layers
from annex5lint.readers.pdf.miner.paint import Paint

# The operators that pdfminer carries out, by the number of their operands.
_INHERITED = {
    0: "BT T* h n S s f f* B B* b b*",
    1: "Tc Tw Tz TL Tr Ts",
    2: "Td TD m l",
    4: "re v y",
    6: "cm Tm c",
}
# What a damaged operation or stream raises. It is skipped, as in a viewer, and the page is marked.
_DAMAGE = (ValueError, LookupError, AttributeError, TypeError, zlib.error, PSException)
_MAX_SAVED_STATES = 10_000
_MAX_PATH_SEGMENTS = 100_000
_MAX_OPERANDS = 100_000


class Painter:
    """Draws the pages of one file, loading each of its fonts once."""

    def __init__(self, layers: Layers) -> None:
        self.layers = layers
        self._fonts: dict[int, tuple[object, Font]] = {}

    def draw(self, page: PDFPage) -> Drawing:
        x0, y0, x1, y1 = (
            page.cropbox if Box.around([page.cropbox[:2], page.cropbox[2:]]).area else page.mediabox
        )
        device = Device(Box.around([(x0, y0), (x1, y1)]))
        _Interpreter(self, device, dict_value(page.resources)).execute(page.contents)
        device.release_held()
        return device.drawing

    def font(self, specification: dict[str, Any]) -> Font:
        # pdfminer caches objects, so a font is known by its dictionary, which is held to keep its id.
        if id(specification) not in self._fonts:
            self._fonts[id(specification)] = specification, load_font(specification)
        return self._fonts[id(specification)][1]


class _ContentParser(PDFContentParser):
    def start_type(self, pos: int, type: str) -> None:
        check_depth(len(self.context))
        super().start_type(pos, type)

    def push(self, *objs: Any) -> None:
        if len(self.curstack) > _MAX_OPERANDS:
            raise ValueError("no viewer takes so many operands")
        self.curstack.extend(objs)


class _Interpreter(PDFPageInterpreter):
    device: Device

    def __init__(self, painter: Painter, device: Device, resources: dict[str, Any]) -> None:
        super().__init__(device.rsrcmgr, device)
        self.init_state(MATRIX_IDENTITY)
        self._painter = painter
        self._resources = resources
        self._font: Font | None = None
        self._saved: list[tuple[Matrix, PDFTextState, Font | None, Paint]] = []
        self._open_forms: list[PDFStream] = []
        # For each open marked-content sequence, what is to be done at its end.
        self._marks: list[Callable[[], None] | None] = []
        self._bytes_run = self._steps = 0
        self._operators: dict[bytes, tuple[Callable[..., None], int]] = {
            name.encode(): (getattr(self, "do_" + name.replace("*", "_a")), count)
            for count, names in _INHERITED.items()
            for name in names.split()
        }
        self._operators |= {
            b"q": (self._save, 0),
            b"Q": (self._restore, 0),
            b"W": (self._clip, 0),
            b"W*": (self._clip, 0),
            b"F": (self.do_f, 0),
            b"Tf": (self._set_font, 2),
            b"Tj": (self._show, 1),
            b"TJ": (self._show, 1),
            b"'": (self._show_on_next_line, 1),
            b'"': (self._show_spaced, 3),
            b"EI": (device.add_picture, 0),
            b"sh": (device.add_shading, 0),
            b"Do": (self._draw_object, 1),
            b"BMC": (partial(self._marks.append, None), 0),
            b"BDC": (self._begin_mark, 2),
            b"EMC": (self._end_mark, 0),
        }

    def execute(self, streams: Sequence[object]) -> None:
        parser = _ContentParser([PDFStream({}, b"\n".join([*map(self._unpack, streams), b""]))])
        operands: list[Any] = []
        with suppress(PSEOF):
            while True:
                _, token = parser.nextobject()
                if isinstance(token, PSKeyword):
                    self._carry_out(token.name, operands)
                    operands.clear()
                elif len(operands) < _MAX_OPERANDS:
                    operands.append(token)

    def _carry_out(self, operator: bytes, operands: list[Any]) -> None:
        self._steps += 1
        check_operation_count(self._steps)
        # Five segments for a few bytes: a path of nothing but rectangles could fill the memory.
        del self.curpath[_MAX_PATH_SEGMENTS:]
        try:
            if operator in self._operators:
                method, count = self._operators[operator]
                if len(operands) >= count:
                    method(*operands[len(operands) - count :])
            else:
                self.device.paint.set(operator, operands, self._resource)
        except _DAMAGE:
            self.device.drawing.is_damaged = True

    def _unpack(self, reference: object) -> bytes:
        try:
            data: bytes = resolve1(reference).get_data()
        except _DAMAGE:
            self.device.drawing.is_damaged = True
            return b""
        self._bytes_run += max(len(data), LEAST_FORM_BYTES)
        check_size(self._bytes_run)
        return data

    def _resource(self, kind: str, name: object) -> Any:
        return dict_value(self._resources.get(kind, {})).get(literal_name(name))

    def _save(self) -> None:
        if len(self._saved) < _MAX_SAVED_STATES:
            self._saved.append((self.ctm, self.textstate.copy(), self._font, copy(self.device.paint)))

    def _restore(self) -> None:
        if self._saved:
            self.ctm, self.textstate, self._font, self.device.paint = self._saved.pop()
            self.device.ctm = self.ctm

    def _clip(self) -> None:
        self.device.clip_to(self.curpath)

    def _set_font(self, name: object, size: float) -> None:
        self._font = self._painter.font(dict_value(self._resource("Font", name)))
        self.textstate.fontsize = float(size)

    def _show(self, items: object) -> None:
        if self._font is None:
            raise ValueError("text is shown without a font")
        self.device.show(self.textstate, self._font, items if isinstance(items, list) else [items])

    def _show_on_next_line(self, text: object) -> None:
        self.do_T_a()
        self._show(text)

    def _show_spaced(self, word_gap: float, letter_gap: float, text: object) -> None:
        self.do_Tw(word_gap)
        self.do_Tc(letter_gap)
        self._show_on_next_line(text)

    def _draw_object(self, name: object) -> None:
        drawn = resolve1(self._resource("XObject", name))
        if not isinstance(drawn, PDFStream):
            raise ValueError("a picture or form is missing")
        if self.device.hiding or not self._painter.layers.shows(drawn.get("OC")):
            return
        if resolve1(drawn.get("Subtype")) is LIT("Image"):
            self.device.add_picture()
        elif drawn not in self._open_forms:
            self._draw_form(drawn)

    def _draw_form(self, form: PDFStream) -> None:
        a, b, c, d, e, f = map(num_value, list_value(form.get("Matrix", MATRIX_IDENTITY)))
        self._open_forms.append(form)
        # Each form takes several frames of Python's stack, which must not run out first.
        check_depth(len(self._open_forms), MAX_NESTING_DEPTH // 2)
        self._save()
        outer = self._resources, self._saved
        self._resources, self._saved = dict_value(form.get("Resources", {})) or self._resources, []
        self.ctm = self.device.ctm = mult_matrix((a, b, c, d, e, f), self.ctm)
        self.device.paint.is_in_clear_form = not self.device.paint.is_opaque
        if len(bounds := list_value(form.get("BBox", []))) == 4:
            x0, y0, x1, y1 = map(num_value, bounds)
            self.device.clip_to([("m", x0, y0), ("l", x1, y0), ("l", x1, y1), ("l", x0, y1)])
        self.execute([form])
        self._resources, self._saved = outer
        self._restore()
        self._open_forms.pop()

    def _begin_mark(self, tag: object, properties: object) -> None:
        self._marks.append(None)
        if isinstance(properties, dict):
            if isinstance(actual := properties.get("ActualText"), bytes):
                text = decode_text(actual)
                self.device.start_actual_text()
                self._marks[-1] = partial(
                    self.device.end_actual_text, " " if text.isspace() else as_seen(text)
                )
        elif tag is LIT("OC") and not self._painter.layers.shows(self._resource("Properties", properties)):
            self.device.hiding += 1
            self._marks[-1] = self._end_hiding

    def _end_hiding(self) -> None:
        self.device.hiding -= 1

    def _end_mark(self) -> None:
        if self._marks and (ending := self._marks.pop()):
            ending()
