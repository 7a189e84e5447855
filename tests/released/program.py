"""Uses all that release 0.1.0 exports, and prints what it sees."""

import dataclasses
import json
import pickle

from annex5lint import (
    Annex5Error,
    Finding,
    PartlyCheckedError,
    SettingsError,
    UnreadableError,
    lint_file,
    lint_text,
)

[finding] = lint_text("Climb to 3000ft.", "annex5", format="markdown", language="en", select=["style"])
print(finding.path, finding.rule, finding.severity, finding.text, finding.suggestion, finding.fix)
print(finding.line, finding.column, finding.end_line, finding.end_column, finding.page, finding.heading)
print(
    repr(finding.before), repr(finding.after), json.loads(json.dumps(dataclasses.asdict(finding)))["clause"]
)
print(pickle.loads(pickle.dumps(finding)) == finding)
print(Finding("a.md", "unit-space", "warning", "B 5.1.5", "Space.", "1m", None, None, 1, 1, 1, 3).cell)
found = lint_file(
    "documents/state.md", "state.toml", encoding="utf-8", extend_select=["all"], ignore=["style"]
)
print([(item.rule, item.text) for item in found])
for call in (lambda: lint_file("gone.md"), lambda: lint_text("", profile="none")):
    try:
        call()
    except Annex5Error as error:
        print(isinstance(error, UnreadableError), isinstance(error, SettingsError))
print(issubclass(PartlyCheckedError, UnreadableError))
