"""How a single symbol or name is written (B 5.1, 5.2, 5.4.4)."""

from collections.abc import Iterator

from annex5lint.checks.prose.respelling import Correction, mend_spelling, spelling_rule
from annex5lint.quantities.spelling.writing import Conventions, Written
from annex5lint.quantities.units.measures import measure


@spelling_rule(
    "B 5.1.4",
    wrong=["The pallet has a mass of 80 Kg.", "Tune 118.1 Mhz.", "Turn inbound at 8 nm."],
    right=[
        "The pallet has a mass of 80 kg.",
        "The beam has a wavelength of 650 nm.",
        "Use a torque of 25 Nm.",
    ],
)
def symbol_case(written: Written, style: Conventions) -> Iterator[Correction]:
    """A symbol keeps its own capitals and small letters.

    Case carries meaning: `nm` is the nanometre, `Nm` the newton metre and `NM` the nautical mile.
    """
    first = written.unit.terms[0].spelling
    if first.measure == measure("NM") and not first.is_safe:
        yield from mend_spelling(
            written, style, "symbol-case", "The nautical mile is {right}; {wrong} is another unit."
        )
    else:
        yield from mend_spelling(written, style, "symbol-case", "Write the symbol as {right}, not {wrong}.")


@spelling_rule(
    "B 5.1.2", wrong=["Slow to 180 kts.", "Wait 3 mins."], right=["Slow to 180 kt.", "Slow to 180 knots."]
)
def symbol_plural(written: Written, style: Conventions) -> Iterator[Correction]:
    """A symbol has no plural.

    A final `s` reads as the second, so `kms` would be kilometre seconds.
    """
    yield from mend_spelling(
        written, style, "symbol-plural", "A symbol has no plural: write {right}, not {wrong}."
    )


@spelling_rule(
    "B 5.1.7",
    wrong=["Press for 5 sec to test.", "Descend at 800 fpm.", "The office has 40 sq m of floor."],
    right=["Press for 5 s to test.", "The briefing starts at 0930 hrs."],
)
def symbol_abbreviation(written: Written, style: Conventions) -> Iterator[Correction]:
    """A unit is written with its symbol, not an abbreviation.

    Symbols are the same in every language; abbreviations are not.
    """
    message = "Use the symbol {right}, not the abbreviation {wrong}."
    abbreviations = (
        *style.language.words("square-abbreviations"),
        *style.language.words("cubic-abbreviations"),
    )
    if any(term.modifier.strip().lower() in abbreviations for term in written.unit.terms):
        mended = written.in_symbols(written.unit.measure, style)
        yield Correction(mended, message.format(right=mended.unit.text, wrong=written.unit.text))
    else:
        yield from mend_spelling(written, style, "symbol-abbreviation", message)


@spelling_rule(
    "Tables 3-2, B-3",
    wrong=["Store it below 30ºC.", "The gap is 40 um wide.", "Taxi at 20 km\\h."],
    right=["Store it below 30°C.", "The gap is 40 µm wide."],
)
def symbol_lookalike(written: Written, style: Conventions) -> Iterator[Correction]:
    """A symbol is written with its own characters, not ones that look like them.

    An ordinal sign or a letter of another script may print alike, but a search, a screen reader or
    another font takes it for what it is.
    """
    terms = written.unit.terms
    if any("\\" in term.lead for term in terms):
        mended = written.with_terms(
            [term._replace(lead=term.lead.replace("\\", "/")) for term in terms], style
        )
        yield Correction(mended, "Divide units with a solidus (/), not a backslash.")
    else:
        yield from mend_spelling(
            written, style, "symbol-lookalike", "{wrong} only looks like the symbol: write {right}."
        )


@spelling_rule(
    "B 5.4.4",
    wrong=["The socket supplies 28 VDC.", "The line holds 300 kPag."],
    right=["The socket supplies 28 V DC.", "Hold 1 500 ft AGL at 90 KIAS."],
)
def symbol_qualifier(written: Written, style: Conventions) -> Iterator[Correction]:
    """No letters are attached to a symbol to say what is measured.

    They describe the quantity, not the unit. The strict profile also reports `KIAS`, `KTAS` and `KCAS`.
    """
    message = "Attach no letters to a symbol: write {right}, not {wrong}."
    yield from mend_spelling(written, style, "symbol-qualifier", message)
    if style.profile.strict:
        for correction in mend_spelling(written, style, "customary-qualifier", message):
            yield correction._replace(severity="advice")


@spelling_rule(
    "B 5.1.3", wrong=["Pass 300 ft. above the mast."], right=["Pass the mast at 300 ft. Then turn."]
)
def symbol_period(written: Written, style: Conventions) -> Iterator[Correction]:
    """A symbol takes no full stop, except at the end of a sentence.

    It is no abbreviation, and a dot between units means multiplication.
    """
    terms = written.unit.terms
    if written.period or any(term.lead.startswith("./") for term in terms):
        mended = written.with_terms(
            [term._replace(lead=term.lead.replace("./", "/")) for term in terms], style
        )
        yield Correction(mended._replace(period=""), "Put no full stop after a symbol inside a sentence.")


@spelling_rule(
    "B 5.2.1",
    wrong=["The gusts reached 35 Knots at noon."],
    right=["The gusts reached 35 knots at noon.", "The cabin was at 18 degrees Celsius."],
)
def name_case(written: Written, style: Conventions) -> Iterator[Correction]:
    """A unit's name is a common noun, without a capital.

    That holds for those named after a person too. Titles and text in capitals are exempt.
    """
    if not style.is_title:
        for correction in mend_spelling(
            written, style, "name-case", "Write the name as {right}, not {wrong}."
        ):
            terms = [
                term._replace(modifier=term.modifier.lower(), lead=term.lead.lower())
                for term in correction.written.unit.terms
            ]
            yield correction._replace(written=correction.written.with_terms(terms, style))


@spelling_rule("B 5.2.2", wrong=["The apron is lit to 20 luxes."], right=["The apron is lit to 20 lux."])
def name_plural(written: Written, style: Conventions) -> Iterator[Correction]:
    """A unit's name takes its proper plural.

    Lux, hertz and siemens do not change, and the plural of henry is henries.
    """
    yield from mend_spelling(written, style, "name-plural", "The plural is {right}, not {wrong}.")
