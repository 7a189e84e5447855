import pytest
from aip_entries import distances, runway, section
from command import docx_of, pdf_of, write

SENTENCE = "Hold short of runway 09C while the OAT is 31C."
MANUAL = "# Limits\n\nTaxi at 15kts.\n\nThe mast is 30 m (200 ft).\n"


def accounts(ran):
    """What is said of each candidate, by its first line."""
    assert (ran.status, ran.err) == (0, "")
    return dict(part.partition("\n")[::2] for part in ran.out.split("\n\n"))


def test_it_says_why_a_value_was_reported(run):
    said = accounts(run("why", SENTENCE))["31C"]
    assert "Read as °C: certain" in said
    assert "'OAT' names a quantity of this dimension. [named: quantities]" in said
    assert "Passed over: C: doubtful" in said
    assert "Measures an air temperature (Table 3-4, 6.7)" in said
    assert "warning symbol-abbreviation" in said and "→ 31°C" in said


def test_it_says_why_a_value_was_not_reported(run):
    said = accounts(run("why", SENTENCE))["09C"]
    assert "doubtful" in said and "After 'runway' it is a name or a reference." in said
    assert said.endswith("Not reported.")


def test_the_weights_shown_add_up_to_the_score(run):
    verdict, *evidence = accounts(run("why", "It says 15 kt."))["15 kt"].splitlines()
    weights = [int(line.split()[0]) for line in evidence if line.startswith("    ")]
    assert len(weights) > 1 and verdict.endswith(f"({sum(weights):+})")


def test_it_names_the_data_of_the_language_that_it_read(run):
    out = run("why", "Длина полосы составляет 2400м.").out
    assert "rules/evidence.toml" in out and "rules/languages/ru.toml" in out


def test_words_need_no_quotation_marks(run):
    assert run("why", *SENTENCE.split()) == run("why", SENTENCE)


@pytest.mark.parametrize(
    ("text", "candidate", "answer"),
    [
        ("The mast is 30 m (98 ft).", "30 m (98 ft)", "The two values agree."),
        ("The mast is 30 m (98 ft).", "98 ft", "It only repeats another value"),
        ("The mast is 30 m (200 ft).", "30 m (200 ft)", "The two differ, and are offered as one: certain"),
        ("The mast has 3 lamps.", "3 lamps", "No number with a known unit"),
        ("It opened 25/08/2024.", "25/08/2024", "Read as a date: certain"),
        ("| Runway length |\n|---|\n| 7 000 ft |", "7 000 ft", "Its header or row label says"),
    ],
)
def test_each_kind_of_candidate_gets_an_answer(run, text, candidate, answer):
    assert answer in accounts(run("why", text))[candidate]


def test_a_text_without_candidates_is_said_to_have_none(run):
    assert run("why", "Mind the step.").out.startswith("Nothing here looks like a quantity")


def test_the_profile_is_that_of_the_option_or_else_of_the_configuration(run):
    text = "The locker takes 150 lb."
    write({"annex5lint.toml": 'profile = "us"\n'})
    assert "non-si-unit" not in run("why", text).out
    assert "non-si-unit" in run("why", text, "--profile", "annex5").out
    assert "non-si-unit" in run("why", text, "--isolated").out


def test_a_file_is_explained_whole(run):
    write({"manual.md": MANUAL})
    assert {"15kts  (line 3)", "30 m  (line 5)"} <= accounts(run("why", "manual.md")).keys()


@pytest.mark.parametrize("place", ["manual.md:3", "manual.md:3:9"])
def test_a_line_is_explained_alone(run, place):
    write({"manual.md": MANUAL})
    ran = run("why", place)
    assert "15kts  (line 3)" in accounts(ran) and "30 m" not in ran.out


def test_the_line_of_a_word_file_is_its_paragraph(run):
    write({"manual.docx": docx_of("Taxi at 15kts.", "Climb to 3000ft.")})
    out = run("why", "manual.docx:2").out
    assert "3000ft" in out and "15kts" not in out


@pytest.mark.parametrize("arguments", [("aip.pdf", "--page", 2), ("aip.pdf:2",)])
def test_a_page_is_explained_alone(run, arguments):
    write({"aip.pdf": pdf_of("Taxi at 15kts.", "Climb to 3000ft.")})
    out = run("why", *arguments).out
    assert "3000ft  (page 2, line 1)" in out and "15kts" not in out


def test_only_a_pdf_has_pages(run):
    write({"manual.md": MANUAL})
    ran = run("why", "manual.md", "--page", 1)
    assert (ran.status, ran.out) == (2, "") and "--page is for a PDF" in ran.err


@pytest.mark.parametrize("subject", ["absent.md", "absent.md:3"])
def test_a_missing_file_is_not_taken_for_a_sentence(run, subject):
    ran = run("why", subject)
    assert (ran.status, ran.out) == (2, "") and "absent.md: Cannot read the file" in ran.err


def test_it_says_what_was_understood_of_an_aerodrome(run):
    write({"entry.md": section(12, runway()) + distances("09 | 2400 | 2400 | 2400 | 2400")})
    said = accounts(run("why", "entry.md", "--profile", "aip"))["Aerodrome ZZNV"]
    assert "Understood: AD 2.12: read RWY 09, 27." in said and "Understood: AD 2.13" in said


def test_it_says_what_it_could_not_read_of_an_aerodrome(run):
    write({"entry.md": section(12, runway()) + section(13, "See the chart.")})
    assert "Missing: AD 2.13" in accounts(run("why", "entry.md", "--profile", "aip"))["Aerodrome ZZNV"]


def test_a_line_beyond_the_end_is_an_error(run):
    write({"manual.md": MANUAL})
    ran = run("why", "manual.md:40")
    assert (ran.status, ran.out) == (2, "")
    assert "manual.md: Its text ends before line 40." in ran.err
