import subprocess
from pathlib import Path

import pytest
from command import COMMAND, FAULTY, FIXED
from editor import CODECS, TAKES_LITERALS, started, until
from lsprotocol import types
from lsprotocol.types import DiagnosticSeverity as Severity
from pytest_lsp import client_capabilities

from annex5lint import lint_file, lint_text

pytestmark = pytest.mark.asyncio(loop_scope="module")

FOUND = [("unit-space", "3000ft")]
PULLS = {"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": True}}}


async def test_a_diagnostic_has_rule_severity_clause_and_suggestion(editor):
    [finding] = lint_text(FAULTY)
    assert await editor.open(FAULTY).pushed() == [
        types.Diagnostic(
            types.Range(types.Position(0, 9), types.Position(0, 15)),
            f'{finding.message} Suggestion: "3000 ft". [B 5.1.5]',
            severity=Severity.Warning,
            code="unit-space",
            source="annex5lint",
        )
    ]


async def test_it_finds_what_the_command_line_finds(editor):
    path = Path(__file__).parents[2] / "examples" / "manual.md"
    severities = {"error": Severity.Error, "warning": Severity.Warning, "advice": Severity.Information}
    diagnostics = await editor.open(path.read_text(encoding="utf-8")).pushed()
    assert diagnostics
    assert [
        (item.code, item.severity, item.range.start.line + 1, item.range.start.character + 1)
        for item in diagnostics
    ] == [(item.rule, severities[item.severity], item.line, item.column) for item in lint_file(path)]


async def test_diagnostics_follow_the_text_and_go_with_it(editor):
    page = editor.open(FIXED)
    assert await page.found() == []
    page.change(f"# Departure\n\n{FAULTY}")
    assert await page.found() == FOUND
    page.close()
    assert await page.found() == []


@pytest.mark.parametrize("encoding", CODECS)
async def test_ranges_in_each_encoding(tmp_path, encoding):
    texts = [
        "🛫 Żółć 😀 to 3000ft, 🛬 then 250kt.",
        "One\r\n\r\nTwo 🛫\r\nat 3000ft\r\nand 250kt\r\n",
        "Page one\f🛫 page\u2028two\x85 at 3000ft\n\f\nand 250kt",
        "Old\rMac 🛫 at 3000ft\rand 250kt\r",
        "Mixed\n\nends\r🛫 at 3000ft\r\r\nand 250kt\n",
        "\ufeffAt 3000ft and 250kt",
    ]
    async with started(tmp_path, {"general": {"positionEncodings": [encoding]}} | TAKES_LITERALS) as editor:
        assert editor.server.position_encoding == encoding
        for name in ("a.md", "a.txt", "a.html"):
            for text in texts:
                page = editor.open(text, name)
                assert await page.found() == [*FOUND, ("unit-space", "250kt")]
                assert page.text_in((await page.hover("50kt")).range) == "250kt"
                fix = (await page.actions("250kt"))['Change "250kt" to "250 kt"']
                assert page.apply(fix) == text.replace("250kt", "250 kt")
        [diagnostic] = await editor.open("é🛫 3000ft").pushed()
        assert diagnostic.range.start.character == {"utf-8": 7, "utf-16": 4, "utf-32": 3}[encoding]


async def test_half_an_emoji_is_harmless(editor):
    assert await editor.open(f"\ud83d {FAULTY}").found() == FOUND


@pytest.mark.parametrize(
    ("uri", "language", "expected"),
    [
        ("untitled:Untitled-1", "markdown", ["3000ft"]),
        ("untitled:Untitled-2", "plaintext", ["3000ft", "250kt"]),
        ("untitled:Untitled-3", "pdf", ["3000ft", "250kt"]),
        ("file://", "markdown", ["3000ft"]),
        ("file:///no/such/folder/new.md", "", ["3000ft"]),
        ("file:///no/such/folder/new.txt", "markdown", ["3000ft", "250kt"]),
    ],
)
async def test_an_unsaved_buffer_is_read_by_its_name_or_else_its_language(editor, uri, language, expected):
    page = editor.open("Climb to 3000ft.\n\n    at 250kt\n", uri=uri, language=language)
    assert await page.found() == [("unit-space", text) for text in expected]


async def test_the_buffer_counts_and_not_the_file(editor):
    folder = editor.folder()
    (folder / "manual.md").write_text(FIXED)
    assert await editor.open(FAULTY, folder=folder).found() == FOUND


async def test_a_file_that_cannot_be_checked_does_not_look_clean(editor):
    [diagnostic] = await editor.open("{\\rtf1 Climb to 3000ft.}", "manual.rtf").pushed()
    assert (diagnostic.severity, diagnostic.message) == (
        Severity.Error,
        "This file was not checked. Run the annex5lint command on RTF files.",
    )


async def test_a_misspelt_suppression_is_shown_on_its_line(editor):
    line = "Climb to 3000ft. <!-- annex5lint: disable-line unit-spice -->"
    page = editor.open(f"One\rTwo\n\n{line}\n")
    diagnostics = await page.pushed()
    assert page.marked(diagnostics) == [("failure", line), *FOUND]
    assert diagnostics[0].message.startswith("Unknown rule 'unit-spice'. Did you mean 'unit-space'?")


async def test_a_burst_of_edits_ends_in_the_result_of_the_last(editor):
    page = editor.open(FIXED)
    for speed in range(230, 251):
        page.change(f"Fly at {speed}kt.")
    assert await page.found() == [("unit-space", "250kt")]
    versions = [params.version for params in page.published]
    assert versions == sorted(set(versions))


async def test_a_client_that_pulls_gets_nothing_twice(tmp_path):
    async with started(tmp_path, PULLS) as editor:
        assert editor.server.diagnostic_provider.identifier == "annex5lint"
        page = editor.open(FAULTY)
        assert await page.found() == FOUND
        assert page.marked(await page.pulled()) == FOUND
        page.change("Fly at 250kt.")
        assert page.marked(await page.pulled()) == [("unit-space", "250kt")]
        assert [len(params.diagnostics) for params in page.published] == [1, 0]
        page.close()
        assert await page.pulled() == []


async def test_a_client_that_pulls_is_told_of_a_new_configuration(tmp_path):
    async with started(tmp_path, PULLS) as editor:
        page = editor.open(FAULTY, folder=tmp_path)
        assert page.marked(await page.pulled()) == FOUND
        assert editor.client.diagnostic_refresh_count == 0
        (tmp_path / "annex5lint.toml").write_text('ignore = ["unit-space"]')
        await until(lambda: editor.client.diagnostic_refresh_count)
        assert await page.pulled() == []


@pytest.mark.parametrize("client", ["emacs", "neovim@v0.11.0", "visual-studio-code"])
async def test_with_the_capabilities_of_real_editors(tmp_path, client):
    async with started(tmp_path, client_capabilities(client)) as editor:
        page = editor.open(f"🛫 {FAULTY}")
        assert await page.found() == FOUND
        assert page.apply((await page.actions("3000"))['Change "3000ft" to "3000 ft"']) == f"🛫 {FIXED}"
    assert editor.client._server.returncode == 0


async def test_the_server_ends_when_its_editor_is_gone():
    ended = subprocess.run([*COMMAND, "lsp", "--stdio"], input=b"", capture_output=True, timeout=60)
    assert (ended.returncode, ended.stdout, ended.stderr) == (1, b"", b"")


async def test_a_contradiction_points_to_its_other_place(editor):
    page = editor.open("🛫 METAR EVRA 081250Z 21009KT 8000\nBR SCT034 16/08 Q1011=")
    [diagnostic] = await page.pushed()
    [other] = diagnostic.related_information
    assert page.marked([diagnostic]) == [("report-conflict", "BR")]
    assert (other.location.uri, page.text_in(other.location.range)) == (page.uri, "8000")


async def test_a_comment_that_switches_nothing_off_gets_a_note(editor):
    page = editor.open("Nothing here.\n\n<!-- annex5lint: ok -->\n")
    assert await page.found() == [("note", "<!-- annex5lint: ok -->")]
