"""What seems to be a unit may belong to the text after it, or close a quotation."""

from annex5lint.document import OPAQUE, UNKNOWN_GLYPH
from annex5lint.lazy import lazy_regex
from annex5lint.quantities.language.guessing import is_common_word
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.language.scripts import is_unspaced
from annex5lint.quantities.scene import COLUMN_GAP
from annex5lint.quantities.spelling.writing import is_closed_up
from annex5lint.quantities.syntax.signs import DEGREE_SIGNS, DOUBLE_PRIMES, PRIMES
from annex5lint.quantities.units.subjects import takes
from annex5lint.quantities.vetting.hints import NEAR
from annex5lint.quantities.vetting.reading import Form, Reading, Sight, witness

_NEAR = 24
_COORDINATE_DIGITS = (6, 7)
_QUOTATION_REACH = 200
_OPENING_QUOTE = lazy_regex(r"(?<![\w.,!?)°])(?:['\"](?=\S)|[‘“„«])")
_CLOSING_QUOTE = lazy_regex(r"(?<=\S)['\"’”»](?!\p{L})")
_QUOTES = {"'": "'‘", "’": "'‘", '"': '"“„', "”": '"“„'}
# A degree sign or a prime shortly before, or a point of the compass after.
_IN_ANGLE = lazy_regex(rf"(?r)[{DEGREE_SIGNS}{PRIMES}][\s\d.,{PRIMES}]{{0,12}}")
_COMPASS_POINT = lazy_regex(rf"[{PRIMES}]?\s?[NSEW](?!\p{{L}}|\s(?:of|OF|FM))")


@witness()
def runs_on(reading: Reading, form: Form) -> Sight:
    """`12h30`, `747's`, `−40°F/C`, a glyph that could not be read, or an exponent in unread markup."""
    text, end, unit = reading.scene.text, reading.end, form.unit
    following = text[end : end + 1]
    if UNKNOWN_GLYPH in text[max(0, reading.start - 2) : end + 2] or text.startswith(
        ("<sup>", " <sup>"), end
    ):
        return True
    if (
        len(unit.terms) == 2
        and unit.first_measure.zero
        and len(unit.terms[1].text) == 1
        and unit.text[-1].isupper()
    ):
        return True
    if is_unspaced(following) or is_unspaced(unit.text[-1]):
        return False
    if unit.text[-1] in DEGREE_SIGNS:  # A compass letter may follow: `225°T`.
        return following.isdigit() or (text[end : end + 2].isalpha() and len(text) > end + 1)
    if following in ("'", "’") and text[end + 1 : end + 2].isalpha():
        return True
    return following.isalpha() or following.isdecimal()


@witness(lambda form: form.unit.text[-2:-1] == " " and form.unit.text[-1].isalpha())
def letter_of_what_follows(reading: Reading, form: Form) -> Sight:
    """`25° F/D`, `B. 20° C. 30°`, `45° C and D`."""
    text, letter = reading.scene.text, form.unit.text[-1]
    following, after = text[reading.end : reading.end + 2], reading.after
    earlier_item = (
        f"{chr(ord(letter) - 1)}{following[:1]} " in text[max(0, reading.start - _NEAR) : reading.start]
    )
    return (
        (following[:1] == "/" and following[1:].isupper())
        or (following[:1] in (".", ")") and earlier_item)
        or (after[1:2] == [chr(ord(letter) + 1)] and after[0] in (",", *reading.language.words("and")))
    )


@witness(
    lambda form: (
        form.kind != "unmistakable"
        and form.unit.text.isalpha()
        and not (form.is_letter or form.is_closed_up)
        and form.unit.terms[0].spelling.faults
    )
)
def word_of_what_follows(reading: Reading, form: Form) -> Sight:
    """`Title 49 Sec. 447`, `2019 um 14 Uhr`, `Runway 27 Min RVR`, `2019 Ft. Myers`."""
    language, word = reading.language, form.unit.text
    rest = reading.scene.text[reading.end : reading.end + _NEAR]
    following = split_words(rest.removeprefix("."))[:3]
    if not following:
        return None
    if following[0][0].isdigit():
        return is_common_word(word) or language.phrases("references").occur_in([word])
    if rest[0] == "." and word.istitle() and following[0].istitle():
        return not is_common_word(following[0])
    is_link = word.istitle() and language.phrases("links").occur_in([word])
    return is_link and language.phrases("quantities").starting_at(following, 0) is not None


@witness(lambda form: form.kind == "word" or form.unit.ends_in_word)
def leads_on(reading: Reading, form: Form) -> Sight:
    """A unit that is also an ordinary word must not lead on to anything: `2 in 3`."""
    after = reading.after
    if not after or after[0] in (",", ")", "]", "×"):
        return None
    if after[0] == "(" and after[1:] and after[1][0].isdigit():
        return None
    if after[0] in (OPAQUE, UNKNOWN_GLYPH):
        return True
    datum = reading.language.phrases("datums").starting_at(after, 0)
    rest = after[datum.end : datum.end + 1] if datum else []
    return after[0] if datum is None or (rest and rest[0].isalpha() and not is_common_word(rest[0])) else None


@witness(lambda form: not form.is_closed_up and is_closed_up(form.unit))
def sign_on_next_line(reading: Reading, form: Form) -> Sight:
    return "\n" in reading.written.gap


@witness(lambda form: form.has_number and not form.is_closed_up)
def next_line(reading: Reading, form: Form) -> Sight:
    """`ELEVATION 5895` over `NM from the threshold`."""
    if "\n" not in reading.written.gap:
        return None
    scene = reading.scene
    goes_on = len(scene.text[reading.end :].partition("\n")[0].split()) > 1
    return scene.breaks_off(reading.start) if goes_on else COLUMN_GAP.search(scene.text) is not None


@witness(lambda form: form.has_number)
def parted_number(reading: Reading, form: Form) -> Sight:
    """`175 .7°`"""
    text, start = reading.scene.text, reading.start
    return text[start] == "." and text[max(0, start - 2) : start].rstrip()[-1:].isdigit()


@witness(lambda form: form.is_closed_up and form.unit.terms[0].text in ("N", "S", "W"))
def coordinate(reading: Reading, form: Form) -> Sight:
    """`104632.7450N` without its longitude."""
    return any(
        len(number.whole) in _COORDINATE_DIGITS and number.whole.isdigit()
        for number in reading.written.amount.numbers
    )


@witness(lambda form: form.unit.text in _QUOTES)
def closes_quotation(reading: Reading, form: Form) -> Sight:
    before = reading.scene.text[max(0, reading.start - _QUOTATION_REACH) : reading.start + 1]
    opened = [
        match.start() for match in _OPENING_QUOTE.finditer(before) if match[0] in _QUOTES[form.unit.text]
    ]
    return bool(opened) and not _CLOSING_QUOTE.search(before, opened[-1] + 1)


@witness(lambda form: form.unit.text in PRIMES + DOUBLE_PRIMES + DEGREE_SIGNS)
def scrap_of_angle(reading: Reading, form: Form) -> Sight:
    """What a line's end or a chart has parted from its degrees, or has run into the next: `36'113°`."""
    text = reading.scene.text
    if form.unit.text in DEGREE_SIGNS:
        return any(prime in reading.written.text for prime in PRIMES)
    return bool(
        reading.written.amount.numbers[:1]
        and (reading.written.amount.numbers[-1].with_comma_grouping().value < 60)
        and (
            _IN_ANGLE.match(text, 0, reading.start)
            or _COMPASS_POINT.match(text, reading.end)
            or reading.written.amount.numbers[0].has_leading_zero
        )
    )


@witness(lambda form: len(form.unit.terms) == 1 and form.unit.terms[0].has_flat_exponent)
def note_mark(reading: Reading, form: Form) -> Sight:
    """What seems an exponent is none, since a length is named: `visibility 1.5 km2`."""
    words = [*reading.scene.label_words, ";", *reading.before[-NEAR[0] :]]
    keys = [key for match in reading.language.phrases("quantities").find(words) for key in match.keys]
    return bool(keys) and all(takes(key, form.unit.first_measure) for key in keys)
