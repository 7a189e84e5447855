"""Loads rules/weather.toml and rules/weather-codes.toml, and checks their keys and the names in them."""

import re
from functools import cache
from typing import Any

from annex5lint.data import checked_data, grammar_text, rule_data
from annex5lint.finding import SEVERITIES
from annex5lint.schema import Keyed, OneOf, Required

# The kind of a group that can fill any place in a report, such as one that is not understood.
ANY = "ANY"
# The forms that a group has by its place in the report, not by the grammar.
_FORMS_BY_PLACE = """unknown station station_with_digits late_correction second_altimeter national_trend
    military_trend military_remarks misspelt_remarks directional_visibility old_period old_forecast_from"""
_LIMITS = """day hour minute direction swing visibility forecast-visibility miles runway rvr
    vertical-visibility temperature temperature-remark sea-temperature qnh altimeter weather-groups
    recent-weather-groups layers forecast-temperatures changes validity becoming probability trend
    minimum-visibility low-visibility"""
_LIMITS_BY_UNIT = ("speed", "gust-margin", "varying-speed", "variable-speed")
_RULES_FOR_FORMS = ("report-syntax", "report-unit", "report-regional")
_WORDS = Required(Keyed(str, str))


@cache
def code_table() -> dict[str, Any]:
    codes = Required([str])
    descriptor = OneOf("descriptor", ["", *rule_data("weather-codes").get("descriptors", ())])
    tables = ("descriptors", "precipitation-types", "other-phenomena", "words", "amounts", "tendencies")
    return checked_data(
        "weather-codes",
        {
            "plain": codes,
            "graded": codes,
            "recent": codes,
            "precipitation": Required(Keyed(descriptor, [str])),
        }
        | dict.fromkeys((*tables, "compass"), _WORDS),
    )


@cache
def weather_table() -> dict[str, Any]:
    kinds = " ".join(re.findall(r"%declare (.*)", grammar_text("weather_reports"))).split()
    forms = [*re.findall(r"\n([a-z]\w*):", grammar_text("weather_groups")), *_FORMS_BY_PLACE.split()]
    kind, severity = OneOf("kind", [*kinds, ANY]), OneOf("severity", SEVERITIES)
    form = {"kind": kind, "meaning": str, "closes": bool, "local": bool, "clause": str, "note": str}
    form |= {"rule": OneOf("rule", _RULES_FOR_FORMS), "severity": severity}
    shape = {
        "kinds": Required(dict.fromkeys(kinds, Required(str))),
        "mandatory": Required(Keyed(kind, str)),
        "forms": Required(dict.fromkeys(forms, Required(form))),
        "slips": _WORDS,
        "lookalikes": Required(Keyed(str, _WORDS)),
        "units": Required(Keyed(str, {"symbol": str, "size": Required(float), "most": int})),
        "practice": Required(Keyed(str, _practice_shape(kind, OneOf("form", forms), severity))),
    }
    return checked_data("weather", shape)


def _practice_shape(kind: OneOf, form: OneOf, severity: OneOf) -> dict[str, object]:
    unchecked, codes = rule_data("weather"), code_table()
    # Without its table a name cannot be judged, and the table's own slip is the one to report.
    unit = OneOf("unit", unchecked["units"]) if "units" in unchecked else str
    limits = [
        *_LIMITS.split(),
        *(f"{name}-{code}" for name in _LIMITS_BY_UNIT for code in unchecked.get("units", ())),
        *(f"{code}-{scale}" for code in codes["plain"] for scale in ("metres", "miles")),
    ]
    limit = {"low": float, "high": float, "steps": [(float, float)], "clause": str, "severity": severity}
    return {
        "extends": OneOf("practice", unchecked.get("practice", ())),
        **{key: [str] for key in ("stations", "remarks", "sensor-remarks", "more-weather")},
        **{key: [form] for key in ("accepts", "gentle")},
        **{key: [kind] for key in ("omits", "omits-when-automatic", "unordered")},
        **dict.fromkeys(("cumulative-layers", "uses-becoming", "joins-precipitation"), bool),
        "wind-units": [unit],
        "layer-amounts": [OneOf("amount", codes["amounts"])],
        "free-precipitation": Keyed(OneOf("descriptor", codes["precipitation"]), str),
        "limits": Keyed(OneOf("limit", limits), limit),
    }
