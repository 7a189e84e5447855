"""A finding's sentence or table row as markup, which `quote.css` styles."""

from html import escape
from importlib import resources

from annex5lint.finding import Finding, Related
from annex5lint.output.wording import printable


def quote(place: Finding | Related) -> str:
    """With the text marked and, for a finding, corrected. Its colour is that of an enclosing severity."""
    before, after, cells, headers, own_cell = place.statement
    sentence = escaped(before) + _marked(place) + escaped(after)
    if not cells:
        return f'<p class="quote">{sentence}</p>'
    head = "".join(f'<th scope="col">{escaped(header)}</th>' for header in headers)
    row = "".join(
        f'<td class="own">{sentence}</td>' if index == own_cell else f"<td>{escaped(cell)}</td>"
        for index, cell in enumerate(cells)
    )
    return f'<div class="quote"><table>{head and f"<tr>{head}</tr>"}<tr>{row}</tr></table></div>'


def _marked(place: Finding | Related) -> str:
    if isinstance(place, Related) or place.suggestion is None:
        return f"<mark>{escaped(place.text)}</mark>"
    kind = "" if place.fix == "safe" else ' class="unsafe"'
    return f"<del>{escaped(place.text)}</del> → <ins{kind}>{escaped(place.suggestion)}</ins>"


def escaped(text: str) -> str:
    return escape(printable(text))


def asset(name: str) -> str:
    """A file of this folder."""
    return resources.files("annex5lint.output.html").joinpath(name).read_text(encoding="utf-8")
