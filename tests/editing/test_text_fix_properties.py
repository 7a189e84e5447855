"""Safe fixes, on quantities misspelt in every way and set in every kind of markup."""

import re
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from text_reading import texts

from annex5lint.editing.text import fix_content
from annex5lint.settings import make_settings

SPELLINGS = {
    "ft": ["ft", "FT", "Ft"],
    "kt": ["kt", "kts", "Kt"],
    "kg": ["kg", "Kg", "kgs"],
    "km/h": ["km/h", "kph"],
    "hPa": ["hPa", "hpa"],
    "m²": ["m²", "m2", "sq m"],
    "°C": ["°C", "ºC"],
}
UNITS = {spelling: unit for unit, spellings in SPELLINGS.items() for spelling in spellings}
QUANTITY = re.compile(rf"is (-?[\d., \n]*\d)\s?({'|'.join(sorted(UNITS, key=len, reverse=True))}) here")
# For each suffix: its format, and ways to set a number, the gap after it and a unit.
MARKUP = {
    "txt": ("text", ["{}{}{}"]),
    "md": ("markdown", ["{}{}{}", "**{}{}{}**", "**{}**{}{}", "[{}](a_5m.png){}{}", "{}{}<b>{}</b>"]),
    "html": ("html", ["{}{}{}", "<b>{}</b>{}<u>{}</u>", "<b>{}</b><i hidden>9</i>{}{}"]),
    "rst": ("rst", ["{}{}{}", "**{}{}{}**"]),
    "adoc": ("asciidoc", ["{}{}{}", "**{}**{}{}"]),
}


@st.composite
def numbers(draw):
    whole, fraction = draw(st.integers(0, 9_999_999)), draw(st.sampled_from(["", ".5", ".25"]))
    digits = draw(st.sampled_from([f"{whole}", f"{whole:,}", f"{whole:,}".replace(",", " ")]))
    if whole == 0 and fraction and draw(st.booleans()):
        digits = ""
    return draw(st.sampled_from(["", "-"])) + digits + fraction


def quantities(source, format):
    """Read without the product's grammar, which could be wrong in the same way before and after."""
    found = QUANTITY.findall("\n".join(texts(source, format)))
    return [(Decimal(re.sub(r"[,\s]", "", number)), UNITS[unit]) for number, unit in found]


@pytest.mark.parametrize("suffix", MARKUP)
@settings(derandomize=True, max_examples=80, deadline=None)
@given(st.data())
def test_safe_fixes_keep_every_value_and_settle_in_one_run(suffix, data):
    format, forms = MARKUP[suffix]
    parts = st.tuples(
        st.sampled_from(forms), numbers(), st.sampled_from(["", " ", "\n"]), st.sampled_from([*UNITS])
    )
    written = data.draw(st.lists(parts, min_size=1, max_size=4))
    source = "\n\n".join(f"The figure is {form.format(*quantity)} here." for form, *quantity in written)
    options = make_settings(language="en")

    once = fix_content(source.encode(), f"a.{suffix}", options, unsafe=False)

    assert len(quantities(source, format)) == len(written)
    assert quantities(once.new_text, format) == quantities(source, format)
    assert [finding for finding in once.remaining if finding.fix == "safe"] == []
    assert fix_content(once.content, f"a.{suffix}", options, unsafe=False).content == once.content
