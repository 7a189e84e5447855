"""The Lark parser of each grammar.

Building one takes longer than checking a short file. So its tables are kept in the user's own cache folder,
and never in one that an option names: they are pickles, which a checked repository must not supply.
"""

import zlib
from contextlib import suppress
from functools import cache
from io import BytesIO
from typing import TYPE_CHECKING

from annex5lint.data import grammar_text, keep_in_cache, user_cache_folder

if TYPE_CHECKING:
    from lark import Lark


@cache
def parser(grammar: str, *starts: str, lexer: str = "contextual") -> "Lark":
    import lark

    text = grammar_text(grammar)
    stamp = zlib.crc32(repr((text, grammar_text("signs"), starts, lexer, lark.__version__)).encode())
    kept = user_cache_folder() / f"{grammar}.{stamp:08x}.tables"
    # Unpickling a damaged file raises errors of every kind.
    with suppress(Exception), kept.open("rb") as file:
        return lark.Lark.load(file)
    built = lark.Lark(
        text,
        parser="lalr",
        lexer=lexer,
        start=list(starts),
        maybe_placeholders=False,
        import_paths=[_imported],
    )
    tables = BytesIO()
    built.save(tables, exclude_options=["import_paths"])
    keep_in_cache(kept, tables.getvalue())
    return built


def _imported(_: object, name: str) -> tuple[str, str]:
    return name, grammar_text(name.removesuffix(".lark"))
