"""Parsing, by any method. Trees, values and errors are in the rules that the user wrote."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ll1.errors import check_choice
from ll1.grammar.model import Grammar, MethodName, OnConflict, TokenRule
from ll1.lexing import make_lexer
from ll1.lexing.registry import Registry
from ll1.lexing.tokens import SourceError, Tokens
from ll1.limits import DEFAULT_LIMITS, Limits
from ll1.parsing.choice import prepare
from ll1.parsing.method import TraceRow
from ll1.parsing.run import ParseRun
from ll1.trees.derivations import Order, derivation
from ll1.trees.nodes import Node, nest
from ll1.trees.options import TreeOptions, tree_options


@dataclass(frozen=True, slots=True)
class TwoTrees:
    """An input's terminals, and two of its trees."""

    sentence: tuple[str, ...]
    trees: list[Node]


class ParseResult:
    """The verdict on one input. The tree, the value, the trace and the derivations are made when asked for."""

    def __init__(self, run: ParseRun, options: TreeOptions) -> None:
        self.errors: list[SourceError] = run.errors
        self.accepted = not run.errors
        self.warnings = run.warnings
        self.method = run.prepared.method.name
        self._run = run
        self._options = options

    @cached_property
    def tree(self) -> Node | None:
        """The tree as dicts, shaped as in the service's JSON. After an error there is one only with `recover`."""
        return nest(self._run.nodes(self._options)) if self._run.has_tree else None

    @cached_property
    def value(self) -> Any:
        """The start symbol's attribute, or None after an error."""
        return self._run.value() if self.accepted else None

    @cached_property
    def ambiguity(self) -> TwoTrees | None:
        """Two of the input's trees, if the general method found that it has several."""
        trees = [nest(tree.preorder()) for tree in self._run.two_trees(self._options)]
        return TwoTrees(tuple(self._run.tokens.kinds), trees) if trees else None

    @property
    def converted_grammar(self) -> Grammar:
        """The grammar that was run: the written one, unless it was converted to LL(1)."""
        return self._run.prepared.method.traced_grammar

    def trace(self) -> list[TraceRow]:
        """The parser's steps up to the first error, in `converted_grammar`."""
        return self._run.prepared.method.trace(self._run.tokens)

    def derivation(self, order: Order = "leftmost") -> list[list[str]]:
        """The sentential forms; none after an error."""
        check_choice("order", order, Order)
        return (
            derivation(nest(self._run.nodes(TreeOptions())), order, self._run.prepared.limits) if self.accepted else []
        )


def run_of(result: ParseResult) -> ParseRun:
    """For the package's own use."""
    return result._run


class Parser:
    """A grammar and a lexer, ready for any number of inputs and threads. `method` is the one that runs."""

    def __init__(
        self,
        grammar: Grammar,
        *,
        lexer: str | None = None,
        token_rules: Iterable[TokenRule] = (),
        convert: bool = True,
        on_conflict: OnConflict | None = None,
        method: MethodName | None = None,
        registry: Registry | None = None,
        limits: Limits = DEFAULT_LIMITS,
    ) -> None:
        self._prepared = prepare(grammar, method, convert, on_conflict, limits)
        self.method = self._prepared.method.name
        self._lexer = make_lexer(grammar, lexer, token_rules, registry)

    def parse(
        self,
        source: str,
        *,
        recover: bool = False,
        lines: bool = False,
        spans: bool | None = None,
        omit: Iterable[str] | None = None,
        collapse: bool | None = None,
    ) -> ParseResult:
        """Parse a text. The last four arguments shape the tree, as the request's fields do."""
        options = tree_options(self._prepared.grammar, lines, spans, omit, collapse)
        return ParseResult(ParseRun.of_source(self._prepared, self._lexer, source, recover), options)

    def parse_tokens(
        self,
        tokens: Iterable[tuple[str, str]],
        *,
        recover: bool = False,
        spans: bool | None = None,
        omit: Iterable[str] | None = None,
        collapse: bool | None = None,
    ) -> ParseResult:
        """Parse (terminal, text) pairs. Offsets count tokens."""
        grammar = self._prepared.grammar
        options = tree_options(grammar, False, spans, omit, collapse)
        return ParseResult(ParseRun(self._prepared, Tokens.given(tokens, grammar), recover), options)
