import pytest
from lsprotocol.types import MarkupKind

from annex5lint.checks import RULES

pytestmark = pytest.mark.asyncio(loop_scope="module")

METAR = "METAR EGLL 121150Z 27010KT 9999 FEW030 15/09 Q1013"
WIND = "27010KT\n\nWind 270°, 10 kt"


async def shown(editor, text, words, name="manual.md"):
    page = editor.open(text, name)
    hover = await page.hover(words)
    return hover and (page.text_in(hover.range), hover.contents.value)


@pytest.mark.parametrize(
    ("text", "words", "marked", "expected"),
    [
        ("Hold at 3 000 ft here.", "3 000", "3 000 ft", "3 000 ft = 914.4 m"),
        ("Hold at 3 000 ft here.", " here", "3 000 ft", "3 000 ft = 914.4 m"),
        ("> Hold at **3&nbsp;000**\r\n> ft.", "ft", "3&nbsp;000**\r\n> ft", "3 000 ft = 914.4 m"),
        (
            "| Mast | Elevation |\n|---|---|\n| North | 3 000 ft |\n",
            "000",
            "3 000 ft",
            "3 000 ft = 914.4 m\n\nTable 3-4, 1.5: elevation, in m; alternative: ft.",
        ),
        (
            "| Runway | Runway length (m) |\n|---|---|\n| 09 | 900 |\n",
            "m)",
            "m",
            "m\n\nTable 3-4, 1.12: runway length, in m.",
        ),
    ],
)
async def test_a_quantity_shows_its_equivalents_and_its_row(editor, text, words, marked, expected):
    assert await shown(editor, text, words) == (marked, expected)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", f"{METAR}=\r\r\n"),
        ("a.txt", "TAF EGLL 121100Z 1212/1318 9999 FEW030\r\n  BECMG 1215/1218 27010KT=\r\n"),
        ("a.md", f"Read this:\n\n```\n{METAR}\n```\n"),
        ("a.md", f"Read `{METAR}` aloud."),
        ("a.html", f"<p>&lt;1&gt; <b>Now</b>:</p><pre>{METAR}</pre>"),
    ],
)
async def test_a_weather_group_shows_its_meaning(editor, name, text):
    assert await shown(editor, text, "27010", name) == ("27010KT", WIND)
    assert await shown(editor, text, "KT", name) == ("27010KT", WIND)


async def test_a_finding_shows_its_reason(modern_editor):
    rule = RULES["unit-space"]
    hover = await modern_editor.open("Hold at 3000ft.").hover("ft")
    assert (hover.contents.kind, hover.contents.value) == (
        MarkupKind.Markdown,
        f"**3000ft = 914.4 m**\n\n**unit-space (B 5.1.5)**\n\n{rule.summary} {rule.reason}"
        "\n\n**The reading is certain**\n\nLittle but a unit is written 'ft'.",
    )


async def test_the_documents_text_is_not_taken_for_markdown(modern_editor):
    _, value = await shown(modern_editor, "Tighten it to 12 N*m.", "12", "a.txt")
    assert value.startswith(r"**12 N\*m = ")


@pytest.mark.parametrize(
    ("text", "words"), [("Hold at 3 000 ft.", "Hold"), ("Type `3 000 ft`.", "000"), ("", ""), ("\n\n", "\n")]
)
async def test_elsewhere_nothing_is_shown(editor, text, words):
    assert await shown(editor, text, words) is None
