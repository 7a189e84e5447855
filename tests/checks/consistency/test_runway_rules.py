import pytest
from aip_entries import EAST, WEST, contradictions, distances, places, runway, section

FULL = distances("09 | 2400 | 2400 | 2400 | 2400", "27 | 2400 | 2400 | 2400 | 2400")
WAYS = section(12, runway(), ("RWY | SWY (M) | CWY (M)", "09 | 60 x 45 | 150 x 150", "27 | NIL | 300 x 150"))


def messages(text):
    return [finding.message for finding in contradictions(text)]


def test_thresholds_farther_apart_than_the_length():
    (finding,) = contradictions(section(12, runway("2040 x 45")))
    assert finding.message == "The thresholds of RWY 09/27 are 2400 m apart; the length is given as 2040 m."
    assert [other.text for other in finding.related] == [WEST, EAST]
    assert f"AD 2.12 puts THR 09 at {WEST}." in finding.reasons
    assert finding.fix is finding.suggestion is None


@pytest.mark.parametrize(("length", "count"), [("2389 x 45", 0), ("2386 x 45", 1)])
def test_half_a_per_cent_is_allowed(length, count):
    assert len(places(section(12, runway(length)))) == count


def test_coarse_coordinates_allow_more():
    whole_seconds = ("451012.00N 0300105.00W", "451015.00N 0295915.00W")
    assert places(section(12, runway("2360 x 45", thresholds=whole_seconds))) == []


@pytest.mark.parametrize(("landing", "count"), [((2800, 2800), 1), ((2800, 2400), 0), ((2700, 2700), 1)])
def test_thresholds_are_too_close_only_if_the_ldas_rule_out_their_displacement(landing, count):
    rows = (f"{name} | 2800 | 2800 | 2800 | {lda}" for name, lda in zip(("09", "27"), landing, strict=True))
    assert len(places(section(12, runway("2800 x 45")) + distances(*rows))) == count


def test_two_lengths_for_one_runway():
    sizes = section(12, ("RWY | Dimensions (M)", "09 | 2400 x 45", "27 | 4200 x 45"))
    assert places(sizes + FULL) == [("runway-geometry", "4200 x 45", "2400 x 45")]
    assert places(sizes + distances("27 | 4200 | 4200 | 4200 | 2400", "27 | 2400 | 2400 | 2400 | NIL")) == []


def test_a_length_without_a_unit_may_be_in_feet():
    header = "RWY | TRUE BRG | Dimensions | THR coordinates"
    declared = section(13, ("RWY | TORA | LDA", "09 | 7874 | 7874", "27 | 7874 | 7874"))
    assert places(section(12, runway("7874 x 148", header=header)) + declared) == []


def test_two_wrong_bearings_are_one_finding():
    assert messages(section(12, runway(bearings=("086.40°", "266.42°")))) == [
        "The true bearing of RWY 09/27 is given as 086.40°/266.42°; the thresholds give 088.40°/268.42°, "
        "a difference of 2.00°."
    ]


def test_bearings_that_are_not_reciprocal():
    assert places(section(12, runway(bearings=("088.40°", "268.92°")))) == [
        ("runway-geometry", "268.92°", "088.40°")
    ]


@pytest.mark.parametrize(
    "table",
    [
        runway(bearings=("088°", "269°")),
        runway(bearings=("094° MAG", "274° MAG")),
        runway(bearings=("094°", "274°"), header="RWY | Direction | Dimensions | THR coordinates"),
        runway(thresholds=(EAST, WEST)),
    ],
)
def test_bearings_that_pass(table):
    assert places(section(12, table) + FULL) == []


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (
            "09 | 2400 | 2650 | 2460 | 2400",
            "TODA is 2650 m for RWY 09, but TORA 2400 m + clearway 150 m = 2550 m.",
        ),
        (
            "09 | 2400 | 2700 | 2460 | 2400",
            "TODA is 2700 m for RWY 09, but TORA 2400 m + clearway 150 m = 2550 m. "
            "The extra 300 m is the clearway of RWY 27.",
        ),
        (
            "27 | 2400 | 2700 | 2490 | 2400",
            "ASDA is 2490 m for RWY 27, but TORA is 2400 m and AD 2.12 gives no stopway.",
        ),
        (
            "09 | 2400 | 2250 | 2460 | 2400",
            "TODA is 2250 m for RWY 09, less than the TORA of 2400 m. TODA and ASDA each include TORA.",
        ),
        (
            "09 | 2400 | 2550 | 2460 | 2460",
            "LDA is 2460 m for RWY 09, 60 m more than the runway's length of 2400 m.",
        ),
    ],
)
def test_a_declared_distance_that_does_not_add_up(row, message):
    assert messages(WAYS + distances(row)) == [message]


@pytest.mark.parametrize(
    "rows",
    [
        ["09 | 2400 | 2551 | 2460 | 2400"],
        ["09 | 2400 | 2400 | 2400 | 2100"],
        ["09 | 2200 | 2550 | 2460 | 2200", "09 | 1200 | 1550 | 1460 | NIL"],
        ["09 | 2450 | 2600 | 2510 | 2400"],
        ["27 | 2400 | 2700 | 2400 | 2400"],
        ["09 | 2400 | 2610 | 2460 | 2400"],
        ["09 | 2400 | 2550 | 2460 | 2400", "TWY D | 1500 | 1800 | 1500 | NIL"],
        ["09 | 2400 | 2900 with works | 2460 | 2400"],
    ],
)
def test_declared_distances_that_pass(rows):
    assert places(WAYS + distances(*rows)) == []


def test_a_fault_that_the_intersections_repeat_is_reported_once():
    rows = (
        "09 | 2400 | 2650 | 2460 | 2400",
        "09 | 1400 | 1650 | 1460 | NIL",
        "09 | 1000 | 1950 | 1060 | NIL",
    )
    assert [text for _, text, _ in places(WAYS + distances(*rows))] == ["2650", "1950"]


def test_a_size_may_give_the_width_first():
    ways = section(12, runway(), ("RWY | SWY (M) | CWY (M)", "09 | 45 x 60 | 150 x 300"))
    assert places(ways + distances("09 | 2400 | 2700 | 2460 | 2400")) == []


def test_without_a_clearway_column_toda_is_not_judged():
    assert places(section(12, runway()) + distances("09 | 2400 | 2900 | 2400 | 2400")) == []


def test_a_runway_that_the_aerodrome_does_not_have():
    text = (
        section(2, "ARP: centre of RWY 08/27.")
        + section(12, runway())
        + distances("26 | 900 | 900 | 900 | 900")
    )
    assert places(text) == [("runway-designator", "08", "09"), ("runway-designator", "26", "27")]


@pytest.mark.parametrize(
    "text",
    [
        section(2, "ARP: on the former RWY 18/36, THR 10 M to the north.") + section(12, runway()),
        section(12, runway()) + section(20, "Avoid the circuit of RWY 08 at Ostby, 2400 M away."),
        section(12, runway(), "Grass RWY 08/26 is for gliders.") + distances("08 | 600 | 600 | 600 | 600"),
        section(12, runway()[:2]) + distances("27 | 2400 | 2400 | 2400 | 2400"),
        section(12, runway()) + distances("08H | 600 | 600 | 600 | 600"),
    ],
)
def test_designators_that_pass(text):
    assert places(text) == []


@pytest.mark.parametrize(
    ("own", "threshold", "count"),
    [
        ("184 FT", "189 FT", 0),
        ("184 FT", "190 FT", 1),
        ("184 FT", "56.3 M", 0),
        ("184 FT", "184 M", 1),
        ("56.1 m ± 0.05 m", "148 FT", 1),
        ("184 FT", "184", 0),
        ("-95 FT", "95 FT", 0),
        ("NIL", "184 FT", 0),
    ],
)
def test_the_geoid_undulation(own, threshold, count):
    site = section(2, ("No. | Item | Value", "3 | Elevation | 112 FT", f"4 | Geoid undulation | {own}"))
    text = site + section(12, ("RWY | Dimensions | GUND", f"09 | 2400 x 45 | {threshold}"))
    assert [rule for rule, *_ in places(text)] == ["geoid-mismatch"] * count


def test_thresholds_that_agree_put_the_blame_on_the_aerodromes_undulation():
    ends = section(12, ("RWY | Dimensions | GUND", "09 | 2400 x 45 | 145.6 FT", "27 | 2400 x 45 | 145.5 FT"))
    assert places(section(2, "Geoid undulation: 204 FT") + ends) == [("geoid-mismatch", "204 FT", "145.6 FT")]


def test_a_table_in_which_every_runway_disagrees_gets_one_piece_of_advice():
    def severities(second_length):
        other = [row.replace("09 |", "09L |").replace("27 |", "27R |") for row in runway(second_length)[1:]]
        return [finding.severity for finding in contradictions(section(12, (*runway("2040 x 45"), *other)))]

    assert (severities("2400 x 45"), severities("2100 x 45")) == (["error"], ["advice"])


def test_the_rules_for_aerodromes_wait_for_the_aip_profile():
    assert places(section(12, runway("2040 x 45")), profile="annex5") == []


def test_a_wrong_length_is_not_reported_again_for_the_lda():
    sizes = section(12, ("RWY | Dimensions (M)", "09 | 2400 x 45", "27 | 240 x 45"))
    assert places(sizes + FULL) == [("runway-geometry", "240 x 45", "2400 x 45")]


def test_a_length_below_both_ldas_is_one_finding():
    sizes = section(12, ("RWY | Dimensions (M)", "09 | 2040 x 45", "27 | 2040 x 45"))
    assert places(sizes + FULL) == [("declared-distance", "2400", "2040 x 45")]


def test_a_tora_that_both_sums_contradict_is_one_finding():
    rows = distances("09 | 2400 | 2550 | 2460 | 2400", "09 | 1080 | 1950 | 1860 | NIL")
    assert messages(WAYS + rows) == [
        "TORA is 1080 m for RWY 09, but TODA 1950 m without the clearway and ASDA 1860 m without the stopway "
        "are both 1800 m."
    ]


def test_a_second_set_of_distances_may_end_its_tora_early():
    rows = (
        "09 | 2400 | 2550 | 2460 | 2400",
        "09 | 2100 | 2100 | 2460 | 2100",
        "09 | 1500 | 1500 | 1860 | NIL",
    )
    assert places(WAYS + distances(*rows)) == []
