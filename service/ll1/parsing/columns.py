"""The columns of a table, as the drivers number them."""

from collections.abc import Iterable

from ll1.core.arrays import Ints, ints
from ll1.grammar.model import Grammar
from ll1.lexing.tokens import Kinds


class Columns:
    """The end marker, the terminals, one for any other kind of token, and then the nonterminals."""

    def __init__(self, grammar: Grammar) -> None:
        self._lookaheads = {name: column for column, name in enumerate([grammar.end_marker, *grammar.terminals])}
        self._other = len(self._lookaheads)
        self.lookaheads = self._other + 1
        self.names = [*self._lookaheads, "", *grammar.nonterminals]
        self._numbers = {name: column for column, name in enumerate(self.names)}

    def of_symbols(self, symbols: Iterable[str]) -> list[int]:
        return list(map(self._numbers.__getitem__, symbols))

    def of_kinds(self, kinds: Kinds) -> Ints:
        """The column of each code."""
        return ints([self._lookaheads.get(name, self._other) for name in kinds.names])
