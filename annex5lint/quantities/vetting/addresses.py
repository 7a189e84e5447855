"""Text meant for a machine: URLs, paths, file names, options and terminal codes."""

import re

import regex

from annex5lint.quantities.model import Passage

_REACH = 200
_ADDRESS = re.compile(
    r"://|^\W*www\.|\w@\w|\w_|_\w|^\W*(?:[/#~]|--?)[^\W\d]|^\(?#|[?&]\w+=|^[A-Z]:\\|\\\w+\\"
    r"|^[~.]+/|^[a-z]+/0/[a-z]|\x1b\["
)
_SUFFIX = regex.compile(r"\.(\p{L}\w*)")


def is_in_address(passage: Passage, start: int, end: int) -> bool:
    before, after = passage.text[max(0, start - _REACH) : start], passage.text[end : end + _REACH]
    head = before.rsplit(maxsplit=1)[-1] if before[-1:].strip() else ""
    tail = after.split(maxsplit=1)[0] if after[:1].strip() else ""
    if not head and before.rstrip().rpartition(" ")[2].startswith("--"):  # The value of an option.
        return before.rstrip()[-1].isalpha()
    if head in ("", "(") and len(tail) < 2:
        return False
    run = f"{head}0{tail}"
    file_types = passage.style.language.words("file-types")
    return bool(_ADDRESS.search(run.strip("_"))) or any(
        suffix.lower() in file_types for suffix in _SUFFIX.findall(tail)
    )
