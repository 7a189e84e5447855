"""A text that is read after a like one is read just as it would be on its own."""

from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from annex5lint.readers import read_text
from annex5lint.readers.text import markdown
from annex5lint.readers.text.markdown_memory import Reading
from annex5lint.readers.text.source import source_of

PARTS = [
    *(
        "\n\n# One\n\n",
        "\n## Twö *a*\n",
        "\n# \n",
        "\n# [a]\n",
        "\n# b\n",
        "text **5**m ",
        "\n",
        "\n\n",
        "#",
        "\r\n",
    ),
    *(
        "[a] ",
        "\n\n[a]: b\n",
        "[^n] ",
        "\n\n[^n]: note\n",
        "\n```\n",
        "\n- item\n",
        "\n> ",
        "\n===\n",
        "\n: b\n",
    ),
    *(
        "\n\n|a|b|\n|-|-|\n|1|2|\n",
        "\n\n+-----+\n| [a] |\n+-----+\n",
        "\n```{note} a\n",
        "\n:::{code}\n",
        "\n:::\n",
    ),
    *(
        "\n<div hidden>\n",
        "</div>",
        "<!-- annex5lint: a ",
        "-->",
        "{/* ",
        "*/}",
        "<i>",
        "`A B C 1`",
        "{{ a }}",
    ),
    *(
        "<style>.a{display:none}</style>",
        "<b class=a>b</b>",
        "\n[//]: # (annex5lint: b)\n",
        "\n!!! a\n    b\n",
    ),
]
texts = st.lists(st.sampled_from(PARTS), max_size=3)


def reading(text, lengths):
    with patch.object(markdown, "REMEMBERED_LENGTHS", lengths):
        document = read_text(text, "markdown")
    source = source_of(document)
    blocks = [
        (
            b.text,
            b.kind,
            b.heading,
            b.cell,
            b.italics,
            [*b.source.pieces(0, len(b.text))],
            b.source.source is source,
        )
        for b in document.blocks
    ]
    limits = source and (source.markup_ends, set(source.constraints.touching(0, len(text))))
    return blocks, document.comments, limits


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(texts, min_size=2, max_size=8), st.lists(st.tuples(st.integers(0, 7), texts), max_size=4))
def test_each_edit_gives_what_a_first_reading_does(sections, edits):
    Reading._last = None
    for index, parts in [(0, sections[0]), *edits]:
        sections[index % len(sections)] = parts
        text = "\n\n# Section\n\n".join(map("".join, sections))
        assert reading(text, range(10_000)) == reading(text, range(0))


def test_only_the_edited_section_is_read_again():
    text = "".join(f"# Part {number}\n\nSome *words* here.\n\n" for number in range(1000))
    before = read_text(text, "markdown").blocks
    after = read_text(text.replace("500\n\nSome", "500\n\nFurther"), "markdown").blocks
    assert [new.text for old, new in zip(before, after, strict=True) if old.text is not new.text] == [
        "Part 500",
        "Further words here.",
    ]
