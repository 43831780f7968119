"""The table-driven stack analyser, tuned. `trace.py` has the textbook loop, and a property test holds the two together.

The stack holds rows instead of symbols, and each cell remembers its whole move. So a token costs about one
dictionary look-up, however many productions it sets off.
"""

from collections.abc import Iterable
from itertools import chain, islice
from operator import length_hint

from ll1.parsing.method import Rejection
from ll1.parsing.predictive.table import PredictiveTable

_Cell = tuple[tuple["_Row", ...], tuple[int, ...], bool]


class _Row(dict[str, _Cell]):
    """A symbol's moves by look-ahead, filled in on first use."""

    __slots__ = ("_analyser", "symbol")

    def __init__(self, analyser: "Analyser", symbol: str) -> None:
        self._analyser = analyser
        self.symbol = symbol

    def __missing__(self, lookahead: str) -> _Cell:
        if (move := self._analyser.table.move(self.symbol, lookahead)) is None:
            raise KeyError(lookahead)
        cell = self[lookahead] = tuple(self._analyser.rows[s] for s in move.pushed), move.applied, move.matched
        return cell


class Analyser:
    """Turns the kinds of an input's tokens into its left parse."""

    def __init__(self, table: PredictiveTable) -> None:
        self.table = table
        grammar = table.grammar
        self.rows = {s: _Row(self, s) for s in (*grammar.nonterminals, *grammar.terminals, grammar.end_marker)}

    def run(self, kinds: list[str]) -> list[int] | Rejection:
        """The productions of the leftmost derivation, or where it fails."""
        ahead, end = iter(kinds), iter([self.table.grammar.end_marker])
        try:
            return self._feed(chain(ahead, end))[0]
        except KeyError:
            index = len(kinds) - length_hint(ahead) - length_hint(end)
        # The bad token may have made symbols vanish that could have matched others: get the stack as it was before.
        stack = self._feed(islice(kinds, index))[1]
        return Rejection(index, self.table.expected(row.symbol for row in reversed(stack)))

    def _feed(self, kinds: Iterable[str]) -> tuple[list[int], list[_Row]]:
        grammar = self.table.grammar
        stack = [self.rows[grammar.end_marker], self.rows[grammar.start]]
        parse: list[int] = []
        for kind in kinds:
            while True:
                pushed, applied, matched = stack.pop()[kind]
                if applied:
                    stack += pushed
                    parse += applied
                if matched:
                    break
        return parse, stack
