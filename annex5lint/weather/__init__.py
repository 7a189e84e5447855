"""Finds, parses and understands METAR, SPECI and TAF.

`search` finds a Report, `groups` parses each of its words, `context` settles those that depend on their
place, and `order` lines them up with the code form. `parsing` joins all that into the ParsedReport that
checks and `reading` work on, and `mending` adds what its malformed groups stand for.
"""

from annex5lint.weather.report import Report
from annex5lint.weather.search import find_reports

__all__ = ["Report", "find_reports"]
