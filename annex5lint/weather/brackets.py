"""Teaching texts put square brackets round the groups that they explain: `[09008KT] 9999`."""

import re
from dataclasses import replace

from annex5lint.document import OPAQUE, Block
from annex5lint.weather.groups import parse_group

_BRACKETS = re.compile(r"\[(?!(?:METAR|SPECI|TAF) )([^\[\]\n]{1,60})\]")
_BEFORE_STATION = ("METAR ", "SPECI ", "TAF ", "COR ", "AMD ")


def without_brackets(block: Block) -> Block:
    """The block with spaces for such brackets, so that all offsets hold.

    Any other short bracket, such as a placeholder or a footnote's number, hides what it holds.
    """
    return replace(block, text=_BRACKETS.sub(_plain, block.text))


def _plain(bracket: re.Match[str]) -> str:
    text, inside, (start, end) = bracket.string, bracket[1], bracket.span()
    if inside == "=":
        return " = "
    is_apart = not (text[start - 1 : start].strip() or text[end : end + 1].isalnum())
    is_known = [parse_group(part).form != "unknown" for part in (inside, *inside.split())]
    is_station = len(inside) == 4 and text.endswith(_BEFORE_STATION, 0, start)
    if is_apart and (is_known[0] or all(is_known[1:]) or is_station):
        return f" {inside} "
    # A whole report may stand in brackets.
    return bracket[0] if any(is_known) and inside.count(" ") > 1 else OPAQUE * len(bracket[0])
