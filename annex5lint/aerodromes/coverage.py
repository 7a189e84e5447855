"""What was understood of an aerodrome's tables, so that what was not is never taken for checked."""

from typing import NamedTuple


class Coverage(NamedTuple):
    """One aerodrome's entry, which runs from `first_block` to `last_block` of its document.

    `name` is its location indicator, or empty. `understood` and `missing` are sentences for a person.
    `is_checked` says that both its runways (AD 2.12) and their declared distances (AD 2.13) were read.
    """

    name: str
    first_block: int
    last_block: int
    is_checked: bool
    understood: tuple[str, ...]
    missing: tuple[str, ...]
