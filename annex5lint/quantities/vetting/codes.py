"""Digits and letters that name something: runways, call signs, models, references, weather groups."""

from annex5lint.lazy import lazy_regex
from annex5lint.quantities.language.guessing import is_common_word
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.syntax.signs import HYPHENS
from annex5lint.quantities.units.measures import measure
from annex5lint.quantities.vetting.reading import Form, Reading, Sight, witness
from annex5lint.weather.groups import parse_group

_REACH = 200
_LIST_SIGNS = (",", "/", "-", "–", "&", "(")
_ATTACHED = lazy_regex(rf"\w[{HYPHENS}]")
_MODEL = lazy_regex(rf"(?r)\b(\p{{Lu}}\p{{L}}*)[ {HYPHENS}]")
_LONGEST_MODEL_NUMBER = 3
_LAST_RUNWAY = 36
_SHORTEST_WEATHER_GROUP = 7
_WEATHER_GROUP_REACH = 30
_HIGHEST_CLAUSE = 100
_RECENT_YEARS = range(1970, 2050)
# A number and a closed-up `s` beyond this is a plural: 737s, the 1990s.
_MOST_CLOSED_UP_SECONDS = 180


def _may_be_name(form: Form) -> bool:
    return form.has_number and form.kind != "unmistakable"


def _may_be_code(form: Form) -> bool:
    return form.has_number and form.is_closed_up and form.unit.text.isupper()


def _is_capitalised_word(form: Form) -> bool:
    first = form.unit.terms[0]
    word = (first.modifier or first.text).split()[0]
    is_word = first.spelling.is_name or (first.spelling.faults and first.spelling.kind != "unmistakable")
    return bool(form.has_number and not form.is_closed_up and word.istitle() and len(word) > 1 and is_word)


@witness(_is_capitalised_word)
def title(reading: Reading, form: Form) -> Sight:
    """A numbered heading, a proper name or a line's first word: `4.2 Feet and inches`, `3 Mile Island`."""
    following = reading.after[0] if reading.after else ""
    starts_line = reading.scene.text[max(0, reading.start - 1) : reading.start] in ("", "\n")
    is_numbering = starts_line and reading.written.amount.numbers[0].value < _HIGHEST_CLAUSE and following
    is_caption = reading.language.phrases("references").occur_in(reading.before[-1:])
    return bool(
        "\n" in reading.written.gap
        or is_numbering
        or is_caption
        or following.istitle()
        or following[:1].isdigit()
    )


@witness(_is_capitalised_word)
def proper_name(reading: Reading, form: Form) -> Sight:
    """`the 15 Metre class`."""
    has_article = reading.language.phrases("articles").occur_in(reading.before[-1:])
    return (
        has_article
        and bool(reading.after)
        and reading.after[0].isalpha()
        and not is_common_word(reading.after[0])
    )


@witness(_may_be_code)
def weather_group(reading: Reading, form: Form) -> Sight:
    """`27010KT`, `R09/1800FT`, `WS015/24045KT`, and `3SM` as a cell of its own where reports have that."""
    scene = reading.scene
    if scene.labels and scene.style.profile.weather_practice and scene.text.strip() == reading.written.text:
        return bool(parse_group(reading.written.text).kind)
    word = scene.text[max(0, reading.start - _WEATHER_GROUP_REACH) : reading.end].split()[-1].lstrip("([")
    groups = (item for item in {word, word.rpartition("/")[2]} if len(item) >= _SHORTEST_WEATHER_GROUP)
    return any(parse_group(item).kind in ("WIND", "RVR") for item in groups)


@witness(lambda form: _may_be_code(form) and len(form.unit.text) <= 2)
def call_sign(reading: Reading, form: Form) -> Sight:
    """`Redwing 7KM, descend`."""
    if reading.scene.text[reading.end : reading.end + 1] != "," or not reading.written.amount.text.isdigit():
        return None
    caller, known = (
        reading.before[-1:],
        reading.language.phrases("quantities", "hints", "links", "prepositions"),
    )
    is_name = caller and caller[0].istitle() and not known.occur_in(caller)
    return caller[0] if is_name and (form.unit.terms[0].spelling.faults or form.is_doubtful) else None


@witness(_may_be_code)
def among_codes(reading: Reading, form: Form) -> Sight:
    labels = reading.scene.labels
    return bool(labels and labels.is_among_codes and reading.scene.text.strip() == reading.written.text)


@witness(lambda form: form.has_number and form.is_closed_up and (form.unit.text.isupper() or form.is_letter))
def unmeasured_column(reading: Reading, form: Form) -> Sight:
    labels, language = reading.scene.labels, reading.language
    if not labels or reading.scene.text.strip() != reading.written.text:
        return None
    words = split_words(labels.column)
    is_listed = language.phrases("unmeasured" if form.unit.text.isupper() else "counted").ending_at(
        words, len(words)
    )
    return labels.column if is_listed and not language.phrases("quantities").occur_in(words) else None


@witness(lambda form: _may_be_code(form) and len(form.unit.text) <= 2 and not form.unit.measure.zero)
def model_name(reading: Reading, form: Form) -> Sight:
    """`the KX 155A`, `Cessna 150L`, `D-5KM`: after a word with a capital that means nothing here."""
    scene, digits = reading.scene, reading.written.amount.text
    is_accepted = form.unit.text in scene.style.profile.accepted_spellings
    if scene.is_telegraphic or is_accepted or not digits.isdigit() or len(digits) > _LONGEST_MODEL_NUMBER:
        return None
    name = _MODEL.match(scene.text, 0, reading.start)
    known = reading.language.phrases("quantities", "hints", "links", "datums", "prepositions")
    return None if not name or is_common_word(name[1]) or known.occur_in([name[1]]) else name[1]


@witness(lambda form: _may_be_name(form) and form.unit.text[0].isalpha())
def end_of_name(reading: Reading, form: Form) -> Sight:
    """`RV-5M`, `Ту-154м`, `grid-500m`."""
    text, start = reading.scene.text, reading.start
    if reading.written.gap.isspace() or not _ATTACHED.match(text, max(0, start - 2), start):
        return None
    is_after_word = (
        text[max(0, start - 3) : start - 1].isalpha() and form.is_letter and len(reading.before) > 1
    )
    is_named = is_after_word and not reading.language.phrases("quantities", "hints").occur_in(
        reading.before[-2:-1]
    )
    # In `50m-100m` the letters before are a unit's.
    return (
        form.is_doubtful or form.unit.text.isupper() or (is_named and not reading.before[-3:][0][0].isdigit())
    )


@witness(lambda form: _may_be_name(form) and form.is_letter)
def list_letter(reading: Reading, form: Form) -> Sight:
    """`5.3 m)`."""
    text = reading.scene.text
    return (
        text.startswith(")", reading.end) and "(" not in text[max(0, reading.start - _REACH) : reading.start]
    )


@witness(lambda form: form.has_number and form.is_letter and form.is_doubtful)
def lettered_number(reading: Reading, form: Form) -> Sight:
    """`09L`, `2022g`, `15-W`, and a runway's `27L`."""
    gap, number = reading.written.gap, reading.written.amount.numbers[0]
    if gap.isspace():
        return None
    if gap or number.has_leading_zero or (number.value in _RECENT_YEARS and number.value % 50):
        return True
    is_runway = form.unit.text in reading.language.words("runway-sides") and number.text.isdigit()
    return (
        is_runway
        and number.value <= _LAST_RUNWAY
        and not reading.language.phrases("of").occur_in(reading.after[:1])
    )


@witness(
    lambda form: (
        form.has_number and form.is_closed_up and form.is_letter and form.unit.measure == measure("s")
    )
)
def plural(reading: Reading, form: Form) -> Sight:
    """`the 737s`."""
    number, before = reading.written.amount.numbers[0], reading.before[-1:]
    if number.marker or not form.unit.text.islower():
        return None
    is_led_in = (
        not before
        or not before[0].isalpha()
        or reading.language.phrases("hints", "durations").occur_in(before)
    )
    return number.value > _MOST_CLOSED_UP_SECONDS or not is_led_in


@witness(lambda form: _may_be_name(form) and not form.unit.terms[0].spelling.is_name)
def label(reading: Reading, form: Form) -> Sight:
    """`item 4m`, `seats 12A and 14C`."""
    language, number, unit = reading.language, reading.written.amount.numbers[0], form.unit.text
    if number.whole[-4:-3].isspace():
        return None
    is_doubtful = form.is_doubtful
    if not is_doubtful:
        if number.value >= _HIGHEST_CLAUSE:
            return None
        may_be_word = unit.isupper() or unit.lower() in language.words("abbreviations")
        is_doubtful = may_be_word and number.value <= _LAST_RUNWAY
    words = reading.before
    end = _start_of_list(words, language) if is_doubtful else len(words)
    labels = language.phrases("references", "designators") if is_doubtful else language.phrases("references")
    return (match := labels.ending_at(words, end)) and " ".join(words[match.start : match.end])


def _start_of_list(words: list[str], language: Language) -> int:
    joins = (*_LIST_SIGNS, *language.words("and"), *language.words("or"), *language.words("range"))
    end = len(words)
    while end and (
        words[end - 1] in joins
        or words[end - 1][0].isdigit()
        or (end > 1 and len(words[end - 1]) == 1 and words[end - 2][0].isdigit())
    ):
        end -= 1
    return end
