from pathlib import Path

import pytest
from prose import found, table

from annex5lint import lint_text
from annex5lint.data import rule_data_names
from annex5lint.quantities.language.guessing import paragraph_language
from annex5lint.quantities.language.keys import language_shape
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
        ("Die Bahnlänge beträgt {}.", "unit-for-quantity", "8 000 Fuß", "2 438 m"),
        ("Im Schatten sind es {} am Platz.", "symbol-lookalike", "12C°", "12°C"),
        ("A largura da pista é de {}.", "unit-for-quantity", "150 pés", "45,7 m"),
        ("O pátio não recebe aeronaves com {} de envergadura.", "unit-space", "40m", "40 m"),
        ("La pista è lunga {}.", "unit-for-quantity", "8 000 piedi", "2 438 m"),
        ("La portata della gru è di {}.", "symbol-abbreviation", "20 ton", "20 t"),
        ("Le mât est à {} de la tour.", "name-case", "300 Mètres", "300 mètres"),
        ("Vire al rumbo {} en la costa.", "symbol-lookalike", "45º", "45°"),
        ("Vire al rumbo {} en la costa.", "symbol-lookalike", "090º", "090°"),
        ("塔高{}，有灯。", "unit-space", "45m", "45 m"),
        ("跑道宽度为{}。", "unit-for-quantity", "150英尺", "45.7米"),
        ("风速为{}时停止作业。", "unit-for-quantity", "36千米/小时", "10米/秒"),
        ("油量为{}。", "non-si-unit", "100至200磅", "45.4至90.7千克"),
        ("油量为{}。", "non-si-unit", "100~200磅", "45.4~90.7千克"),
        ("雲は{}にある。", "unit-space", "2000ft", "2000 ft"),
        ("雲は{}にある。", "unit-space", "２０００ｆｔ", "２０００ ft"),
        ("燃料は{}です。", "non-si-unit", "２．５～３．５ lb", "１．１～１．６ kg"),
        ("طول المدرج {}", "unit-for-quantity", "٨٬٠٠٠ قدم", "٢٬٤٣٨ م"),
        ("طول المدرج {}", "unit-for-quantity", "8000 قدماً", "2\u00a0438 م"),
        ("الحمولة هي {}", "non-si-unit", "٢٫٥ lb", "١٫١ kg"),
        ("نطير على ارتفاع {}", "unit-space", "50متراً", "50 متراً"),
        ("الارتفاع بين 100 و{}", "unit-space", "200ft", "200 ft"),
        ("The can holds {}.", "non-si-unit", "8 ﬂ oz", "237 mL"),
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
        "La visibilità minima è di 1500 m per l’ avvicinamento.",
        "Il volo 123 ha subito un ritardo; il 2º pilota è a bordo.",
        "Le terrain est ouvert de 8h à 12h.",
        "Die Zahl stieg 2019 um 5 Prozent.",
        "Zbiornik mieści 40 l paliwa od 2019 r. i jest min. 150 m od pasa.",
        "Noteikumi ir spēkā no 2015. g. un tvertnē ir 40 l degvielas.",
        "La 1ère piste est à 2,5 km de la tour.",
        "Es sind 5 in der Halle und 3 am Tor, die nicht fliegen.",
        "Die Sicht muss in 3 000 ft mindestens 5 km betragen.",
        "Der Mast ist 30 Meter hoch und der Motor leistet 75 kW.",
        "O 2º piloto informa vento de 110° a 5 nós.",
        "La aerolínea celebra su 45º aniversario con el 2º avión.",
        "Chiamare la torre entro EOBT+5' per la messa in moto.",
        "La visibilité à 3 000 pieds est de 5 km.",
        "巡航高度为10100米，速度为800千米/小时，气温15℃。",
        "第3节规定，滑行速度不超过每小时20公里。",
        "宽度4公里以内高度600米以下。",
        "高度1万2000英尺（3600米）。",
        "高度为300，600米（2000英尺）。",
        "位于北纬31°11′52″，使用18L跑道，存储64MB数据。",
        "気温は20℃で、滑走路34Lを使う。",
        "صدر في عام 2020م الساعة 5 م",
        "الارتفاع ١٢٬٥٠٠ قدم ودرجة الحرارة 30°م",
        "Er zijn 2 in het veld en 4 van de 6 zijn niet klaar.",
    ],
)
def test_short_words_and_local_usage_are_no_faults(text):
    assert found(text) == []


@pytest.mark.parametrize(
    ("rule", "sentence", "wrong"),
    [
        ("unit-for-quantity", "Die Halle steht {} hinter der Schwelle.", "500 Fuß"),
        ("unit-for-quantity", "Die Mindestflugsicht beträgt {}.", "3 NM"),
        ("unit-for-quantity", "L'avion s'est arrêté à {} du seuil de la piste.", "500 pieds"),
        ("unit-for-quantity", "Самолёт остановился в {} от порога.", "500 футах"),
        ("unit-for-quantity", "Samolot zatrzymał się {} od progu.", "500 stóp"),
        ("unit-for-quantity", "Lidmašīna apstājās {} no sliekšņa.", "500 pēdas"),
        ("unit-for-quantity", "Avioni ndaloi {} nga pragu i pistës.", "500 këmbë"),
        ("unit-for-quantity", "距跑道入口{}处有标志。", "500英尺"),
        ("implausible-value", "Die Flugplatzhöhe beträgt {}.", "52 000 ft"),
        ("implausible-value", "La fréquence de la tour est {}.", "118,1 kHz"),
        ("implausible-value", "Выдерживать курс {}.", "370°"),
        ("implausible-value", "修正海压为{}。", "29.92百帕"),
        ("implausible-value", "The airﬁeld elevation is {}.", "52 000 ft"),
        ("conversion-mismatch", "{}.", "Eine Seemeile entspricht 1609 Metern"),
        ("conversion-mismatch", "{} en el aire.", "Un nudo equivale a 1,6 km/h"),
        ("conversion-mismatch", "塔高{}。", "30米（1000英尺）"),
        ("conversion-mismatch", "ارتفاع البرج {}", "٣٠ m (١٠٠٠ ft)"),
    ],
)
def test_wrong_values_are_found_in_each_languages_wording(rule, sentence, wrong):
    assert [item[:2] for item in found(sentence.format(wrong))] == [(rule, wrong)]


def test_full_width_brackets_in_headers_make_twin_columns():
    text = table("Mast | Height（m） | Height（ft）", "A | 100 | 328", "B | 200 | 656", "C | 300 | 3000")
    assert [item[:2] for item in found(text)] == [("conversion-mismatch", "3000")]


def test_reasons_and_messages_quote_the_text_as_it_is_written():
    assert "'跑道宽度'" in " ".join(lint_text("跑道宽度为150英尺。")[0].reasons)
    assert "قدماً" in lint_text("طول المدرج 8000 قدماً")[0].message


@pytest.mark.parametrize(
    ("text", "expected", "code"),
    [
        ("跑道关闭。", "en", "zh"),
        ("滑走路は閉鎖です。", "en", "ja"),
        ("滑走路閉鎖", "ja", "ja"),
        ("المدرج مغلق", "en", "ar"),
        ("Narita (成田) closes at night.", "en", "en"),
        ("The runway is closed.", "zh", "en"),
        ("Largeur 2,5 m", "en", "fr"),
        ("Length 900 m", "it", "en"),
    ],
)
def test_a_paragraph_is_told_by_its_script_or_by_a_term(text, expected, code):
    assert paragraph_language(text, expected) == code


@pytest.mark.parametrize(
    ("line", "fixes"),
    [
        ("Moc 160 KM", []),
        ("Sicht 800 Meter", []),
        ("Inhoud 40 l", ["unsafe"]),
        ("Rayon 1,000 m", ["unsafe"]),
        ("Fuel 40 l", ["safe"]),
        ("Total 1,000 m", ["safe"]),
        ("Masse 80 Kg", ["safe"]),
    ],
)
def test_a_short_foreign_line_gets_no_safe_fix_that_rests_on_english(line, fixes):
    text = f"This is the list of all that the aircraft has.\n\n{line}"
    assert [finding.fix for finding in lint_text(text)] == fixes


def test_a_language_that_is_set_is_not_doubted():
    assert [finding.fix for finding in lint_text("Rayon 1,000 m", language="en")] == ["safe"]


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


def test_the_manual_lists_every_key_and_every_language():
    manual = (Path(__file__).parents[3] / "docs" / "languages.md").read_text(encoding="utf-8")
    first_cells = " ".join(line.split("|")[1] for line in manual.splitlines() if line.startswith("|"))
    names = (*language_shape(), *rule_data_names("languages"))
    assert [name for name in names if f"`{name}`" not in first_cells] == []
