"""The page, and the parts of it that follow the review. Jinja escapes every name and text that goes in."""

from collections.abc import Mapping
from functools import cache
from posixpath import basename, commonpath, dirname
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup

from annex5lint import readers
from annex5lint.checks import RULES
from annex5lint.data import rule_data, rule_data_names
from annex5lint.output.groups import Groups, group
from annex5lint.output.html.quotes import quote
from annex5lint.output.tally import tally
from annex5lint.output.wording import counted, listed, printable, severity_counts, shortened, whereabouts
from annex5lint.profiles import builtin_profiles, load_profile
from annex5lint.readers.limits import MEGABYTE
from annex5lint.serve.listing import Listing
from annex5lint.serve.review import Review
from annex5lint.serve.uploads import MAX_UPLOAD_BYTES

_SMALL_REGIONS = (
    "files",
    "file",
    "previous_files",
    "decisions",
    "save_decisions",
    "reasons",
    "so_far",
    "early_offer",
    "reread",
)


def page(review: Review) -> str:
    return _template("page.html").render(
        choices=choices(review),
        suffixes=sorted(readers.SUFFIXES),
        max_bytes=MAX_UPLOAD_BYTES,
        max_megabytes=MAX_UPLOAD_BYTES // MEGABYTE,
    )


def choices(review: Review) -> dict[str, dict[str, str]]:
    """The text of each option that the page offers. An empty value leaves it to the configuration."""
    profiles = {name: f"{name}: {load_profile(name).description}" for name in builtin_profiles()}
    names = {
        code: rule_data(f"languages/{code}")["name"].capitalize() for code in rule_data_names("languages")
    }
    languages = dict(sorted(names.items(), key=lambda item: (item[0] == "und", item[1])))
    profile, language = review.defaults.profile.name, review.defaults.language
    return {
        "profile": {"": profiles.pop(profile, profile), **profiles},
        "language": {"": languages.pop(language) if language else "Detect in each paragraph", **languages},
    }


def state(review: Review, query: Mapping[str, str]) -> dict[str, Any]:
    """`regions` holds the markup for each element of the page that changes, by its id."""
    standings, documents = review.standings(), review.current.documents
    listing = Listing(standings, query)
    results = [standing.result for standing in standings] or [item.result for item in documents.values()]
    verdict = _verdict(group(results) if listing.is_filtered or not standings else listing.groups)
    shared_folder = commonpath([dirname(name) for name in documents] or [""])
    subject = basename(next(iter(documents))) if len(documents) == 1 else counted(len(documents), "file")
    context = {
        "review": review,
        "standings": standings,
        "by_name": {standing.document.name: standing for standing in standings},
        "listing": listing,
        "results": results,
        "subject": subject,
        "verdict": verdict,
        "tally": tally(review.results()),
        "short": lambda name: name.removeprefix(shared_folder + "/"),
    }
    side = _template("side.html").make_module(context)
    regions = {name.replace("_", "-"): getattr(side, name)() for name in _SMALL_REGIONS}
    for name in ("summary", "findings"):
        regions[name] = _template(f"{name}.html").render(context) if standings else ""
    stages = [submission.stage for submission in review.submissions()]
    return {
        "revision": review.revision,
        "phase": review.phase,
        "title": f"{subject} – annex5lint" if documents else "annex5lint",
        "done": stages.count("done"),
        "total": len(stages),
        "matches": counted(listing.shown, "finding"),
        "hasUnsavedDecisions": review.decisions.are_unsaved,
        "choices": {"profile": "", "language": "", **review.choices, "file": listing.file},
        "regions": {name: html.strip() for name, html in regions.items()},
    }


def _verdict(groups: Groups) -> str:
    counts = (
        (len(groups.wrong_values), "wrong value"),
        (
            sum(len(series.members) for series in groups.errors),
            "other error" if groups.wrong_values else "error",
        ),
        (len(groups.habits), "habit"),
    )
    return listed([counted(count, noun) for count, noun in counts if count])


def _template(name: str) -> Template:
    return _environment().get_template(name)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("annex5lint.serve"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters |= {
        "counted": counted,
        "listed": listed,
        "printable": printable,
        "shortened": shortened,
    }
    environment.globals |= {
        "RULES": RULES,
        "error_count": lambda findings: sum(finding.severity == "error" for finding in findings),
        "quote": lambda place: Markup(quote(place)),
        "severity_counts": severity_counts,
        "whereabouts": whereabouts,
    }
    return environment
