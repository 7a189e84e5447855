import pytest
from aip_entries import places
from prose import table

ENGLISH = "Aircraft shall not fly over the town below {}."
CZECH = "Letadla nesmějí přelétávat město ve výšce menší než {}."


def differences(text):
    return [found[1:] for found in places(text, profile="annex5")]


@pytest.mark.parametrize(
    "other",
    [
        CZECH,
        "Le survol de la ville est interdit en dessous de {}.",
        "Забранено е прелитането над града на височина под {}.",
        "航空機は市街地の上空を {} 未満の高度で飛行してはならない。",
    ],
)
@pytest.mark.parametrize("layout", ["{}\n\n{}", table("A | B", "{} | {}")])
def test_a_value_that_differs(other, layout):
    assert differences(layout.format(other.format("2500 ft"), ENGLISH.format("2000 ft"))) == [
        ("2000 ft", "2500 ft")
    ]
    assert differences(layout.format(other.format("2.500 ft"), ENGLISH.format("2 500 ft"))) == []


def test_both_languages_in_one_paragraph():
    assert differences(f"{CZECH.format('2500 ft')[:-1]} / {ENGLISH.format('2000 ft')}") == [
        ("2000 ft", "2500 ft")
    ]


def test_a_column_that_follows_the_other():
    czech = [
        "4.1 Motorové zkoušky jsou zakázány v noci.",
        CZECH.format("900 m"),
        "4.2 Přílety se řídí pokyny věže.",
    ]
    english = [
        "4.1 Engine tests are prohibited at night.",
        ENGLISH.format("600 m"),
        "4.2 Arrivals follow the tower.",
    ]
    assert differences("\n\n".join(czech + english)) == [("600 m", "900 m")]


@pytest.mark.parametrize(("czech", "english"), [("0600-2200", "0600-2100"), ("121,705", "121.750")])
def test_times_and_frequencies_need_no_unit(czech, english):
    text = f"Přílety do 5 km přijímá věž: {czech}.\n\nThe tower accepts the arrivals within 5 km: {english}."
    assert differences(text) == [(english, czech)]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (CZECH.format("2,5 km"), ENGLISH.format("2.50 km")),
        (CZECH.format("600 m"), ENGLISH.format("2000 ft")),
        (CZECH.format("600 m (viz 4.1)"), ENGLISH.format("600 m (see 4.2)")),
        (CZECH.format("600 m, 700 m"), ENGLISH.format("800 m, 900 m")),
        ("3.1 " + CZECH.format("600 m"), "3.2 " + ENGLISH.format("900 m")),
        (ENGLISH.format("600 m"), "Helicopters must keep their distance of 900 m from this hospital."),
        (CZECH.format("600 m"), "Vrtulníky udržují vzdálenost 900 m od nemocnice při přiblížení."),
        ("PAR DER: glide slope intercept 600 m", "The beacon is on the hill at 900 m."),
        ("Total fuel capacity: 1200 L", "Tanker trucks: 400 L"),
    ],
)
def test_passages_that_pass(first, second):
    bilingual = f"{CZECH.format('50 m')}\n\n{ENGLISH.format('50 m')}\n\n# Zásoby\n\n"
    assert differences(f"{bilingual}{first}\n\n{second}") == []


def test_neighbours_that_each_have_their_own_translation():
    paragraphs = (
        CZECH.format("600 m"),
        CZECH.format("900 m"),
        ENGLISH.format("600 m"),
        ENGLISH.format("900 m"),
    )
    assert differences("\n\n".join(paragraphs)) == []


@pytest.mark.parametrize(
    ("morning", "evening", "count"),
    [("05000700", "18002000", 0), ("0500 až 0700", "1800 to 2000", 0), ("0500-0800", "1800-2000", 1)],
)
def test_a_range_of_times_that_has_lost_its_dash(morning, evening, count):
    czech = f"4.1 Motorové zkoušky jsou povoleny do 50 m od RWY v době 0900-1100, {morning} nebo 1800-2000."
    english = f"4.1 Engine tests are allowed within 50 m of the RWY at 0900-1100, 0500-0700 or {evening}."
    assert len(differences(f"{czech}\n\n{english}")) == count


@pytest.mark.parametrize(
    "text",
    [
        pytest.param(
            "Racek      Ptáci se zdržují po celý den u dráhy RWY 09      300 ft\n\n"
            "Heron      The birds are seen at dawn near the RWY 09      100 ft",
            id="rows set with spaces",
        ),
        pytest.param(
            f"Осветление на перона и стоянките\n{'':60}Masts of 25 m\n\n"
            f"Бележки\n{'':60}Masts are 12 m at the edge of the apron.",
            id="a column on lines of its own",
        ),
        pytest.param(
            "Přípravu lana vyžádat 12 hodin předem. / Request cable 12 hours ahead.\n"
            "400 m před / before THR 09 ANO / YES\n60 m za / behind THR 09",
            id="both languages on each line",
        ),
        pytest.param(
            "The procedure shall not be flown below 5°C / above 40°C\n縮尺は正確ではありません",
            id="another script on another line",
        ),
    ],
)
def test_extracted_text_that_only_looks_like_a_translation(text):
    assert places(text, format="text") == []
