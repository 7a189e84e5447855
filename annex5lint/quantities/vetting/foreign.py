"""A line too short to tell its language is read as English, though it may be in another."""

from functools import cache

from annex5lint.data import rule_data_names
from annex5lint.quantities.language.guessing import DEFAULT_LANGUAGE, languages_of
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.language.words import Language, language
from annex5lint.quantities.spelling.lexicon import lexicon
from annex5lint.quantities.units.subjects import takes
from annex5lint.quantities.vetting.reading import Form, Reading, Sight, witness

_LONGEST_LINE = 80


def _is_misspelt_english(form: Form) -> bool:
    return form.language.code == DEFAULT_LANGUAGE and bool(form.has_number and _faults(form))


@witness(_is_misspelt_english)
def right_in_its_language(reading: Reading, form: Form) -> Sight:
    """`Moc 160 KM`, `Breite 30 Meter`."""
    if words := _unknown_words(reading):
        for other in _other_languages():
            if word := _word_of(other, words, reading, any_dimension=True):
                spellings = lexicon(other).lookup(form.unit.terms[0].text)
                if any(not spelling.faults for spelling in spellings):
                    return word
    return None


@witness(lambda form: form.has_number and form.language.code == DEFAULT_LANGUAGE)
def may_be_foreign(reading: Reading, form: Form) -> Sight:
    """`Largeur 1,250 m`, whose comma may be decimal, and `Inhoud 40 l` in a language that has no file."""
    has_comma = "," in reading.scene.text[reading.start : reading.end]
    if not (has_comma or form.unit.terms[0].spelling.faults) or not (words := _unknown_words(reading)):
        return None
    if "name-case" in _faults(form) or (_faults(form) and form.unit.text in _foreign_spellings()):
        return " ".join(words)
    found = (_word_of(other, words, reading) for other in _other_languages())
    return has_comma and next(filter(None, found), None)


def _faults(form: Form) -> frozenset[str]:
    return form.unit.terms[0].spelling.faults


def _unknown_words(reading: Reading) -> list[str]:
    """The words of its line but for units and abbreviations, if the line is short and none is English."""
    scene, english = reading.scene, reading.language
    before = scene.text[max(0, reading.start - _LONGEST_LINE) : reading.start].rpartition("\n")[2]
    after = scene.text[reading.end : reading.end + _LONGEST_LINE].partition("\n")[0]
    if not scene.is_language_guessed or len(before) + len(after) >= _LONGEST_LINE:
        return []
    units = lexicon(english)
    words = [
        word
        for word in split_words(f"{before} {after}")
        if len(word) > 1 and word.isalpha() and not word.isupper() and not units.lookup(word)
    ]
    is_english = not words or (
        any(DEFAULT_LANGUAGE in languages_of(word) for word in words)
        or any(english.phrases(key).occur_in(words) for key in ("quantities", "hints", "designators"))
    )
    return [] if is_english else words


def _word_of(
    other: Language, words: list[str], reading: Reading, *, any_dimension: bool = False
) -> str | None:
    """One that names a quantity in that language, or is among its cues."""
    for match in other.phrases("quantities", "hints").find(words):
        if any_dimension or any(takes(key, reading.measure) for key in match.keys):
            return words[match.start]
    return next((word for word in words if word.islower() and other.code in languages_of(word)), None)


@cache
def _other_languages() -> list[Language]:
    return [language(code) for code in rule_data_names("languages") if code != DEFAULT_LANGUAGE]


@cache
def _foreign_spellings() -> set[str]:
    listed = (other.listed(key) for other in _other_languages() for key in ("symbols", "aliases"))
    return {text for entries in listed for _, text in entries}
