"""What a caller may ask of a tree."""

from collections.abc import Iterable
from typing import NamedTuple

from ll1.errors import RequestError
from ll1.grammar.model import Grammar
from ll1.lexing.tokens import Terminals


class TreeOptions(NamedTuple):
    """By default, the full tree."""

    lines: bool = False
    spans: bool = False
    omit: frozenset[str] = frozenset()
    collapse: bool = False


def tree_options(
    grammar: Grammar, lines: bool, spans: bool | None, omit: Iterable[str] | None, collapse: bool | None
) -> TreeOptions:
    """What the caller leaves open is as the grammar's directives say."""
    if isinstance(omit, str):
        raise RequestError("Give a list of symbols to omit, not one text.")
    omitted = grammar.omit if omit is None else [_symbol(grammar, name) for name in omit]
    return TreeOptions(
        lines,
        grammar.spans if spans is None else spans,
        frozenset(omitted),
        grammar.collapse if collapse is None else collapse,
    )


def _symbol(grammar: Grammar, name: str) -> str:
    if name in grammar.rules or name in grammar.terminals:
        return name
    terminals = Terminals(grammar)
    if terminal := terminals.by_spelling.get(name):
        return terminal
    raise RequestError(f"`omit` has {name!r}, which is not a symbol of the grammar.")
