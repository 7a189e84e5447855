import pytest

from annex5lint import parsers
from annex5lint.data import grammar_text


@pytest.fixture
def parse(tmp_path, monkeypatch):
    """Parses a date with a parser that is got afresh, for a grammar in `tmp_path`."""
    grammar = tmp_path / "datetime.lark"
    grammar.write_text(grammar_text("datetime"), encoding="utf-8")
    monkeypatch.setattr(parsers, "user_cache_folder", lambda: tmp_path / "cache")
    own = lambda name: grammar.read_text(encoding="utf-8") if name == "datetime" else grammar_text(name)  # noqa: E731
    monkeypatch.setattr(parsers, "grammar_text", own)
    return lambda text: parsers.parser.__wrapped__("datetime", "date").parse(text).children[::2]


def test_tables_are_kept_and_damaged_ones_are_made_again(parse, tmp_path):
    assert parse("1-2-3") == ["1", "2", "3"]
    [tables] = (tmp_path / "cache").iterdir()
    written = tables.stat().st_ino
    assert (parse("4-5-6"), tables.stat().st_ino) == (["4", "5", "6"], written)
    tables.write_bytes(tables.read_bytes()[:100])
    assert parse("7-8-9") == ["7", "8", "9"]
    assert tables.stat().st_size > 100


def test_a_changed_grammar_gets_new_tables(parse, tmp_path):
    parse("1-2-3")
    grammar = tmp_path / "datetime.lark"
    grammar.write_text(grammar.read_text(encoding="utf-8").replace("/[0-9]+/", "/[a-z]+/"), encoding="utf-8")
    assert parse("a-b-c") == ["a", "b", "c"]


def test_it_works_where_nothing_can_be_kept(parse, tmp_path):
    (tmp_path / "cache").touch()
    assert parse("1-2-3") == ["1", "2", "3"]
