"""All the work on one file: check it, fix it, and write its review copy."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from annex5lint import readers
from annex5lint.engine import Checker
from annex5lint.errors import Annex5Error, UnreadableError, WriteError
from annex5lint.finding import Finding
from annex5lint.output.results import FileResult
from annex5lint.readers.text.decoding import decode
from annex5lint.settings import Settings
from annex5lint.suppressions import wrong_suppressions

if TYPE_CHECKING:
    from annex5lint.baseline import Entry
    from annex5lint.running.cache import Cache

DEBUG_VARIABLE = "ANNEX5LINT_DEBUG"
_checker = lru_cache(maxsize=2)(Checker)


class InputFile(NamedTuple):
    """A file to check, and its name in the report. Standard input brings its `content` along."""

    name: str
    path: Path
    content: bytes | None = None


class Job(NamedTuple):
    source: InputFile
    settings: Settings
    cache: "Cache | None" = None
    accepted: "Counter[Entry] | None" = None
    fix: Literal["write", "diff"] | None = None
    unsafe_fixes: bool = False
    review_copy: Path | None = None
    keep_source_lines: bool = False


def process(job: Job, mapper: readers.Mapper = map) -> FileResult:
    """Whatever goes wrong becomes a failure of this file."""
    result = FileResult(job.source.name)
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
    result.findings, result.failures = _check(job, content, mapper)
    # A failure can be a misspelt suppression, and then a fix would change just what was meant to stay.
    if (
        job.fix
        and not (result.is_laid_out or result.failures)
        and any(found.fix for found in result.findings)
    ):
        content = _fix(job, content, result)
    if job.accepted:
        from annex5lint.baseline import new_findings

        new = new_findings(result.findings, job.accepted)
        result.findings, result.in_baseline = new, len(result.findings) - len(new)
    # An unmarked copy of a scan would look like a clean one.
    if job.review_copy and result.is_laid_out and (result.findings or not result.failures):
        from annex5lint.running.review_copies import write_review_copy

        write_review_copy(job.review_copy, content, result)
    if job.keep_source_lines and result.findings and not result.is_laid_out:
        text = decode(content, result.format, job.settings.encoding).text
        result.source_lines = _lines(text, {finding.line for finding in result.findings})


def _content(source: InputFile) -> bytes:
    return readers.load(source.path) if source.content is None else source.content


def _check(job: Job, content: bytes, mapper: readers.Mapper) -> tuple[list[Finding], list[str]]:
    if job.cache is None:
        return _check_afresh(job, content, mapper)
    entry = job.cache.entry(content, job.source.name, job.settings)
    checked = job.cache.get(entry, job.source.name)
    if checked is None:
        checked = _check_afresh(job, content, mapper)
        job.cache.put(entry, *checked)
    return checked


def _check_afresh(job: Job, content: bytes, mapper: readers.Mapper) -> tuple[list[Finding], list[str]]:
    try:
        document = readers.read(content, job.source.name, encoding=job.settings.encoding, mapper=mapper)
    except UnreadableError as error:
        return [], [str(error)]  # Worth caching too: a scan is refused only after its last page.
    unit = "Paragraph" if document.format == "docx" else "Line"
    wrong = (f"{unit} {line}: {message}" for line, message in wrong_suppressions(document))
    failures = [*document.failures, *wrong]
    return _checker(job.settings).check(document, job.source.name), failures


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
