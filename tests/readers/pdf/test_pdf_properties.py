"""What holds for any page, however its text and lines are strewn."""

from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st
from pdf_files import written

from annex5lint.finding import Related
from annex5lint.readers.pdf import read_pdf
from annex5lint.readers.pdf.locator import Locator

PHRASES = [
    "120",
    "300 m",
    "a)",
    "4.",
    "Length",
    "(ft)",
    "the crew holds it at the",
    "RWY 09",
    "Stand and apron",
]
XS, YS = st.integers(1, 4).map(lambda step: step * 115), st.integers(0, 14).map(lambda step: 660 + step * 12)
PLACED = st.dictionaries(
    st.tuples(XS, YS),
    st.tuples(st.sampled_from(PHRASES), st.sampled_from([8, 10]), st.integers(0, 2)),
    min_size=1,
    max_size=40,
)
BOXES = st.lists(st.tuples(XS, YS, st.sampled_from([0, 115, 230]), st.sampled_from([0, 12, 48])), max_size=12)


def page(placed, boxes):
    text = (
        f"BT /F {size} Tf {x} {y + rise} Td <{phrase.encode().hex()}> Tj ET"
        for (x, y), (phrase, size, rise) in placed.items()
    )
    rulings = (f"{x - 3} {y - 3} {width} {height} re S" for x, y, width, height in boxes)
    return "\n".join([*text, *rulings]).encode()


@settings(derandomize=True, deadline=None, max_examples=200)
@given(PLACED, BOXES)
def test_every_word_is_read_once_and_can_be_found_again(placed, boxes):
    content = written(page(placed, boxes))
    document, locator = read_pdf(content), Locator(content)
    assert Counter(word for block in document.blocks for word in block.text.split()) == Counter(
        word for phrase, _, _ in placed.values() for word in phrase.split()
    )
    for block in document.blocks:
        place = block.source.place(0, len(block.text))
        quads = locator.quads(Related(block.text, *place, end=len(block.text)))
        assert len(quads) == block.text.count("\n") + 1
        assert quads[0][0][0] in {x for x, _ in placed}
    locator.close()
