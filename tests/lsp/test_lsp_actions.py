import pytest
from command import FAULTY, FIXED
from lsprotocol.types import CodeActionKind

pytestmark = pytest.mark.asyncio(loop_scope="module")

FIX = 'Change "3000ft" to "3000 ft"'
FIX_ALL = "Apply all safe fixes (annex5lint)"
METAR = "METAR EGLL 121150Z 27010KT 9999 FEW030 15/19 Q1013"


async def test_the_menu_on_a_finding(editor):
    page = editor.open(FAULTY)
    diagnostics = await page.pushed()
    actions = (await page.actions("3000")).values()
    assert [(item.title, item.kind, item.is_preferred, list(item.diagnostics or ())) for item in actions] == [
        (FIX, "quickfix", True, diagnostics),
        ('Convert "3000ft" to "914 m"', "refactor.rewrite", None, []),
        ("Suppress unit-space on this line", "quickfix", None, diagnostics),
        (FIX_ALL, "source.fixAll", None, []),
    ]


@pytest.mark.parametrize(
    ("only", "kinds"),
    [
        (["quickfix"], ["quickfix", "quickfix"]),
        (["refactor"], ["refactor.rewrite"]),
        (["source"], ["source.fixAll"]),
        (["source.fixAll"], ["source.fixAll"]),
        (["source.fixAll.annex5lint"], ["source.fixAll.annex5lint"]),
        (["source.fixAll.other", "source.organizeImports", "quick"], []),
    ],
)
async def test_only_the_kinds_asked_for_are_offered(editor, only, kinds):
    actions = await editor.open(FAULTY).actions("3000", only)
    assert [action.kind for action in actions.values()] == kinds


async def test_a_fix_changes_only_its_finding_and_keeps_the_markup(editor):
    page = editor.open("Climb to **3000**ft at 250kt.")
    assert page.apply((await page.actions("3000"))[FIX]) == "Climb to **3000** ft at 250kt."


async def test_a_fix_that_several_rules_share_is_offered_once(editor):
    actions = await editor.open("Fly at 1,000kts.").actions("1,", ["quickfix"])
    assert [(title, len(action.diagnostics)) for title, action in actions.items()] == [
        ('Change "1,000kts" to "1 000 kt"', 3),
        ("Suppress digit-comma on this line", 1),
        ("Suppress symbol-plural on this line", 1),
        ("Suppress unit-space on this line", 1),
    ]


async def test_an_unsafe_fix_says_so_and_is_not_preferred(editor):
    page = editor.open("The runway length is 5 000 ft.")
    actions = await page.actions("5 000")
    fix = 'Change "5 000 ft" to "1 524 m" (unsafe)'
    assert list(actions) == [fix, "Suppress unit-for-quantity on this line"]
    assert actions[fix].is_preferred is False
    assert page.apply(actions[fix]) == "The runway length is 1 524 m."


async def test_the_cursor_need_only_be_on_the_line(editor):
    page = editor.open(f"{FAULTY}\nThen land.")
    assert list(await page.actions("Climb", ["quickfix"])) == [FIX, "Suppress unit-space on this line"]
    assert list(await page.actions("Then", ["quickfix"])) == []


async def test_a_large_selection_gives_a_short_menu(editor):
    page = editor.open("".join(f"Fly at {speed}kt.\n\n" for speed in range(100, 200)))
    assert list(await page.actions(page.text, ["quickfix"], select=True)) == [
        *(f'Change "{speed}kt" to "{speed} kt"' for speed in range(100, 120)),
        "Suppress unit-space on this line",
    ]


async def test_a_correct_quantity_can_be_converted(editor):
    page = editor.open("Hold at *5 000 ft* or 1 200 m (4 000 ft), with 5 kg.")
    assert [await page.actions(words) for words in ("1 200", "4 000", "5 kg")] == [{}, {}, {}]
    [action] = (await page.actions("5 000")).values()
    assert page.apply(action) == "Hold at *1 524 m* or 1 200 m (4 000 ft), with 5 kg."


@pytest.mark.parametrize(
    ("name", "text", "fixed"),
    [
        (
            "a.md",
            "🛫 3000ft, 1,000kts\r\n\r\n`9kt` 900 lb 5Kg\r\n",
            "🛫 3000 ft, 1 000 kt\r\n\r\n`9kt` 900 lb 5 kg\r\n",
        ),
        ("a.html", "<p title='9kt'>At <b>3000</b>ft</p>", "<p title='9kt'>At <b>3000</b> ft</p>"),
        ("a.txt", "\ufeffAt 3000ft\rand 250kt", "\ufeffAt 3000 ft\rand 250 kt"),
        ("a.txt", "Wait\r\nfor 20 °C\r\nat 3000ft\r\n", "Wait\r\nfor 20°C\r\nat 3000 ft\r\n"),
        ("a.csv", "Mast,Top\nA,3000ft\n", "Mast,Top\nA,3000 ft\n"),
    ],
)
async def test_fix_all_applies_the_safe_fixes(editor, name, text, fixed):
    page = editor.open(text, name)
    assert page.apply((await page.actions(only=[CodeActionKind.SourceFixAll]))[FIX_ALL]) == fixed
    assert await page.actions(only=[CodeActionKind.SourceFixAll]) == {}


async def test_fix_all_waits_until_it_is_chosen_and_is_for_the_text_of_that_moment(modern_editor):
    page = modern_editor.open(FAULTY)
    offered = (await page.actions())[FIX_ALL]
    assert offered.edit is None
    page.change(FAULTY * 2)
    chosen = await modern_editor.client.code_action_resolve_async(offered)
    assert chosen.edit.document_changes[0].text_document.version == page.version
    assert page.apply(chosen) == FIXED * 2


async def test_fix_all_keeps_off_a_text_with_a_misspelt_suppression(editor):
    page = editor.open("Climb to 3000ft. <!-- annex5lint: disable-lin -->")
    assert await page.actions(only=["source"]) == {}


async def suppressed(editor, name, text, words):
    page = editor.open(text, name)
    [action] = [
        action for title, action in (await page.actions(words)).items() if title.startswith("Suppress")
    ]
    page.apply(action)
    assert await page.found() == []
    return page.text


LINE, NEXT = "annex5lint: disable-line unit-space", "annex5lint: disable-next-line unit-space"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("a.md", f"Climb to 3000ft.« <!-- {LINE} -->»\r\nThen land.\r\n"),
        ("a.md", f"- Climb to 3000ft.« <!-- {LINE} -->»  \n  Then land.\n"),
        ("a.md", f"Climb to 3000ft.« <!-- {LINE} -->»\\\nThen land.\n"),
        ("a.md", f"| A | B |\n|---|---|\n| 3000ft | x« <!-- {LINE} -->» |\n"),
        ("a.md", f"At 3000ft«<!-- {LINE} -->», type `go\nnow`.\n"),
        ("a.md", f"Text\r\n\r\n«<!-- {NEXT} -->\r\n»## At 3000ft\r\n"),
        ("a.md", f'«<!-- {NEXT} -->\n»!!! note "At 3000ft"\n    Text\n'),
        ("a.md", "At 3000ft. <!-- annex5lint: disable-line date-format«, unit-space» -- quoted -->\n"),
        ("a.mdx", f"Climb to 3000ft.« {{/* {LINE} */}}»\n"),
        ("a.html", f"<p>Climb to 3000ft.</p>« <!-- {LINE} -->»\n"),
        ("a.html", f"<p>At 3000ft«<!-- {LINE} -->», see <a\nhref='x'>this</a></p>\n"),
        ("a.txt", f"Climb to 3000ft.« # {LINE}»\nThen land.\n"),
        ("a.rst", f".. note::\n\n«   .. {NEXT}\n\n»   Climb to 3000ft.\n"),
        ("a.rst", f"«.. {NEXT}\n\n»==========\nAt 3000ft\n==========\n"),
        ("a.rst", ".. annex5lint: disable-next-line date-format«, unit-space»\n\nClimb to 3000ft.\n"),
        (
            "a.rst",
            "«.. annex5lint: disable unit-space\n\n»- Go.\n- Climb to 3000ft."
            "«\n\n.. annex5lint: enable unit-space»\n",
        ),
        ("a.adoc", f"= Title\n\n«// {NEXT}\n»Climb to 3000ft.\n"),
    ],
)
async def test_a_suppression_is_written_in_the_files_own_syntax(editor, name, expected):
    """Guillemets mark what the action inserts."""
    parts = expected.replace("»", "«").split("«")
    assert await suppressed(editor, name, "".join(parts[::2]), "3000") == "".join(parts)


async def test_a_report_in_a_code_block_is_suppressed_from_outside_it(editor):
    code = f"```\nHeathrow:\n\n{METAR}\n```\n"
    assert await suppressed(editor, "a.md", f"Read:\n\n{code}\nThe end.\n", "15/19") == (
        f"Read:\n\n<!-- annex5lint: disable report-conflict -->\n{code}\n"
        "<!-- annex5lint: enable report-conflict -->\n\nThe end.\n"
    )


async def test_no_suppression_is_offered_where_a_comment_would_be_data(editor):
    assert list(await editor.open("Mast,Top\nA,3000ft\n", "a.csv").actions("3000", ["quickfix"])) == [FIX]
