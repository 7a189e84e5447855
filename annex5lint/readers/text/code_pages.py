"""Which legacy code page a file is in, judged by how each would spell its words.

Detection libraries always name a winner, and read `m³` in English text as Cyrillic. A linter of
units must know when it cannot tell. So each reading gets a cost, roughly in bits of surprise, and
all that come close to the cheapest are returned.
"""

import re
from collections import Counter
from itertools import islice
from math import log2

# For each code page: what it costs to assume a language, and its letters beyond ASCII, commonest first.
_POLISH, _RUSSIAN = "łęążóśćńź", "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"
_CZECH_AND_SLOVAK = "íáéýřžěčšůúťňľôďóäĺŕ"
_MAC = 10
_ALPHABETS = {
    "cp1252": [
        (0, "éèàêçôîùâûœëï"),
        (0, "óáíñéúü"),
        (0, "ëç"),
        (1, "üäöß"),
        (4, "ãçáéíõóêúâàô"),
        (4, "èàùòéì"),
        (4, "åäøæöé"),
        (6, "ðáíóþæúöéý"),
    ],
    "cp1250": [(0, _POLISH), (4, _CZECH_AND_SLOVAK), (4, "áéóíöőüúű"), (4, "čšžćđ"), (5, "ăţşîâ")],
    "cp1257": [(0, "āēīšūņļžģķč"), (4, "šėųąžįūčę"), (5, "äõüöšž")],
    "cp1251": [
        (0, _RUSSIAN),
        (4, "оаниівртексдлумпязбгчьйхцжюїшєфщґ"),
        (5, "аеоинтрсвклдпмзъябгучјцжйшфхщњљћюђџ"),
    ],
    "koi8-r": [(1, _RUSSIAN)],
    "cp866": [(8, _RUSSIAN)],
    "iso8859-2": [(8, _POLISH), (10, _CZECH_AND_SLOVAK)],
    "cp1253": [(8, "αοτεινρσηπκμυλίςάόέδγωήχύθφώβξζψϊΐϋ")],
    "cp1255": [(8, "יוהלמתארבנשעדכקחפםסגטןצזךףץ")],
    "cp1254": [(8, "ışüçğöâî")],
    "mac-roman": [(_MAC, "éèàêçôîùâûœëï"), (_MAC, "óáíñéúü"), (_MAC, "üäöß"), (_MAC + 3, "ãçáéíõóêúâàô")],
}
_SIGN_COSTS = {
    **dict.fromkeys("°²³\xa0–—’“”„«»", 2),
    **dict.fromkeys("±×µº·…‘•§€№", 4),
    **dict.fromkeys("½¼¾¹ª©®™£¿¡´÷‰\xad", 7),
}
_SIGNS_INSIDE_WORDS = "\xa0–—’´·…×°\xad"
# The bytes of exponents are also Polish letters, which follow many more characters than these.
_BEFORE_EXPONENTS = " mnst"
_ONE_LETTER_WORDS = "àéèåįíáóú"
# A letter between its neighbours, as none of these languages would write it.
_OUT_OF_PLACE = re.compile(r".[çñ][bcdfgjklmnprstvz]|.œ[^ui]|.[æâîû] |[aeiouy][âîû][aeiou]|[mnt]ł ")
# The degree sign of Mac Roman, as Windows would read it.
_NO_EXCLAMATION = re.compile(r"¡[CFKNSEWTM]?(?!\w)")
_LAST_LATIN_LETTER = "ɏ"

_RAREST_SHARE = 1 / 25
_UNLIKELY = 12
_ODD = 6
_DOUBT = 4
# A reading that costs more than this for each character is of some other encoding.
_MAX_MEAN_COST = 7.5

_WORD = re.compile(rb"(?<![a-zA-Z])[a-zA-Z]*+[\x80-\xff][a-zA-Z\x80-\xff]*+")
_SAMPLE_WORDS = 2000
_MAX_WORD_LENGTH = 60


def likely_code_pages(content: bytes) -> list[str]:
    """The code pages that `content`, which is not all ASCII, may well be in, likeliest first."""
    found = islice(_WORD.finditer(content), _SAMPLE_WORDS)
    words = b" ".join({word[0][:_MAX_WORD_LENGTH] for word in found})
    foreign_bytes = sum(byte > 127 for byte in words)
    is_mostly_ascii = len(content.decode("ascii", "ignore")) > 0.9 * len(content)
    costs = {
        code_page: _cost(words.decode(code_page), code_page, is_mostly_ascii)
        for code_page in _ALPHABETS
        if "\ufffd" not in content.decode(code_page, "replace")
    }
    if b"\r" in content and b"\n" not in content:  # The line ends of the old Macintosh.
        costs["mac-roman"] -= _MAC
    best = min(costs.values())
    if best > _MAX_MEAN_COST * foreign_bytes + _DOUBT:
        return []
    return sorted((page for page in costs if costs[page] < best + _DOUBT), key=costs.__getitem__)


def _cost(words: str, code_page: str, is_mostly_ascii: bool) -> float:
    letters: Counter[str] = Counter()
    cost = float(_UNLIKELY * len(_NO_EXCLAMATION.findall(words)))
    for before, character, after in zip(f" {words}", words, f"{words[1:]} ", strict=False):
        if character.isascii():
            continue
        if _is_letter(character):
            letters[character.lower()] += 1
            cost += _letter_placing(before, character, after)
        else:
            cost += _SIGN_COSTS.get(character, _UNLIKELY) + _sign_placing(before, character, after)
    if is_mostly_ascii and any(letter > _LAST_LATIN_LETTER for letter in letters):
        cost += _ODD
    return cost + min(prior + _spelling(letters, alphabet) for prior, alphabet in _ALPHABETS[code_page])


def _is_letter(character: str) -> bool:
    return character.isalpha() and character not in _SIGN_COSTS


def _spelling(letters: Counter[str], alphabet: str) -> float:
    """A letter's share falls steadily with its rank."""
    weights = {
        letter: _RAREST_SHARE ** (rank / max(len(alphabet), 10)) for rank, letter in enumerate(alphabet)
    }
    total = sum(weights.values())
    return sum(
        count * (log2(total / weights[letter]) if letter in weights else _UNLIKELY)
        for letter, count in letters.items()
    )


def _letter_placing(before: str, letter: str, after: str) -> float:
    neighbours = [character for character in (before, after) if _is_letter(character)]
    beyond_ascii = sum(not character.isascii() for character in neighbours)
    cost = 0.0
    if letter.isupper():
        cost += _ODD if before.islower() else 0.1 if before.isupper() else 2
    if letter > _LAST_LATIN_LETTER:
        return cost + _ODD * (len(neighbours) - beyond_ascii)
    if not neighbours and letter.lower() not in _ONE_LETTER_WORDS:
        return cost + _ODD
    if _OUT_OF_PLACE.match((before + letter + after).lower()) or (letter.islower() and after.isupper()):
        cost += _ODD
    return cost + beyond_ascii**2 * 1.5


def _sign_placing(before: str, sign: str, after: str) -> float:
    if sign in _SIGNS_INSIDE_WORDS:
        return 0
    if _is_letter(before) and _is_letter(after):
        return _ODD
    if sign.isdigit():
        return _ODD if _is_letter(after) or before not in _BEFORE_EXPONENTS else 0
    return 0
