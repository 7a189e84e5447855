"""The report of a long run: wrong values in full, then the other errors, then an entry for each habit."""

from collections.abc import Iterator
from itertools import groupby

from annex5lint.output.entries import entry_lines
from annex5lint.output.excerpt import excerpt
from annex5lint.output.groups import Filed, Series, group
from annex5lint.output.habits import by_stretch
from annex5lint.output.look import Look
from annex5lint.output.results import Results
from annex5lint.output.wording import brief_location, counted, counted_severity, printable, shortened

# The other errors get the lines that are left of these: in full, a line each, or the first of each rule.
_LINES = 370
_LINES_A_FILE = 7
_LEAST_OF_A_RULE = 5
_LINES_OF_A_FULL_ENTRY = 5
_LINES_AROUND_A_LIST = 3
_EXAMPLES_OF_A_HABIT = 2
_LEAST_EXCERPT = 50


def digest_lines(results: Results, style: Look) -> Iterator[str]:
    wrong_values, errors, habits = group(results.files)
    first = list(_title("Wrong values", len(wrong_values), style))
    first += _in_full(wrong_values, style)
    last = list(_title("Habits", len(habits), style))
    last += (line for habit in habits for line in _habit(habit, style))
    room = max(_LINES, _LINES_A_FILE * len(results.files)) - "".join((*first, *last)).count("\n")
    room -= sum(len(file.failures) for file in results.files)
    yield from first
    yield from _errors(errors, room, style)
    yield from last
    yield style.paint("faint", "This is a summary. --show-all lists every finding.") + "\n"


def _title(title: str, count: int, style: Look) -> Iterator[str]:
    if count:
        yield style.paint("strong", f"== {title} ({count}) ==") + "\n\n"


def _in_full(members: list[Filed], style: Look) -> Iterator[str]:
    for _, same_file in groupby(members, lambda member: id(member.file)):
        files, findings = zip(*same_file, strict=True)
        for together in by_stretch(list(findings)):
            yield from entry_lines(files[0], together, style)


def _errors(errors: list[Series], room: int, style: Look) -> Iterator[str]:
    count = sum(len(series.members) for series in errors)
    yield from _title("Other errors", count, style)
    if count * (_LINES_OF_A_FULL_ENTRY + 1) <= room:
        yield from (line for series in errors for line in _in_full(series.members, style))
        return
    room -= _LINES_AROUND_A_LIST * len(errors)
    for position, series in enumerate(errors):  # The shortest come first, and leave their room to the rest.
        shown = series.examples(max(_LEAST_OF_A_RULE, room // (len(errors) - position)))
        room -= len(shown)
        chosen = {id(member.finding) for member in shown}
        yield _heading(series, style)
        yield from (_line(item, style, with_id=True) for item in series.members if id(item.finding) in chosen)
        if rest := len(series.members) - len(shown):
            yield f"  and {rest} more: --select {series.rule} --show-all lists them\n"
        yield "\n"


def _habit(habit: Series, style: Look) -> Iterator[str]:
    yield _heading(habit, style)
    yield from (_line(example, style, with_id=False) for example in habit.examples(_EXAMPLES_OF_A_HABIT))
    yield style.paint("faint", f"  to accept it: {habit.setting}") + "\n\n"


def _heading(series: Series, style: Look) -> str:
    count = style.paint(series.severity, counted_severity(len(series.members), series.severity))
    return (
        f"{style.paint('strong', series.rule)}: {count} in {counted(series.files, 'file')}. {series.title}\n"
    )


def _line(member: Filed, style: Look, *, with_id: bool) -> str:
    """The text among its words, and then its correction or else what is wrong."""
    file, finding = member
    place = printable(brief_location(file, finding))
    if finding.suggestion is None:
        remedy = f" - {printable(finding.message)}"
    else:
        remedy = f" -> {style.paint('right', printable(shortened(finding.suggestion, 60)) or '(nothing)')}"
    name = style.paint("faint", f" [{finding.id}]") if with_id and finding.id else ""
    before, text, after = excerpt(file, finding, max(_LEAST_EXCERPT, style.width - len(place) - 40))
    marked = style.paint(finding.severity, text) if style.colour else f"«{text}»"
    return f"  {place}: {before}{marked}{after}{remedy}{name}\n"
