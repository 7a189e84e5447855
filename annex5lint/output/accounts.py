"""What `annex5lint why` says of each candidate: its reading, the evidence, and what follows from it."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import regex

from annex5lint.quantities.certainty import Verdict
from annex5lint.quantities.context.decision import Measured
from annex5lint.quantities.equivalents.agreement import agrees
from annex5lint.quantities.equivalents.mismatches import mismatch_verdict
from annex5lint.quantities.model import Judged, Pair, Passage, Quantity
from annex5lint.quantities.spelling.symbols import write_unit
from annex5lint.quantities.vetting.choice import Vetted
from annex5lint.quantities.vetting.reading import Reading

_NUMBER_AND_WORD = regex.compile(r"(?<![\w.,])\d[\d.,]*+ ?\p{L}+")


class Answer(NamedTuple):
    """One question's answer, such as "Read as ft", and the verdict behind it if there is one."""

    text: str
    verdict: Verdict | None = None


class Account(NamedTuple):
    """All that is known of `start:end` of a block."""

    start: int
    end: int
    answers: tuple[Answer, ...]


def accounts_of(passage: Passage, offset: int) -> Iterator[Account]:
    quantities = {quantity.start: quantity for quantity in passage.quantities}
    for vetted in passage.vetted:
        reading = vetted.reading
        answers = _answers(vetted, quantities.get(reading.start) if vetted.verdict.certainty else None)
        yield Account(offset + reading.start, offset + reading.end, tuple(answers))
    others: dict[str, tuple[Judged[Any], ...]] = {
        "a coordinate": passage.coordinates,
        "a flight level": passage.levels,
        "a date": passage.dates,
        "a time": passage.times,
        "a time zone": passage.zones,
    }
    for what, judged in others.items():
        for item, verdict in judged:
            yield Account(offset + item.start, offset + item.end, (Answer(f"Read as {what}", verdict),))


def account_of_pair(pair: Pair) -> Account:
    if agrees(pair):
        return Account(pair.start, pair.end, (Answer("The two values agree."),))
    return Account(
        pair.start, pair.end, (Answer("The two differ, and are offered as one", mismatch_verdict(pair)),)
    )


def unread_numbers(text: str, known: list[Account]) -> Iterator[Account]:
    """Numbers before a word, of which no candidate was made."""
    for match in _NUMBER_AND_WORD.finditer(text):
        if not any(item.start < match.end() and match.start() < item.end for item in known):
            yield Account(*match.span(), (Answer("No number with a known unit stands here."),))


def _answers(vetted: Vetted, quantity: Quantity | None) -> Iterator[Answer]:
    yield Answer(f"Read as {_unit(vetted.reading)}", vetted.verdict)
    for other in vetted.others:
        yield Answer(f"Passed over: {_unit(other.reading)}", other.verdict)
    if quantity is None:
        return
    yield _measures(quantity.measured)
    if quantity.is_equivalent:
        yield Answer("It only repeats another value, so its unit is not judged.")
    if quantity.scene.is_telegraphic and not quantity.style.profile.strict:
        yield Answer("The text is telegraphic, so its style is not judged.")


def _unit(reading: Reading) -> str:
    return write_unit(reading.measure, reading.language)


def _measures(measured: Measured) -> Answer:
    if not measured.subjects:
        return Answer("Nothing says what it measures.")
    names = (
        f"{item.name} (Table 3-4, {item.row.ref})" if item.row else item.name for item in measured.subjects
    )
    return Answer("Measures " + " or ".join(names), measured.verdict)
