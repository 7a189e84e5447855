"""How a failure names its pages, and how they are read from it again."""

import re
from itertools import groupby

_PAGES = re.compile(r"\bpages? (\d+(?:-\d+)?(?:, \d+(?:-\d+)?)*)")


def naming_pages(template: str, pages: list[int]) -> str:
    """`template` has `{}` for the pages, which are in order."""
    ranges = []
    for _, group in groupby(enumerate(pages), key=lambda pair: pair[1] - pair[0]):
        first, *rest = (number for _, number in group)
        ranges.append(f"{first}-{rest[-1]}" if rest else str(first))
    return template.format(("pages " if len(pages) > 1 else "page ") + ", ".join(ranges))


def failed_pages(message: str) -> tuple[str, list[int]] | None:
    """The template and the pages of a failure that names pages. Of several causes, the first counts."""
    if not (first := _PAGES.search(message)):
        return None
    stretches = (part.split("-") for named in _PAGES.findall(message) for part in named.split(", "))
    pages = {page for ends in stretches for page in range(int(ends[0]), int(ends[-1]) + 1)}
    rest, stop, _ = message[first.end() :].partition(". ")
    return message[: first.start()] + "{}" + rest + stop.strip(), sorted(pages)
