"""What looks like a quantity and is not: money, times of day, years, a symbol that is explained."""

from functools import cache

from annex5lint.quantities.language.phrases import entries
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.spelling.lexicon import lexicon
from annex5lint.quantities.units.measures import measure
from annex5lint.quantities.units.subjects import takes
from annex5lint.quantities.vetting.hints import NEAR, is_typical, words_around
from annex5lint.quantities.vetting.reading import Form, Reading, Sight, witness

_REACH = 200
_YEARS = range(1700, 2200)
# What a single letter may stand in (a bearing, a runway, a time) is no larger.
_MOST_WITH_COUNTER_HINT = 360
_COUNTER_HINT_REACH = (5, 3)


@cache
def _counter_hinted(language: Language) -> dict[str, set[str]]:
    """For each spelling, the keys that list it."""
    keys: dict[str, set[str]] = {}
    for key, _ in language.table("counter-hints"):
        for spelling in entries(key):
            keys.setdefault(spelling, set()).add(key)
    return keys


@witness(lambda form: not form.has_number)
def explained_symbol(reading: Reading, form: Form) -> Sight:
    """`pound-force (lbf)` gives a symbol, and heads no values."""
    words = reading.scene.text[max(0, reading.start - _REACH) : reading.start].rstrip("([ ").split()
    lookup = lexicon(reading.language).lookup
    names = [name for count in (1, 2) for name in lookup(" ".join(words[-count:])) if name.is_name]
    is_header = bool(reading.scene.labels and reading.scene.labels.is_header)
    return any(name.measure == reading.measure and not (is_header and name.text.isalpha()) for name in names)


@witness(lambda form: not form.has_number)
def heads_nothing(reading: Reading, form: Form) -> Sight:
    """A unit without a number counts in a header, and wherever a quantity's name leads up to it."""
    labels = reading.scene.labels
    is_header = bool(labels and labels.is_header)
    spelling = form.unit.terms[0].spelling
    if (
        is_header
        and not spelling.is_name
        and len(form.unit.text) > 1
        and (reading.start or form.kind == "unmistakable")
    ):
        return None
    words = [*(reading.scene.label_words if is_header else ()), *reading.before[-NEAR[0] :]]
    names = reading.language.phrases("quantities").find(words)
    return not any(takes(key, reading.measure) for match in names for key in match.keys)


@witness(lambda form: form.has_number)
def money(reading: Reading, form: Form) -> Sight:
    before = reading.scene.text[max(0, reading.start - 4) : reading.start].rstrip()
    return before.endswith(reading.language.words("currencies"))


@witness(
    lambda form: form.has_number and form.is_closed_up and form.is_letter and form.unit.measure.is_length
)
def millions(reading: Reading, form: Form) -> Sight:
    """`2.5m passengers`, `120m km`."""
    after = reading.after[:1]
    is_counted = reading.language.phrases("counted", "currencies").starting_at(reading.after, 0)
    is_unit = after and any(
        item.kind == "unmistakable" for item in lexicon(reading.language).lookup(after[0])
    )
    return after[0] if is_counted or is_unit else None


@witness(lambda form: form.has_number and form.unit.measure == measure("h"))
def time_of_day(reading: Reading, form: Form) -> Sight:
    """`1430 hrs`, `14.30 h`."""
    numbers = reading.written.amount.numbers
    whole, decimals = numbers[-1].whole, numbers[-1].decimals
    is_clock = (len(whole) == 4 and whole.isdigit()) or len(decimals) == 2 or whole[-3:] == " 00"
    digits = (whole + decimals).replace(" ", "")
    return any(item.has_leading_zero for item in numbers) or (
        is_clock and digits.isdigit() and int(digits) <= 2400 and int(digits[-2:]) < 60
    )


@witness(lambda form: form.has_number and form.unit.text in form.language.words("year-marks"))
def year(reading: Reading, form: Form) -> Sight:
    """`2010 г.` is no mass."""
    number = reading.written.amount.numbers[-1]
    return number.text.isdigit() and int(number.text) in _YEARS


def _counter_hint_keys(form: Form) -> set[str]:
    """What is no unit in `Ft` is none in `Ft/hour` either."""
    first, keys = form.unit.terms[0], _counter_hinted(form.language)
    return keys.get(form.unit.text) or keys.get(first.text if first.spelling.faults else "", set())


@witness(_counter_hint_keys)
def counter_hint(reading: Reading, form: Form) -> Sight:
    written = reading.written
    is_faulty = not written.gap.isspace() or written.period or form.unit.terms[0].spelling.faults
    is_too_large = len(form.unit.text) == 1 and (reading.value or 0) > _MOST_WITH_COUNTER_HINT
    if (reading.measure.is_metric and not is_faulty) or is_too_large or is_typical(reading):
        return None
    words, keys = words_around(reading, _COUNTER_HINT_REACH), _counter_hint_keys(form)
    matches = (
        match for match in reading.language.phrases("counter-hints").find(words) if keys & {*match.keys}
    )
    return next((" ".join(words[match.start : match.end]).strip("| ") for match in matches), None)


@witness(
    lambda form: form.has_number and form.is_doubtful and (unit := form.unit.measure.single) and unit.most
)
def impossible_value(reading: Reading, form: Form) -> Sight:
    """1 006 inches of mercury."""
    unit = reading.measure.single
    return bool(
        unit and unit.most and reading.written.amount.numbers[-1].with_comma_grouping().value > unit.most
    )


@witness(
    lambda form: form.has_number and form.unit.measure.single and form.unit.measure.single.other_readings
)
def may_be_annex_unit(reading: Reading, form: Form) -> Sight:
    """A ton may be a tonne, and a mile nautical."""
    unit = reading.measure.single
    return unit and next((key for key in unit.other_readings if "other" not in measure(key).standings), None)
