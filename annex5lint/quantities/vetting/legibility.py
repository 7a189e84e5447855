"""Whether the text around a value is text at all, and not the noise of OCR or the scraps of a chart."""

import re
from functools import lru_cache

from annex5lint.document import UNKNOWN_GLYPH
from annex5lint.quantities.vetting.reading import Form, Reading, Sight, witness

_REACH = 60
_FEWEST_SCRAPS = 3
_SCRAP_SHARE = 0.25
# What writers put together: a sign that no prose holds, signs heaped up, or letters in a jumble of case.
_SCRAP = re.compile(
    rf"[{UNKNOWN_GLYPH}^~`|\\{{}}¦¬■]|[^\W\d][!?$%;][^\W\d]|[!?$%&;'\"][!?$%&(,;][^\s.)]|[a-z][A-Z][a-z]?[A-Z][a-z]|[a-z]\d[a-z]\d"
)


@witness(lambda form: form.has_number)
def illegible(reading: Reading, form: Form) -> Sight:
    text = reading.scene.text
    if not _has_scraps(text):
        return None
    runs = text[max(0, reading.start - _REACH) : reading.end + _REACH].split()
    scraps = [run for run in runs if len(run) > 1 and _SCRAP.search(run)]
    return (
        " ".join(scraps[:_FEWEST_SCRAPS])
        if len(scraps) >= max(_FEWEST_SCRAPS, _SCRAP_SHARE * len(runs))
        else None
    )


@lru_cache(maxsize=1)
def _has_scraps(text: str) -> bool:
    return _SCRAP.search(text) is not None
