"""Text that was extracted from tables and charts, and has only spaces and line breaks between its cells."""

import pytest
from prose import found


@pytest.mark.parametrize(
    "text",
    [
        "Dimensions      Surface      Threshold\nof the strip      grass      GUND 62 ft",
        "Die Sicht ist gut      and the visibility is\nnach 3 NM gemessen      measured at the tower",
        "MEHT\n50 ft both\nsides",
        "Rate of descent 700 ft/min IAS 140 kt",
        "Colour\nSpacing\nLength\n21 ft\nPAPI",
        "Profile      52 ft          (17.1 m)\nSlope      1%      2%",
        "Call on 118.350 118.350 MHz",
        "Track 175 .6° and 094 .2°",
        "Mast      451012.3500N      High tension      451143.9800N",
        "Spot heights      4350\n                                        ˚",
        "RWY 27 184.1 m (604 ft)",
        "Links ist der Text      and the limit is 550 m.\nder hier weitergeht      Then call the tower.",
        "ii. The lights are spaced at 30 m.\niii. They are white.",
        "52 ft\n48 ft\n(15.9 m)\n(14.6 m)",
    ],
)
def test_no_sentence_and_no_pair_runs_across_cells(text):
    assert found(text) == []


@pytest.mark.parametrize(
    "text",
    [
        "Runway length      7 200 ft\nSurface      asphalt",
        "Runway length:\n7 200 ft",
        "The runway has been rebuilt, and has a length\nof 7 200 ft since then.",
    ],
)
def test_a_label_still_names_the_value_beside_it(text):
    assert [(rule, value) for rule, value, _ in found(text)] == [("unit-for-quantity", "7 200 ft")]
