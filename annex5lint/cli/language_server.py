"""`annex5lint lsp`."""

from argparse import ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = "Run the language server on standard input and output."
    parser.add_argument("--stdio", action="store_true", help="accepted because some editors pass it")


def run(arguments: Namespace) -> int:
    from annex5lint.lsp import serve

    return serve()
