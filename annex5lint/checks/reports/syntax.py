"""Groups that are malformed, or that have no place in this type of report."""

from collections.abc import Iterator

from annex5lint.checks.reports.blame import blame, name_of, refused_groups, suggesting
from annex5lint.checks.reports.values import value_problems
from annex5lint.checks.rule import Problem, rule
from annex5lint.weather.groups import Group, forms
from annex5lint.weather.mending import mended
from annex5lint.weather.order import kinds_in
from annex5lint.weather.parsing import ParsedReport, Slip
from annex5lint.weather.spelling import only_respells
from annex5lint.weather.tables import ANY, weather_table


@rule(
    "report",
    "report",
    clause="MET App. 1 and 3",
    severity="error",
    wrong=[
        "METAR EVRA 081250Z 21009KTS 9999 SCT034 16/08 Q1O11=",
        "METAR LOWL 081250Z 27012KT 9999 BKN34 16/08 Q1011=",
    ],
    right=["METAR EVRA 081250Z 21009KT 9999 SCT034 16/08 Q1011 RMK ANY TEXT="],
)
def report_syntax(report: ParsedReport) -> Iterator[Problem]:
    """Every group of a report has one of the forms of the code.

    Reports are decoded by machine, and a decoder drops a malformed group or the whole report.
    What follows RMK is free text.
    """
    for slip in report.slips:
        if slip.fault != "lost opening" and not _is_wrapped(report, slip):
            yield _malformed(report, slip)
    if report.layout.slots != report.kinds:
        yield from _foreign_to_the_code(report)
    if report.refused:
        for group, problem in refused_groups(report, "report-syntax"):
            yield suggesting(problem, _international_form(group, report))


def with_slips(report: ParsedReport) -> ParsedReport:
    return mended(report, lambda group: _is_sound(group, report))


def _is_sound(group: Group, report: ParsedReport) -> bool:
    """A guess must bring no fault of its own, though a foreign unit may well be what was meant."""
    if group.form in report.practice.refuses and forms()[group.form].get("rule") != "report-unit":
        return False
    return not value_problems(report.practice, report.code)(group)


def _is_wrapped(report: ParsedReport, slip: Slip) -> bool:
    """Word processors end a line after a minus sign or a solidus, also inside a group."""
    if slip.fault != "split" or slip.end - slip.start != 2 or report.groups[slip.start].text[-1] not in "-+/":
        return False
    first, *_, last = report.source.word_places()[report.word_range(slip.start, slip.end)]
    return first[0] != last[0] or "\n" in report.source.blocks[first[0]].text[first[2] : last[1]]


def _malformed(report: ParsedReport, slip: Slip) -> Problem:
    index, last, meant = slip.start, slip.end - 1, slip.meant
    text, code = report.groups[index].text, report.code.upper()
    if slip.fault == "split":
        return blame(index, f"This is one group, {meant}.", meant, last=last)
    if slip.fault == "misspelt":
        problem = blame(
            index, f"This group is malformed. It was probably meant as {meant}.", meant, last=last
        )
        return problem._replace(fix="safe") if only_respells(text, meant) else problem
    slot = "VISIBILITY" if report.layout.slots[index] == "CAVOK" else report.layout.slots[index]
    if model := weather_table()["mandatory"].get(slot):
        return blame(index, f"This group is malformed. The {name_of(slot)} belongs here, as in {model}.")
    if last == index and (slot or any(map(str.isdigit, text))):
        return blame(index, f"This is none of the groups of a {code}.")
    what = "This is not a group" if last == index else "These are not groups"
    return blame(index, f"{what} of a {code}. Free text goes after RMK.", last=last)


def _foreign_to_the_code(report: ParsedReport) -> Iterator[Problem]:
    held, body = kinds_in(report.code), report.layout.parts[0]
    for index, kind in enumerate(report.kinds):
        if kind == "WEATHER_ENDED" and index < body.end:
            yield blame(index, "NSW belongs only in a trend or a forecast change. Leave it out.")
        elif kind not in held and kind not in ("", ANY):
            yield blame(index, _why_foreign(kind, report.code.upper()))


def _why_foreign(kind: str, code: str) -> str:
    if kind in ("TREND_FROM", "FORECAST_FROM"):
        return "FM takes the day, hour and minute in a TAF, and only the hour and minute in a trend."
    return f"This {name_of(kind)} has no place in a {code}."


def _international_form(group: Group, report: ParsedReport) -> str | None:
    match group.form:
        case "sky_clear":
            return "NCD" if "automatic" in report.held else "NSC"
        case "temperature_only":
            return f"{group.fields['air']}///"
        case "cloud_with_genus":
            return group.rewritten(genus="")
        case "directional_visibility":
            return group.text[:4]
        case "misspelt_remarks":
            return "RMK"
        case "miles_closed_up":
            return f"{group.text[0]} {group.text[1:]}"
    return None
