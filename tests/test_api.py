import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import pytest
from command import FAULTY, pdf_with_a_scan

from annex5lint import PartlyCheckedError, SettingsError, UnreadableError, lint_file, lint_text


def test_a_finding_says_what_where_and_what_to_write():
    [finding] = lint_text(f"Intro.\n\n{FAULTY}")
    assert (finding.rule, finding.severity, finding.clause) == ("unit-space", "warning", "B 5.1.5")
    assert (finding.text, finding.suggestion, finding.fix) == ("3000ft", "3000 ft", "safe")
    assert (finding.line, finding.column, finding.end_line, finding.end_column) == (3, 10, 3, 16)


def test_rules_can_be_chosen():
    def rules(**options):
        return [finding.rule for finding in lint_text("The weight is 9kg, or 30 lb.", **options)]

    assert rules() == ["unit-space", "non-si-unit"]
    assert rules(select=["unit"]) == rules(ignore=["unit-space"]) == ["non-si-unit"]
    assert rules(select=[], extend_select=["weight-term"])[0] == "weight-term"
    assert rules(select="unit") == rules(ignore="unit-space, datetime") == ["non-si-unit"]


@pytest.mark.parametrize(
    "options", [{"profile": "icao"}, {"language": "xx"}, {"select": ["x"]}, {"select": []}, {"format": "pdf"}]
)
def test_a_wrong_option_is_refused(options):
    with pytest.raises(SettingsError):
        lint_text(FAULTY, **options)


def test_an_unreadable_file_is_named(tmp_path):
    with pytest.raises(UnreadableError, match=r"absent\.md: Cannot read the file"):
        lint_file(tmp_path / "absent.md")


def test_a_file_that_is_checked_in_part_raises_with_its_findings(tmp_path):
    path = tmp_path / "part.pdf"
    path.write_bytes(pdf_with_a_scan(FAULTY.strip(), None))
    with pytest.raises(PartlyCheckedError, match="page 2") as raised:
        lint_file(path)
    assert [finding.text for finding in pickle.loads(pickle.dumps(raised.value)).findings] == ["3000ft"]


def test_both_functions_map_over_a_process_pool(tmp_path):
    path = tmp_path / "a.md"
    path.write_text(FAULTY)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert list(pool.map(lint_file, [path])) == [lint_file(path)]
        assert list(pool.map(partial(lint_text, profile="strict"), [FAULTY])) == [lint_text(FAULTY, "strict")]
