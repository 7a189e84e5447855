import subprocess

import pytest
from command import COMMAND, FAULTY
from editor import until
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="module")

TEXT = "Climb to 3000ft. Load 900 lb.\n"
SPACE, POUNDS = ("unit-space", "3000ft"), ("non-si-unit", "900 lb")


def save(path, text):
    """In one step, so that the server never reads half of it."""
    draft = path.with_name("draft")
    draft.write_text(text, encoding="utf-8")
    draft.replace(path)


async def test_the_nearest_configuration_and_its_overrides_apply(editor):
    folder = editor.folder()
    save(
        folder / "pyproject.toml",
        '[tool.annex5lint]\nignore = ["style"]\nexclude = ["old/"]\n'
        '[[tool.annex5lint.overrides]]\npaths = ["notes/"]\nseverity = {non-si-unit = "advice"}\n',
    )
    assert await editor.open(TEXT, folder=folder).found() == [POUNDS]
    assert await editor.open(TEXT, "old/a.md", folder=folder).found() == []
    [advice] = await editor.open(TEXT, "notes/a.md", folder=folder).pushed()
    assert advice.severity == types.DiagnosticSeverity.Information


async def test_a_configuration_takes_effect_as_it_is_made_changed_and_deleted(editor):
    folder = editor.folder()
    page = editor.open(TEXT, folder=folder)
    assert await page.found() == [SPACE, POUNDS]
    save(folder / "annex5lint.toml", 'ignore = ["unit-space"]')
    assert await page.found() == [POUNDS]
    save(folder / "annex5lint.toml", 'select = ["unit-space"]')
    change = types.FileEvent((folder / "annex5lint.toml").as_uri(), types.FileChangeType.Changed)
    editor.client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([change]))
    assert await page.found() == [SPACE]
    (folder / "annex5lint.toml").unlink()
    assert await page.found() == [SPACE, POUNDS]


async def test_a_change_to_the_users_own_profile_takes_effect(editor):
    folder = editor.folder()
    save(folder / "house.toml", "")
    save(folder / "annex5lint.toml", 'profile = "house.toml"')
    page = editor.open(TEXT, folder=folder)
    assert await page.found() == [SPACE, POUNDS]
    save(folder / "house.toml", 'disable = ["non-si-unit"]')
    assert await page.found() == [SPACE]


async def test_what_the_baseline_accepts_is_not_shown(editor):
    folder = editor.folder()

    def accept(text):
        save(folder / "manual.md", text)
        command = [*COMMAND, "manual.md", "--no-cache", "--write-baseline", "accepted.json"]
        subprocess.run(command, cwd=folder, check=True)

    accept(FAULTY)
    save(folder / "annex5lint.toml", 'baseline = "accepted.json"')
    page = editor.open(TEXT, folder=folder)
    assert await page.found() == [POUNDS]
    accept(TEXT)
    assert await page.found() == []


async def test_findings_below_the_least_severity_are_not_shown(editor):
    folder = editor.folder()
    save(folder / "annex5lint.toml", 'min-severity = "warning"\nseverity = {unit-space = "advice"}')
    assert await editor.open(TEXT, folder=folder).found() == [POUNDS]


async def test_a_broken_configuration_is_shown_once_and_the_last_good_one_stays(editor):
    folder, messages = editor.folder(), editor.client.messages
    configuration = folder / "annex5lint.toml"
    messages.clear()
    save(configuration, 'ignore = ["non-si-unit"]')
    page = editor.open(TEXT, folder=folder)
    assert await page.found() == [SPACE]

    save(configuration, 'ignor = ["non-si-unit"]')
    await until(lambda: messages)
    page.change(TEXT * 2)
    assert await page.found() == [SPACE, SPACE]
    assert await editor.open(TEXT, "new.md", folder=folder).found() == [SPACE, POUNDS]
    assert [(message.type, message.message) for message in messages] == [
        (
            types.MessageType.Error,
            f"annex5lint: {configuration}: Unknown key 'ignor'. Did you mean 'ignore'? "
            "Until it is mended, the last good settings or the defaults apply.",
        )
    ]

    save(configuration, 'ignore = ["unit-space"]')
    assert await page.found() == [POUNDS, POUNDS]
    save(configuration, 'ignor = ["non-si-unit"]')
    await until(lambda: len(messages) == 2)
    configuration.unlink()


async def test_an_unsaved_buffer_has_the_configuration_of_the_workspace(modern_editor):
    save(modern_editor.root / "annex5lint.toml", 'ignore = ["unit-space"]')
    assert await modern_editor.open(TEXT, uri="untitled:Untitled-1").found() == [POUNDS]
