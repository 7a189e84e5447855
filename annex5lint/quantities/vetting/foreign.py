"""A line too short to tell its language is read as English, though it may be in another."""

from annex5lint.quantities.language.guessing import DEFAULT_LANGUAGE, is_right_elsewhere, languages_of
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.language.words import language
from annex5lint.quantities.spelling.lexicon import lexicon
from annex5lint.quantities.vetting.reading import Form, Reading, Sight, witness

_LONGEST_LINE = 80


def _is_read_as_english(form: Form) -> bool:
    return form.has_number and form.language.code == DEFAULT_LANGUAGE


def _is_wrong_only_in_english(form: Form) -> bool:
    first = form.unit.terms[0]
    return _is_read_as_english(form) and (
        "name-case" in first.spelling.faults or is_right_elsewhere(first.text)
    )


@witness(_is_wrong_only_in_english)
def right_in_its_language(reading: Reading, form: Form) -> Sight:
    """`Moc 160 KM`, `Sicht 800 Meter`."""
    for word in _unknown_words(reading):
        for code in languages_of(word):
            if any(not item.faults for item in lexicon(language(code)).lookup(form.unit.terms[0].text)):
                return word
    return None


@witness(_is_read_as_english)
def may_be_foreign(reading: Reading, form: Form) -> Sight:
    """`Rayon 1,000 m`, whose comma may be decimal, and `Inhoud 40 l` in a language that has no file."""
    if form.unit.terms[0].spelling.faults and _is_wrong_only_in_english(form):
        return " ".join(_unknown_words(reading))
    if reading.scene.text.find(",", reading.start, reading.end) < 0:
        return None
    return next(filter(languages_of, _unknown_words(reading)), None)


def _unknown_words(reading: Reading) -> list[str]:
    """The words of its line but for units and abbreviations, if the line is short and none is English."""
    scene, english = reading.scene, reading.language
    before = scene.text[max(0, reading.start - _LONGEST_LINE) : reading.start].rpartition("\n")[2]
    after = scene.text[reading.end : reading.end + _LONGEST_LINE].partition("\n")[0]
    if not scene.is_language_guessed or len(before) + len(after) >= _LONGEST_LINE:
        return []
    words = [word for word in split_words(f"{before} {after}") if word.isalpha() and not word.isupper()]
    if any(DEFAULT_LANGUAGE in languages_of(word) for word in words):
        return []
    words = [word for word in words if len(word) > 1 and not lexicon(english).lookup(word)]
    is_english = words and any(english.phrases(key).occur_in(words) for key in ("quantities", "hints"))
    return [] if is_english else words
