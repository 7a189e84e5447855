"""The rule for AD 2.18."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from annex5lint.checks.consistency.contradictions import contradiction, listing, section
from annex5lint.checks.rule import Problem, rule

if TYPE_CHECKING:
    from annex5lint.aerodromes.model import Aerodrome

_ENTRY = (
    section(
        18,
        "ATS COMMUNICATION FACILITIES",
        "Service | Call sign | Frequency",
        "TWR | Norvik Tower | 118.300 MHz",
    )
    + "## XXXX AD 2.20 LOCAL AERODROME REGULATIONS\n\n"
)


@rule(
    "consistency",
    "aerodrome",
    clause="AD 2.18",
    severity="error",
    wrong=[_ENTRY + "Before start-up, call Norvik Tower on 118.800 MHz."],
    right=[_ENTRY + "Call Norvik Tower on 118.305 MHz, or Ostby Tower on 119.100 MHz."],
    optional=True,
    example_profile="aip",
)
def frequency_mismatch(aerodrome: Aerodrome) -> Iterator[Problem]:
    """A frequency that follows the call sign of one of the aerodrome's services is in its AD 2.18.

    When a frequency changes, the table is amended and the procedures that quote it are overlooked.
    """
    for call_sign, service, frequency in aerodrome.contacts:
        if not any(map(frequency.shares_carrier, aerodrome.known_frequencies)):
            listed = listing(item.text for item in service.frequencies)
            nearest = min(service.frequencies, key=lambda item: abs(item.megahertz - frequency.megahertz))
            yield contradiction(
                frequency.location,
                f"{call_sign} is given {frequency.text} MHz here, but AD 2.18 gives it {listed} MHz.",
                [nearest.location],
                [
                    f"{frequency.text} follows the call sign {call_sign}, which AD 2.18 lists.",
                    f"No service in AD 2.18 has {frequency.text} MHz, or a channel on the same carrier.",
                ],
            )
