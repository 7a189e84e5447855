import pytest

from annex5lint.amendments.pairing import pair


@pytest.mark.parametrize(
    ("new", "old"),
    [
        ("LB_AD_2_LBBG_en_2026-02-19.pdf", "LB_AD_2_LBBG_en_2026-01-22.pdf"),
        ("enr-1.2-20260219.pdf", "enr-1.2-20260122.pdf"),
        ("ENR 1.2 19.02.2026.pdf", "ENR 1.2 22.01.2026.pdf"),
        ("EGLL_19FEB2026.pdf", "EGLL_22JAN2026.pdf"),
        ("Manual March 2026.docx", "Manual December 2025.docx"),
        ("manual-rev10.docx", "Manual Rev 9.docx"),
        ("manual_v2.1.docx", "manual.docx"),
        ("AIRAC 2602/LIAF.pdf", "AIRAC 2601/LIAF.pdf"),
        ("LIAF.pdf", "aip/italy/LIAF.pdf"),
        ("manual.pdf", "manual.docx"),
    ],
)
def test_editions_of_one_document_are_paired(new, old):
    assert pair([new], [old, "other.pdf"]) == {new: old}


@pytest.mark.parametrize(
    ("new", "old"),
    [
        ("ENR-1.2.pdf", "ENR-1.3.pdf"),
        ("ENR-1.11.pdf", "ENR-11.1.pdf"),
        ("chapter-12.md", "chapter-13.md"),
        ("AD_2_LBSF_2026-02-19.pdf", "AD_2_LBBG_2026-01-22.pdf"),
        ("doc-9157.pdf", "doc-9137.pdf"),
        ("nav1.md", "nav2.md"),
    ],
)
def test_different_documents_are_not(new, old):
    assert pair([new], [old]) == {}


def test_namesakes_are_told_apart_by_their_folders_or_left_alone():
    old = ["jan/en/index.md", "jan/fr/index.md"]
    assert pair(["feb/fr/index.md", "feb/en/index.md"], old) == {
        name.replace("jan", "feb"): name for name in old
    }
    assert pair(["index.md"], old) == {}
    assert pair(["index.md"], old, superseded={old[0]}) == {"index.md": old[1]}


def test_no_predecessor_is_given_out_twice():
    assert pair(["a/x.md", "b/x.md"], ["a/x.md"]) == {"a/x.md": "a/x.md"}


@pytest.mark.parametrize(
    "old",
    [
        ["x-rev9.md", "x-rev10.md"],
        ["x 22.12.2025.md", "x 19.01.2026.md"],
        ["x_22DEC2025.md", "x_19JAN2026.md"],
        ["x_22JAN2026.md", "x_19FEB2026.md"],
    ],
)
def test_of_several_editions_the_last_is_taken(old):
    assert pair(["x.md"], old) == {"x.md": old[1]}
