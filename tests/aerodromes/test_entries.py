"""Headings, and where one aerodrome ends and the next begins."""

import pytest
from aip_entries import aerodromes, distances, runway, section
from prose import table

from annex5lint.aerodromes import looks_like_aip
from annex5lint.engine import Checker
from annex5lint.readers import read
from annex5lint.settings import make_settings

ROWS = ("09 | 2400 | 2400 | 2400 | 2400", "27 | 2400 | 2400 | 2400 | 2400")
ENTRY = section(12, runway()) + distances(*ROWS)


def names(aerodrome):
    return [end.designator.name for end in aerodrome.ends]


@pytest.mark.parametrize(
    "heading",
    [
        "ZZNV AD 2.12 RUNWAY PHYSICAL CHARACTERISTICS",
        "ZZNV AD 2.12 KIITOTIEN OMINAISTIEDOT",
        "AD 2 ZZNV.12 Caractéristiques physiques des pistes",
        "AD 2 ZZNV.AD 2.12 Caractéristiques physiques des pistes",
        "ЗЗНВ АД 2.12 ФИЗИЧЕСКИЕ ХАРАКТЕРИСТИКИ ВПП",
        "2.12 Runway physical characteristics",
        "12. CARACTERÍSTICAS FÍSICAS DE LA PISTA",
        "ZZNV AD 2.12\n\nRUNWAY PHYSICAL CHARACTERISTICS",
    ],
)
def test_a_heading_in_each_form(heading):
    (found,) = aerodromes(f"## {heading}\n\n{table(*runway())}\n{distances(*ROWS)}")
    assert names(found) == ["09", "27"]


def test_headings_that_a_word_processor_numbers():
    text = ENTRY.replace("ZZNV AD 2.12 ", "").replace("ZZNV AD 2.13 ", "")
    assert [found.coverage.is_checked for found in aerodromes(text)] == [True]


@pytest.mark.parametrize("line", ["ZZNV AD 2.1-14 AIP NORVIK", "AD 2.20 gives the details.", "AD 2-8 Norvik"])
def test_a_page_number_or_a_reference_does_not_end_a_section(line):
    (found,) = aerodromes(section(12, line, runway()))
    assert names(found) == ["09", "27"]


def test_each_aerodrome_of_a_file_has_its_own_tables():
    other = section(12, ("RWY | Dimensions", "16 | 800 x 18", "34 | 800 x 18"), code="ZZOS")
    first, second = aerodromes(ENTRY + other)
    assert (first.coverage.name, names(first)) == ("ZZNV", ["09", "27"])
    assert (second.coverage.name, names(second), second.declared) == ("ZZOS", ["16", "34"], [])
    assert first.coverage.last_block + 1 == second.coverage.first_block


def test_aerodromes_without_indicators_are_told_apart_by_their_numbers():
    entry = (section(2, "Elevation 112 FT") + ENTRY).replace("ZZNV AD 2.", "")
    assert [names(found) for found in aerodromes(entry * 2)] == [["09", "27"]] * 2


def test_an_entry_with_bare_numbers_after_one_with_indicators():
    bare = (section(2, "Elevation 112 FT") + ENTRY).replace("ZZNV AD 2.", "")
    assert [found.coverage.name for found in aerodromes(ENTRY + bare)] == ["ZZNV", ""]


def test_a_later_paragraph_on_declared_distances_is_not_the_section():
    later = (
        section(20)
        + "### 13. Declared distances during works\n\n"
        + table("RWY | TORA | LDA", "09 | 900 | 900")
    )
    (found,) = aerodromes(ENTRY + later)
    assert len(found.declared) == 2


def test_a_table_of_contents_and_a_heliport_are_no_aerodromes():
    assert aerodromes(section(2) + section(12) + section(13)) == []
    assert aerodromes(ENTRY.replace("AD 2.", "AD 3.")) == []


def test_a_table_that_is_not_understood_is_not_passed_off_as_checked():
    text = section(12, runway()) + section(13, ("Bane | A | B", "09 | 2400 | 9999"))
    checker = Checker(make_settings("aip"))
    assert checker.check(read(text.encode(), "a.md"), "a.md") == []
    (coverage,) = checker.aerodromes()
    assert not coverage.is_checked
    assert coverage.understood == ("AD 2.12: read RWY 09, 27.",)
    assert "AD 2.13: no table of declared distances was understood." in coverage.missing
    assert "AD 2.12: no clearway read for RWY 09, 27." in coverage.missing
    checker.check(read(b"No aerodrome here.", "a.md"), "a.md")
    assert checker.aerodromes() == ()


def test_a_table_that_declares_nothing_is_understood():
    (empty,) = aerodromes(section(12, runway()) + distances("09 | NIL | NIL | NIL | NIL"))
    (unread,) = aerodromes(
        section(12, runway()) + distances("09x1 | about 2400 | as TORA | as TORA | as TORA")
    )
    assert (empty.coverage.is_checked, unread.coverage.is_checked) == (True, False)


def test_what_looks_like_an_aip():
    routes = "# ENR 3.1 Routes\n\n# ENR 3.2 Upper routes\n\n# ENR 3.3 Other routes\n"
    texts = (ENTRY, routes, "# 13. Declared distances\n\nTORA is 2400 m. See AD 2.13.")
    assert [looks_like_aip(read(text.encode(), "a.md")) for text in texts] == [True, True, False]
