"""The lines for people that follow the findings: failures, notes and totals."""

from collections.abc import Iterator

from annex5lint.output.look import Look
from annex5lint.output.results import FileResult, Results
from annex5lint.output.tally import tally_sentences
from annex5lint.output.wording import counted, listed, printable, severity_counts


def failure_lines(results: Results, style: Look) -> Iterator[str]:
    for path, message in results.failures():
        yield f"{style.paint('strong', printable(path))}: {style.paint('failure', 'failure')}: "
        yield printable(message) + "\n"


def note_lines(results: Results) -> Iterator[str]:
    for file in results.files:
        copy = [f"Wrote the review copy {file.review_copy}"] if file.review_copy else []
        for note in (*file.notes, *copy):
            yield printable(f"{file.path}: {note}") + "\n"


def summary_lines(results: Results, style: Look) -> Iterator[str]:
    files = results.files
    if fixed := [file for file in files if file.fixed]:
        verb = "Would fix" if any(file.diff for file in fixed) else "Fixed"
        findings = counted(sum(file.fixed for file in fixed), "finding")
        yield f"{verb} {findings} in {counted(len(fixed), 'file')}.\n"
    in_baseline = counted(sum(file.in_baseline for file in files), "finding")
    if results.written_baseline:
        yield printable(f"Accepted {in_baseline} in the baseline {results.written_baseline}") + "\n"
    else:
        yield from _total(results, style)
    yield from (printable(sentence) + "\n" for sentence in tally_sentences(results))
    if not any(file.diff for file in files):
        yield from _next_steps(files)
    if failed := failure_count(results):
        yield style.paint("failure", failed) + "\n"


def failure_count(results: Results) -> str:
    failed = sum(bool(file.failures) for file in results.files)
    return f"{counted(failed, 'file')} could not be fully processed." if failed else ""


def _total(results: Results, style: Look) -> Iterator[str]:
    files = results.files
    if counts := severity_counts(results.findings()):
        faulty = sum(bool(file.findings) for file in files)
        yield style.paint("strong", f"Found {listed(counts)} in {_share(faulty, files)}.") + "\n"
    elif clean := sum(_passes(file) for file in files):
        yield (
            style.paint("right", f"No {'new ' * bool(results.since)}findings in {_share(clean, files)}.")
            + "\n"
        )
    elif not files:
        yield "No files to check.\n"


def _passes(file: FileResult) -> bool:
    """A scan that the baseline accepts fails no run, but it is not clean."""
    return not file.failures and (file.reading.was_read or not file.accepted_unread)


def _share(count: int, files: list[FileResult]) -> str:
    return ("" if count == len(files) else f"{count} of ") + counted(len(files), "file")


def _next_steps(files: list[FileResult]) -> Iterator[str]:
    fixable = (file for file in files if not (file.is_laid_out or file.notes or file.failures))
    fixes = [finding.fix for file in fixable for finding in file.findings]
    safe, unsafe = fixes.count("safe"), fixes.count("unsafe")
    if safe:
        yield f"--fix corrects {safe}" + (f", and {unsafe} more with --unsafe-fixes.\n" if unsafe else ".\n")
    elif unsafe:
        yield f"--fix --unsafe-fixes corrects {unsafe}; read the changes first with --diff --unsafe-fixes.\n"
    if any(file.is_laid_out and file.findings and not (file.review_copy or file.failures) for file in files):
        yield "--annotate DIR writes a copy of each office document and PDF with the findings marked in it.\n"
    yield from (hint + "\n" for hint in profile_hints(files))


def profile_hints(files: list[FileResult]) -> list[str]:
    needed = any(file.reading.needs_aip_profile for file in files)
    return (
        ["For an AIP, where FT and KT are right and aerodromes are cross-checked, use --profile aip."]
        if needed
        else []
    )
