"""All the work on one file: check it, fix it, and write its review copy."""

import os
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from annex5lint import readers
from annex5lint.document import CONVERTED_FORMATS
from annex5lint.errors import Annex5Error, UnreadableError, WriteError
from annex5lint.finding import Finding, Severity
from annex5lint.output.results import FileResult
from annex5lint.readers.text.decoding import decode
from annex5lint.running.checking import read_content
from annex5lint.settings import Settings

if TYPE_CHECKING:
    from annex5lint.baseline import Accepted
    from annex5lint.running.cache import Cache
    from annex5lint.running.sifting import Predecessor

DEBUG_VARIABLE = "ANNEX5LINT_DEBUG"


class InputFile(NamedTuple):
    """A file to check, and its name in the report. Standard input brings its `content` along."""

    name: str
    path: Path
    content: bytes | None = None


class Job(NamedTuple):
    source: InputFile
    settings: Settings
    cache: "Cache | None" = None
    accepted: "Accepted | None" = None
    fix: Literal["write", "diff"] | None = None
    unsafe_fixes: bool = False
    review_copy: Path | None = None
    keep_source_lines: bool = False
    predecessor: "Predecessor | None" = None
    min_severity: Severity = "advice"


def process(job: Job, mapper: readers.Mapper = map) -> FileResult:
    """Whatever goes wrong becomes a failure of this file."""
    result = FileResult(job.source.name, profile=job.settings.profile.name)
    try:
        _process(job, mapper, result)
    except Exception as error:
        result.failures.append(failure_message(error))
    return result


def failure_message(error: Exception) -> str:
    if isinstance(error, Annex5Error):
        return str(error)
    if os.environ.get(DEBUG_VARIABLE):
        import traceback

        traceback.print_exception(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory for this file. Split it, or try --jobs 1."
    return f"Internal error: {repr(error)[:200]}. Please report it; {DEBUG_VARIABLE}=1 shows the details."


def is_cached(job: Job) -> bool:
    """Whether nothing is left to do but to read the cache."""
    if job.cache and not (job.fix or job.review_copy):
        with suppress(UnreadableError):
            return os.path.exists(job.cache.entry(_content(job.source), job.source.name, job.settings))
    return False


def _process(job: Job, mapper: readers.Mapper, result: FileResult) -> None:
    content = _content(job.source)
    result.format = readers.detect_format(content, result.path)
    # A review copy is made from a new conversion, whose blocks may not be those of an earlier one.
    cache = None if job.review_copy and result.format in CONVERTED_FORMATS else job.cache
    check = read_content(content, result.path, result.format, job.settings, cache, mapper)
    if result.is_laid_out and not job.review_copy:
        content = b""  # Nothing more is taken from it, and checking a long PDF needs the room.
    result.findings, result.reading = check()
    del check  # With its document.
    result.failures = list(result.reading.failures)
    # A failure can be a misspelt suppression, and then a fix would change just what was meant to stay.
    if (
        job.fix
        and not (result.is_laid_out or result.failures)
        and any(found.fix or found.why_left for found in result.findings)
    ):
        content = _fix(job, content, result)
    if job.accepted or job.predecessor or job.min_severity != "advice":
        from annex5lint.running.sifting import sift

        sift(result, job.settings.rules, job.accepted, job.predecessor, job.min_severity)
    # An unmarked copy of a scan would look like a clean one.
    if job.review_copy and result.is_laid_out and (result.findings or not result.reading.failures):
        from annex5lint.running.review_copies import write_review_copy

        write_review_copy(job.review_copy, content, result)
    if job.keep_source_lines and result.findings and not result.is_laid_out:
        text = decode(content, result.format, job.settings.encoding).text
        result.source_lines = _lines(text, {finding.line for finding in result.findings})


def _content(source: InputFile) -> bytes:
    return readers.load(source.path) if source.content is None else source.content


def _fix(job: Job, content: bytes, result: FileResult) -> bytes:
    """Returns the content that the result's findings now stand in."""
    from annex5lint.editing.text import fix_content
    from annex5lint.files import write_atomically

    fixed = fix_content(content, result.path, job.settings, unsafe=job.unsafe_fixes)
    result.notes += _why_not_fixed(fixed.skipped)
    if fixed.content == content:
        return content
    if job.fix == "diff":
        from annex5lint.output.diff import diff_of

        result.diff = diff_of(
            _as_stored(content, fixed.old_text), _as_stored(fixed.content, fixed.new_text), result.path
        )
        result.fixed = len(fixed.fixed)
        return content
    if job.source.content is None:
        try:
            write_atomically(job.source.path, fixed.content, expected=content)
        except WriteError as error:
            result.failures.append(f"Not fixed. {error}")
            return content
    else:
        result.fixed_content = fixed.content
    result.findings, result.fixed = list(fixed.remaining), len(fixed.fixed)
    return fixed.content


def _why_not_fixed(skipped: list[tuple[Finding, str]]) -> Iterator[str]:
    by_reason: dict[str, list[Finding]] = defaultdict(list)
    for finding, reason in skipped:
        by_reason[reason].append(finding)
    for reason, (first, *others) in by_reason.items():
        more = f" and {len(others)} more" if others else ""
        yield f'Not fixed: "{first.text}" on line {first.line}{more}. {reason}'


def _as_stored(content: bytes, text: str) -> str:
    """A diff applies only if it holds the file's own bytes. One of UTF-16 never would, so it holds text."""
    return text if b"\0" in content else content.decode(errors="surrogateescape")


def _lines(text: str, numbers: set[int]) -> dict[int, str]:
    ending = "\n" if "\n" in text else "\r"
    lines, start = {}, 0
    for number in range(1, max(numbers) + 1):
        end = text.find(ending, start) + 1 or len(text)
        if number in numbers:
            lines[number] = text[start:end]
        start = end
    return lines
