"""What the directives of Docutils and Sphinx hold. MyST brings the same ones to Markdown."""

import re

_ADMONITIONS = {
    *("admonition", "attention", "caution", "danger", "error", "hint", "important", "note", "tip", "warning"),
    *("seealso", "todo"),
}
# The argument of any other directive is a file, a name or a signature.
PROSE_ARGUMENTS = {
    *_ADMONITIONS,
    *("rubric", "topic", "sidebar", "margin", "aside", "table", "list-table", "replace", "dropdown"),
    *("tab", "tab-item", "card", "grid-item-card"),
}
PROSE_BODIES = {
    *PROSE_ARGUMENTS,
    *("figure", "figure-md", "epigraph", "highlights", "pull-quote", "compound", "container", "div", "only"),
    *("versionadded", "versionchanged", "deprecated", "glossary", "hlist", "toggle", "tab-set", "grid"),
    *("grid-item", "exercise", "solution"),
}
_CODE = {
    *("parsed-literal", "doctest", "testsetup", "testcleanup", "testoutput", "ipython", "prompt", "console"),
    *("math", "raw", "graphviz", "digraph", "graph", "mermaid", "uml", "plantuml", "plot", "productionlist"),
    *("toctree", "autosummary", "index", "meta", "highlight", "unicode", "date", "csv-table", "tikz"),
    *("eval-rst", "include", "literalinclude", "bibliography", "jinja", "wavedrom", "kroki", "needtable"),
}
_SOUNDS_LIKE_CODE = re.compile("code|exec|jupyter|diag$|program-|command-")
GLOSSARY_TERM = "The text is a term of the glossary, to which links lead by its words."


def holds_code(name: str) -> bool:
    return name in _CODE or bool(_SOUNDS_LIKE_CODE.search(name))
