"""What looks like a quantity and is not: names, codes, references, times of day, money."""

import regex

from annex5lint.quantities.model import Quantity
from annex5lint.quantities.spelling.lexicon import Evidence, lexicon
from annex5lint.quantities.units.measures import measure
from annex5lint.quantities.vetting.addresses import is_in_address
from annex5lint.quantities.vetting.boundaries import closes_quotation, is_word_of_what_follows, runs_into_more
from annex5lint.weather.groups import parse_group

_REACH = 200
_LIST_SIGNS = (",", "/", "-", "–", "&", "(")
_ATTACHED = regex.compile(r"\w[-‑]")
_LAST_RUNWAY = 36
_SHORTEST_WEATHER_GROUP = 7
_WEATHER_GROUP_REACH = 30
_HIGHEST_CLAUSE = 100
_YEARS = range(1700, 2200)
_RECENT_YEARS = range(1970, 2050)
# A number and a closed-up `s` beyond this is a plural: 737s, the 1990s.
_MOST_CLOSED_UP_SECONDS = 180


def is_something_else(quantity: Quantity, evidence: Evidence) -> bool:
    if is_in_address(quantity.passage, quantity.start, quantity.end) or runs_into_more(quantity):
        return True
    if not quantity.written.amount.numbers:
        return _explains_name(quantity)
    if _is_money(quantity) or _is_time_of_day(quantity) or _is_year(quantity) or _is_title(quantity):
        return True
    if quantity.written.unit.text.isupper() and _is_code(quantity):
        return True
    return evidence > Evidence.NONE and (
        _is_name(quantity, evidence) or closes_quotation(quantity) or is_word_of_what_follows(quantity)
    )


def _is_code(quantity: Quantity) -> bool:
    """A weather group (`27010KT`), a Mach number (`0.78M`) or a call sign (`Ryanair 8M,`)."""
    written, text = quantity.written, quantity.passage.text
    number = written.amount.numbers[-1]
    if written.unit.text == "M" and len(number.decimals) == 2 and number.value < 1:
        return True
    if written.gap:
        return False
    word = text[max(0, quantity.start - _WEATHER_GROUP_REACH) : quantity.end].rpartition(" ")[2]
    if len(word) >= _SHORTEST_WEATHER_GROUP and parse_group(word.lstrip("(")).kind in ("WIND", "RVR"):
        return True
    if (
        len(written.unit.text) > 2
        or not number.text.isdigit()
        or text[quantity.end : quantity.end + 1] != ","
    ):
        return False
    caller = quantity.before[-1:]
    known = quantity.passage.style.language.phrases("quantities", "hints", "links", "prepositions")
    return bool(caller) and caller[0].istitle() and written.unit.text != "NM" and not known.occur_in(caller)


def _explains_name(quantity: Quantity) -> bool:
    """`pound-force (lbf)` gives a symbol, and heads no values."""
    words = quantity.passage.text[max(0, quantity.start - _REACH) : quantity.start].rstrip("([ ").split()
    lookup = lexicon(quantity.passage.style.language).lookup
    names = [name for count in (1, 2) for name in lookup(" ".join(words[-count:])) if name.is_name]
    return any(name.measure == quantity.measure and not name.text.isalpha() for name in names)


def _is_money(quantity: Quantity) -> bool:
    before = quantity.passage.text[max(0, quantity.start - 4) : quantity.start].rstrip()
    language = quantity.passage.style.language
    if before.endswith(language.words("currencies")):
        return True
    is_million = quantity.written.unit.text in ("m", "M") and not quantity.written.gap
    return is_million and language.phrases("counted", "currencies").starting_at(quantity.after, 0) is not None


def _is_time_of_day(quantity: Quantity) -> bool:
    """`1430 hrs`, `14.30 h`."""
    if quantity.measure != measure("h"):
        return False
    number = quantity.written.amount.numbers[-1]
    is_clock = (
        (len(number.whole) == 4 and number.whole.isdigit())
        or len(number.decimals) == 2
        or number.whole[-3:] == " 00"
    )
    digits = (number.whole + number.decimals).replace(" ", "")
    return any(item.has_leading_zero for item in quantity.written.amount.numbers) or (
        is_clock and digits.isdigit() and int(digits) <= 2400 and int(digits[-2:]) < 60
    )


def _is_year(quantity: Quantity) -> bool:
    """`2010 г.` is no mass."""
    if quantity.written.unit.text not in quantity.passage.style.language.words("year-marks"):
        return False
    number = quantity.written.amount.numbers[-1]
    return number.text.isdigit() and int(number.text) in _YEARS


def _is_title(quantity: Quantity) -> bool:
    """A numbered heading, a proper name or a line's first word: `4.2 Feet and inches`, `3 Mile Island`."""
    first, gap = quantity.written.unit.terms[0], quantity.written.gap
    word = (first.modifier or first.text).split()[0]
    is_word = first.spelling.is_name or (first.spelling.faults and first.spelling.evidence > Evidence.NONE)
    if not gap or not word.istitle() or len(word) == 1 or not is_word:
        return False
    following = quantity.after[0] if quantity.after else ""
    starts_line = quantity.passage.text[max(0, quantity.start - 1) : quantity.start] in ("", "\n")
    is_numbering = starts_line and quantity.written.amount.numbers[0].value < _HIGHEST_CLAUSE and following
    is_caption = quantity.passage.style.language.phrases("references").occur_in(quantity.before[-1:])
    return bool("\n" in gap or is_numbering or is_caption or following.istitle() or following[:1].isdigit())


def _is_name(quantity: Quantity, evidence: Evidence) -> bool:
    """`item 4m`, `RV-5M`, `seats 12A and 14C`, `5.3 m)`."""
    text, written = quantity.passage.text, quantity.written
    is_doubtful = evidence >= Evidence.CONTEXT
    is_attached = (
        _ATTACHED.match(text, max(0, quantity.start - 2), quantity.start) and not written.gap.isspace()
    )
    if is_attached and (is_doubtful or written.unit.text.isupper()) and written.unit.text[0].isalpha():
        return True
    if len(written.unit.text) == 1 and written.unit.text.isalpha() and _is_lettered(quantity, is_doubtful):
        return True
    is_grouped = written.amount.numbers[0].whole[-4:-3].isspace()
    return (
        not written.unit.terms[0].spelling.is_name and not is_grouped and _follows_label(quantity, evidence)
    )


def _is_lettered(quantity: Quantity, is_doubtful: bool) -> bool:
    """Whether a single letter belongs to a list item, a code (`09L`, `2022g`) or a plural (`the 737s`)."""
    text, gap, number = quantity.passage.text, quantity.written.gap, quantity.written.amount.numbers[0]
    if (
        text.startswith(")", quantity.end)
        and "(" not in text[max(0, quantity.start - _REACH) : quantity.start]
    ):
        return True
    if not is_doubtful or gap.isspace():
        return False
    if gap or number.has_leading_zero or (number.value in _RECENT_YEARS and number.value % 50):
        return True
    if quantity.written.unit.text == "L" and number.text.isdigit() and number.value <= _LAST_RUNWAY:
        return not quantity.passage.style.language.phrases("of").occur_in(quantity.after[:1])
    if quantity.written.unit.text != "s" or number.marker:
        return False
    lead_ins = quantity.passage.style.language.phrases("hints", "durations")
    is_led_in = (
        not quantity.before[-1:]
        or not quantity.before[-1].isalpha()
        or lead_ins.occur_in(quantity.before[-1:])
    )
    return number.value > _MOST_CLOSED_UP_SECONDS or not is_led_in


def _follows_label(quantity: Quantity, evidence: Evidence) -> bool:
    language, words = quantity.passage.style.language, quantity.before
    number = quantity.written.amount.numbers[0]
    unit = quantity.written.unit.text
    may_be_word = unit.isupper() or unit.lower() in language.words("abbreviations")
    is_doubtful = evidence >= Evidence.CONTEXT or (may_be_word and number.value <= _LAST_RUNWAY)
    end = len(words)
    if is_doubtful:
        # Step back over the earlier members of a list.
        joins = (*_LIST_SIGNS, *language.words("and"), *language.words("or"), *language.words("range"))
        while end and (
            words[end - 1] in joins
            or words[end - 1][0].isdigit()
            or (end > 1 and len(words[end - 1]) == 1 and words[end - 2][0].isdigit())
        ):
            end -= 1
    labels = language.phrases("references", "designators") if is_doubtful else language.phrases("references")
    return labels.ending_at(words, end) is not None and (is_doubtful or number.value < _HIGHEST_CLAUSE)
