"""Text as other programs leave it."""

import random

import pytest
from text_reading import place, texts

from annex5lint.editing.text import fix_content
from annex5lint.errors import UnreadableError
from annex5lint.readers.text.decoding import decode
from annex5lint.settings import make_settings


def fix(content, name="a.txt"):
    return fix_content(content, name, make_settings(), unsafe=False)


@pytest.mark.parametrize(
    ("source", "seen"),
    [
        ("\x1b[1;31mAt 70\x1b[0mft\x1b(B\x1b[K", "At 70ft"),
        ("\x1b]8;;file:a\x1b\\At\x1b]8;;\x1b\\ 70ft", "At 70ft"),
        ("N\bNB\bB\bB _\ba_\bt 7\b_0", "NB at 70"),
        ("Top\x0770\x07m\x07\x07", "Top\t70\tm"),
        ('At \x13 REF "a 9m" \x1470ft\x15', "At 70ft"),
        ("At 70ft\0\0\0\r\0\n70\0\0m\0\0", "At 70ft\n70\tm"),
        ("QNH \x0e1013\x0f HPA 10\x0fKT\x07\x07\r\r\nEND\x1a", "QNH 1013 HPA 10KT\nEND"),
        ("a 35 \x1clm at 15\x0eC", "a 35 \ufffdlm at 15\ufffdC"),
    ],
)
def test_what_a_reader_sees(source, seen):
    assert texts(decode(source.encode(), "text").text, "text") == [seen]


def test_columns_count_the_characters_of_the_file():
    assert place("a\r\n\x1b[1m70ft\x1b[0m", "text", "70ft") == (2, 5, 2, 9)


@pytest.mark.parametrize("name", ["a.txt", "a.md", "a.html", "a.rst", "a.adoc", "a.csv"])
@pytest.mark.parametrize(
    "form",
    [
        b"\x1b[32mClimb to \x1b[1m%s\x1b[0m\r\n",
        b"N\bNO\bOT\bTE\bE\r\r\nClimb to %s.\x07\x07",
        b"Floor\r\x07Climb to %s\r\x07\r\x07",
        b"Climb to %s." + bytes(4000),
        b"The \x0cnal \x1dight is o\x1b at %s.",
    ],
)
def test_a_fix_keeps_all_other_bytes(form, name):
    assert fix(form % b"700ft", name).content == form % b"700 ft"


def test_a_space_goes_between_overstruck_letters_but_none_is_replaced():
    result = fix(b"At 7\b70\b0f\bft\bt with 5 K\bKg\bg.")
    assert result.content == b"At 7\b70\b0 f\bft\bt with 5 K\bKg\bg."
    assert [(finding.text, "control" in why) for finding, why in result.skipped] == [("5 Kg", True)]


def test_padded_utf16_is_recognised():
    assert decode("At 700ft.".encode("utf-16-le") + bytes(200), "text").text.rstrip("\0") == "At 700ft."


@pytest.mark.parametrize(
    "content",
    [
        bytes(500),
        bytes(range(32)) * 20,
        bytes(range(256)),
        random.Random(1).randbytes(300),
        "Climb to 700ft.".encode("utf-32-le"),
        b"\x7fELF\x02\x01\x01" + bytes(9) + b"\x03\x00>\x00\x01\x00\x00\x00",
    ],
)
def test_binary_content_is_refused(content):
    with pytest.raises(UnreadableError):
        decode(content, "text")


@pytest.mark.parametrize(
    "text",
    [
        "The oil is at 80°C.\r",
        "Bank by 25° at 80°C.\n",
        "La piste est fermée après le dégivrage.\n",
        "Die Höhe über Grund beträgt 300 m.\r",
    ],
)
def test_mac_roman_is_recognised(text):
    assert decode(text.encode("mac-roman"), "text").text == text


def test_a_spanish_exclamation_is_no_degree_sign():
    assert decode("¡Alto! Pista cerrada.\n".encode("cp1252"), "text").text.startswith("¡Alto")
