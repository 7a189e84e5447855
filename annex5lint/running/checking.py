"""Reading and checking one file's content, by way of the cache."""

from functools import lru_cache
from typing import TYPE_CHECKING

from annex5lint import readers
from annex5lint.document import (
    CONVERTED_FORMATS,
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
_checker = lru_cache(maxsize=2)(Checker)


def check_content(
    content: bytes,
    name: str,
    format: Format,
    settings: Settings,
    cache: "Cache | None",
    mapper: readers.Mapper,
) -> tuple[list[Finding], Reading]:
    if cache is None:
        return _check_afresh(content, name, settings, mapper)
    entry = cache.entry(content, name, settings)
    checked = cache.get(entry, name)
    if checked is None:
        checked = _check_afresh(content, name, settings, mapper)
        # A scan is refused only after its last page, which is worth keeping. A converter may work next time.
        if not (format in CONVERTED_FORMATS and checked[1].failures):
            cache.put(entry, *checked)
    return checked


def _check_afresh(
    content: bytes, name: str, settings: Settings, mapper: readers.Mapper
) -> tuple[list[Finding], Reading]:
    try:
        document = readers.read(content, name, encoding=settings.encoding, mapper=mapper)
    except UnreadableError as error:
        from annex5lint.amendments.unread import pages_in

        return [], Reading(failures=[str(error)], unread=[str(error)] if pages_in(str(error)) else [])
    checker, unit = _checker(settings), _unit_of_lines(document.format)
    findings = checker.check(document, name)
    wrong = (f"{unit} {line}: {message}" for line, message in wrong_suppressions(document))
    return findings, Reading(
        was_read=True,
        failures=[*document.failures, *wrong],
        unread=document.failures,
        cautions=[f"{unit} {line}: {message}" for line, message in doubtful_suppressions(document)],
        needs_aip_profile=len(content) > _BYTES_OF_AN_AIP
        and _needs_aip_profile(document, findings, settings),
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
