"""The command line's arguments. Those that are fields of a request bear the field's name."""

import sys
from argparse import ArgumentParser, BooleanOptionalAction, _ArgumentGroup
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any, get_args

from ll1.cli.importing import add_import_arguments
from ll1.conversion.stage import StepName
from ll1.core.arrays import CORE
from ll1.documents import Artefact, Format
from ll1.generation import Style
from ll1.grammar.model import LRMethod, MethodName, Notation, OnConflict
from ll1.serving.settings import SETTINGS
from ll1.trees.derivations import Order


def parse_arguments(arguments: Sequence[str] | None) -> dict[str, Any]:
    """The `command`, and the arguments that were given."""
    parser = ArgumentParser(
        prog="ll1",
        description="LL(1) grammars: their artefacts, their conversion, and parsing with them.",
        epilog="Exit status: 0 for yes, 1 for conflicts or errors in the source, 2 for a bad call or grammar.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"ll1 {version('ll1')} ({CORE} core)")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, text: str, *aliases: str) -> ArgumentParser:
        added = commands.add_parser(name, aliases=aliases, help=text, description=text, allow_abbrev=False)
        added.set_defaults(command=name)
        return added

    _settings(command("serve", "run the service"))

    analyse = _grammar(command("analyse", "show the sets, the table and the conflicts", "analyze"))
    analyse.add_argument("--first-of", action="append", type=str.split, metavar="FORM", help="also FIRST of 'B S'")
    analyse.add_argument("--classify", action="store_const", const=True, help="say which LR classes the grammar is in")
    analyse.add_argument("--explain", action="store_const", const=True, help="say why each terminal is in each set")
    analyse.add_argument("--sentences", type=int, metavar="N", help="list the N shortest sentences")

    automaton = _grammar(command("automaton", "show the states, the table and the conflicts of an LR method"))
    automaton.add_argument("--method", choices=get_args(LRMethod), help="default: the grammar's %%method, or lalr1")

    parse = _method(_source(_grammar(command("parse", "show the tree of a source, or a verdict on each of several"))))
    parse.add_argument("--recover", action="store_const", const=True, help="go on after an error")
    parse.add_argument("--tree", choices=["nested", "flat", "none"], help="none for no tree; flat is for --json")
    parse.add_argument("--trace", action="store_const", const=True, help="show the parser's steps")
    parse.add_argument("--derivation", choices=get_args(Order), help="show the sentential forms")
    shape = _shape(parse)
    shape.add_argument("--lines", action="store_const", const=True, help="give the line and column of each leaf")
    shape.add_argument("--spans", action=BooleanOptionalAction, help="give the offsets of each node")

    _source(_grammar(command("tokens", "show the tokens of a source")))

    transform = _grammar(command("transform", "print an equivalent grammar, LL(1) if possible"))
    transform.add_argument(
        "--step", dest="steps", action="append", choices=get_args(StepName), help="apply only these steps"
    )

    generate = _conversion(_grammar(command("generate", "print a recursive-descent parser in Python")))
    generate.add_argument("--style", choices=get_args(Style), help="course for a short parser to teach from")

    export = _method(_source(_grammar(command("export", "print an artefact as a document"))))
    spellings = export.add_mutually_exclusive_group(required=True)
    spellings.add_argument("--artefact", choices=get_args(Artefact))
    spellings.add_argument("--artifact", dest="artefact", choices=get_args(Artefact), metavar="NAME", help="the same")
    export.add_argument("--format", required=True, choices=get_args(Format))
    export.add_argument("--recover", action="store_const", const=True, help="give a partial tree after an error")
    _shape(export)

    _common(command("languages", "list the installed languages and lexers"))

    add_import_arguments(command("import", "make a language to serve of a PLY or SLY parser, or of grammar files"))

    # Subcommands do not let files stand on both sides of a flag, unless they are parsed by themselves.
    name, *rest = (sys.argv[1:] if arguments is None else arguments) or [""]
    if name not in commands.choices:
        return vars(parser.parse_args(arguments))
    options = vars(commands.choices[name].parse_intermixed_args(rest))
    return {key: value for key, value in options.items() if value is not None}


def _settings(parser: ArgumentParser) -> None:
    parser.epilog = "Each flag is also a variable, such as LL1_PORT. LL1_API_TOKENS, for bearer tokens, has no flag."
    for setting in SETTINGS:
        if not setting.metadata.get("secret"):
            parser.add_argument(
                f"--{setting.name.replace('_', '-')}",
                action="append" if isinstance(setting.default, tuple) else "store",
                metavar="N" if isinstance(setting.default, int | float) else "TEXT",
                help=setting.metadata["help"] + (f" (default: {setting.default})" if setting.default else ""),
            )


def _common(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--languages", action="append", metavar="DIR", help="install NAME.ll1 and NAME.py from a folder"
    )
    parser.add_argument("--encoding", metavar="NAME", help="of the files, such as GBK (default: detected)")
    parser.add_argument("--json", action="store_const", const=True, help="print the service's answer")
    parser.add_argument("-o", "--output", metavar="FILE", help="write the result there (default: standard output)")


def _grammar(parser: ArgumentParser) -> ArgumentParser:
    parser.add_argument("grammar_file", nargs="?", metavar="GRAMMAR", help="a file, or - for standard input")
    parser.add_argument("--language", metavar="NAME", help="an installed language, in place of GRAMMAR")
    _common(parser)
    reading = parser.add_argument_group("reading the grammar")
    reading.add_argument("--notation", choices=["auto", *get_args(Notation)])
    reading.add_argument("--start", metavar="SYMBOL", help="the start symbol (default: the first head)")
    reading.add_argument("--terminals", action="extend", type=str.split, metavar="'A B'", help="known terminals")
    reading.add_argument("--end-marker", metavar="SYMBOL", help="the end of input (default: $)")
    reading.add_argument("--epsilon", metavar="SYMBOL", help="a further spelling of ε")
    reading.add_argument("--separator", choices=["|", "/"], help="what stands between alternatives")
    return parser


def _source(parser: ArgumentParser) -> ArgumentParser:
    parser.add_argument("source_files", nargs="*", metavar="SOURCE", help="a file (default: standard input)")
    parser.add_argument("--text", dest="texts", action="append", metavar="TEXT", help="a source, in place of a file")
    parser.add_argument("--lexer", metavar="NAME[=MODULE[:ATTRIBUTE]]", help="an installed lexer, or one to load")
    return parser


def _conversion(parser: ArgumentParser) -> ArgumentParser:
    parser.add_argument("--convert", action=BooleanOptionalAction, help="convert a grammar that is not LL(1) (default)")
    parser.add_argument("--on-conflict", choices=get_args(OnConflict), help="refuse (default), or settle greedily")
    return parser


def _method(parser: ArgumentParser) -> ArgumentParser:
    parser.add_argument("--method", choices=get_args(MethodName), help="default: the grammar's %%method, or ll1")
    return _conversion(parser)


def _shape(parser: ArgumentParser) -> _ArgumentGroup:
    shape = parser.add_argument_group("shaping the tree (default: as the grammar's directives say)")
    shape.add_argument("--omit", action="extend", type=str.split, metavar="'A B'", help="leave these symbols out")
    shape.add_argument("--no-omit", dest="omit", action="store_const", const=[], help="leave no symbol out")
    shape.add_argument("--collapse", action=BooleanOptionalAction, help="let a node with one child give way to it")
    return shape
