"""What holds for any text in any text format."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from annex5lint import readers
from annex5lint.document import OPAQUE
from annex5lint.errors import UnreadableError
from annex5lint.readers.block_text import raised

FORMATS = ["text", "markdown", "html", "rst", "asciidoc", "csv", "tsv"]
FRAGMENTS = [
    *'\n\n\n\r\t\f\0 \xa0\ud800é😀*_`~^$|\\[](){}<>&#",;:=+-!',
    *("\r\n", "\n\n", "    ", "3000ft", "A B C 1", "**", "``", "- ", "> ", "&deg;", "&#10;", "&nvlt;"),
    *(
        "<p>",
        "<br>",
        "<sup>2",
        "</sup>",
        "<i>",
        "<code>",
        "</code>",
        "<pre>",
        "<b hidden>",
        "</b>",
        "<!--",
        "-->",
    ),
    *("<table>", "<td rowspan=2>", "</table>", '<img alt="a">', "<style>", "|a|\n|-|\n", "![a](b)", "[^1]"),
    *("!!! a\n", "{ .a }", "\\(x_", "\\)", "```\n", "---\n", ".. ", "::\n", "+-+-+\n", "== ==\n", "|===\n"),
    *("```{note} a\n", ":::{code}\n", ":::\n", "-- --\n", "| a |\n", "+---+\n", "[[a|b]]", "@a", "(a)=\n"),
    *("{% highlight %}\n", "{% endhighlight %}", "export const ", "ifdef::a[b]\n", "\x1b[1m", "\b", "\a"),
    "# annex5lint: disable",
]
odd_texts = st.lists(st.sampled_from(FRAGMENTS) | st.text(max_size=3), max_size=20).map("".join)


@pytest.mark.parametrize("format", FORMATS)
@settings(derandomize=True, max_examples=300, deadline=None)
@given(odd_texts)
def test_every_character_of_a_block_leads_back_to_its_source(format, text):
    for block in readers.read_text(text, format).blocks:
        source = block.source.source.text
        pieces = list(block.source.pieces(0, len(block.text)))
        assert "".join(block.text[piece.start : piece.end] for piece in pieces) == block.text
        offsets = [offset for piece in pieces for offset in (piece.source_start, piece.source_end)]
        assert offsets == sorted(offsets)
        for start, end, source_start, source_end in pieces:
            read, written = block.text[start:end], source[source_start:source_end]
            stands_in = len(read) == 1 or written.startswith("&") or OPAQUE in read
            assert stands_in or read in (written, raised(written))


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.binary(max_size=40), st.sampled_from(["a.txt", "a.html", "a.md"]))
def test_any_bytes_are_read_or_refused_in_one_line(content, name):
    try:
        assert readers.read(content, name).failures == []
    except UnreadableError as refusal:
        assert len(str(refusal).splitlines()) == 1


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("run", ["[", "(", "{", "<a ", "*a ", "&", "\\(", "9"])
def test_the_text_after_a_long_run_is_found_at_its_place(format, run):
    text = f"a {run * 10_000} 3000ft"
    block = readers.read_text(text, format).blocks[-1]
    assert block.text.endswith(" 3000ft")
    assert block.source.place(len(block.text) - 6, len(block.text))[:4] == (
        1,
        len(text) - 5,
        1,
        len(text) + 1,
    )
