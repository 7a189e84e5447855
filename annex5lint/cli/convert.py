"""`annex5lint convert`: a value in another unit."""

import sys
from argparse import ArgumentParser, Namespace

from annex5lint.cli.terminal import write_text
from annex5lint.output.wording import printable


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = "Convert a value, by default into the unit that Annex 5 prescribes."
    parser.usage = "%(prog)s QUANTITY [UNIT]"
    parser.epilog = 'examples:\n  annex5lint convert "29.92 inHg"\n  annex5lint convert "5 nautical miles" km'
    parser.add_argument(
        "words", nargs="+", metavar="QUANTITY [UNIT]", help="the value with its unit; the unit wanted"
    )


def run(arguments: Namespace) -> int:
    from annex5lint.quantities.converting.calculator import convert_text

    lines = convert_text(*_quantity_and_target(arguments.words)).split("\n")
    write_text(sys.stdout, (printable(line) + "\n" for line in lines))
    return 0


def _quantity_and_target(words: list[str]) -> tuple[str, str | None]:
    """`"3000 ft" m`, `3000ft m` and `3 000 ft to m` are alike. A unit of two words needs quotes or `to`."""
    if "to" in words[1:-1]:
        quantity, _, target = " ".join(words).rpartition(" to ")
        return quantity, target
    with_unit = (count for count, word in enumerate(words, 1) if word.strip("0123456789+-−.,/ "))
    end = next(with_unit, len(words))
    return " ".join(words[:end]), " ".join(words[end:]) or None
