import pytest
from aip_entries import contradictions, places, section

SERVICES = section(
    18,
    (
        "Service | Call sign | Channel | Remarks",
        "TWR | NØRVÍK TOUR / NØRVÍK TOWER | 118.300 | Standby 122.100. At night call Ostby Radar 125.000",
        "GND | Nørvík Ground | 121.755 | NIL",
        "AFIS | Nørvík Aerodrome Information | 119.950 | NIL",
    ),
)


@pytest.mark.parametrize(
    ("text", "wrong", "listed"),
    [
        ("Call Nørvik TWR on 118.800 MHz.", "118.800", "118.300"),
        ("Contacter Nørvík Sol sur la fréquence 121,855.", "121,855", "121.755"),
        ("Nørvik Information (FREQ. 119.550 MHz) gives the wind.", "119.550", "119.950"),
        (("Unit | Frequency", "Nørvik Tower | 118.330"), "118.330", "118.300"),
    ],
)
def test_a_frequency_that_the_table_does_not_have(text, wrong, listed):
    assert places(SERVICES + section(20, text)) == [("frequency-mismatch", wrong, listed)]


@pytest.mark.parametrize(
    "text",
    [
        "Call Nørvik Tower on 118.3 or Nørvik Ground on 121.750 MHz.",
        "Call Nørvik Tower on 122.100 MHz.",
        "Call Ostby Tower on 119.100, Ostby Radar on 126.000 or Ostby Aerodrome Information on 120.100.",
        "Leave Nørvik Tower for 119.100.",
        "Report to Nørvik Tower. 119.100 is for gliders.",
        "Nørvik Tower 135.5 m AMSL",
    ],
)
def test_frequencies_that_pass(text):
    assert places(SERVICES + section(20, text)) == []


def test_a_frequency_is_held_against_its_own_aerodrome_only():
    other = section(2, "Elevation 112 FT", code="ZZOS") + section(20, "Nørvik Tower 118.800", code="ZZOS")
    assert places(SERVICES + other) == []


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("PCN 36/A/X/T", "PCN 36/A/X/T lacks the pavement type (R or F)."),
        ("PCN 36/F/A/X, asphalt", "PCN 36/F/A/X lacks the evaluation method (T or U)."),
        ("PCR 560 R/B/W/Y", "PCR 560 R/B/W/Y has Y for the evaluation method, which is T or U."),
        (
            "Strength 41/F/E/X/T",
            "The pavement code 41/F/E/X/T has E for the subgrade strength, which is A, B, C or D.",
        ),
    ],
)
def test_a_faulty_pavement_code(code, message):
    assert [finding.message for finding in contradictions(code)] == [message]


@pytest.mark.parametrize(
    "text",
    [
        "PCN 12.5/F/B/Y/U, PCR 440 / R / A / W / T, PCN-75F/C/W/T/ASPH",
        "PCN 40-55/R(F)/B/X/T and PCN 10/F/B/0.80 MPa/U",
        "PCN 61/F/B/\nW/T",
        "PCN 61/F/B/W/\n\nAsphalt\n\nT",
        "PCN 61/F/B\n\nAsphalt\n\n/W/T",
        "PCN 50/R/В/Х/Т",
        "5700 kg/0.50 MPa",
        "TWY 1/A/B/C and stands 2/F/G/H",
    ],
)
def test_pavement_codes_that_pass(text):
    assert places(text) == []
