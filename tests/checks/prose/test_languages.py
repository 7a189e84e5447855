import pytest
from prose import found

from annex5lint.data import rule_data_names
from annex5lint.quantities.language.words import language
from annex5lint.quantities.spelling.lexicon import lexicon
from annex5lint.quantities.units.measures import measure


@pytest.mark.parametrize(
    ("sentence", "rule", "wrong", "right"),
    [
        ("Разворот выполняется на высоте {} при заходе.", "unit-space", "400м", "400 м"),
        ("Выдержать {} и отпустить кнопку.", "symbol-abbreviation", "15 сек", "15 с"),
        ("Руление на скорости не более {}.", "name-symbol-mix", "30 км/час", "30 км/ч"),
        ("Давление {} на аэродроме.", "non-si-unit", "745 мм рт. ст.", "993 гПа"),
        ("Длина ВПП составляет {}.", "unit-for-quantity", "8 000 футов", "2 438 м"),
        ("Długość drogi startowej wynosi {}.", "unit-for-quantity", "8 000 stóp", "2 438 m"),
        ("Ciśnienie oleju wynosi {} przy pracy.", "non-si-unit", "4 kG/cm²", "392 kPa"),
        ("Moc silnika wynosi {}.", "non-si-unit", "160 KM", "118 kW"),
        ("Lot odbywa się na wysokości {} nad terenem.", "unit-space", "90m", "90 m"),
        ("Skrejceļa garums ir {}.", "unit-for-quantity", "8 000 pēdas", "2 438 m"),
        ("Gjatësia e pistës është {}.", "unit-for-quantity", "8 000 këmbë", "2 438 m"),
        ("La longueur de la piste est de {}.", "unit-for-quantity", "8 000 pieds", "2 438 m"),
        ("La masse est limitée à {} pour cet avion.", "non-si-unit", "2,5 lb", "1,1 kg"),
        ("La longitud de la pista es de {}.", "unit-for-quantity", "8 000 pies", "2 438 m"),
        ("Die Piste ist {} lang und nicht beleuchtet.", "unit-space", "2500m", "2500 m"),
    ],
)
def test_a_fault_is_corrected_in_the_texts_own_script(sentence, rule, wrong, right):
    assert found(sentence.format(wrong)) == [(rule, wrong, right)]


@pytest.mark.parametrize(
    "text",
    [
        "Перевести переключатель 417 в верхнее положение, а 3 с левой стороны не трогать.",
        "Правила введены в 2014 г. и действуют при видимости 2,5 км.",
        "Выполнить разворот на курс 270° с набором высоты.",
        "Il volo 123 ha subito un ritardo; il 2º pilota è a bordo.",
        "Le terrain est ouvert de 8h à 12h.",
        "Die Zahl stieg 2019 um 5 Prozent.",
        "Zbiornik mieści 40 l paliwa od 2019 r. i jest min. 150 m od pasa.",
        "Noteikumi ir spēkā no 2015. g. un tvertnē ir 40 l degvielas.",
        "La 1ère piste est à 2,5 km de la tour.",
        "Es sind 5 in der Halle und 3 am Tor, die nicht fliegen.",
        "Er zijn 2 in het veld en 4 van de 6 zijn niet klaar.",
    ],
)
def test_short_words_and_local_usage_are_no_faults(text):
    assert found(text) == []


def test_each_language_of_a_document_has_its_own_decimal_marker():
    text = "La voie est large de 10,5 m sur toute la piste.\n\nThe taxiway is 10.5 m wide at the apron."
    assert found(text) == []


def test_an_abbreviation_loses_its_full_stop_before_the_next_value():
    assert {suggestion for _, _, suggestion in found("3 godz. 30 min", language="pl")} == {"3 h"}
    assert {text for _, text, _ in found("3 godz. 30 min", language="pl")} == {"3 godz."}


def test_the_language_can_be_set():
    assert found("40 l", language="pl") == []
    assert found("40 l", language="en") == [("symbol-case", "40 l", "40 L")]


@pytest.mark.parametrize("code", rule_data_names("languages"))
def test_each_name_and_symbol_of_a_language_is_read_as_its_unit(code):
    words = lexicon(language(code))
    for key in ("names", "symbols", "aliases"):
        for unit, text in language(code).listed(key):
            assert measure(unit) in [spelling.measure for spelling in words.lookup(text)], text
