"""The keys of a language file and of rules/notation.toml. docs/languages.md says what each holds."""

from functools import cache
from typing import Literal, get_args

from annex5lint.quantities.units.measures import measure, prefixes, unit_shape
from annex5lint.quantities.units.subjects import subject_keys
from annex5lint.schema import Keyed, OneOf, Parsed

Flag = Literal["inflected", "lower-case-names", "month-first"]
# fmt: off
ListKey = Literal[
    # Inside a unit or a number.
    "per", "square", "cubic", "square-abbreviations", "cubic-abbreviations", "squared", "cubed",
    "products", "compound-prefixes", "lone-prefixes", "thousands", "rarer-readings",
    "range", "between", "and", "or", "of", "times", "articles", "abbreviations",
    # What makes a number something else.
    "references", "designators", "counted", "durations", "year-marks", "currencies", "file-types",
    "literals", "unmeasured", "runway-sides",
    # What a value measures.
    "links", "copulas", "complements", "prepositions", "barriers", "coordinators", "levels", "datums",
    "vertical", "horizontal", "offsets", "landmarks", "level-things", "degrees", "or-more",
    "limits", "spans", "radio",
    # Values offered as one.
    "equals", "implies", "equates", "relatives", "approximately", "unpaired", "flight-level",
    "differences", "readings",
    # For single rules.
    "wind", "runway-use", "other-use", "bearings", "true", "magnetic", "reference-level",
    "date-words", "time-words", "time-zones", "morning", "afternoon",
]
UnitTableKey = Literal[
    "names", "symbols", "aliases", "reading-names", "hints", "own-words",
    "symbol-case", "symbol-plural", "symbol-abbreviation", "symbol-lookalike",
    "degree-space", "name-symbol-mix",
]
SubjectTableKey = Literal[
    "quantities", "quantities-after", "quantities-around", "faint-quantities",
    "directions", "known-by-size", "surfaces"
]
OtherTableKey = Literal[
    "prefix-names", "prefix-symbols", "symbol-qualifier", "customary-qualifier", "name-plural", "spellings",
    "same-letters", "look-alike-letters", "own-look-alike-letters", "typical", "counter-hints", "numerals",
    "mass-for-weight", "frames",
]
# fmt: on
TableKey = UnitTableKey | SubjectTableKey | OtherTableKey
# How readily a spelling passes for a unit, the readiest first.
SpellingClass = Literal["unmistakable", "usual", "noun", "spaced", "ambiguous", "rare", "word", "never"]
SPELLING_CLASSES: tuple[SpellingClass, ...] = get_args(SpellingClass)


def _quantity_or_unit(key: str) -> object:
    return key in subject_keys() or measure(key)


@cache
def language_shape() -> dict[str, object]:
    unit, subject, texts = (
        unit_shape(),
        Parsed("quantity", _quantity_or_unit, subject_keys()),
        Keyed(str, str),
    )
    return {
        "name": str,
        "decimal-marker": OneOf("decimal marker", (".", ",")),
        **dict.fromkeys(get_args(Flag), bool),
        **dict.fromkeys(get_args(ListKey), str),
        **dict.fromkeys(get_args(UnitTableKey), Keyed(unit, str)),
        **dict.fromkeys(get_args(SubjectTableKey), Keyed(subject, str)),
        **dict.fromkeys(get_args(OtherTableKey), texts),
        **dict.fromkeys(("prefix-names", "prefix-symbols"), Keyed(OneOf("prefix", prefixes()), str)),
        **dict.fromkeys(("symbol-qualifier", "customary-qualifier"), Keyed(str, (unit, str))),
        "spellings": Keyed(OneOf("class of spelling", SPELLING_CLASSES), str),
        "typical": Keyed(str, (unit, float, float)),
        "numerals": Keyed(str, int),
        "frames": Keyed(subject, [(str, str)]),
    }
