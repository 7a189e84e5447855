"""Groups that are absent."""

from collections.abc import Iterator

from annex5lint.checks.reports.blame import blame, name_of
from annex5lint.checks.reports.conflicts import REPLACED_BY_CAVOK
from annex5lint.checks.reports.forecasts import is_empty
from annex5lint.checks.rule import Problem, rule
from annex5lint.weather.parsing import ParsedReport


@rule(
    "report",
    "report",
    clause="MET.TR.200(a), MET.TR.220(a)",
    severity="error",
    wrong=["METAR EVRA 081250Z 21009KT 9999 SCT034 Q1011=", "TAF EVRA 081100Z 0812/0912 21009KT SCT034="],
    right=["METAR EVRA 081250Z AUTO 21009KT 9999 SCT034 ///// Q1011=", "METAR EVRA 081250Z NIL="],
)
def report_missing(report: ParsedReport) -> Iterator[Problem]:
    """Every mandatory group is there.

    A value that was not observed is written as solidi, so that nobody takes a gap for good weather.
    """
    for index, kinds in report.layout.gaps.items():
        missing = [kind for kind in kinds if not _is_excused(report, index, kind)]
        if missing:
            yield _gap(report, index, missing)
    if report.code == "metar":
        for part in report.layout.parts[1:]:
            if is_empty(report, part):
                yield blame(part.start, "This trend does not say what changes.", clause="FM 15, 15.14.10")


def _gap(report: ParsedReport, index: int, kinds: list[str]) -> Problem:
    names = [
        name for kind in kinds for name in (("visibility", "cloud") if kind == "CAVOK" else (name_of(kind),))
    ]
    listed = f"{', '.join(names[:-1])} and {names[-1]} are" if names[1:] else f"{names[0]} is"
    before = next(
        (at for at in reversed(range(index)) if report.layout.slots[at] and report.groups[at].text), None
    )
    if before is None:
        return blame(index, f"The {listed} missing before this group.")
    return blame(before, f"The {listed} missing after this group.")


def _is_excused(report: ParsedReport, index: int, kind: str) -> bool:
    """Whether a gap is the quoter's choice, or another fault's doing."""
    if report.source.abridged and not any(report.kinds[index:]):
        return True
    neighbours = report.groups[max(0, index - 1) : index + 1]
    if len(neighbours) == 2 and neighbours[0] is neighbours[1] and neighbours[0].form == "forecast_from":
        return True
    misplaced = {report.kinds[at] for at in report.layout.misplaced}
    if kind in ("CAVOK", *REPLACED_BY_CAVOK) and "CAVOK" in misplaced:
        return True
    return kind in misplaced or (kind == "CAVOK" and not misplaced.isdisjoint(REPLACED_BY_CAVOK))
