import codecs

import pytest

from annex5lint.errors import UnreadableError
from annex5lint.readers.text.decoding import decode

POLISH = "Długość drogi startowej wynosi 2400m, a prędkość wiatru 15 węzłów."
RUSSIAN = "Длина полосы 2400м, скорость ветра не более 15 м/с."
LATVIAN = "Skrejceļa garums ir 2400m, vēja ātrums nepārsniedz 15 mezglus."
FRENCH = "La piste mesure 2400m ; montée à 3000 pieds après le décollage."


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_a_byte_order_mark_decides_and_is_written_back(encoding):
    content = f"\ufeff{RUSSIAN}\r\n".encode(encoding)
    decoded = decode(content, "text", "windows-1250")
    assert decoded.text == f"{RUSSIAN}\r\n"
    assert decoded.encode(decoded.text) == content


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (RUSSIAN, "utf-8"),
        (RUSSIAN, "utf-16-le"),
        (FRENCH, "utf-16-be"),
        (POLISH, "cp1250"),
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "koi8-r"),
        (RUSSIAN.upper(), "cp1251"),
        (RUSSIAN.upper(), "koi8-r"),
        (LATVIAN, "cp1257"),
        (FRENCH, "cp1252"),
        ("La señal está a 300m de la posición.", "cp1252"),
        ("Gjatësia e pistës është 2400m.", "cp1252"),
        ("The tank holds 20 m³ at 15°C – “roughly”.", "cp1252"),
        ("The runway is 3000 × 45 m.", "cp1252"),
        ("It is 15ºC outside.", "cp1252"),
    ],
)
def test_an_unmarked_encoding_is_recognised(text, encoding):
    decoded = decode(text.encode(encoding), "text")
    assert decoded.text == text
    assert decoded.encode(text) == text.encode(encoding)


@pytest.mark.parametrize(
    ("text", "encoding"), [("a\n300м", "cp1251"), ("a\n滑走路の長さは三千メートルです", "shift_jis")]
)
def test_a_doubtful_encoding_is_refused_until_it_is_named(text, encoding):
    with pytest.raises(UnreadableError, match=r"^Line 2 is not UTF-8.*--encoding"):
        decode(text.encode(encoding), "text")
    assert decode(text.encode(encoding), "text", encoding).text == text


def test_one_bad_byte_in_utf8_is_not_taken_for_a_code_page():
    with pytest.raises(UnreadableError, match=r"^Line 2 is not UTF-8"):
        decode(b"15\xc2\xb0C, 20\xc2\xb0C\n25\xb0C", "text")


def test_utf8_is_not_misread_under_the_name_of_a_code_page():
    assert decode(POLISH.encode(), "text", "windows-1250").text == POLISH


def test_a_wrong_name_is_refused():
    with pytest.raises(UnreadableError, match=r"^Line 1 is not valid utf-8\. Name"):
        decode(POLISH.encode("cp1250"), "text", "utf-8")


def test_a_cut_off_file_is_refused():
    with pytest.raises(UnreadableError, match="not valid utf-16-le"):
        decode(codecs.BOM_UTF16_LE + b"a\0b", "text")


def test_utf16_named_without_its_byte_order_gets_no_mark():
    decoded = decode(FRENCH.encode("utf-16-be"), "text", "utf-16")
    assert (decoded.text, decoded.encode("a")) == (FRENCH, b"\0a")


@pytest.mark.parametrize(
    ("declaration", "text", "encoding"),
    [
        ('<meta charset="windows-1251">', "300м", "cp1251"),
        ('<META HTTP-EQUIV=Content-Type CONTENT="text/html; charset=KOI8-R">', "300м", "koi8-r"),
        ("<?xml version='1.0' encoding='iso-8859-2'?>", "ś", "iso8859-2"),
        ("<meta charset=iso-8859-1>", "“a”", "cp1252"),
        ("<meta charset=windows-1252>", "15°C", "utf-8"),
        ("<meta charset=utf-8>", RUSSIAN, "cp1251"),
        ("<meta charset=utf-16>", "15°C", "utf-8"),
        ("<meta charset=rot13>", FRENCH, "cp1252"),
        ("<meta charset=unheard-of>", FRENCH, "cp1252"),
    ],
)
def test_a_declared_character_set_counts_unless_it_cannot_be_true(declaration, text, encoding):
    assert decode((declaration + text).encode(encoding), "html").text == declaration + text


def test_a_character_is_written_only_if_all_likely_code_pages_agree_on_it():
    decoded = decode(b"It is 15\xb0C.", "text")
    assert [decoded.can_hold(character) for character in "°²м"] == [True, False, False]


def test_the_control_characters_of_a_bulletin_are_text():
    bulletin = "\x01\r\r\n001\r\r\nSAXX01 EXMP 010600\r\r\nMETAR EXMP NIL=\x1e\r\r\n\x03"
    assert decode(bulletin.encode(), "text").text == bulletin
