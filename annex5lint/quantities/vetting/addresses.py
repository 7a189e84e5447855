"""Text that is meant for a machine, or quoted from one: URLs, paths, options, and what a display shows."""

from annex5lint.lazy import lazy_re, lazy_regex
from annex5lint.quantities.scene import Scene
from annex5lint.quantities.vetting.reading import Form, Reading, Sight, witness

_REACH = 200
_ADDRESS = lazy_re(
    r"://|^\W*www\.|\w@\w|\w_|_\w|^\W*(?:[/#~]|--?)[^\W\d]|^\(?#|[?&]\w+=|^[A-Z]:\\|\\\w+\\"
    r"|^[~.]+/|^[a-z]+/0/[a-z]|\x1b\["
)
_SUFFIX = lazy_regex(r"\.(\p{L}\w*)")
_QUOTED = ('""', "''", "“”", "‘’", "„“", "„”", "«»")
_LITERAL_REACH = 3


@witness()
def address(reading: Reading, form: Form) -> Sight:
    return is_in_address(reading.scene, reading.start, reading.end)


@witness(lambda form: form.has_number and form.is_closed_up and form.unit.text.isupper())
def literal(reading: Reading, form: Form) -> Sight:
    """`Type 3000FT`, `shows "250KT"`."""
    if reading.scene.is_telegraphic or form.unit.text in reading.scene.style.profile.accepted_spellings:
        return None
    text = reading.scene.text
    is_quoted = text[reading.start - 1 : reading.start] + text[reading.end : reading.end + 1] in _QUOTED
    return is_quoted or reading.language.phrases("literals").occur_in(reading.before[-_LITERAL_REACH:])


def is_in_address(scene: Scene, start: int, end: int) -> bool:
    text = scene.text
    if (
        text[start - 1 : start] in " \n("
        and text[end : end + 2].strip(".,;:)")[:1] in " \n"
        and "--" not in text
    ):
        return False  # It stands free, as nearly all do.
    before, after = text[max(0, start - _REACH) : start], text[end : end + _REACH]
    head = before.rsplit(maxsplit=1)[-1] if before[-1:].strip() else ""
    tail = after.split(maxsplit=1)[0] if after[:1].strip() else ""
    if not head and before.rstrip().rpartition(" ")[2].startswith("--"):  # The value of an option.
        return before.rstrip()[-1].isalpha()
    if head in ("", "(") and len(tail) < 2:
        return False
    file_types = scene.style.language.words("file-types")
    return bool(_ADDRESS.search(f"{head}0{tail}".strip("_"))) or any(
        suffix.lower() in file_types for suffix in _SUFFIX.findall(tail)
    )
