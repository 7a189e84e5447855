import pytest
from text_reading import cells, comments, headers, italics, kinds, place, texts


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("**3000**\\ ft, ``5m`` and `6m`", "3000ft, \ufffc and \ufffc"),
        ("20 m\\ :sup:`2` at V\\ :sub:`1`, 15\\ |deg|\\ C |other|", "20 m² at V1, 15°C \ufffc"),
        (":math:`5m` :ref:`the 6m chart <c_7m>` [1]_", "\ufffc the 6m chart \ufffc"),
        ("`A 5m chart <https://x.example/6m>`_ and `a name`_", "A 5m chart and a name"),
        ("40 N*m and 5 N*m, 2 * 3 * 4, \\*a", "40 N*m and 5 N*m, 2 * 3 * 4, *a"),
        ("| one\n| two", "one\ntwo"),
    ],
)
def test_inline_markup_is_gone(source, expected):
    assert texts(source, "rst") == [expected]


def test_kinds_of_block():
    source = (
        "=====\nTitle\n=====\n\nLike this::\n\n  a\n    b\n\n- one\n  more\n- two\n\n  #. three\n\n>>> 5m"
    )
    assert kinds(source, "rst") == [
        ("heading", "Title"),
        ("paragraph", "Like this:"),
        ("code", "a\n  b"),
        ("item", "one\nmore"),
        ("item", "two"),
        ("item", "three"),
        ("code", ">>> 5m"),
    ]


def test_directives():
    source = """\
.. note:: One
   more.

   Two.

.. warning::
   Three.

.. code-block:: text
   :caption: 5m

   code

.. figure:: 6m.png
   :width: 7in

   Caption.

.. _target: https://x.example/8m
.. |a| image:: 9m.png
.. [1] Note.
"""
    assert kinds(source, "rst") == [
        ("paragraph", "One\nmore."),
        ("paragraph", "Two."),
        ("paragraph", "Three."),
        ("code", "code"),
        ("paragraph", "Caption."),
        ("paragraph", "Note."),
    ]


@pytest.mark.parametrize(
    "source",
    [
        "+-----+--------+\n| RWY | Length |\n+=====+========+\n"
        "| 09  | 2 400  |\n|     | m      |\n+-----+--------+",
        "===  ======\nRWY  Length\n===  ======\n09   2 400\n     m\n===  ======",
        ".. list-table::\n   :header-rows: 1\n\n   * - RWY\n     - Length\n   * - 09\n     - 2 400\n       m",
    ],
)
def test_tables(source):
    source += "\n\nAfter"
    assert cells(source, "rst") == [("RWY", 0, 0), ("Length", 0, 1), ("09", 1, 0), ("2 400\nm", 1, 1)]
    assert headers(source, "rst") == ["RWY", "Length"]
    assert texts(source, "rst")[-1] == "After"


def test_italics_and_places():
    source = "Text\r\n\r\n- *é* **5**\r\n  m"
    assert italics(source, "rst") == ["é"]
    assert place(source, "rst", "5\nm") == (3, 9, 4, 4)


def test_comments_are_collected_except_in_code():
    source = ".. annex5lint: a\nText\n\n..\n   annex5lint: b\n\n.. 5m\n\n::\n\n  .. annex5lint: c"
    assert comments(source, "rst") == [("annex5lint: a", 1, 1), ("annex5lint: b", 4, 5)]
    assert kinds(source, "rst") == [("paragraph", "Text"), ("code", ".. annex5lint: c")]
