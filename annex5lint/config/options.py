"""Options as a user writes them, and how a later layer of them changes an earlier one."""

from collections.abc import Mapping
from typing import Any

from annex5lint.settings import Settings, make_settings, rules_named, severities_by_rule

Options = Mapping[str, Any]

# The options that decide a file's findings. Each is a parameter of `make_settings`.
SETTING_TYPES: dict[str, type] = {
    "profile": str,
    "language": str,
    "select": list,
    "extend-select": list,
    "ignore": list,
    "severity": dict,
    "decimal-marker": str,
    "space": str,
    "allow": list,
    "encoding": str,
}
DEFAULT_FAIL_ON = "warning"
FAILING_SEVERITIES = ("error", "warning")
REPORT_FORMATS = ("full", "concise", "json", "sarif", "github", "junit", "csv", "html")
_LISTS_THAT_GROW = ("extend-select", "ignore", "allow")


def layered(earlier: Options, later: Options) -> Options:
    """`later` wins wherever the two disagree about a rule, and `select` starts the selection afresh."""
    kept = dict(earlier)
    if "select" in later:
        kept.pop("extend-select", None)
        kept.pop("ignore", None)
    _drop_rules(kept, "select", later.get("ignore", ()))
    _drop_rules(kept, "extend-select", later.get("ignore", ()))
    _drop_rules(kept, "ignore", later.get("extend-select", ()))
    merged = {**kept, **later}
    for key in _LISTS_THAT_GROW:
        if key in kept and key in later:
            merged[key] = [*kept[key], *later[key]]
    if "severity" in kept and "severity" in later:
        merged["severity"] = severities_by_rule(kept["severity"]) | severities_by_rule(later["severity"])
    return merged


def settings_from(options: Options) -> Settings:
    return make_settings(**{key.replace("-", "_"): options[key] for key in SETTING_TYPES if key in options})


def _drop_rules(options: dict[str, Any], key: str, overruling: list[str]) -> None:
    if key in options and overruling:
        overruled = set().union(*map(rules_named, overruling))
        options[key] = [name for name in options[key] if not rules_named(name) <= overruled]
