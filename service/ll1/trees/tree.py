"""A tree as arrays, which its dicts and its JSON are read from. A property test holds it to `nodes.build_tree`."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ll1.core.arrays import Ints, Rows, ints, rows
from ll1.core.codes import END, KEPT, NONTERMINAL, OMITTED, SKIPPED, TERMINAL
from ll1.core.layout import collapse, lay_out
from ll1.grammar.model import Grammar
from ll1.lexing.tokens import Tokens
from ll1.positions import Lines
from ll1.trees.leaves import LeafKind, Leaves, Mend, leaves_of
from ll1.trees.nodes import Node, span
from ll1.trees.options import TreeOptions


class Tree(NamedTuple):
    """`columns` are as `core.layout.lay_out` gives them. `lines` is None unless they are wanted."""

    grammar: Grammar
    columns: tuple[Ints, Ints, Ints, Ints]
    leaves: Leaves
    leaf_kinds: tuple[LeafKind, ...]
    lines: Lines | None

    def preorder(self) -> Iterator[tuple[int | None, Node]]:
        """Each node, without its children, and the index of its parent in this order."""
        codes, starts, ends, text, text_starts, text_ends = self.leaves
        for index, (number, parent) in enumerate(zip(*self.columns[:2], strict=True)):
            if number >= 0:
                node = self._inner(index, number)
            else:
                symbol, fault = self.leaf_kinds[codes[leaf := ~number]]
                words = text[text_starts[leaf] : text_ends[leaf]]
                node = {"symbol": symbol, "text": words, "start": starts[leaf], "end": ends[leaf]}
                if fault:
                    node["error"] = fault
            if self.lines and "start" in node:
                node["line"], node["column"] = self.lines.place(node["start"])
            yield parent if index else None, node

    def _inner(self, index: int, number: int) -> Node:
        production, (_, _, firsts, afters) = self.grammar.productions[number], self.columns
        node: Node = {"symbol": production.head, "production": number}
        if production.label is not None:
            node["label"] = production.label
        if firsts:
            node["start"], node["end"] = span(self.leaves.starts, self.leaves.ends, firsts[index], afters[index])
        return node


class TreeMaker:
    """The trees of one grammar."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar

    def tree(
        self, parse: Ints, tokens: Tokens, mends: Sequence[Mend], options: TreeOptions, *, helpers: bool = False
    ) -> Tree:
        """With `helpers`, EBNF's brackets have nodes too."""
        leaves, kinds = leaves_of(tokens, mends)
        fates = ints([SKIPPED if f == "skipped" else OMITTED if s in options.omit else KEPT for s, f in kinds])
        shown = self._shown(options.omit, helpers) if options.omit or helpers else self._shown_by_default
        columns = lay_out(parse, self._bodies, shown, leaves.codes, fates, options.spans)
        if options.collapse:
            columns = collapse(*columns, self._labelled)
        return Tree(self._grammar, columns, leaves, kinds, tokens.lines if options.lines else None)

    def _shown(self, omit: frozenset[str], helpers: bool) -> Ints:
        hidden = omit.union(() if helpers else self._grammar.helpers)
        return ints(production.head not in hidden for production in self._grammar.productions)

    @cached_property
    def _shown_by_default(self) -> Ints:
        return self._shown(frozenset(), helpers=False)

    @cached_property
    def _labelled(self) -> Ints:
        return ints(production.label is not None for production in self._grammar.productions)

    @cached_property
    def _bodies(self) -> Rows:
        heads = self._grammar.rules
        return rows(
            [*(NONTERMINAL if s in heads else TERMINAL for s in p.body), END] for p in self._grammar.productions
        )
