"""Which weather codes go together (WMO code table 4678), and what they mean."""

from functools import cache
from itertools import groupby, permutations

from annex5lint.weather.groups import Group
from annex5lint.weather.practice import Practice
from annex5lint.weather.tables import code_table

_SIGNS = ("", "-", "+")
_VICINITY = "VC"


@cache
def listed_weather() -> frozenset[str]:
    """Every present or forecast weather group of the international list."""
    table = code_table()
    precipitation = [
        descriptor + "".join(types)
        for descriptor, mixtures in table["precipitation"].items()
        for mixture in mixtures
        for types in permutations(mixture.split())
    ]
    graded = (sign + codes for codes in (*precipitation, *table["graded"]) for sign in _SIGNS)
    return frozenset((*table["plain"], *graded))


def is_allowed(weather: str, practice: Practice) -> bool:
    if weather in listed_weather() or weather in practice.more_weather:
        return True
    codes = _pairs(weather.lstrip("+-"))
    descriptor = codes.pop(0) if codes[0] in code_table()["descriptors"] else ""
    free = practice.free_precipitation.get(descriptor, "").split()
    # Only drizzle and rain freeze, though other types may fall with them.
    if not codes or (descriptor == "FZ" and descriptor + codes[0] not in listed_weather()):
        return False
    return len(set(codes)) == len(codes) and set(codes).issubset(free)


def joined_precipitation(first: Group, second: Group, practice: Practice) -> str | None:
    """The one group that two of precipitation should be. Freezing precipitation may stand apart."""
    if not (first.fields and second.fields and practice.joins_precipitation) or first.fields[
        "codes"
    ].startswith("FZ"):
        return None
    types = code_table()["precipitation-types"]
    (*before, last), added = _pairs(first.fields["codes"]), _pairs(second.fields["codes"])
    if before[:1] == added[:1] and added[0] not in types:
        del added[0]
    joined = first.text + "".join(added)
    is_precipitation = added and all(code in types for code in (last, *added))
    return joined if is_precipitation and is_allowed(joined, practice) else None


def diagnose(sign: str, text: str, practice: Practice) -> tuple[str, str | None]:
    """Why a weather group is not allowed, and what was probably meant."""
    table, codes = code_table(), _pairs(text)
    descriptors = [code for code in codes if code in table["descriptors"]]
    if sign and is_allowed(text, practice):
        return f"{text} takes no sign of intensity" + (" but +." if text == "FC" else "."), text
    if apart := _set_apart(sign, codes, practice):
        return "Only types of precipitation join in one group; anything else stands apart.", apart
    if _VICINITY in codes:
        known = ", ".join(
            code.removeprefix(_VICINITY) for code in table["plain"] if code.startswith(_VICINITY)
        )
        return f"VC goes only before {known}.", None
    if len(descriptors) > 1:
        options = (sign + text.replace(extra, "", 1) for extra in sorted(descriptors, key="TS".__eq__))
        return "A weather group has one descriptor at most.", _first_allowed(practice, *options)
    if descriptors:
        return _diagnose_descriptor(sign, descriptors[0], codes, practice)
    if shower := _first_allowed(practice, f"{sign}SH{text}"):
        return "Hail and small hail are reported with SH or TS.", shower
    return f"{sign}{text} is not in the list of aerodrome weather codes.", None


def meaning(sign: str, text: str) -> str:
    """Weather codes in words."""
    table, codes = code_table(), [code for code in _pairs(text) if code != _VICINITY]
    words, names = table["words"], table["precipitation-types"] | table["other-phenomena"]
    phenomena = " and ".join(names[code] for code in codes if code in names)
    described = [table["descriptors"][code] for code in codes if code not in names]
    if sign + text in words:
        return str(words[sign + text])
    if not phenomena:
        described = [words.get(code, table["descriptors"][code]) for code in codes]
    # The sign of a thunderstorm grades its precipitation.
    described.insert(1 if codes[:1] == ["TS"] and phenomena else 0, words.get(sign, ""))
    nearby = "in the vicinity" if _VICINITY in _pairs(text) else ""
    return " ".join(filter(None, (*described, phenomena, nearby)))


def _diagnose_descriptor(
    sign: str, descriptor: str, codes: list[str], practice: Practice
) -> tuple[str, str | None]:
    rest = "".join(code for code in codes if code != descriptor)
    if not rest:
        return f"{descriptor} cannot stand alone.", None
    if reordered := _first_allowed(practice, sign + descriptor + rest):
        return "The descriptor comes first.", reordered
    meant = _first_allowed(practice, sign + rest)
    # A thunderstorm can be a group of its own, and is too grave to drop.
    return f"{descriptor} does not go with {rest}.", f"TS {meant}" if meant and descriptor == "TS" else meant


def _set_apart(sign: str, codes: list[str], practice: Practice) -> str | None:
    """The codes as separate groups, precipitation first, if that makes each of them right."""
    others = code_table()["other-phenomena"]
    runs = [(apart, list(run)) for apart, run in groupby(codes, key=others.__contains__)]
    joined = ["".join(run) for apart, run in runs if not apart]
    groups = [*joined, *(code for apart, run in runs if apart for code in run)]
    groups[0] = sign + groups[0]
    return (
        " ".join(groups) if len(groups) > 1 and all(is_allowed(each, practice) for each in groups) else None
    )


def _first_allowed(practice: Practice, *options: str) -> str | None:
    return next((option for option in options if is_allowed(option, practice)), None)


def _pairs(text: str) -> list[str]:
    return [text[index : index + 2] for index in range(0, len(text), 2)]
