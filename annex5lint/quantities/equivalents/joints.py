"""Values that follow one another: `1 NM = 1 852 m`, `is equal to 5 280 ft or 1 609 m`, `100M 330FT AGL`."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from annex5lint.quantities.certainty import Certainty, Evidence
from annex5lint.quantities.equivalents.offers import Offer, Side, datum_at, may_be_one, words_between
from annex5lint.quantities.scene import Scene

_LONGEST_JOINT = 48
_FRAME_REACH = 4


def joined_offers(sides: Sequence[Side], scene: Scene) -> Iterator[Offer]:
    stated: Offer | None = None
    for first, second in pairwise(sides):
        if second.start - first.end > _LONGEST_JOINT or not may_be_one(first, second):
            stated = None
            continue
        between = words_between(first, second, scene)
        own_datum = datum_at(between, scene)
        words = [word for word in between[len(own_datum) :] if word != "."]
        if stated and _is_choice(words, scene) and words and may_be_one(stated.first, second):
            # The third value of `1 NM is 6 076 ft or 1 852 m` repeats the first.
            yield stated._replace(second=second, end=second.end, evidence=(Evidence("list-of-equivalents"),))
            continue
        stated = _stated(first, second, words, scene)
        offer = stated or _side_by_side(first, second, words, own_datum, scene)
        if (
            offer
            and own_datum
            and (datum := datum_at(scene.words_after(second.end), scene))
            and datum != own_datum
        ):
            offer = offer._replace(evidence=(Evidence("two-datums", " ".join(datum)),), informs=False)
        if offer:
            yield offer


def _stated(first: Side, second: Side, words: list[str], scene: Scene) -> Offer | None:
    language = scene.style.language
    verbs = language.phrases("equals", "implies", "approximately", "relatives")
    words = words[words[:1] == [","] :]
    # `below FL 100 = 5 km` gives what applies there.
    if not words or (None in (first.quantity, second.quantity) and not any(map(str.isalpha, words))):
        return None
    if verbs.skip(words) == len(words) and language.phrases("equals", "implies").occur_in(words):
        is_equation = language.phrases("equals").occur_in(words)
    elif _is_equated(first, words, scene):
        is_equation = True
    else:
        return None
    evidence = [Evidence("equation" if is_equation else "copula", " ".join(words))]
    # `the height at 900 m is 200 ft` equates nothing.
    before = scene.words_before(first.start)[-1:]
    is_circumstance = (
        language.phrases("prepositions").occur_in(before)
        and (not is_equation or not language.phrases("of").occur_in(before))
        and not language.phrases("relatives").occur_in(words)
    )
    if is_circumstance:
        evidence.append(Evidence("circumstance", before[0]))
    is_approximate = language.phrases("approximately").occur_in(words)
    is_one = [number.value for number in first.written.amount.numbers] == [1]
    is_definition = is_one and not is_approximate and not is_circumstance
    if is_definition and not is_equation:
        evidence.append(Evidence("definition"))
    informs = (is_equation or is_definition) and not is_circumstance
    return Offer(first, second, second.end, tuple(evidence), informs, True, is_approximate, is_definition)


def _is_equated(first: Side, words: list[str], scene: Scene) -> bool:
    """A verb before both, as in `equates 1 NM to`."""
    if len(words) > _FRAME_REACH:
        return False
    around = [*scene.words_before(first.start)[-_FRAME_REACH:], "|", *words]
    return scene.style.language.phrases("equates").ending_at(around, len(around)) is not None


def _side_by_side(
    first: Side, second: Side, words: list[str], own_datum: list[str], scene: Scene
) -> Offer | None:
    if not first.written.amount.numbers and not second.written.amount.numbers:
        # `TORA(FT) TORA(M)`
        before = [scene.words_before(side.start)[-2:] for side in (first, second)]
        is_twin = len(before[0]) > 1 and before[0] == before[1]
        return Offer(first, second, second.end, (), informs=True) if is_twin else None
    if words != ["/"] and not _is_choice(words, scene):
        return None
    after = scene.words_after(second.end)
    datum = [] if own_datum else datum_at(after, scene)
    is_or = any(map(str.isalpha, words))
    evidence: list[Evidence] = []
    if is_or and _follows_equality(first, scene):
        evidence.append(Evidence("list-of-equivalents"))
    elif datum and not is_or and not _is_horizontal(first):
        evidence.append(Evidence("one-datum", " ".join(after[: len(datum)])))
    elif words == ["/"] and after[:1] != ["/"] and _names_one_quantity(first, second):
        evidence.append(Evidence("one-quantity"))
    is_listed = bool(evidence) and is_or
    return Offer(
        first, second, second.end, tuple(evidence), is_listed, is_mutual=True, has_form=words == ["/"]
    )


def _is_choice(words: list[str], scene: Scene) -> bool:
    return all(word == "," or word.lower() in scene.style.language.words("or") for word in words)


def _follows_equality(first: Side, scene: Scene) -> bool:
    """`The mile is equal to 5 280 ft or`."""
    before = scene.words_before(first.start)
    match = scene.style.language.phrases("equals").ending_at(before, len(before))
    return match is not None and before[match.start].isalpha()


def _is_horizontal(side: Side) -> bool:
    return side.quantity is not None and not all(row.is_vertical for row in side.quantity.rows)


def _names_one_quantity(first: Side, second: Side) -> bool:
    if first.quantity is None or second.quantity is None:
        return False
    measured = first.quantity.measured
    is_named = (
        measured.is_sole and measured.verdict.certainty is Certainty.CERTAIN and len(measured.rows) == 1
    )
    return is_named and second.quantity.rows in ((), measured.rows)
