"""Finds where each report begins, and decides whether it is one."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import cache
from itertools import accumulate, chain, pairwise

from annex5lint.document import Block, Document
from annex5lint.weather.brackets import without_brackets
from annex5lint.weather.extent import gather
from annex5lint.weather.groups import parse_group
from annex5lint.weather.report import Report
from annex5lint.weather.spelling import is_meant_as
from annex5lint.weather.tables import ANY

# Every report holds one of these. Each begins with one fixed character, to which the search can leap.
_HINTS = (
    r"M(?:ETAR\b|PS(?<=[\d/]MPS))",
    r"SPECI\b",
    r"TAF\b",
    r"Z(?<=\d{5}Z)",
    r"KT(?<=\d{4}KT)",
)
# Blocks are searched in batches, since most are too short to be worth a call.
_BLOCKS_A_BATCH = 512
# Kinds of group that hardly occur outside a report.
_TELLING = frozenset({"PERIOD", "WIND", "VISIBILITY", "CAVOK", "CLOUD", "TEMPERATURE", "PRESSURE"})
_WITHOUT_WEATHER = frozenset({"NIL", "CANCELLED", "AUTOMATIC"})


def find_reports(document: Document) -> Iterator[Report]:
    """The reports of a document, in reading order."""
    blocks = document.blocks
    hinted = list(_hinted(blocks))
    if bracketed := {index for index in hinted if "[" in blocks[index].text}:
        blocks = [without_brackets(block) if at in bracketed else block for at, block in enumerate(blocks)]
    found = ((index, match) for index in hinted for match in _opening().finditer(blocks[index].text))
    openings = chain((each for each in found if not _is_in_a_forecast(each[1])), [None])
    for opening, following in pairwise(openings):
        assert opening is not None
        block, match = opening
        limit = (following[0], following[1].start()) if following else (len(blocks), 0)
        report = gather(blocks, block, match, limit)
        if _is_report(report, document):
            yield report


def _hinted(blocks: list[Block]) -> Iterator[int]:
    """The indexes of the blocks that may hold the beginning of a report."""
    hints = [re.compile(hint).search for hint in _HINTS]
    for first in range(0, len(blocks), _BLOCKS_A_BATCH):
        texts = [block.text for block in blocks[first : first + _BLOCKS_A_BATCH]]
        batch = "\n".join(texts)
        if present := [hint for hint in hints if hint(batch)]:
            ends = list(accumulate(len(text) + 1 for text in texts))
            yield from sorted({first + index for hint in present for index in _holding(hint, batch, ends)})


def _holding(hint: Callable[[str, int], re.Match[str] | None], batch: str, ends: list[int]) -> Iterator[int]:
    start = 0
    while found := hint(batch, start):
        index = bisect_right(ends, found.start())
        yield index
        start = ends[index]


@cache
def _opening() -> re.Pattern[str]:
    """How a report may begin. It is loose, since even the keyword can be misspelt."""
    return re.compile(
        r"""(?=[A-Z])(?<![\w/+-])(?:
            # A keyword, perhaps a station, and then something like a time or a wind.
            (?:METAR|SPECI|TAF) (?:\s++(?:COR|AMD|RTD|AUTO|CC[A-Z])){0,3}
            (?: \s++ (?!METAR|SPECI|TAF\b|AUTO) (?P<named>[^\W\d_]\w{1,5}|\d[A-Z0-9]{3}) )??
            (?= (?:\s++(?:COR|AMD|AUTO)){0,2} \s++
                (?:\d[\dOIl:/]{3}|\d{1,3}[ ]\d{3,5}Z|VRB\d|/////|NIL\b|[A-Z][A-Z0-9]{3}\d{6}Z) )
            # No keyword, or a misspelt one: then the station and what follows must be plainer.
          | (?:(?:M[ETAR]{3,5}|SP[ECI]{2,4}|T[AF]{1,3})[ ])? (?:(?:COR|AMD)[ ])?
            (?!AUTO) (?P<bare>[A-Z][A-Z0-9]{3})
            (?= \s++ (?: \d{5,7}Z | (?:\d{6}|\d{4}/\d{4}) \s++ (?:AUTO|\w{5,10}(?:KT|MPS)) | NIL[ ]?= ) )
        )""",
        re.VERBOSE,
    )


def _is_in_a_forecast(opening: re.Match[str]) -> bool:
    """Whether four letters before a period are no station but weather, or what is left of a TEMPO."""
    text, word = opening.string, opening["bare"]
    if word != opening[0] or "/" not in text[opening.end() : opening.end() + 6]:
        return False
    before = text[max(0, opening.start() - 2) : opening.start()]
    goes_on = before[1:] == " " and (before[0].isupper() or before[0].isdigit())
    return (
        goes_on or parse_group(word).kind != ANY or is_meant_as(word, "TEMPO") or is_meant_as(word, "BECMG")
    )


def _is_report(report: Report, document: Document) -> bool:
    """Tell a report from a mention of one, a bulletin's heading, or other telegraphic text."""
    groups = report.groups
    has_keyword = groups[0].kind == "KEYWORD"
    if len(groups) > has_keyword + 2:
        station, time, following = groups[has_keyword : has_keyword + 3]
        if station.kind == "STATION" and time.kind == "TIME" and following.kind in ("WIND", "AUTOMATIC"):
            return True
    kinds = [group.kind for group in groups]
    named = "STATION" in kinds
    if not has_keyword and kinds.count(ANY) > 1 and _is_other_message(report):
        return False
    # The less there is of a heading, the more weather it takes.
    heading = named + ("TIME" in kinds)
    weather = len(_TELLING.intersection(kinds))
    if weather >= (1 if heading == 2 else 2 if named and ANY in kinds[:3] else 3):
        return heading > 0 or ANY in kinds[:3]
    if named and not _WITHOUT_WEATHER.isdisjoint(kinds):
        return True
    return named and len(kinds) > 1 + has_keyword and _is_cut_off(report, document, has_keyword)


def _is_other_message(report: Report) -> bool:
    """An ATIS or a local report also opens with a station and a time, but goes on with words."""
    return any(group.kind == ANY and group.text.isalpha() for group in report.groups[2:3])


def _is_cut_off(report: Report, document: Document, has_keyword: bool) -> bool:
    """Whether a bare heading stands as traffic does, and not as a title or a reference."""
    (first, start, _), (last, _, end) = report.spans[0], report.spans[-1]
    if report.blocks[last].text[end : end + 2].lstrip().startswith("="):
        return True
    block = report.blocks[first]
    fills_its_line = not report.abridged and block.text[start - 1 : start] in "\n"
    return has_keyword and fills_its_line and (document.format == "text" or block.kind == "code")
