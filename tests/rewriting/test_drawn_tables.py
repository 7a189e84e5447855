"""Tables that are drawn with characters keep their columns."""

import re
import shutil
import subprocess

import pytest
from text_reading import cells, headers

from annex5lint.editing.text import fix_content
from annex5lint.settings import make_settings

# `900ft` has no room to grow, and `700ft` has.
GRID = """\
+-------+------------------+------+
| Point | Rule             | Slow |
+=======+==================+======+
| 東京  | Pass **700ft**   | yes  |
|       | at 90 kts, `a    |      |
|       | b 900ft`         |      |
+-------+------------------+------+
| Two   | 700ft, or 900ft  | no   |
+-------+------------------+------+
"""
SIMPLE = """\
Point   Rule          Slow
------- ----------- ------
One     Pass 700ft     yes
Two     Climb 900ft     no
Three   At 90 kts    700ft
"""
MULTILINE = """\
-----------------------------
Point   Rule         Slow
        to keep
------- ------------ --------
One     Pass 700ft   yes, at
        at 90 kts    700ft

Two     Not at 900ft no
-----------------------------
"""
HEADLESS = """\
------- ------------ --------
One     Pass 700ft   yes

Two     Not at 900ft no
------- ------------ --------
"""
QUOTED = "".join(f"> {line}\n" for line in GRID.splitlines())
TABLES = [GRID, SIMPLE, MULTILINE, HEADLESS, QUOTED, GRID.replace("+=======+", "+:======+")]


def fix(source, name="a.md"):
    return fix_content(source.encode(), name, make_settings(language="en"), unsafe=False)


def as_pandoc_reads(source):
    command = ["pandoc", "--from=markdown", "--to=html", "--wrap=none"]
    return subprocess.run(command, input=source, capture_output=True, encoding="utf-8", check=True).stdout


def corrected(text):
    return text.replace("700ft", "700 ft").replace("kts", "kt")


@pytest.mark.parametrize("table", TABLES)
def test_a_fix_takes_its_room_from_the_cell(table):
    result = fix(f"At 700ft:\n\n{table}\nAt 700ft.\n")
    assert result.new_text.split() == corrected(result.old_text).split()
    assert [(finding.text, "borders" in why) for finding, why in result.skipped] == [("900ft", True)]
    for line, fixed in zip(table.splitlines(), result.new_text.splitlines()[2:], strict=False):
        marks = re.compile(r"\||\bno\b|yes")
        assert [mark.start() for mark in marks.finditer(line)] == [m.start() for m in marks.finditer(fixed)]


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs Pandoc")
@pytest.mark.parametrize("table", TABLES)
def test_pandoc_reads_the_same_cells(table):
    before = as_pandoc_reads(table)
    assert "<table" in before
    assert as_pandoc_reads(fix(table).new_text) == corrected(before)


def test_a_multiline_table_is_read_by_its_cells():
    assert headers(MULTILINE, "markdown") == ["Point", "Rule\nto keep", "Slow"]
    assert cells(MULTILINE, "markdown")[3:7] == [
        ("One", 1, 0),
        ("Pass 700ft\nat 90 kts", 1, 1),
        ("yes, at\n700ft", 1, 2),
        ("Two", 2, 0),
    ]


@pytest.mark.parametrize("source", ["a\n\n--- ---\n\nb", "- - -\nb\n", f"```\n{GRID}```", "a\n--- ---"])
def test_rules_and_code_are_no_tables(source):
    assert cells(source, "markdown") == []


def test_restructured_text_has_the_same_care():
    table = "======= =\n700ft   a\nx 900ft b\n======= =\n"
    assert fix(table, "a.rst").new_text == table.replace("700ft ", "700 ft")


def test_a_link_that_is_defined_outside_the_table_keeps_its_name():
    source = "+------------+\n| [900ft]    |\n+------------+\n\n[900ft]: a.html\n"
    assert fix(source).new_text == source
