import pytest
from text_reading import cells, comments, headers, italics, kinds, place, texts

from annex5lint.readers import read_text


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("**3000** _ft_ and `5m`", ["3000 ft and \ufffc"]),
        ("3&nbsp;000&#160;ft &amp; N\\*m & more", ["3\xa0000\xa0ft & N*m & more"]),
        ("> one\n> two  \n> three <br> four", ["one\ntwo\nthree\nfour"]),
        ('See [the 5m chart](a_3000ft.png "10kt") or <https://x.example/5m>', ["See the 5m chart or \ufffc"]),
        ("[chart][c]\n\n[c]: charts/3000ft.png", ["chart"]),
        ('A ![A 5m mast](5m.png){ width="5in" } here', ["A \ufffc here", "A 5m mast"]),
        ("20 m<sup>2</sup>, 9 m^3^, 5<sup>th</sup>", ["20 m², 9 m³, 5\ufffc\ufffc"]),
        ("500 m[^1] and 5 m[^none]\n\n[^1]: About 3ft.", ["500 m\ufffc and 5 m\ufffc", "About 3ft."]),
        ("500 m<sup>[2](#note)</sup>", ["500 m\ufffc"]),
        ("$v = 5m$ and \\(v_1 = 5m &lt; *a*\\) and $$3kg$$", ["\ufffc and \ufffc and \ufffc"]),
        ("$$\na\n- 5m\n$$\n\nAfter", ["After"]),
        ("$5 for 3kg or US$6", ["$5 for 3kg or US$6"]),
        ("A chart \\(of 5m\\) and \\[6m\\]", ["A chart (of 5m) and [6m]"]),
        ("~~2000~~ 300 ft at V~1~", ["300 ft at V~1~"]),
        ("a <span hidden>5m</span> b <!-- 6m --> c", ["a b c"]),
        ('Text\n{: .wide style="margin: 5mm" }', ["Text"]),
        ("{{ height_3000ft }} and {% set a = '5m' %} and {5m}", ["\ufffc and \ufffc and {5m}"]),
        ('--8<-- "parts/3000ft.md"\n\nText', ["Text"]),
        ("3000*45 m or 40 Н*м, m**2 or s**2", ["3000*45 m or 40 Н*м, m**2 or s**2"]),
        ("3**000**ft, 5*m* and «*6*»", ["3000ft, 5m and «6»"]),
        ("- [x] done", ["done"]),
        ("Use <script> here\n\nand 5m", ["Use", "and 5m"]),
    ],
)
def test_markup_is_gone(source, expected):
    assert texts(source, "markdown") == expected


@pytest.mark.parametrize(
    "front_matter",
    ["---\nheight: 5m\n---", "---\n# a remark\nlist:\n\n  - 5m\n...", '+++\nheight = "5m"\n+++'],
)
def test_front_matter_is_skipped(front_matter):
    assert texts(f"{front_matter}\nText", "markdown") == ["Text"]


def test_prose_between_two_rules_is_no_front_matter():
    assert texts("---\n\nClimb 5m.\n\n---\nText", "markdown") == ["Climb 5m.", "Text"]


def test_kinds_of_block():
    source = "# Title {#a}\n\nText\n\n- one\n  - two\n\n```\na\n\n  b\n```\n\n    c\n\nTerm\n:   Meaning"
    assert kinds(source, "markdown") == [
        ("heading", "Title"),
        ("paragraph", "Text"),
        ("item", "one"),
        ("item", "two"),
        ("code", "a\n\n  b"),
        ("code", "c"),
        ("paragraph", "Term"),
        ("item", "Meaning"),
    ]


def test_a_block_knows_the_heading_above_it():
    blocks = read_text("Intro\n\n## The `x` *limits*\n\nText\n\n| a |\n|---|", "markdown").blocks
    assert [block.heading for block in blocks] == ["", "The limits", "The limits", "The limits"]


@pytest.mark.parametrize("opening", ["!!! note", " !!! tip", "??? info", "???+ example inline", '=== ""'])
def test_the_body_of_an_admonition_is_prose(opening):
    source = f"Before\n\n{opening}\n    One\n\n    Two\n\n    ```\n    code\n    ```\n\nAfter"
    assert kinds(source, "markdown") == [
        ("paragraph", "Before"),
        ("paragraph", "One"),
        ("paragraph", "Two"),
        ("code", "code"),
        ("paragraph", "After"),
    ]


def test_admonitions_nest_and_have_titles():
    source = '!!! note "Below 5m"\n\n    === "Tab"\n        | a |\n        |---|\n        | 6m |'
    assert texts(source, "markdown") == ["Below 5m", "Tab", "a", "6m"]
    assert [place(source, "markdown", words) for words in ("5m", "6m")] == [(1, 17, 1, 19), (6, 11, 6, 13)]


def test_extensions_shown_in_code_stay_as_written():
    assert kinds("```\n!!! note\n{ .a } &amp;\n```", "markdown") == [("code", "!!! note\n{ .a } &amp;")]


def test_markdown_inside_a_marked_element_is_read_as_such():
    source = "<figure markdown>\n![Chart](10nm.png)\n  <figcaption>At 5m</figcaption>\n</figure>"
    assert texts(source, "markdown") == ["\ufffc", "Chart", "At 5m"]


def test_pipe_table():
    source = "| RWY | Length |\n|---|---|\n| 09 | 1 m<br>2 m |\n| | a \\| b |"
    assert cells(source, "markdown") == [
        ("RWY", 0, 0),
        ("Length", 0, 1),
        ("09", 1, 0),
        ("1 m\n2 m", 1, 1),
        ("a | b", 2, 1),
    ]
    assert headers(source, "markdown") == ["RWY", "Length"]


def test_an_html_table_may_hold_markdown_and_stand_in_a_quotation():
    source = "> <table>\n> <tr><th>RVR\n> <tr><td>\n>\n> **550** m\n>\n> </table>\n\nAfter"
    assert cells(source, "markdown") == [("RVR", 0, 0), ("550 m", 1, 0)]


def test_a_report_in_inline_code_is_also_a_block_of_code():
    source = "See `TAF EXMP 010500Z 0106/0115 27010kt` `BECMG 0110/0112` and `make all of it`."
    assert kinds(source, "markdown") == [
        ("paragraph", "See \ufffc \ufffc and \ufffc."),
        ("code", "TAF EXMP 010500Z 0106/0115 27010kt"),
        ("code", "BECMG 0110/0112"),
    ]
    assert place(source, "markdown", "EXMP") == (1, 10, 1, 14)


def test_italics():
    assert italics("*5 **m** long* and **bold** and <i>ft </i>", "markdown") == ["5 m long", "ft"]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_places_count_characters_of_the_source(line_end):
    source = line_end.join(["# Высота 😀", "", "```", "x", "```", "> é 5m, **5**&nbsp;m and 6", "> m"])
    assert place(source, "markdown", "5\xa0m") == (6, 11, 6, 21)
    assert place(source, "markdown", "6\nm") == (6, 26, 7, 4)


def test_comments_are_collected_except_in_code():
    source = (
        "---\n# annex5lint: a\nkey: 1\n---\n"
        "Text <!-- annex5lint: b --> `<!-- annex5lint: no -->` <!-- other -->\n\n"
        "<!--\nannex5lint: c\n-->\n\n"
        "[//]: # (annex5lint: d)\n\n"
        "{/* annex5lint: e */}\n\n"
        "```\n<!-- annex5lint: no -->\n[//]: # (annex5lint: no)\n```\n"
    )
    assert comments(source, "markdown") == [
        ("annex5lint: a", 2, 2),
        ("annex5lint: b", 5, 5),
        ("annex5lint: c", 7, 9),
        ("annex5lint: d", 11, 11),
        ("annex5lint: e", 13, 13),
    ]
