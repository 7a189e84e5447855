"""What a run counted beside the findings that it reports, in figures and in sentences."""

from collections.abc import Iterator
from typing import NamedTuple

from annex5lint.output.results import Results
from annex5lint.output.wording import counted, listed

_FILES_NAMED = 3


class Tally(NamedTuple):
    """The fields are keys of the JSON report."""

    remaining: int
    mended: int
    without_predecessor: list[str]
    in_baseline: int
    stale_entries: int
    below_min_severity: int
    aerodromes: int
    aerodromes_checked: int


def tally(results: Results) -> Tally:
    files = results.files
    comparisons = [file.comparison for file in files if file.comparison]
    return Tally(
        remaining=sum(comparison.remaining for comparison in comparisons),
        mended=sum(comparison.mended for comparison in comparisons),
        without_predecessor=[
            file.path for file in files if results.since and file.reading.was_read and not file.comparison
        ],
        in_baseline=sum(file.in_baseline for file in files),
        stale_entries=results.orphaned_entries + sum(file.stale_entries for file in files),
        below_min_severity=sum(file.too_mild for file in files),
        aerodromes=sum(file.reading.aerodromes for file in files),
        aerodromes_checked=sum(file.reading.aerodromes_checked for file in files),
    )


def tally_sentences(results: Results) -> Iterator[str]:
    counts = tally(results)
    if results.since:
        new = sum(len(file.findings) for file in results.files)
        yield f"Since {results.since}: {new} new, {counts.remaining} remaining, {counts.mended} mended."
    if paths := counts.without_predecessor:
        yield f"Checked in full, with no predecessor to compare: {_some(paths)}."
    if counts.in_baseline and not results.written_baseline:
        yield f"Not shown: {counted(counts.in_baseline, 'finding')} in the baseline."
    if counts.stale_entries:
        stale = counted(
            counts.stale_entries, "baseline entry no longer fits", "baseline entries no longer fit"
        )
        yield f"{stale} anything."
    if counts.below_min_severity:
        yield f"Not shown: {counted(counts.below_min_severity, 'finding')} below --min-severity."
    if counts.aerodromes:
        share = f"{counts.aerodromes_checked} of {counted(counts.aerodromes, 'aerodrome')}"
        rest = " `annex5lint why` says what was missing." * (counts.aerodromes_checked < counts.aerodromes)
        yield f"The consistency checks ran for {share}.{rest}"
    yield from _accepted_but_unread(results)


def _accepted_but_unread(results: Results) -> Iterator[str]:
    if files := [file for file in results.files if file.accepted_unread]:
        from annex5lint.amendments.unread import pages_in

        unread = [len(pages_in(text)) for file in files for text in file.accepted_unread]
        parts = [
            counted(count, noun)
            for count, noun in ((sum(unread), "page"), (unread.count(0), "part"))
            if count
        ]
        paths = _some([file.path for file in files])
        yield f"Not checked, as the baseline accepts: {listed(parts)} of {paths}."


def _some(paths: list[str]) -> str:
    rest = [counted(len(paths) - _FILES_NAMED, "more file")] if len(paths) > _FILES_NAMED else []
    return listed([*paths[:_FILES_NAMED], *rest])
