"""Which text of a page can be trusted, and whether enough of the page can be read at all."""

import re
from collections import defaultdict
from enum import Enum

from annex5lint.document import UNKNOWN_GLYPH
from annex5lint.readers.pdf.glyphs import Drawing, Face, Run

# Signs that prose does not put inside words, but that stand for capitals when a font's glyph numbers
# are taken for characters: `NDB` comes out as `1'%`.
_SCRAMBLED_WORD = re.compile(r"[$%&][A-Z$%&'()*+,/]|[\w'()+,/][$&#\\]|\w[%;*][\w(]|\d'\W|\d\(\W|\(\d\(")
# Each such word has one of these, which are quicker to count.
_SCRAMBLED_SIGNS = "$%&#\\;*'("
_SMALL_LETTERS = re.compile(r"[a-zа-я]{2}")
# Cyrillic or Greek bytes read as Western European letters.
_MISDECODED_WORD = re.compile(r"[À-ÿ]{4}")
# Recognised text does not tell a raised figure or ring from a plain one.
_PERHAPS_RAISED = re.compile(r"(?<=[^\W\d])[23](?!\w)|(?<=\d)[oº˚](?![^\WCF])")
_LEAST_WORDS_TO_JUDGE = 4
_SCRAMBLED_SHARE = 0.3
_READABLE_SHARE = 0.1
_UNKNOWN_SHARE = 0.25
_LEAST_UNKNOWN_TO_FAIL = 8
# Shares of the page. A smaller picture is a logo; a larger one is the page itself.
_LOGO_AREA = 0.02
_SCAN_AREA = 0.8
_STAMP_MARGIN = 0.12
_LEAST_OUTLINED_LETTERS = 40


class Fault(Enum):
    """Why a page was not checked, or not wholly. `{}` stands for the pages."""

    NO_TEXT = "No text layer on {}; run OCR first."
    UNMAPPED = "The fonts on {} do not say what their characters are; export the PDF again, or run OCR."
    DAMAGED = "The PDF is damaged on {}; export it again from its source."


def legible_runs(drawing: Drawing) -> list[Run]:
    """The runs to lay out, with UNKNOWN_GLYPH for every character that may not be what the page shows."""
    runs = drawing.runs
    if not drawing.picture_area and not all(run.ink.is_invisible for run in runs):
        runs = [run for run in runs if not run.ink.is_invisible]
    by_face: defaultdict[Face, list[Run]] = defaultdict(list)
    for run in runs:
        by_face[run.face].append(run)
        if run.ink.is_invisible:
            run.text = _PERHAPS_RAISED.sub(UNKNOWN_GLYPH, run.text)
    for same_face in by_face.values():
        if _is_scrambled([run.text for run in same_face]):
            for run in same_face:
                run.text = UNKNOWN_GLYPH * len(run.text)
    return runs


def fault_of(drawing: Drawing, runs: list[Run]) -> Fault | None:
    if drawing.is_damaged:
        return Fault.DAMAGED
    text = "".join([run.text for run in runs])
    unknown = text.count(UNKNOWN_GLYPH)
    if unknown > _UNKNOWN_SHARE * len(text) and unknown >= min(len(text), _LEAST_UNKNOWN_TO_FAIL):
        return Fault.UNMAPPED
    pictured = drawing.picture_area / (drawing.box.area or 1)
    if not text:
        is_blank = pictured < _LOGO_AREA and drawing.filled_curves < _LEAST_OUTLINED_LETTERS
        return None if is_blank else Fault.NO_TEXT
    return Fault.NO_TEXT if pictured > _SCAN_AREA and _is_only_a_stamp(drawing, runs) else None


def _is_scrambled(words: list[str]) -> bool:
    text = "".join(words)
    if text.count(UNKNOWN_GLYPH) > _UNKNOWN_SHARE * len(text):
        return True
    words = [word for word in words if len(word) >= 3]
    if len(words) < _LEAST_WORDS_TO_JUDGE:
        return False
    if _MISDECODED_WORD.search(text) and _share(_MISDECODED_WORD, words) > _SCRAMBLED_SHARE:
        return True
    if sum(map(text.count, _SCRAMBLED_SIGNS)) <= _SCRAMBLED_SHARE * len(words):
        return False
    # Formulas and code have such signs too, but also small letters, which scrambling turns into capitals.
    return (
        _share(_SCRAMBLED_WORD, words) > _SCRAMBLED_SHARE and _share(_SMALL_LETTERS, words) < _READABLE_SHARE
    )


def _share(pattern: re.Pattern[str], words: list[str]) -> float:
    return sum(1 for word in words if pattern.search(word)) / len(words)


def _is_only_a_stamp(drawing: Drawing, runs: list[Run]) -> bool:
    """Whether all text is at the top or bottom edge, as a page number or a scanner's name is."""
    for run in runs:
        _, top, _, bottom = drawing.box.turned(run.angle)
        if run.ink.is_invisible or min(run.baseline - top, bottom - run.baseline) > _STAMP_MARGIN * (
            bottom - top
        ):
            return False
    return True
