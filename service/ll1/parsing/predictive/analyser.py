"""The table-driven stack analyser. `trace.py` has the textbook loop, and a property test holds the two together."""

from ll1.core.arrays import Ints, rows
from ll1.core.codes import ERROR
from ll1.core.drivers import Cells, predict
from ll1.lexing.tokens import Kinds
from ll1.parsing.columns import Columns
from ll1.parsing.method import Rejection
from ll1.parsing.predictive.table import PredictiveTable


class Analyser:
    """Turns the kinds of an input's tokens into its left parse."""

    def __init__(self, table: PredictiveTable) -> None:
        self._table = table
        self._columns = columns = Columns(table.grammar)
        self._bodies = rows(columns.of_symbols(reversed(p.body)) for p in table.grammar.productions)
        [self._start] = columns.of_symbols([table.grammar.start])
        self._cells = Cells(len(columns.names), columns.lookaheads, self._cell)

    def _cell(self, row: int, column: int) -> int:
        if row < self._columns.lookaheads:
            return ERROR
        production = self._table.row(self._columns.names[row]).get(self._columns.names[column])
        return ERROR if production is None else production + 1

    def run(self, kinds: Kinds) -> Ints | Rejection:
        """The productions of the leftmost derivation, or where it fails."""
        given = self._cells, self._bodies, self._start, kinds.codes, self._columns.of_kinds(kinds)
        matched, parse, _ = predict(*given, len(kinds) + 1)
        if matched > len(kinds):
            return parse
        # The bad token may have made symbols vanish that could have matched others: get the stack as it was before.
        stack = predict(*given, matched)[2]
        return Rejection(matched, self._table.expected(map(self._columns.names.__getitem__, reversed(stack))))
