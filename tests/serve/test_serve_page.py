"""The page in headless Chromium, used as a reviewer would."""

import json
import os
import zipfile
from pathlib import Path

import docx
import pytest
from browser import chromium
from command import FAULTY, FIXED, docx_of, pdf_of, write
from local_server import PATIENCE, LocalServer, ReviewPage, until
from selenium.webdriver import Keys
from selenium.webdriver.support.ui import Select

MISMATCH = "Climb to an altitude of 300 m (3 000 ft)."
MARKED = ".finding :is(del, mark)"
FILES = {
    "manual.docx": docx_of("The tyre holds 30 psi.", "The tank holds 900 lb.", FAULTY),
    "chart.pdf": pdf_of("Nothing is here.", MISMATCH),
    "damaged.docx": b"PK\x03\x04 and no more",
}


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser, server, tmp_path):
    browser.get_log("browser")
    yield ReviewPage(browser, server, tmp_path / "downloads")
    # A script error or a breach of the content security policy would stand here.
    assert [entry for entry in browser.get_log("browser") if entry["source"] != "network"] == []


def give(page, files, chooser="#choose-files"):
    write(files)
    page.choose(chooser, *files)
    until(lambda: page.phase == "results" and set(files) <= set(page.texts(".file b")))


def tab_to(page, name):
    for _ in range(60):
        if page.focused.accessible_name.startswith(name):
            return
        page.press(Keys.TAB)
    pytest.fail(f"The Tab key does not reach {name}.")


def test_a_review_from_start_to_end(page):
    give(page, FILES)
    page.expect("#verdict", "1 wrong value, 2 other errors and 1 habit. 1 file could not be fully checked.")
    page.expect("#failures li b", "damaged.docx")
    assert "damaged" in page.texts("#failures li")[0].removeprefix("damaged.docx")
    page.expect(MARKED, "300 m (3 000 ft)", "30 psi", "900 lb", "3000ft")

    Select(page["#file"]).select_by_value("manual.docx")
    page.expect(MARKED, "30 psi", "900 lb", "3000ft")
    page.click("#tile-errors")
    page.expect(MARKED, "30 psi", "900 lb")
    page["#search"].send_keys("tyre")
    page.expect(MARKED, "30 psi")

    page.click("#errors [data-action=accept]")
    page["#reason"].send_keys("As on the placard", Keys.ENTER)
    page.expect(MARKED)
    page.browser.refresh()
    page.expect("#tile-accepted b", "1")
    assert page["#search"].get_attribute("value") == "tyre"
    page.click("[data-action=clear-filter]")
    page.expect(MARKED, "300 m (3 000 ft)", "900 lb", "3000ft")
    page.expect("#accepted .reason", "As on the placard")

    page.click("[aria-label='Download the review copy of manual.docx']")
    copy = page.downloaded("manual-review.docx")
    comments = " ".join(comment.text for comment in docx.Document(copy).comments)
    assert "'lb'" in comments
    assert "psi" not in comments
    assert b"<w:ins " in zipfile.ZipFile(copy).read("word/document.xml")

    page.click("#save")
    decisions = page.downloaded("annex5lint-decisions.json")
    page.expect("#decisions", "1 decision")
    page.click("[data-how=restart]")
    until(lambda: page.phase == "empty")
    give(page, FILES)
    page.expect(MARKED, "300 m (3 000 ft)", "30 psi", "900 lb", "3000ft")
    page.choose("#load-decisions", decisions)
    page.expect(MARKED, "300 m (3 000 ft)", "900 lb", "3000ft")
    page.expect("#accepted .reason", "As on the placard")
    page.click("#accepted [data-action=undo]")
    page.expect(MARKED, "300 m (3 000 ft)", "30 psi", "900 lb", "3000ft")


def test_the_page_of_a_pdf_is_shown_with_its_place_in_view(page):
    give(page, {"chart.pdf": FILES["chart.pdf"]})
    mark, strip = page[".strip rect"].rect, page[".strip"].rect
    assert strip["y"] < mark["y"] < mark["y"] + mark["height"] < strip["y"] + strip["height"]
    page.click(".strip")
    page.expect("#page-heading", "chart.pdf, page 2")
    assert page["#page-sheet rect"].is_displayed()
    assert page["#page-sheet rect"].value_of_css_property("mix-blend-mode") == "multiply"


def test_namesakes_in_one_choice_are_both_checked_and_a_later_one_replaces(page):
    write({"one/a.md": FAULTY, "two/a.md": FIXED})
    page.choose("#choose-files", "one/a.md", "two/a.md")
    page.expect(".file", "a (2).md No findings", "a.md 1 warning")
    page.choose("#add-files", "two/a.md")
    page.expect(".file", "a (2).md No findings", "a.md No findings")
    page.expect("#notice p", "Replaced what had the same name: a.md.")


@pytest.mark.skipif(os.name == "nt", reason="needs a named pipe")
def test_a_check_shows_its_progress_and_can_be_cancelled(browser, tmp_path):
    write({"a.md": "Climb to 3000 FT.\n\n" * 20})
    os.mkfifo("endless.md")
    with LocalServer(tmp_path, "--jobs", "1", "a.md", "endless.md") as server:
        page = ReviewPage(browser, server, tmp_path / "downloads")
        page.expect(".file", "a.md 20 warnings", "endless.md Checking")
        page.expect("#working button", "Cancel", "Check as an AIP")
        page.expect("#progress-text", "1 of 2 files checked")
        page.click("[data-action=cancel]")
        page.expect(".file", "endless.md Not checked", "a.md 20 warnings")
        page.expect("#failures button", "Resume the check")


def test_the_keyboard_is_enough(page):
    tab_to(page, "Paste text")
    page.press(Keys.ENTER, "The tyre holds 30 psi, and the strut 40 psi.")
    tab_to(page, "Cancel")
    page.press(Keys.TAB, Keys.ENTER)
    page.expect(":focus", "Review of Pasted text.txt")
    tab_to(page, "Why was this reported?")
    page.press(Keys.ENTER)
    assert "Rule non-si-unit" in page.texts("details[open]")[0]
    page.press(Keys.TAB, Keys.ENTER, "Placard", Keys.ENTER)
    page.expect(MARKED, "40 psi")
    until(lambda: page.focused.accessible_name.startswith("Accept as written"))
    assert page.texts("#announcer")[0].startswith("Accepted")
    tab_to(page, "Undo")
    page.press(Keys.ENTER)
    page.expect(MARKED, "30 psi", "40 psi")
    page.press("/", "nothing like it")
    page.expect("#announcer", "0 findings")


def test_every_control_has_a_name_and_a_narrow_window_is_enough(page):
    def faults():
        tree = page.browser.execute_cdp_cmd("Accessibility.getFullAXTree", {})["nodes"]
        roles = ("button", "combobox", "searchbox", "textbox", "image")
        controls = [node for node in tree if not node["ignored"] and node["role"]["value"] in roles]
        assert len(controls) > 5
        overflow = page.browser.execute_script("return document.documentElement.scrollWidth - innerWidth")
        return [node for node in controls if not node["name"]["value"]], max(0, overflow)

    metrics = {"width": 320, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    try:
        assert faults() == ([], 0)
        table = "|" + " Heading |" * 12 + "\n|" + "---|" * 12 + "\n| 30 psi |" + " Something |" * 11
        give(page, {**FILES, "long-name-" * 12 + ".md": table})
        assert faults() == ([], 0)
        assert set(page.texts(".severity")) == {"Error", "Warning"}
    finally:
        page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_names_texts_and_reasons_stay_text(page):
    markup = '"><img src=x class=planted>'
    page.server.add({f"{markup}.txt": f"{markup} holds 30 psi or 5kt.", f"{markup}.pdf": markup})
    page.server.add({f"{markup}.txt": ""}, "previous")
    page.server.accept("5kt", markup)
    page.expect("#accepted .reason", markup)
    page.expect(".file b", f"{markup}.pdf", f"{markup}.txt")
    assert page.texts(".quote")[0].startswith(markup)
    assert page.browser.execute_script("return document.querySelectorAll('.planted').length") == 0


def test_a_folder_gives_its_documents_and_names_the_rest(page):
    write(
        {
            f"manual/{name}": FAULTY
            for name in ("10.md", "9.md", "part/a.txt", "~$open.docx", ".git/b.md", "logo.png")
        }
    )
    page.choose("#choose-folder", "manual")
    page.expect(".file b", "9.md", "10.md", "part/a.txt")
    page.expect("#passed-over summary", "Passed over: 1 file of a type that cannot be checked")
    page.click("[aria-label='Remove 10.md from the review']")
    page.expect(".file b", "9.md", "part/a.txt")
    page.click("#download")
    assert "manual/part/a-fixed.txt" in zipfile.ZipFile(page.downloaded("annex5lint-review.zip")).namelist()


def test_dropping_a_folder_and_then_its_previous_edition(page):
    def drop(selector, path):
        box = page.browser.execute_script("return arguments[0].getBoundingClientRect()", page[selector])
        data = {"items": [], "files": [str(Path(path).absolute())], "dragOperationsMask": 1}
        for kind in ("dragEnter", "dragOver", "drop"):
            event = {"type": kind, "x": box["x"] + 9, "y": box["y"] + 9, "data": data}
            page.browser.execute_cdp_cmd("Input.dispatchDragEvent", event)

    write({"new/ad/a.md": f"{FAULTY}\n{MISMATCH}", "old/ad/a.md": FAULTY})
    drop("#drop", "new")
    page.expect("#verdict", "1 wrong value and 1 habit.")
    drop("#previous", "old")
    page.expect("#verdict", "New: 1 wrong value.")


def test_a_pasted_report_is_checked_at_once(page):
    script = """const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", arguments[0]);
        document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));"""
    page.browser.execute_script(script, "METAR EGLL 121150Z 24010KT 9999 FEW030 12/18 Q1013=")
    page.expect(MARKED, "12/18")


def test_a_file_over_the_limit_is_not_sent_and_shows_as_not_checked(page):
    with open("large.pdf", "wb") as file:
        file.truncate(500_000_001)
    page.choose("#choose-files", "large.pdf")
    page.expect("#failures li", "large.pdf: The file is larger than 500 MB. Split it into smaller files.")
    assert page.server.stored() == []


def test_the_aip_profile_is_offered_and_kept(page):
    give(page, {"entry.md": "Climb to 3000 FT.\n\n" * 20})
    page.click("#aip-offer button")
    page.expect("#clean h2", "No findings")
    page.browser.refresh()
    page.expect("#clean h2", "No findings")
    assert page["#profile"].get_attribute("value") == "aip"
    Select(page["#profile"]).select_by_value("")
    page.click("#habits h3 button")
    page.expect(MARKED, *["3000 FT"] * 5)
    page.click(".more")
    page.expect(MARKED, *["3000 FT"] * 20)


def test_a_damaged_file_of_decisions_is_explained(page):
    write({"notes.json": "[1, 2"})
    page.choose("#load-decisions", "notes.json")
    assert until(lambda: page.texts("#notice.problem p"))[0].startswith("notes.json: this is no baseline")


def test_quit_first_asks_about_decisions_that_are_not_saved(browser, tmp_path):
    with LocalServer(tmp_path, "--jobs", "1") as server:
        page = ReviewPage(browser, server, tmp_path / "downloads")
        give(page, {"a.md": FAULTY, "b.md": FIXED})
        page.click("[data-kind=habit]")
        page.press(Keys.ENTER)
        page.expect("#clean h2", "Nothing is left to review")
        page.click("[data-how=quit]")
        page.click("#end-dialog [data-what=decisions]")
        saved = json.loads(page.downloaded("annex5lint-decisions.json").read_bytes())
        assert saved["habits"] == [{"rule": "unit-space"}]
        page.expect("#decisions", "1 decision")
        page.click("[data-how=quit]")
        page.expect("h1", "annex5lint has stopped")
        assert server.process.wait(PATIENCE) == 0
