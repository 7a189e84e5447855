"""What a profile says: which rules run, and which further spellings and units are accepted."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Profile:
    """With all that it extends folded in. `switches` turns rules or families on and off, in order."""

    name: str = ""
    description: str = ""
    strict: bool = False
    switches: tuple[tuple[str, bool], ...] = ()
    accepted_spellings: frozenset[str] = frozenset()
    accepted_units: frozenset[str] = frozenset()
    accepted_style: frozenset[str] = frozenset()
    row_units: dict[str, tuple[str, ...]] = field(default_factory=dict)
    weather_practice: str | None = None

    def __hash__(self) -> int:
        """Cheap, since a profile is part of the key under which each quantity's spelling is kept."""
        return hash(self.name)
