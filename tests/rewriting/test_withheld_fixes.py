"""A fix that cannot be made is not offered, whichever way the findings are asked for."""

from command import PADDING, write

from annex5lint import lint_file, lint_text


def test_the_suggestion_stays_and_the_reason_is_given():
    (finding,) = lint_text("The oil is at 90<br>°C.", format="html")
    assert (finding.suggestion, finding.fix) == ("90°C", None)
    assert "line break" in finding.why_left


def test_fixes_share_the_room_of_their_cell():
    source = "+------------------+\n| 700ft and 900ft  |\n+------------------+\n"
    assert [finding.fix for finding in lint_text(source, format="markdown")] == ["safe", None]


def test_the_encoding_of_the_file_counts(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(b"An area of 20 m2.")
    assert [finding.fix for finding in lint_file(path)] == ["safe"]
    assert [finding.fix for finding in lint_file(path, encoding="cp1250")] == [None]


def test_the_cache_does_not_hide_a_new_link(run):
    write({"a.md": f"# At 900ft\n{PADDING}"})
    assert run("--format", "json", "a.md").found("fix") == ["safe"]
    write({"b.md": "[a](a.md#at-900ft)\n"})
    assert run("--format", "json", "a.md").found("fix") == [None]
    assert "a link in b.md" in run("--fix", "a.md").out
