import pytest
from text_reading import cells, comments, headers, italics, kinds, place, texts

from annex5lint.document import Cell
from annex5lint.readers import read_text


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<P>  a \t b <B> c</B> \n  d<BR>\n e </P>", ["a b c\nd\ne"]),
        ("3&nbsp;000&nbspft &deg;&#176;&#xB0; R&D &unknown;", ["3\xa0000\xa0ft °°° R&D &unknown;"]),
        ("<p>a<p>b<div>c</div>d<hr>e</p>f", ["a", "b", "c", "d", "e", "f"]),
        ("a < b, x<y and <i>c</i> > d", ["a < b, x<y and c > d"]),
        ('<a href="5m.html" title="a > 6m">link</a>', ["link"]),
        ('<!DOCTYPE html><?xml a?><?php echo "<p>5m"; ?><!-- <p>6m -->a<![CDATA[ b]]>', ["a b"]),
        ("<script>if (a<b) '</p>5m'</script><style>p{margin:5mm}</style><template><p>6m</template>a", ["a"]),
        ('<script src="a.js"/>a', ["a"]),
        (
            "a <code>5m</code> <kbd>6m</kbd> <math><mn>7</mn></math> {{ x }}",
            ["a \ufffc \ufffc \ufffc \ufffc"],
        ),
        ('<img src="5m.png" alt="A 6m mast"> b', ["\ufffc b", "A 6m mast"]),
        ("<del>200</del><ins>300</ins> m", ["300 m"]),
        ("m<sup>2</sup> s<sup>&minus;<b>1</b></sup> V<sub>1</sub>", ["m² s⁻¹ V1"]),
        ('m<sup><a href="#n">2</a></sup> m<a href="#n"><sup>3</sup></a>', ["m\ufffc m\ufffc"]),
        ('m<span style="font-size:58%; vertical-align: super">3</span>', ["m³"]),
        ('<style>span.t1, .b {vertical-align:super}</style>m<span class="a t1">3</span>', ["m³"]),
        ('<span style="display:block">120</span><span>300 m</span>', ["120", "300 m"]),
        ("<p>m<sup>2<p>300 m", ["m²", "300 m"]),
    ],
)
def test_text_is_read_as_a_browser_shows_it(source, expected):
    assert texts(source, "html") == expected


@pytest.mark.parametrize(
    "hidden",
    [
        '<span style="DISPLAY: none !important">KEY;49</span>',
        "<span hidden>KEY;<b>49</b><br></span>",
        '<span style="visibility:hidden"><div>49</div></span>',
        '<span class="sdParams">KEY;49</span>',
        '<span class="key">49</span>',
        '<span id="only">49</span>',
        "<span hidden/>",
    ],
)
def test_hidden_text_does_not_part_a_value_from_its_unit(hidden):
    sheet = "<style><!-- /* } */ .key, #only { display: none } --></style>"
    assert texts(f"{sheet}<p><span>367</span>{hidden} <span>FT</span></p>", "html") == ["367 FT"]


@pytest.mark.parametrize(
    "source",
    [
        '<p Visibility="None" aria-hidden="true">Seen</p>',
        '<style>@media print { .a { display: none } }</style><p class="a">Seen</p>',
        '<style>.tab { display: none } .tab.open { display: block }</style><p class="tab">Seen</p>',
        '<style>nav .a { display: none }</style><p class="a">Seen</p>',
        "<p hidden>Unseen<div>Seen</div>",
        "<ul><li hidden>Unseen<li>Seen</ul>",
    ],
)
def test_text_that_can_be_seen_is_read(source):
    assert texts(source, "html") == ["Seen"]


def test_kinds_of_block():
    source = "<h1>Title</h2>Text<ul><li>a<ul><li>b</ul><li><p>c</ul><pre><code>x  &lt;\n\n y</code></pre>"
    assert kinds(source, "html") == [
        ("heading", "Title"),
        ("paragraph", "Text"),
        ("item", "a"),
        ("item", "b"),
        ("item", "c"),
        ("code", "x  <\n\n y"),
    ]


def test_a_report_in_inline_code_is_also_a_block_of_code():
    assert kinds("<p><tt>TAF EXMP 010500Z<br>0106/0115 CAVOK</tt>", "html") == [
        ("paragraph", "\ufffc"),
        ("code", "TAF EXMP 010500Z\n0106/0115 CAVOK"),
    ]


def test_spans_move_later_cells_along():
    source = "<table><tr><th rowspan=2>a<th colspan='2'>b<tr><td>c<td>d<tr><td colspan=x>e<td><td>f</table>"
    assert [block.cell for block in read_text(source, "html").blocks] == [
        Cell(0, 0, 0, 2, 1, True),
        Cell(0, 0, 1, 1, 2, True),
        Cell(0, 1, 1),
        Cell(0, 1, 2),
        Cell(0, 2, 0),
        Cell(0, 2, 2),
    ]


def test_a_row_span_ends_with_its_group_and_hidden_rows_do_not_count():
    source = "<table><caption>T<thead><td rowspan=9>a<tbody><tr hidden><td>x<tr><td>b</table>"
    assert cells(source, "html") == [("a", 0, 0), ("b", 1, 0)]
    assert headers(source, "html") == ["a"]


def test_a_cell_goes_on_after_a_table_inside_it():
    source = "<div><table><tr><td>a<table><tr><td>b</div></table>c<td>d</table>e"
    assert [(block.text, block.cell) for block in read_text(source, "html").blocks] == [
        ("a", Cell(0, 0, 0)),
        ("b", Cell(1, 0, 0)),
        ("c", Cell(0, 0, 0)),
        ("d", Cell(0, 0, 1)),
        ("e", None),
    ]


def test_italics():
    source = '<em>5 <span style="font-style:normal">m</span></em> <span style="font-style:italic">ft</span>'
    assert italics(source, "html") == ["5 ", "ft"]


def test_places_include_the_markup_between_value_and_unit():
    source = '<p>é\r\n  <b>55</b><i hidden>9</i>&nbsp;FT <img alt="a 6m">'
    assert place(source, "html", "55\xa0FT") == (2, 6, 2, 35)
    assert place(source, "html", "6m") == (2, 48, 2, 50)


def test_comments_are_collected_except_in_code():
    source = (
        "<!-- annex5lint: a -->\n<pre>&lt;!-- annex5lint: b --></pre><script><!-- annex5lint: c --></script>"
    )
    assert comments(source, "html") == [("annex5lint: a", 1, 1)]


def test_tags_that_are_never_closed_are_no_nesting():
    assert texts("<font size=2><a name=x>a<br>" * 2000, "html") == ["\n".join("a" * 2000)]
