"""Reads the aerodrome entries of an AIP (AD 2) into a typed model, in which each value keeps its place."""

import re
from typing import TYPE_CHECKING

from annex5lint.document import Document

if TYPE_CHECKING:
    from annex5lint.aerodromes.model import Aerodrome

_SECTION_OF_AN_AIP = r"(?m)^[ \t]*(?:[A-Z]{4}\s+)?(?:AD|GEN|ENR)[ \xa0]?[0-6](?:\.[0-9]|[ \xa0][A-Z]{4}\.)"
_SECTIONS_OF_AN_AIP = 3
# Each starts with fixed characters, to which the search can leap.
_SIGNS_OF_AN_ENTRY = (r"TORA\b(?<!\w....)", r"AD 2(?<!\w....)[.\s]", r"2\.1(?<![\w.]...)[238](?![0-9])")


def looks_like_aip(document: Document) -> bool:
    """Whether several lines start as an AIP's headings do, or it has an aerodrome's entry."""
    text = "\n".join(block.text for block in document.blocks)
    return len(re.findall(_SECTION_OF_AN_AIP, text)) >= _SECTIONS_OF_AN_AIP or bool(read_aerodromes(document))


def read_aerodromes(document: Document) -> list["Aerodrome"]:
    """The document's aerodromes, in order. Nothing is loaded for a document without a sign of one."""
    if not any(_has_sign_of_entry(block.text) for block in document.blocks):
        return []
    from annex5lint.aerodromes.reading import read_aerodrome
    from annex5lint.aerodromes.sections import find_entries

    return [read_aerodrome(entry) for entry in find_entries(document)]


def _has_sign_of_entry(text: str) -> bool:
    may_have_one = "TORA" in text or "AD 2" in text or "2.1" in text
    return may_have_one and any(re.search(sign, text) for sign in _SIGNS_OF_AN_ENTRY)
