"""Small aerodrome entries of our own invention, in Markdown."""

from prose import table

from annex5lint import lint_text
from annex5lint.aerodromes import read_aerodromes
from annex5lint.readers import read

# A runway of 2 400 m, with true bearings of 088.40° and 268.42°.
WEST, EAST = "451012.35N 0300105.42W", "451014.51N 0295915.56W"
RUNWAY_HEADER = "RWY | TRUE BRG | Dimensions (M) | THR coordinates"
DISTANCE_HEADER = "RWY | TORA (M) | TODA (M) | ASDA (M) | LDA (M)"
TITLES = {
    2: "AERODROME GEOGRAPHICAL AND ADMINISTRATIVE DATA",
    12: "RUNWAY PHYSICAL CHARACTERISTICS",
    13: "DECLARED DISTANCES",
    14: "APPROACH AND RUNWAY LIGHTING",
    18: "ATS COMMUNICATION FACILITIES",
    20: "LOCAL AERODROME REGULATIONS",
}


def section(number, *parts, code="ZZNV"):
    """Each part is a paragraph, or a table's header and rows."""
    body = (part + "\n" if isinstance(part, str) else table(*part) for part in parts)
    return f"## {code} AD 2.{number} {TITLES[number]}\n\n" + "\n".join(body) + "\n"


def runway(
    length="2400 x 45", bearings=("088.40°", "268.42°"), thresholds=(WEST, EAST), header=RUNWAY_HEADER
):
    ends = zip(("09", "27"), bearings, thresholds, strict=True)
    return (header, *(f"{name} | {bearing} | {length} | {place}" for name, bearing, place in ends))


def distances(*rows):
    return section(13, (DISTANCE_HEADER, *rows))


def aerodromes(text, name="entry.md"):
    return read_aerodromes(read(text.encode(), name))


def contradictions(text, format="markdown", profile="aip"):
    return lint_text(text, profile, format=format, select=["consistency"])


def places(text, **options):
    """The rule and the text of each finding, and then the text of its first other place."""
    return [
        (finding.rule, finding.text, *(other.text for other in finding.related[:1]))
        for finding in contradictions(text, **options)
    ]
