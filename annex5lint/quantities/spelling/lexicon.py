"""Every way in which a language writes a single unit, right or wrong."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, NamedTuple

from annex5lint.quantities.language.keys import ListKey, SpellingClass, TableKey
from annex5lint.quantities.language.phrases import entries, split_words
from annex5lint.quantities.language.scripts import PLAIN_LETTERS, is_unspaced
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.spelling.symbols import is_local, write_unit
from annex5lint.quantities.units.measures import (
    Measure,
    factor_named,
    measure,
    prefix_for,
    prefixes,
    product,
    takes_prefixes,
    units,
)

# Tables of wrong spellings, each named after the rule that reports it.
_SYMBOL_FAULTS: tuple[TableKey, ...] = (
    "symbol-case",
    "symbol-plural",
    "symbol-abbreviation",
    "symbol-lookalike",
    "degree-space",
    "name-symbol-mix",
)
_QUALIFIERS: tuple[TableKey, ...] = ("symbol-qualifier", "customary-qualifier")
_LOOK_ALIKES: tuple[TableKey, ...] = ("own-look-alike-letters", "look-alike-letters")
CONNECTORS: tuple[ListKey, ...] = (
    "per",
    "square",
    "cubic",
    "square-abbreviations",
    "cubic-abbreviations",
    "squared",
    "cubed",
)
# Shorter symbols in the wrong case are too often something else, so each of those must be listed.
_ANY_CASE_FROM_LENGTH = 3
_LONGEST_UNSPACED_UNIT = 10


@dataclass(frozen=True, slots=True, eq=False)
class Spelling:
    """One reading of a written unit. `faults` names the rules it breaks, and `right` mends them all."""

    measure: Measure
    right: str
    faults: frozenset[str] = frozenset()
    is_name: bool = False
    kind: SpellingClass = "unmistakable"
    is_safe: bool = True
    text: str = ""
    # A name that is its own symbol, such as `bar`, goes with names and symbols alike.
    is_also_symbol: bool = False


class _Entry(NamedTuple):
    unit: str
    fault: str | None = None
    right: str | None = None


class Lexicon:
    """Get one with `lexicon`."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.lookup = lru_cache(maxsize=65536)(self._lookup)
        self.unit_part = lru_cache(maxsize=65536)(self._unit_part)
        self.connectors = {word: key for key in CONNECTORS for word in language.words(key)}
        self._kinds: dict[str, Any] = {text: kind for kind, text in reversed([*language.listed("spellings")])}
        self._same = str.maketrans(dict(language.table("same-letters"))) | PLAIN_LETTERS
        self._look_alikes = [str.maketrans(dict(language.table(key))) for key in _LOOK_ALIKES]
        self._local_prefixes = dict(reversed([*language.listed("prefix-symbols")]))
        self._prefix_symbols = {
            **{prefix: prefix for prefix in prefixes()},
            **self._inverse("prefix-symbols"),
        }
        self._prefix_names = self._inverse("prefix-names")
        names = [*language.listed("names")]
        self._listed_names = {name for _, name in names}
        self._names = {name.lower(): _Entry(unit, None, name) for unit, name in names}
        for right, wrong in language.listed("name-plural"):
            self._names[wrong] = _Entry(self._names[right].unit, "name-plural", right)
        self._symbols = self._symbol_table()
        self._by_lower_case: dict[str, list[str]] = {}
        for text in self._symbols:
            self._by_lower_case.setdefault(text.lower(), []).append(text)
        phrases = (text for text in (*self._symbols, *self._names, *self.connectors) if not text.isalpha())
        self._pieces = {piece.lower() for text in phrases for piece in split_words(text.replace("º", " "))}
        self._pieces.update(self.connectors, self._prefix_names, map(str.lower, self._prefix_symbols))

    def _unit_part(self, letters: str) -> str:
        """The word, if it can be part of a unit. Where no space ends a word, the longest start that can."""
        if self._knows(letters):
            return letters
        if letters.isascii() or not any(map(is_unspaced, letters)):
            return ""
        for end in range(min(len(letters) - 1, _LONGEST_UNSPACED_UNIT), 0, -1):
            if any(map(is_unspaced, letters[end - 1 : end + 1])) and self.lookup(letters[:end]):
                return letters[:end]
        return ""

    def _knows(self, word: str) -> bool:
        return bool(self.lookup(word)) or word.lower().translate(PLAIN_LETTERS) in self._pieces

    def _inverse(self, table: TableKey) -> dict[str, str]:
        return {entry: key for key, entry in self.language.listed(table)}

    def _symbol_table(self) -> dict[str, list[_Entry]]:
        table: dict[str, list[_Entry]] = {}
        for text, entry in self._symbol_entries():
            table.setdefault(text, []).append(entry)
        return table

    def _symbol_entries(self) -> Iterator[tuple[str, _Entry]]:
        for unit, symbol in (*self.language.listed("symbols"), *((key, key) for key in units())):
            yield symbol, _Entry(unit)
            for prefix in units()[unit].prefixes:
                written = self._local_prefixes.get(prefix, prefix) if is_local(symbol) else prefix
                yield written + symbol, _Entry(prefix + unit)
        for unit, alias in self.language.listed("aliases"):
            yield alias, _Entry(unit)
        for fault in _SYMBOL_FAULTS:
            for unit, wrong in self.language.listed(fault):
                yield wrong, _Entry(unit, fault)
        for fault in _QUALIFIERS:
            for listed, (unit, right) in self.language.table(fault):
                yield from ((wrong, _Entry(unit, fault, right)) for wrong in entries(listed))

    def _lookup(self, text: str) -> tuple[Spelling, ...]:
        """The readings of a word or phrase, at most one for each unit."""
        text = text.translate(self._same)
        found = [*self._as_name(text), *self._as_symbol(text), *self._in_other_case(text)]
        found = found or [*self._with_prefix_fault(text)] or [*self._as_look_alike(text)]
        if not found:
            return ()
        symbols = {spelling.measure for spelling in self._as_symbol(text) if not spelling.faults}
        by_measure: dict[Measure, Spelling] = {}
        for spelling in found:
            kind = self._kinds.get(text, spelling.kind)
            spelling = replace(spelling, kind=kind, text=text, is_also_symbol=spelling.measure in symbols)
            by_measure.setdefault(spelling.measure, spelling)
        return tuple(by_measure.values())

    def _as_name(self, text: str) -> Iterator[Spelling]:
        lower = text.lower()
        for head in ("", *filter(lower.startswith, self._prefix_names)):
            entry, prefix = self._names.get(lower[len(head) :]), self._prefix_names.get(head, "")
            if entry is None:
                continue
            first, *others = measure(entry.unit).factors
            if prefix and (first.prefix or not takes_prefixes(first.unit)):
                continue
            right = head + (entry.right or "")
            faults = {entry.fault} if entry.fault else set()
            is_in_its_case = (
                text in (lower if entry.fault else right, text.upper()) or text in self._listed_names
            )
            if not is_in_its_case and self.language.flag("lower-case-names"):
                faults.add("name-case")
            kind = self._kinds.get(lower, "unmistakable")
            unit = product([first._replace(prefix=prefix or first.prefix), *others])
            yield Spelling(unit, right if faults else text, frozenset(faults), True, kind)
            return

    def _as_symbol(self, text: str) -> Iterator[Spelling]:
        for entry in self._symbols.get(text, ()):
            unit = measure(entry.unit)
            if entry.fault is None:
                yield Spelling(unit, text)
                continue
            right = entry.right or self._spelt(unit, text)
            faults = {entry.fault}
            if entry.fault == "symbol-plural" and not text.startswith(right):
                faults.add("symbol-case")
            # `nm`, `KN` and `3000'` may be another unit, so mending them chooses a reading.
            is_safe = all(other.unit == entry.unit for other in self._symbols[text])
            yield Spelling(unit, right, frozenset(faults), is_safe=is_safe)

    def _in_other_case(self, text: str) -> Iterator[Spelling]:
        # A small letter on its own is a word or a list's mark: `270° с набором`, `180° c)`.
        if len(text) < _ANY_CASE_FROM_LENGTH or (text[-2] == " " and text[-1].islower()):
            return
        listed = [other for other in self._by_lower_case.get(text.lower(), ()) if other != text]
        spellings = [(other, spelling) for other in listed for spelling in self._as_symbol(other)]
        if text in self._symbols:
            # `KGS` is listed as knots, and may still be kilograms.
            spellings = [item for item in spellings if "symbol-plural" in item[1].faults]
        is_safe = len({spelling.measure for _, spelling in spellings}) == 1 and factor_named(text) is None
        for other, spelling in spellings:
            faults = spelling.faults
            if faults <= {"symbol-plural"}:
                faults |= {"symbol-case"}
            kind = self._kinds.get(other, "unmistakable")
            yield replace(spelling, faults=faults, kind=kind, is_safe=is_safe and spelling.is_safe)

    def _with_prefix_fault(self, text: str) -> Iterator[Spelling]:
        head, gap, tail = text.replace("-", " ").partition(" ")
        if gap and head.lower() in self._prefix_names:
            joined = [*self._as_name(head + tail)]
        elif gap and head in self._prefix_symbols and (len(tail) > 1 or self._is_lone_prefix(head)):
            joined = [item for item in self._as_symbol(head + tail) if item.measure.factors[0].prefix]
        else:
            joined = []
        yield from (replace(item, faults=item.faults | {"prefix-space"}) for item in joined)
        if not joined:
            yield from self._in_thousands(text)
            yield from self._with_two_prefixes(text)

    def _is_lone_prefix(self, text: str) -> bool:
        return self._prefix_symbols[text] in self.language.words("lone-prefixes")

    def _in_thousands(self, text: str) -> Iterator[Spelling]:
        if text[:1] not in self.language.words("thousands"):
            return
        rest = text[1:].lstrip()
        for spelling in (*self._as_name(rest), *self._as_symbol(rest)):
            unit = spelling.measure.single
            if unit and unit.is_whole and unit.standing in ("alternative", "other"):
                thousands = product([spelling.measure.factors[0]._replace(prefix="k")])
                is_safe = spelling.is_safe
                yield Spelling(
                    thousands,
                    spelling.right,
                    frozenset({"prefix-on-non-si"}),
                    spelling.is_name,
                    is_safe=is_safe,
                )

    def _with_two_prefixes(self, text: str) -> Iterator[Spelling]:
        both = [self._prefix_symbols.get(letter, "?") for letter in text[:2]]
        if "".join(both) not in self.language.words("compound-prefixes"):
            return
        prefix = prefix_for(sum(prefixes()[item] for item in both))
        for spelling in self._as_symbol(text[1:]):
            if (
                spelling.measure.single
                and spelling.measure.factors[0].prefix == both[1]
                and prefix is not None
            ):
                unit = product([spelling.measure.factors[0]._replace(prefix=prefix)])
                yield Spelling(unit, self._spelt(unit, text), frozenset({"compound-prefix"}))

    def _as_look_alike(self, text: str) -> Iterator[Spelling]:
        for plain in (text.translate(table) for table in self._look_alikes):
            for spelling in self._as_symbol(plain) if plain != text else ():
                kind = self._kinds.get(plain, "unmistakable")
                yield replace(spelling, faults=spelling.faults | {"symbol-lookalike"}, kind=kind)

    def _spelt(self, unit: Measure, wrong: str) -> str:
        return write_unit(unit, self.language, local=is_local(wrong))


@cache
def lexicon(language: Language) -> Lexicon:
    return Lexicon(language)
