import pytest

from annex5lint.quantities.language.phrases import Phrases, entries, split_words


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("take-off  at\n1,200.5ft -", ["take", "off", "at", "1,200.5", "ft", "-"]),
        ("a\tb", ["a", "\t", "b"]),
        ("взлётно‑посадочная\u00a0полоса: 45м²", ["взлётно", "посадочная", "полоса", ":", "45", "м", "²"]),
        ("e\u0301le\u0301vation 5°C", ["e\u0301le\u0301vation", "5", "°", "C"]),
        ("跑道长3000米。", ["跑", "道", "长", "3000", "米", "."]),
    ],
)
def test_words_numbers_and_signs_are_parted_alike_in_every_script(text, words):
    assert split_words(text) == words


def test_choices_are_multiplied_out():
    assert entries("{cross,tail} wind{,s}, gust") == [
        "cross wind",
        "cross winds",
        "tail wind",
        "tail winds",
        "gust",
    ]


def test_the_longest_entry_wins_and_has_all_its_keys():
    phrases = Phrases(
        [("a", "climb*"), ("b", "climb rate"), ("c", "cli* rate"), ("d", "*höhe"), ("e", "rate of 0 more")]
    )
    words = split_words("Climb rate, climbing, Flughöhe, rate of 5")
    assert [*phrases.find(words)] == [(0, 2, ("b", "c")), (3, 4, ("a",)), (5, 6, ("d",))]
    assert phrases.ending_at(words, 2) == (0, 2, ("b", "c"))
    assert phrases.ending_at(words, len(words)) is None
