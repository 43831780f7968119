"""The grammar of a PLY or SLY parser, and its lexer."""

from dataclasses import replace

from ll1.errors import Notice
from ll1.grammar.model import Grammar, PrecedenceLevel, Production
from ll1.importing.candidates import FoundLexer
from ll1.importing.choices import with_choices_of_ply
from ll1.importing.lexers import find_lexer, named_lexer
from ll1.importing.losses import losses, some
from ll1.importing.parsers import ToolParser, find_parser
from ll1.importing.project import Project
from ll1.importing.starts import start_of
from ll1.importing.trivia import trivia_of
from ll1.lexing.plugins.looks import core_of
from ll1.limits import Limits
from ll1.notation.assemble import terminal_name


def read_parser(
    project: Project, target: str, lexer: str | None, start: str | None, limits: Limits
) -> tuple[Grammar, FoundLexer, list[Notice]]:
    parser = find_parser(project, *project.load(target))
    limits.check("max_productions", len(parser.rules))
    start, warnings = start_of(parser, start)
    lines = [rule.line for rule in parser.rules]
    grammar, doubts = with_choices_of_ply(_grammar(parser, start), lines, "slr1" if parser.is_slr else "lalr1", limits)
    terminals = {symbol for rule in parser.rules for symbol in rule.body} - {"error", *grammar.nonterminals}
    found, guesses = (named_lexer(project, lexer), []) if lexer else find_lexer(project, parser, terminals)
    warnings += [*guesses, *doubts, *losses(parser, found.plugin)]
    # A wrapper makes and drops tokens as it likes.
    if found.plugin.lexer is core_of(found.plugin.lexer) and not found.rest.endswith("tokenize"):
        types = found.plugin.token_types
        if discard := trivia_of(found.plugin.lexer, [kind for kind in types if kind not in terminals]):
            grammar = replace(grammar, discard=tuple(discard))
            message = f"No rule uses {some(discard)}, so `%discard` drops those tokens."
            warnings.append(Notice("tokens-discarded", message))
        if missing := sorted(terminals.difference(types)):
            warnings.append(Notice("terminal-not-lexed", f"The lexer {found} does not declare {some(missing)}."))
    return grammar, found, warnings


def _grammar(parser: ToolParser, start: str) -> Grammar:
    heads = {rule.head for rule in parser.rules}

    def terminal(text: str) -> str:
        return terminal_name(text, heads, "$")

    productions = tuple(
        Production(
            rule.head,
            tuple(symbol if symbol in heads else terminal(symbol) for symbol in rule.body),
            prec=rule.prec and terminal(rule.prec),
        )
        for rule in parser.rules
    )
    levels = (
        PrecedenceLevel(level.associativity, tuple(map(terminal, level.terminals))) for level in parser.precedence
    )
    return Grammar(productions, start, precedence=tuple(levels))
