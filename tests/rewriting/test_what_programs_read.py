"""A fix changes prose only. In each source, `900ft` is read by a program, and `700ft` by people."""

import pytest

from annex5lint.editing.text import fix_content
from annex5lint.settings import make_settings

UNSEEN = [
    ("md", "- {% highlight c %}\n  a = 900ft\n\n  b = 900ft {% endhighlight %} at 700ft"),
    ("md", "<div>\n+--------+\n| a      |\n+--------+\nAt 700ft\n</div>"),
    ("mdx", '# Floors\nexport const a = "900ft"\n\nimport duty, at 700ft'),
    ("adoc", "Type +900ft+ at 700ft."),
    ("md", "{% highlight toml %}\nfloor = 900ft\n\n# 900ft\n{% endhighlight %}\nAt 700ft."),
    ("md", "At 700ft:\n{{< highlight go >}}\nx := 900ft\n{{< /highlight >}}"),
    ("md", "Set {{< highlight go >}}x := 900ft{{< /highlight >}} at 700ft."),
    ("md", "{{% mermaid %}}\nA --> 900ft\n{{% /mermaid %}}\n\n{{% notice %}}\nAt 700ft.\n{{% /notice %}}"),
    ("md", '{{< figure\n  src="at 900ft.png"\n>}}\n\nAt 700ft.'),
    ("md", "```\n{% highlight a %}\n```\n\nAt 700ft.\n\n```\n{% endhighlight %} 900ft\n```"),
    ("md", "(floor 900ft)=\n# Floors\n\nAt 700ft, see {ref}`floor 900ft`."),
    ("md", ":::{code-cell} python\nfloor: 900ft\n\nx\n:::\n\nAt 700ft."),
    ("md", "````{note} At 700ft\n:name: at 900ft\n\nAt 700ft.\n```\n900ft\n```\nAt 700ft.\n````\nAt 700ft."),
    ("md", "```{figure} at 900ft.png\n---\nname: 900ft\n---\nAt 700ft.\n```"),
    ("md", "- Item\n\n  ```{tip}\n  At 700ft.\n  ```\n\n> ~~~{tip}\n> At 700ft.\n> ~~~"),
    ("md", "::::{grid}\n:::{mermaid}\nat 900ft\n:::\nAt 700ft.\n::::"),
    ("md", "```{r}\nx <- 900ft\n```\n\n::: {.aside}\nAt 700ft.\n:::"),
    ("mdx", 'import A from "./at 900ft"\n\nexport const a = {\n  b: "900ft",\n\nc: "900ft"\n}\n\nAt 700ft.'),
    ("mdx", 'At 700ft.\n\nexport const a = "900ft"'),
    ("mdx", '<Gauge marks={[1, 2]} top="900ft" />\n\nAt 700ft, or {shown("900ft")}.'),
    ("md", "```js\n\nexport const a = 1\n```\nAt 700ft."),
    ("md", "At 700ft [see @900ft, p. 3; @kim:900ft], as @fig-900ft shows. Level @700ft."),
    ("md", "At 700ft: ![[at 900ft.png]], [[Floors#At 900ft|floors]]."),
    ("md", "[At 700ft][at 900ft] and [at 700ft]({{ site.url }}/at 900ft) and [a](at 900ft.png)."),
    ("md", "At 700ft \\hspace{900ft}."),
    ("html", "{% highlight c %}\nif (a<b) x = 900ft;\n{% endhighlight %}<p>At 700ft, <%= f(900ft) %>"),
    ("html", "<select><option value=a>At 700ft</select>"),
    ("rst", ".. code-tab:: py\n\n   x = 900ft\n\n.. _at 900ft:\n\nAt 700ft."),
    ("adoc", "At 700ft,\nifdef::a[or at 700ft]\nifndef::a,b[:floor: 900ft]\n\nifdef::a[* At 700ft]"),
    ("adoc", ":floor: low \\\n  at 900ft\n\nAt 700ft cite:[at 900ft] ++at 900ft++."),
]
LEFT = [
    ("csv", 'a,b\nAt 700ft,"=A1&""at 900ft"""', "formula"),
    ("md", "See [[Floor at 900ft]] at 700ft.", "name of a link"),
    ("md", "See [[At 900ft|Floors]] and [[Floors|at 900ft]] at 700ft.", "name of a link"),
    ("md", "```{glossary}\nAt 900ft\n  Not at 700ft.\n```", "glossary"),
    ("rst", ".. glossary::\n\n   At 900ft\n      Not at 700ft.", "glossary"),
    ("rst", "See :term:`at 900ft` at 700ft.", "name of a link"),
    ("html", "<select><option>900ft</select>At 700ft", "form sends"),
    ("md", "# At 900ft\n\n# At 700ft\n\n[At 700ft](#at-900ft)", "anchor"),
    ("md", "# 2.1 Höhe 900ft\n\n<a href='#h%C3%B6he-900ft'>a</a>", "anchor"),
    ("md", "# Высота 900ft\n\n[a]: #900ft_1", "anchor"),
    ("md", "# `top` at 900ft\n\n[a](#top-at-900ft)", "anchor"),
    ("md", "At 900ft\n---\n\n[[#At 900ft|a]]", "anchor"),
    ("md", "# At 900ft\n\nSee [At 900ft].", "link"),
    ("md", "# At 700ft {#at-700-feet}\n\n# At 900ft\n\n[a](#at-700-feet) [a](a.md#at-900ft)", "anchor"),
    ("rst", "At 900ft\n============\n\nAt 700ft\n============\n\n`a <At 900ft_>`_", "anchor"),
    ("rst", "At 900ft\n============\n\n:ref:`ops/a:At 900ft`", "anchor"),
    ("adoc", "== At 900ft\n\n== At 700ft\n\n<<_at_900ft,a>>", "anchor"),
    ("adoc", "[#a]\n== At 900ft\n\n<<At 900ft>>", "anchor"),
    ("md", "Turn at 700ft to 90<br>°C.", "line break"),
]


def fix(source, name):
    return fix_content(source.encode(), name, make_settings(language="en"), unsafe=False)


@pytest.mark.parametrize(("suffix", "source"), UNSEEN)
def test_code_and_names_are_neither_reported_nor_changed(suffix, source):
    result = fix(source, f"a.{suffix}")
    assert (result.new_text, result.remaining) == (source.replace("700ft", "700 ft"), [])


@pytest.mark.parametrize(("suffix", "source", "reason"), LEFT)
def test_a_fault_that_cannot_be_fixed_is_reported_with_the_reason(suffix, source, reason):
    result = fix(source, f"a.{suffix}")
    assert result.new_text == source.replace("700ft", "700 ft")
    assert {(finding.fix, reason in finding.why_left) for finding in result.remaining} == {(None, True)}


def test_a_change_of_case_keeps_the_anchor():
    assert fix("# At 90 Kg\n\n[a](#at-90-kg)", "a.md").new_text == "# At 90 kg\n\n[a](#at-90-kg)"


@pytest.fixture
def page(tmp_path):
    (tmp_path / ".git").mkdir(exist_ok=True)
    (tmp_path / "ops").mkdir()
    (tmp_path / "ops" / "floors.md").write_text("# At 900ft\n")
    return tmp_path / "ops" / "floors.md"


@pytest.mark.parametrize(
    ("name", "link", "is_left"),
    [
        ("index.md", "[a](ops/floors.md#at-900ft)", True),
        ("index.html", '<a href="/published/#at-900ft">a</a>', True),
        ("note.md", "[[floors#At 900ft]]", True),
        ("index.md", "[a](other.md#at-900ft) [b](#at-900ft) [c](ops/floors.md#top)", False),
    ],
)
def test_a_link_from_another_file_of_the_project_counts(page, tmp_path, name, link, is_left):
    (tmp_path / name).write_text(link)
    reasons = [why for _, why in fix(page.read_text(), str(page)).skipped]
    assert [name in why for why in reasons] == [True] * is_left


def test_a_project_too_large_to_search_keeps_its_anchors(page, monkeypatch):
    monkeypatch.setattr("annex5lint.rewriting.neighbours.MAX_ENTRIES", 1)
    assert ["too many files" in why for _, why in fix(page.read_text(), str(page)).skipped] == [True]
