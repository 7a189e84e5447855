import base64
import io
import os
import shutil
from pathlib import Path

import pypdf
import pytest
from command import FAULTY, finding, write
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

from annex5lint import lint_text
from annex5lint.output import html
from annex5lint.output.results import FileResult, Results

BROWSER_FLAGS = (
    *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--window-size=1200,900"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
)
HABIT = [finding(line=n, text=f"{n}ft") for n in range(1, 9)]
ERROR = finding(rule="non-si-unit", severity="error", text="30\u00a0psi", suggestion="207 kPa", fix="unsafe")
FILES = [
    FileResult("a.md", "markdown", HABIT),
    FileResult("b.pdf", "pdf", [finding(text="5kt", page=2), ERROR], ["No text on page 3."]),
    FileResult("c.md", "markdown"),
]
FOLDED = ["30\u00a0psi", "1ft", "2ft", "3ft", "4ft", "5ft"]
UNFOLDED = [*FOLDED, "6ft", "7ft", "8ft", "5kt"]


@pytest.fixture(scope="module")
def browser():
    chromium, driver = (
        shutil.which("chromium") or shutil.which("chromium-browser"),
        shutil.which("chromedriver"),
    )
    if not (chromium and driver):
        pytest.skip("chromium and chromedriver are not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in (*BROWSER_FLAGS, *(["--no-sandbox"] if as_root else [])):
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        yield browser


class Page:
    def __init__(self, browser, files):
        self.browser = browser
        Path("report.html").write_text("".join(html.render(Results(files))), encoding="utf-8")
        browser.get(Path("report.html").absolute().as_uri())

    def __getitem__(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector="li del"):
        script = (
            "return [...document.querySelectorAll(arguments[0])]"
            ".filter(element => element.checkVisibility()).map(element => element.textContent)"
        )
        return self.browser.execute_script(script, selector)


@pytest.fixture
def page(browser):
    yield Page(browser, FILES)
    assert browser.get_log("browser") == []


def test_errors_come_first_and_a_habit_is_folded(page):
    assert page["#verdict"].text == "1 error and 9 warnings. 1 file could not be fully processed."
    assert page.texts("#failures li") == ["b.pdf: No text on page 3."]
    assert page.texts(".quote")[0] == "Climb to 30\u00a0psi → 207 kPa now."
    assert (page.texts(), page.texts(".more")) == (FOLDED, ["4 more of this rule"])
    page[".warning .more"].click()
    assert (page.texts(), page.texts(".more")) == (UNFOLDED, [])


def test_counts_by_rule_and_by_file(page):
    assert page["#by-rule tbody"].text.split() == ["non-si-unit", "error", "1", "unit-space", "warning", "9"]
    assert page["#by-file tbody"].text.splitlines() == [
        "b.pdf failure 1 1 –",
        "a.md – 8 –",
        "c.md – – –",
    ]


def test_filters_combine_and_reset(page):
    page["#by-file [data-file='1']"].click()
    assert (page.texts(), page["#status"].text) == (["30\u00a0psi", "5kt"], "2 of 10 findings")
    page["[name=severity][value=error]"].click()
    assert page.texts() == ["5kt"]
    Select(page["[name=rule]"]).select_by_visible_text("non-si-unit")
    assert (page.texts(), page["#status"].text) == ([], "0 of 10 findings")
    page["[type=reset]"].click()
    WebDriverWait(page.browser, 10).until(lambda _: page.texts() == FOLDED)


@pytest.mark.parametrize(
    ("typed", "found"), [("8FT", ["8ft"]), ("30 psi", ["30\u00a0psi"]), ("page 2", ["5kt"])]
)
def test_search_reaches_folded_findings(page, typed, found):
    page["[name=search]"].send_keys(typed + "\n")
    assert page.texts() == found


def test_the_printed_page_holds_what_is_shown_without_the_controls(page):
    page["[name=unfold]"].click()
    printed = pypdf.PdfReader(io.BytesIO(base64.b64decode(page.browser.print_page())))
    text = "".join(sheet.extract_text() for sheet in printed.pages)
    assert (text.count("Add a space."), text.count("Unfold")) == (10, 0)


def test_without_scripts_everything_is_shown(browser):
    browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
    try:
        assert Page(browser, FILES).texts() == UNFOLDED
    finally:
        browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": False})


def test_document_text_stays_text_and_nothing_is_fetched(browser):
    odd = "</script><img src=x>&amp;\"' $script $findings"
    fields = dict.fromkeys(("message", "text", "suggestion", "before", "after", "heading"), odd)
    page = Page(browser, [FileResult(odd, "docx", [finding(**fields)], [odd])])
    assert (page.texts(), browser.title) == ([odd], f"Annex 5 review: {odd}")
    assert browser.find_elements(By.CSS_SELECTOR, "[src], [href]") == []


def test_ten_thousand_findings_stay_folded_and_searchable(browser):
    page = Page(browser, [FileResult("a.md", "markdown", [finding(text=f"<{n}>") for n in range(10_000)])])
    page[".more"].click()
    assert (len(page.texts()), page.texts(".more")) == (205, ["9795 more of this rule"])
    page["[name=search]"].send_keys("<9876>")
    assert page.texts() == ["<9876>"]


def test_a_clean_report_has_no_filters(browser):
    page = Page(browser, FILES[2:])
    assert (page["#verdict"].text, page.texts("#filters")) == ("No findings.", [])


def test_the_report_is_no_finding_in_a_later_run(check):
    write({"a.md": FAULTY})
    check("a.md", "--format", "html", "--output", "report.html")
    ran = check(".")
    assert (ran.paths, ran.failures) == (["a.md"], [])


def test_it_opens_on_the_errors_unfolded_with_wrong_values_first(browser):
    errors = [finding(rule="non-si-unit", severity="error", text=f"{n} psi") for n in range(30)]
    wrong = finding(rule="conversion-mismatch", severity="error", text="4 m (5 ft)")
    page = Page(browser, [FileResult("a.md", "markdown", [*HABIT, *errors, wrong], profile="aip")])
    assert page.texts()[:31] == [item.text for item in (wrong, *errors)]
    assert page[".kicker"].text.endswith("Profile: aip")


def test_a_finding_in_a_table_shows_its_row_and_headers(browser):
    text = "| Part | Limit | Note |\n|---|---|---|\n| <b>Nose</b> &lt;wheel&gt; | 30 psi | Cold |"
    page = Page(browser, [FileResult("a.md", "markdown", lint_text(text, format="markdown"))])
    assert page.texts(".quote th") == ["Part", "Limit", "Note"]
    assert page.texts(".quote td") == ["Nose <wheel>", "30 psi → 207 kPa", "Cold"]
