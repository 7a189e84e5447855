"""What the page is sent, and what can be downloaded from it."""

import base64
import csv
import io
import json
import zipfile
from pathlib import Path

import pypdf
import pytest
from command import FAULTY, FIXED, docx_of, pdf_of, write
from local_server import texts

MISMATCH = "Climb to an altitude of 300 m (3 000 ft)."
TYRE = "The tyre holds 30 psi."
EXAMPLES = Path(__file__).parents[2] / "examples"


def marked(tree, section):
    return texts(tree, f"//*[@id='{section}']//li[contains(@class, 'finding')]//*[self::del or self::mark]")


def verdict(server):
    return texts(server.results(), "//*[@id='verdict']")[0]


def reported(server):
    rows = csv.DictReader(io.StringIO(server.download("csv").decode("utf-8-sig")))
    return [(row["path"], row["text"] or row["severity"]) for row in rows]


def first_copy(server):
    return server.download(server.results().xpath("//*[@id='files']//@data-what")[0])


def test_the_findings_are_those_of_the_command_line(server, run):
    files = {name: (EXAMPLES / name).read_bytes() for name in ("manual.docx", "manual.md", "manual.pdf")}
    write(files)
    server.add(files)
    server.results()
    for format in ("csv", "html"):
        run(*files, "--format", format, "--output", "report")
        assert server.download(format) == Path("report").read_bytes()


def test_wrong_values_come_first_then_errors_then_a_line_for_each_habit(server):
    server.add({"a.md": FAULTY * 40 + f"\n{TYRE}\n\n{MISMATCH}\n", "b.md": FAULTY})
    results = server.results()
    assert texts(results, "//*[@id='findings']//h2") == ["Wrong values", "Other errors", "Habits"]
    assert [marked(results, kind) for kind in ("values", "errors", "habits")] == [
        ["300 m (3 000 ft)"],
        ["30 psi"],
        [],
    ]
    assert texts(results, "//*[@id='habits']//small") == ["Warning, 41 places in 2 files"]
    assert marked(server.results(**{"warning-unit-space": "30"}), "habits") == ["3000ft"] * 30


def test_what_is_sent_does_not_grow_with_the_findings(server):
    server.add(
        {"a.md": "".join(f"Tyre {number} holds {number} psi at 5kt.\n\n" for number in range(2, 1002))}
    )
    results = server.results()
    assert verdict(server) == "1000 errors and 1 habit."
    assert len(marked(results, "findings")) == 5
    assert marked(server.results(search="TYRE  977", kind="errors"), "findings") == ["977 psi"]


def test_a_contradiction_shows_both_places(server):
    server.post("settings", {"profile": "aip", "language": ""})
    server.add({"entry.md": (EXAMPLES / "aip-entry.md").read_bytes()})
    card = server.results().xpath("//*[@id='values']//li[.//*[contains(@class, 'other')]]")[0]
    assert len(card.xpath(".//*[@class='quote']")) == 1 + len(card.xpath(".//*[contains(@class, 'other')]"))


def test_the_picture_of_a_page_has_the_box_of_the_text(server):
    server.add({"a.pdf": pdf_of("Nothing is here.", TYRE)})
    picture = json.loads(server.ask("GET", server.results().xpath("//@data-picture")[0]).body)
    assert base64.b64decode(picture["image"].partition(",")[2]).startswith(b"\x89PNG")
    [box] = picture["boxes"]
    left, top, right, bottom = (value * 595 / picture["width"] for value in box)
    assert (left, right) == pytest.approx((151, 184), abs=3)
    assert top < 842 - 587 - 3 < bottom


def test_a_file_of_the_same_name_takes_the_place_of_the_first(server):
    server.add({"manual/a.md": FAULTY})
    stale = server.results().xpath("//*[@data-kind='finding']/@data-target")[0]
    server.add({"a.md": TYRE})
    assert verdict(server) == "1 error."
    assert len(server.stored()) == 1
    assert (
        server.ask("POST", "decisions/accept", {"kind": "finding", "target": stale, "reason": ""}).status
        == 404
    )


def test_the_profile_and_the_language_change_the_findings(server):
    server.add({"a.md": "Climb to 3000 FT.\n\n" * 20, "b.txt": "Wysokość wynosi 5 meters."})
    assert server.results().xpath("//*[@id='aip-offer']")
    before = reported(server)
    server.post("settings", {"profile": "aip", "language": ""})
    assert not server.results().xpath("//*[@id='aip-offer']")
    assert reported(server) == [row for row in before if row[0] != "a.md"] != before
    server.post("clear")
    server.add({"c.txt": "12,500 kg"})
    verdicts = []
    for language in ("en", "fr"):
        server.post("settings", {"profile": "", "language": language})
        verdicts.append(verdict(server))
    assert verdicts[0] != verdicts[1]


def test_files_that_were_not_sent_do_not_pass_for_clean(server):
    server.add({"aip/a.md": FIXED})
    server.post(
        "unsent", {"edition": "current", "files": [["aip/big.pdf", "large"], ["aip/logo.png", "other"]]}
    )
    results = server.results()
    assert not results.xpath("//*[@id='clean']")
    assert texts(results, "//*[@id='failures']//li") == [
        "big.pdf: The file is larger than 500 MB. Split it into smaller files."
    ]
    assert texts(results, "//*[@id='passed-over']/p") == ["aip/logo.png"]
    assert reported(server) == [("aip/big.pdf", "failure")]


class TestPreviousEdition:
    def test_only_what_is_new_is_shown_and_downloaded(self, server):
        server.add({"old/a.md": f"{TYRE}\n\n{FAULTY}", "old/b.pdf": b"damaged"}, "previous")
        server.add({"new/a.md": f"{MISMATCH}\n\n{TYRE}", "new/b.pdf": pdf_of(TYRE)})
        [comparison] = texts(server.results(), "//*[@id='comparison']")
        assert "1 still there, 1 mended" in comparison
        assert comparison.endswith(": b.pdf.")
        assert reported(server) == [("new/a.md", "300 m (3 000 ft)"), ("new/b.pdf", "30 psi")]
        server.ask("DELETE", "previous")
        assert verdict(server) == "1 wrong value and 2 other errors."

    def test_two_single_files_are_a_pair_whatever_their_names(self, server):
        server.add({"draft.docx": docx_of(TYRE)}, "previous")
        server.add({"final.docx": docx_of("A new opening.", TYRE)})
        assert texts(server.results(), "//*[@id='clean']/h2") == ["Nothing new since the previous edition"]


class TestDecisions:
    def test_the_fixed_text_spares_what_was_accepted(self, server):
        server.add({"a.md": "Keep 5kt here.\n\nKeep 5kt there.\n\nFly at 9kts.\n"})
        server.accept("5kt")
        server.accept("9kts")
        assert first_copy(server) == b"Keep 5kt here.\n\nKeep 5 kt there.\n\nFly at 9kts.\n"

    def test_the_copy_of_a_pdf_leaves_out_what_was_accepted(self, server):
        server.add({"a.pdf": pdf_of(TYRE, MISMATCH)})
        server.accept("30 psi")
        pages = pypdf.PdfReader(io.BytesIO(first_copy(server))).pages
        assert [len(page.annotations or ()) for page in pages] == [0, 1]

    def test_a_habit_is_accepted_in_every_file_and_undone(self, server):
        server.add({"a.md": FAULTY + TYRE, "b.md": FAULTY})
        decision = server.accept("", "House style", kind="habit")
        assert texts(server.results(), "//*[@class='reason']") == ["House style"]
        assert reported(server) == [("a.md", "30 psi")]
        server.post("decisions/undo", {"decision": decision})
        assert verdict(server) == "1 error and 1 habit."

    def test_accepted_pages_still_show_as_not_checked(self, server):
        scan = pypdf.PdfWriter(clone_from=io.BytesIO(pdf_of(TYRE)))
        scan.append(io.BytesIO(_picture_only()))
        scan.write(content := io.BytesIO())
        server.add({"a.pdf": content.getvalue()})
        server.accept("", "A chart", kind="unread")
        assert "Accepted: A chart" in texts(server.results(), "//*[@id='failures']//li")[0]
        assert reported(server) == [("a.pdf", "30 psi"), ("a.pdf", "not checked")]

    def test_the_command_line_and_the_page_read_each_others_files(self, server, run, check):
        files = {"manual/a.md": f"{FAULTY}\n{TYRE}\n\n{MISMATCH}"}
        write(files)
        server.add({"a.md": files["manual/a.md"]})
        server.accept("30 psi", "As on the placard")
        server.accept("", kind="habit")
        assert server.state()["hasUnsavedDecisions"]
        write({"decisions.json": server.download("decisions")})
        assert not server.state()["hasUnsavedDecisions"]
        assert check("manual", "--baseline", "decisions.json").found("text") == ["300 m (3 000 ft)"]
        run("manual", "--write-baseline", "decisions.json")
        server.post("clear")
        server.post("decisions/load", Path("decisions.json").read_bytes())
        server.add({"next/a.md": files["manual/a.md"].replace("3 000", "4 000")})
        assert "As on the placard" in texts(server.results(), "//*[@class='reason']")
        assert reported(server) == [("next/a.md", "300 m (4 000 ft)")]


def _picture_only():
    from PIL import Image

    Image.effect_noise((600, 800), 90).save(content := io.BytesIO(), "PDF")
    return content.getvalue()


def test_the_archive_holds_every_copy_the_reports_and_the_decisions(server):
    server.add(
        {"m/a.docx": docx_of(TYRE), "m/b.pdf": pdf_of(TYRE, MISMATCH), "m/c.md": FAULTY, "m/C.md": FAULTY}
    )
    server.add({"m/clean.docx": docx_of(FIXED), "m/damaged.pdf": b"%PDF-"})
    server.accept("300 m")
    archive = zipfile.ZipFile(io.BytesIO(server.download("archive")))
    assert sorted(archive.namelist()) == [
        *("annex5lint-decisions.json", "annex5lint-report.csv", "annex5lint-report.html"),
        *("m/C-fixed_.md", "m/a-review.docx", "m/b-review.pdf", "m/c-fixed.md"),
    ]
    assert archive.read("m/c-fixed.md").decode() == FIXED
    assert b"300 m" not in archive.read("annex5lint-report.csv")
