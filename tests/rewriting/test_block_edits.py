"""Suggestions, made up here, carried back into each format's source."""

import pytest
from text_reading import locate

from annex5lint.document import OPAQUE
from annex5lint.editing.text import source_edits
from annex5lint.finding import Finding
from annex5lint.readers import read_text
from annex5lint.rewriting.changes import UnfixableError, apply_edits
from annex5lint.rewriting.plan import edits_for


def finding_on(document, words, suggestion):
    block, start, end = locate(document, words)
    text = words.replace("\n", " ").replace(OPAQUE, "…")
    place = document.blocks[block].source.place(start, end)[:4]
    return Finding(
        "", "", "warning", "", "", text, suggestion, "safe", *place, block=block, start=start, end=end
    )


@pytest.mark.parametrize(
    ("format", "source", "words", "suggestion", "expected"),
    [
        ("text", "a\r\n5m 5m\r\n", "5m", "5 m", "a\r\n5 m 5m\r\n"),
        ("text", "a\r\r\n10,000\r\nkts", "10,000\nkts", "10 000 kt", "a\r\r\n10 000\r\nkt"),
        ("text", "15\r\n°C", "15\n°C", "15°C", "15°C"),
        ("text", "5\xa0KG", "5\xa0KG", "5 kg", "5\xa0kg"),
        ("markdown", "é **3000**ft", "3000ft", "3000 ft", "é **3000** ft"),
        ("markdown", "3000**ft**", "3000ft", "3000 ft", "3000 **ft**"),
        ("markdown", "**3000***ft*", "3000ft", "3000 ft", "**3000** *ft*"),
        ("markdown", "[**3000**](a)ft", "3000ft", "3000 ft", "[**3000**](a) ft"),
        ("markdown", "at **.5 NM**", ".5 NM", "0.5 NM", "at **0.5 NM**"),
        ("markdown", "**25 kts**.", "25 kts", "25 kt", "**25 kt**."),
        ("markdown", "40 N\\*m", "40 N*m", "40 N·m", "40 N·m"),
        ("markdown", "5&nbsp;KG", "5\xa0KG", "5 kg", "5&nbsp;kg"),
        ("markdown", "> at 15\n> °C now", "15\n°C", "15°C", "> at 15°C now"),
        ("markdown", "|a|\n|-|\n|5m|", "5m", "5 m", "|a|\n|-|\n|5 m|"),
        ("markdown", "![A 5m mast](5m.png)", "5m", "5 m", "![A 5 m mast](5m.png)"),
        ("markdown", '!!! a "5m"\n    b', "5m", "5 m", '!!! a "5 m"\n    b'),
        ("markdown", "```\nQ1O13\n```", "Q1O13", "Q1013", "```\nQ1013\n```"),
        ("html", "<b>55</b><i hidden>9</i><u>FT</u>", "55FT", "55 ft", "<b>55</b><i hidden>9</i> <u>ft</u>"),
        ("html", "<b>55</b><i hidden>9</i><u>ft</u>", "55ft", "55 ft", "<b>55</b><i hidden>9</i> <u>ft</u>"),
        ("html", "15&nbsp;&deg;C", "15\xa0°C", "15°C", "15&deg;C"),
        ("html", "15 \n\t&ordm;C", "15\nºC", "15°C", "15°C"),
        ("html", "15<sup>o</sup>C", "15ºC", "15°C", "15<sup>°</sup>C"),
        ("html", "5 W/m/K<sup>2</sup>", "5 W/m/K²", "5 W/(m·K²)", "5 W/(m·K<sup>2</sup>)"),
        ("html", "a b", "a b", "a <b", "a &lt;b"),
        ("rst", "5m up\n======", "5m", "5 m", "5 m up\n======"),
        ("rst", "=== ===\na   5 M\n=== ===", "5 M", "5 m", "=== ===\na   5 m\n=== ==="),
        ("asciidoc", "**5**m^2^", "5m²", "5 m²", "**5** m^2^"),
        ("csv", 'a,b\nc,"2.5 NM"', "2.5 NM", "2,5 NM", 'a,b\nc,"2,5 NM"'),
        ("csv", "a;b\nc;2.5 NM", "2.5 NM", "2,5 NM", "a;b\nc;2,5 NM"),
        ("csv", 'a,b\nc,"6"" pipe"', '6"', "15 cm", 'a,b\nc,"15 cm pipe"'),
    ],
)
def test_only_the_faulty_characters_change(format, source, words, suggestion, expected):
    document = read_text(source, format)
    edits = source_edits(document, finding_on(document, words, suggestion))
    assert apply_edits(source, edits) == expected


@pytest.mark.parametrize(
    ("format", "source", "words", "suggestion", "reason"),
    [
        ("markdown", "25 kt**s** now", "25 kts", "25 kt", "break the markup"),
        ("markdown", "15 **°C** now", "15 °C", "15°C", "break the markup"),
        ("markdown", "5 `x` m", f"5 {OPAQUE} m", "5 m", "break the markup"),
        ("markdown", "15  \n°C", "15\n°C", "15°C", "remove a line break"),
        ("markdown", "[5m]\n\n[5m]: a.html", "5m", "5 m", "name of a link"),
        ("html", "15<br>°C", "15\n°C", "15°C", "remove a line break"),
        ("html", "9<sup>3</sup> m", "9³ m", "9k m", "break the markup"),
        ("rst", "**15** °C", "15 °C", "15°C", "break the markup"),
        ("rst", "`5m`_", "5m", "5 m", "name of a link"),
        ("rst", "5m up\n=====", "5m", "5 m", "underline"),
        ("rst", "+----+\n| 5m |\n+----+", "5m", "5 m", "borders of the table"),
        ("csv", "a,b\nc,2.5 NM", "2.5 NM", "2,5 NM", "split the cell"),
        ("text", "5 m", "5 m", None, "no correction"),
    ],
)
def test_no_edit_destroys_markup(format, source, words, suggestion, reason):
    document = read_text(source, format)
    finding = finding_on(document, words, suggestion)
    assert source_edits(document, finding) is None
    with pytest.raises(UnfixableError, match=reason):
        edits_for(document, finding)
