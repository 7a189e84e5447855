import pytest
from text_reading import cells, comments, headers, italics, kinds, place, texts


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("*3000* ft, **30**00 ft, `5m` and [.red]#6 m#", ["3000 ft, 3000 ft, \ufffc and 6 m"]),
        ("20{nbsp}m^2^ at V~1~, 15&#176;C {other}", ["20\xa0m² at V1, 15°C \ufffc"]),
        ("https://x.example/5m[A 6m chart] <<c_7m,see>> <<c_8m>>", ["A 6m chart see \ufffc"]),
        ("stem:[5m] image:6m.png[width=7in] a +\nb", ["\ufffc \ufffc a\nb"]),
        ("5 m.footnote:[About 16ft.] More", ["5 m.\ufffc More", "About 16ft."]),
        ("+10 to +20, 2 + 3 + 4, a_b_c, 40 N*m", ["+10 to +20, 2 + 3 + 4, a_b_c, 40 N*m"]),
        (":width: 5in\n\n[[c_6m]]\nimage::7m.png[width=8in]\ninclude::9m.adoc[]\n\n////\n5m\n////", []),
    ],
)
def test_markup_is_gone(source, expected):
    assert texts(source, "asciidoc") == expected


def test_kinds_of_block():
    source = """\
== Title

.Caption
[source,text]
----
a
  b
----

 literal

[source]
listing

* one
more
** two
+
====
Example
====

Old title
---------
.5 NM
"""
    assert kinds(source, "asciidoc") == [
        ("heading", "Title"),
        ("paragraph", "Caption"),
        ("code", "a\n  b"),
        ("code", "literal"),
        ("code", "listing"),
        ("item", "one\nmore"),
        ("item", "two"),
        ("paragraph", "Example"),
        ("heading", "Old title"),
        ("paragraph", ".5 NM"),
    ]


@pytest.mark.parametrize(
    "source",
    [
        "|===\n|RWY |Length\n\n|09\n|2 400\nm\n|===",
        '[cols="1,2",options="header"]\n|===\n|RWY\n|Length\n| 09 >| 2 400\nm\n|===',
        "[%header,cols=2*]\n|===\n|RWY |Length |09 a|2 400\nm\n|===",
    ],
)
def test_tables(source):
    assert cells(source, "asciidoc") == [("RWY", 0, 0), ("Length", 0, 1), ("09", 1, 0), ("2 400\nm", 1, 1)]
    assert headers(source, "asciidoc") == ["RWY", "Length"]


def test_spans_move_later_cells_along():
    source = "|===\n.2+|a 2+|b\n|c |d\n|==="
    assert cells(source, "asciidoc") == [("a", 0, 0), ("b", 0, 1), ("c", 1, 1), ("d", 1, 2)]


def test_italics_and_places():
    source = "Text\n\n* _é_ *5*{nbsp}m"
    assert italics(source, "asciidoc") == ["é"]
    assert place(source, "asciidoc", "5\xa0m") == (3, 8, 3, 17)


def test_comments_are_collected_except_in_code():
    source = "Text\n// annex5lint: a\n\n////\nannex5lint: b\n////\n----\n// annex5lint: c\n----"
    assert comments(source, "asciidoc") == [("annex5lint: a", 2, 2), ("annex5lint: b", 4, 6)]
