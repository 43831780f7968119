"""The shift-reduce driver. `stacks.py` has the textbook loop, and a property test holds the two together."""

from typing import NamedTuple

from ll1.analysis.lr import items
from ll1.analysis.lr.table import WholeTable
from ll1.core.arrays import Ints, ints
from ll1.core.codes import ACCEPT, ERROR
from ll1.core.drivers import Cells, shift_reduce
from ll1.lexing.tokens import Kinds
from ll1.parsing.columns import Columns


class Stuck(NamedTuple):
    """The token that has no action, and the states as they were after the last shift."""

    token: int
    states: Ints


class Driver:
    """Turns the kinds of an input's tokens into its reductions. The table must be one that cannot loop."""

    def __init__(self, table: WholeTable) -> None:
        productions = table.sets.grammar.productions
        self._table = table
        self._columns = columns = Columns(table.sets.grammar)
        self._lengths = ints(len(production.body) for production in productions)
        self._heads = ints(columns.of_symbols(production.head for production in productions))
        self._cells = Cells(len(table.rows), len(columns.names), self._cell)

    def _cell(self, state: int, column: int) -> int:
        symbol = self._columns.names[column]
        if column >= self._columns.lookaheads:
            return 2 * self._table.rows[state].transitions[symbol]
        shift, reductions = self._table.cell(state, symbol)
        if shift is not None:
            return 2 * shift
        return ERROR if not reductions else ACCEPT if reductions[0] == items.ACCEPT else 2 * reductions[0] + 3

    def run(self, kinds: Kinds) -> Ints | Stuck:
        given = self._cells, self._lengths, self._heads, kinds.codes, self._columns.of_kinds(kinds)
        shifted, reductions, _ = shift_reduce(*given, len(kinds) + 1)
        # The bad token may have set off reductions that others would not: get the stack as it was before.
        return reductions if shifted > len(kinds) else Stuck(shifted, shift_reduce(*given, shifted)[2])
