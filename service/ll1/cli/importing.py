"""`ll1 import`, the one command that is no request to the service."""

import os
from argparse import ArgumentParser
from typing import Any

from ll1.cli.reports import YES, Report
from ll1.importing import import_language
from ll1.positions import visible
from ll1.serving.settings import read_settings


def add_import_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "source", nargs="+", metavar="SOURCE", help="a PLY or SLY parser, as MODULE[:ATTRIBUTE]; or grammar files"
    )
    parser.add_argument("--name", required=True, help="the name of the language")
    parser.add_argument("--into", required=True, metavar="DIR", help="the folder to write to, for --languages")
    parser.add_argument("--lexer", metavar="MODULE[:ATTRIBUTE]", help="default: the one that the parser uses")
    parser.add_argument("--start", metavar="SYMBOL", help="default: the parser's or the grammar's own")
    parser.add_argument("--encoding", metavar="NAME", help="of grammar files, such as GBK (default: detected)")


def run_import(options: dict[str, Any]) -> Report:
    variables = {name: text for name, text in os.environ.items() if name.startswith(("LL1_ENCODING", "LL1_MAX_"))}
    settings = read_settings({"encoding": options.pop("encoding", None)}, variables)
    language = import_language(**options, encoding=settings.encoding, limits=settings.limits)
    grammar = language.grammar
    lines = [
        f"The start symbol is {grammar.start}, and the method {grammar.method}.",
        *([f"The lexer is {language.lexer}."] if language.lexer else []),
        *(f"Wrote {path}" for path in language.files),
    ]
    warnings = [f"warning: {visible(warning.message)}" for warning in language.warnings]
    return Report(YES, "".join(f"{line}\n" for line in lines), warnings)
