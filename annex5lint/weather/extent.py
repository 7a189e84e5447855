"""Finds where a report ends: it may wrap over lines and blocks, and prose may follow it anywhere."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from annex5lint.document import OPAQUE, UNKNOWN_GLYPH, Block
from annex5lint.lazy import lazy_re
from annex5lint.weather.groups import Group, parse_group, parse_station
from annex5lint.weather.report import Report, Stretch

# Twice what the aeronautical fixed network carries in one message.
_LONGEST_REPORT = 4200
# How many lines of free text a final `=` can claim for the report above.
_LINES_TO_SEAL = 4
_QUOTE_ENDS = '"”»<|'
_LINE = lazy_re(rf"\s*([^\n=\x00-\x08{_QUOTE_ENDS}{OPAQUE}{UNKNOWN_GLYPH}]*)(.?)", re.DOTALL)
# Most lines are like this, and need no closer look.
_PLAIN_CODE = re.compile(r"(?!.* - )(?:[A-Z0-9/+ -]*+|[A-Z0-9/+ -]* RMK [ -9>-Z]*)(?<! )")
_WHOLE_LINE = lazy_re(rf"({_PLAIN_CODE.pattern}) ?=?\n")
_WORD = re.compile(r"\S+")
_BULLETIN_FRAME = lazy_re(r"[A-Z]{4}\d\d [A-Z]{4} \d{6}|NNNN|ZCZC|(METAR|SPECI|TAF)\b|[A-Z]{4} (RMK )?NIL")
_CLOSING_MARKS = ".,;:!?)]'’…*`"
_DASHES = ("-", "–", "—", "→")
_OPENS_A_LINE = ("CHANGE", "PROBABILITY", "FORECAST_FROM", "NO_CHANGE", "FORECAST_TEMPERATURE")


class _Line(NamedTuple):
    """Text up to the character `stop` that ends it: a line feed, `=`, the end of a quote, or none."""

    block: int
    start: int
    text: str
    stop: str

    @property
    def runs_on(self) -> bool:
        return self.stop in "\n"


def gather(blocks: list[Block], index: int, opening: re.Match[str], limit: tuple[int, int]) -> Report:
    """The report that begins at `opening`. It ends before `limit`, the block and offset of the next."""
    text, (start, end) = opening.string, opening.span()
    words = opening[0].split()
    groups = list(map(parse_group, words[:-1]))
    groups.append(parse_station(words[-1]) if opening.lastgroup else parse_group(words[-1]))
    if limit[0] == index and (line := _WHOLE_LINE.fullmatch(text, end, min(limit[1], end + _LONGEST_REPORT))):
        # An archive has one report a line, and nothing else.
        rest = line[1].split()
        return Report(blocks, [(index, start, line.end(1))], words + rest, groups + _groups_in(rest), False)
    draft = _Draft(blocks, [(index, start, end)], words, groups)
    draft.take_lines(_lines(blocks, index, end, limit), limit)
    return Report(blocks, draft.spans, words, groups, draft.abridged)


def _groups_in(words: list[str]) -> list[Group]:
    return list(map(parse_group, words[: words.index("RMK") + 1] if "RMK" in words else words))


def _lines(blocks: list[Block], index: int, offset: int, limit: tuple[int, int]) -> Iterator[_Line]:
    room = _LONGEST_REPORT
    while index < len(blocks) and (index, offset) < limit and room > 0:
        text = blocks[index].text
        end = limit[1] if index == limit[0] else len(text)
        match = _LINE.match(text, offset, min(end, offset + room))
        assert match is not None
        room -= match.end() - offset + 1
        if match[1] or match[2]:
            yield _Line(index, match.start(1), match[1].rstrip(), match[2] if room > 0 else OPAQUE)
        index, offset = (index + 1, 0) if match.end() >= len(text) else (index, match.end())


class _Draft:
    """A report while its lines are gathered."""

    def __init__(
        self, blocks: list[Block], spans: list[Stretch], words: list[str], groups: list[Group]
    ) -> None:
        self.blocks, self.spans, self.words, self.groups = blocks, spans, words, groups
        self.in_remarks = self.ended = self.abridged = False

    def take_lines(self, lines: Iterator[_Line], limit: tuple[int, int]) -> None:
        for number, line in enumerate(lines):
            if number and not self._continues_with(line, limit):
                return
            self._take(line)
            if self.ended or not line.runs_on:
                return

    def _take(self, line: _Line) -> None:
        """Add a line, or as much of it as comes before any prose."""
        text = line.text
        if line.stop in (OPAQUE, UNKNOWN_GLYPH):
            # What is hidden may be the rest of the last word.
            text, self.abridged = text[: text.rfind(" ") + 1].rstrip(), True
        code = _code_in(text, self.in_remarks, sealed=line.stop == "=")
        if len(code) < len(text) or (line.stop and line.stop in _QUOTE_ENDS):
            self.ended = self.abridged = True
        words = code.split()
        if not words:
            return
        self.words += words
        if not self.in_remarks:
            self.in_remarks = "RMK" in words
            self.groups += _groups_in(words)
        start = self.spans.pop()[1] if self.spans[-1][0] == line.block else line.start
        self.spans.append((line.block, start, line.start + len(code)))

    def _continues_with(self, line: _Line, limit: tuple[int, int]) -> bool:
        words = line.text.split()
        if not words or _BULLETIN_FRAME.match(line.text):
            return False
        first = parse_group(words[0].rstrip(_CLOSING_MARKS))
        last_block, block = self.blocks[self.spans[-1][0]], self.blocks[line.block]
        opens_change = first.kind in _OPENS_A_LINE or first.form == "remarks"
        if block.kind == "heading" or (block.cell != last_block.cell and not opens_change):
            joins = False
        elif self._is_sealed(line, limit):
            joins = True
        elif self.in_remarks:
            joins = block is last_block and not _is_prose(line.text)
        elif block is last_block:
            code = _code_in(line.text, False, sealed=False)
            joins = _is_mostly_groups(code.split()) and (code == line.text or " " in code)
        else:
            # Teaching texts repeat the groups of a report below it, one by one.
            is_new = f" {' '.join(words)} " not in f" {' '.join(self.words)} " or words[0].startswith("PROB")
            is_code = not _is_prose(line.text) and _is_mostly_groups(words)
            joins = is_new and is_code and (opens_change or len(words) > 1)
        self.abridged = not joins and first.form != "unknown"
        return joins

    def _is_sealed(self, line: _Line, limit: tuple[int, int]) -> bool:
        """Whether nothing but a few lines of capitals stands between here and a final `=`."""
        for ahead in islice(_lines(self.blocks, line.block, line.start, limit), _LINES_TO_SEAL):
            if _is_prose(ahead.text) or _BULLETIN_FRAME.match(ahead.text):
                return False
            if not ahead.runs_on:
                rest = self.blocks[ahead.block].text[ahead.start + len(ahead.text) :][:4]
                return ahead.stop == "=" and not rest.strip(" =")[:1].isalnum()
        return False


def _code_in(text: str, in_remarks: bool, *, sealed: bool) -> str:
    """The beginning of a line, up to where prose or the end of a sentence takes over."""
    if _PLAIN_CODE.fullmatch(text):
        return text
    matches = list(_WORD.finditer(text))
    end = 0
    for index, match in enumerate(matches):
        word, bare = match[0], match[0].rstrip(_CLOSING_MARKS)
        following = matches[index + 1][0].rstrip(_CLOSING_MARKS) if index + 1 < len(matches) else ""
        in_remarks = in_remarks or word == "RMK"
        if in_remarks:
            if _is_prose(word):
                return text[:end]
            end = match.end()
            continue
        goes_on = _is_group(following) or (sealed and not following)
        if (
            not bare.lstrip("[(")
            or (bare in _DASHES and not goes_on)
            or (_is_prose(bare) and not _is_slip(bare, following, goes_on))
        ):
            return text[:end]
        if bare != word and _looks_coded(bare) and not (goes_on and word[-1] != "…" and ".." not in word):
            return text[: match.start() + len(bare)]
        if _looks_coded(bare):
            end = match.end()
    return text


def _is_slip(word: str, following: str, report_goes_on: bool) -> bool:
    """Whether a word with small letters is a miswritten group after all."""
    if any(map(str.isdigit, word)):
        return report_goes_on or _is_group(word.upper())
    # Some weather codes, such as DU and UP, are words too.
    is_unlike_a_word = len(word) > 3 and (report_goes_on or word.upper() == "NOSIG")
    return _is_group(word.upper()) and (is_unlike_a_word or parse_group(following).kind == "CLOUD")


def _looks_coded(word: str) -> bool:
    return _is_group(word.upper()) or (len(word) > 3 and not word.isalpha() and any(map(str.isdigit, word)))


def _is_group(word: str) -> bool:
    return parse_group(word).form != "unknown"


def _is_mostly_groups(words: list[str]) -> bool:
    if words and parse_group(words[0]).form in ("remarks", "amendment"):
        return True
    return sum(map(_is_group, words)) * 2 > len(words) or (len(words) == 2 and _is_group(words[0]))


def _is_prose(text: str) -> bool:
    """Whether a text has small letters, or letters of another script and no figure."""
    if text != text.upper():
        return True
    return not text.isascii() and any(map(str.isalpha, text)) and not any(map(str.isdigit, text))
