"""An editor that declares no code action literals gets the same fixes as commands."""

import pytest
import pytest_asyncio
from command import FAULTY, FIXED
from editor import started, until
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="module")

FIX = 'Change "3000ft" to "3000 ft"'
FIX_ALL = "Apply all safe fixes (annex5lint)"


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def old_editor(tmp_path_factory):
    async with started(tmp_path_factory.mktemp("workspace"), {"workspace": {"applyEdit": True}}) as editor:
        editor.asked_to_apply = []

        @editor.client.feature(types.WORKSPACE_APPLY_EDIT)
        def apply_edit(params):
            editor.asked_to_apply.append(params)
            return types.ApplyWorkspaceEditResult(applied=True)

        yield editor


async def run(editor, command):
    """The requests to apply an edit that the command leads to."""
    editor.asked_to_apply.clear()
    assert command.command in editor.server.execute_command_provider.commands
    await editor.client.workspace_execute_command_async(
        types.ExecuteCommandParams(command.command, command.arguments)
    )
    return editor.asked_to_apply


async def test_the_menu_is_the_same(old_editor, editor):
    commands = await old_editor.open(FAULTY).actions("3000")
    assert list(commands) == list(await editor.open(FAULTY).actions("3000"))
    assert {type(command) for command in commands.values()} == {types.Command}
    assert old_editor.server.code_action_provider is True


@pytest.mark.parametrize(("title", "expected"), [(FIX, FIXED + FAULTY), (FIX_ALL, FIXED * 2)])
async def test_a_command_makes_its_edit(old_editor, title, expected):
    page = old_editor.open(FAULTY * 2)
    [request] = await run(old_editor, (await page.actions("3000"))[title])
    assert page.apply(request) == expected


async def test_a_command_for_an_earlier_text_changes_nothing(old_editor):
    page = old_editor.open(FAULTY)
    command = (await page.actions("3000"))[FIX]
    page.change(f"First. {FAULTY}")
    assert await run(old_editor, command) == []
    await until(lambda: any("has changed" in shown.message for shown in old_editor.client.messages))
