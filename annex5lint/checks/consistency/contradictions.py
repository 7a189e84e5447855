"""What the rules of this family share: a problem with two places, and the tables of their examples."""

from collections.abc import Iterable

from annex5lint.checks.rule import Problem, Spot

_Where = tuple[int, int, int]


def contradiction(
    place: _Where, message: str, others: Iterable[_Where], reasons: Iterable[str], *, is_certain: bool = True
) -> Problem:
    """It has no fix, since nothing says which of the values is the wrong one."""
    block, start, end = place
    return Problem(
        start,
        end,
        message,
        block=block,
        related=tuple(Spot(*other) for other in dict.fromkeys(others) if other != place),
        certainty="certain" if is_certain else "likely",
        reasons=tuple(dict.fromkeys(reasons)),
    )


def unless_misread(by_runway: list[list[Problem]], fewest: int) -> list[Problem]:
    """When each of several runways disagrees, a State's habit or a misread table is the likelier cause."""
    if len(by_runway) < fewest or not all(by_runway):
        return [problem for problems in by_runway for problem in problems]
    first = by_runway[0][0]
    message = f"{first.message} Every runway of this table disagrees, so it may have been misread."
    return [first._replace(message=message, severity="advice", certainty="likely")]


def metres(value: float, decimals: int = 0) -> str:
    return f"{value:.{decimals}f} m"


def listing(items: Iterable[str], word: str = "and") -> str:
    *others, last = dict.fromkeys(items)
    return f"{', '.join(others)} {word} {last}" if others else last


def section(number: int, title: str, header: str, *rows: str) -> str:
    """A section of an example's entry, in Markdown."""
    lines = (header, " | ".join("---" for _ in header.split("|")), *rows)
    return f"## XXXX AD 2.{number} {title}\n\n" + "".join(f"| {line} |\n" for line in lines) + "\n"
