"""Reading and checking one file's content, by way of the cache."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import TYPE_CHECKING

from annex5lint import readers
from annex5lint.document import (
    CONVERTED_FORMATS,
    LAID_OUT_FORMATS,
    SPREADSHEET_FORMATS,
    WORD_PROCESSOR_FORMATS,
    Document,
    Format,
)
from annex5lint.engine import Checker
from annex5lint.errors import UnreadableError
from annex5lint.finding import Finding
from annex5lint.output.results import Reading
from annex5lint.profiles import load_profile
from annex5lint.settings import Settings
from annex5lint.suppressions import doubtful_suppressions, wrong_suppressions

if TYPE_CHECKING:
    from annex5lint.running.cache import Cache

_CAPITALS_OF_AN_AIP = 15
_BYTES_OF_AN_AIP = 100
_Checked = tuple[list[Finding], Reading]
_checker = lru_cache(maxsize=2)(Checker)


def read_content(
    content: bytes,
    name: str,
    format: Format,
    settings: Settings,
    cache: "Cache | None",
    mapper: readers.Mapper,
) -> Callable[[], _Checked]:
    """Returns the step that is left: the checking. That does not hold on to the content."""
    entry = cache and cache.entry(content, name, settings)
    if cache and entry and (kept := cache.get(entry, name)):
        return lambda: kept

    def keep(document: Document | None, checked: _Checked) -> _Checked:
        if cache and entry and _will_hold(document, format, *checked):
            cache.put(entry, *checked)
        return checked

    try:
        document = readers.read(content, name, encoding=settings.encoding, mapper=mapper)
    except UnreadableError as error:
        return partial(keep, None, ([], _refusal(str(error))))
    is_long = len(content) > _BYTES_OF_AN_AIP
    return lambda: keep(document, _check(document, name, settings, is_long=is_long))


def _refusal(failure: str) -> Reading:
    from annex5lint.amendments.unread import pages_in

    return Reading(failures=[failure], unread=[failure] if pages_in(failure) else [])


def _will_hold(document: Document | None, format: Format, findings: list[Finding], reading: Reading) -> bool:
    """Even a refusal is worth keeping, since a scan gets it after its last page. A converter may recover."""
    if format in CONVERTED_FORMATS:
        return not reading.failures
    if document is None or format in LAID_OUT_FORMATS:
        return True
    from annex5lint.rewriting.plan import depends_on_other_files

    return not depends_on_other_files(document, findings)


def _check(document: Document, name: str, settings: Settings, *, is_long: bool) -> _Checked:
    checker, unit = _checker(settings), _unit_of_lines(document.format)
    findings = checker.check(document, name)
    wrong = (f"{unit} {line}: {message}" for line, message in wrong_suppressions(document))
    return findings, Reading(
        was_read=True,
        failures=[*document.failures, *wrong],
        unread=document.failures,
        cautions=[f"{unit} {line}: {message}" for line, message in doubtful_suppressions(document)],
        needs_aip_profile=is_long and _needs_aip_profile(document, findings, settings),
        aerodromes=len(checker.aerodromes()),
        aerodromes_checked=sum(aerodrome.is_checked for aerodrome in checker.aerodromes()),
    )


def _unit_of_lines(format: Format) -> str:
    if format in WORD_PROCESSOR_FORMATS:
        return "Paragraph"
    return "Row" if format in SPREADSHEET_FORMATS else "Line"


def _needs_aip_profile(document: Document, findings: list[Finding], settings: Settings) -> bool:
    from annex5lint.aerodromes import looks_like_aip

    spellings = load_profile("aip").accepted_spellings
    if settings.profile.accepted_spellings >= spellings:
        return False
    endings = tuple(spellings)
    in_capitals = sum(item.rule == "symbol-case" and item.text.endswith(endings) for item in findings)
    return in_capitals >= _CAPITALS_OF_AN_AIP or looks_like_aip(document)
