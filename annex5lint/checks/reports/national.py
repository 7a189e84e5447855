"""Units and groups that are not those of the international code."""

from collections.abc import Iterator

from annex5lint.checks.reports.blame import blame, refused_groups, suggesting
from annex5lint.checks.rule import Problem, rule
from annex5lint.weather import measures
from annex5lint.weather.parsing import ParsedReport
from annex5lint.weather.practice import practice_named


@rule(
    "report",
    "report",
    clause="3.3.1, Table 3-4",
    severity="error",
    wrong=[
        "METAR EVRA 081250Z 21017KMH CAVOK 16/08 Q1011=",
        "METAR LOWL 081250Z 21009KT 4SM NSC 16/08 A2986=",
    ],
    right=[
        "METAR UTTT 081230Z 21005MPS CAVOK 16/08 Q1011=",
        "METAR KPDX 081253Z 21009KT 10SM CLR 16/08 A2986",
    ],
)
def report_unit(report: ParsedReport) -> Iterator[Problem]:
    """A report gives wind in knots or metres per second, distances in metres, and QNH in hectopascals.

    It keeps to one unit of wind speed. Reports from the United States and Canada are held to the
    practice of those States, under every profile but `strict`.
    """
    if report.refused:
        for group, problem in refused_groups(report, "report-unit"):
            yield suggesting(problem, measures.in_icao_units(group))
    allowed, first = report.practice.wind_units, None
    for index, wind in report.of_kind("WIND"):
        unit = wind.fields["unit"]
        if unit not in allowed:
            names = " or ".join(map(measures.unit_symbol, allowed))
            message = f"Give wind speed in {names}, not {measures.unit_symbol(unit)}."
            clause = "FMH-1, 12.6.5" if unit in practice_named("icao").wind_units else "Table 3-4, 4.16"
            yield blame(index, message, measures.wind_in(first or allowed[0], wind), clause=clause)
        elif first and unit != first:
            message = f"Keep to one unit of wind speed: this report began in {measures.unit_symbol(first)}."
            problem = blame(index, message, measures.wind_in(first, wind), clause="MET.TR.225(b)")
            # The clause speaks of trends. For a TAF it holds by sense alone.
            yield problem._replace(severity="warning") if report.code == "taf" else problem
        else:
            first = unit


@rule(
    "report",
    "report",
    clause="MET App. 1 and 3",
    severity="advice",
    wrong=[
        "METAR EGXC 081250Z 21009KT CAVOK 16/08 Q1011 BLU=",
        "METAR UTTT 081230Z 21005MPS CAVOK 16/08 Q1011 R26L/CLRD70=",
    ],
    right=["METAR EGXC 081250Z 21009KT CAVOK 16/08 Q1011 RMK BLU="],
)
def report_regional(report: ParsedReport) -> Iterator[Problem]:
    """Regional, military and withdrawn groups are not part of the international code.

    They are no slip of the writer's, but a decoder in another State may not know them.
    """
    if report.refused:
        for _, problem in refused_groups(report, "report-regional"):
            yield problem
