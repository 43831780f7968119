"""Analyser stacks that are never changed, so that many repairs can be tried from one."""

from collections.abc import Iterable, Iterator

from ll1.conversion import Conversion
from ll1.parsing.predictive.table import PredictiveTable

# A stack is a number, and equal stacks are the same number.
Stack = int
EMPTY: Stack = 0


class PredictiveStacks:
    """All the stacks of one run, sharing their lower parts."""

    def __init__(self, table: PredictiveTable, conversion: Conversion) -> None:
        self.left_parse = conversion.as_written
        self._table = table
        self._cells: list[tuple[str, Stack]] = [("", EMPTY)]
        self._numbers: dict[tuple[str, Stack], Stack] = {}
        self._steps: dict[tuple[Stack, str], tuple[Stack, tuple[int, ...]] | None] = {}
        self.initial = self._push(table.grammar.start, self._push(table.grammar.end_marker, EMPTY))

    def _push(self, symbol: str, below: Stack) -> Stack:
        number = self._numbers.setdefault((symbol, below), len(self._cells))
        if number == len(self._cells):
            self._cells.append((symbol, below))
        return number

    def _walk(self, stack: Stack) -> Iterator[tuple[str, Stack]]:
        """From the top down, each symbol and the stack below it."""
        while stack != EMPTY:
            yield (cell := self._cells[stack])
            stack = cell[1]

    def expected(self, stack: Stack) -> tuple[str, ...]:
        return self._table.expected(symbol for symbol, _ in self._walk(stack))

    def closings(self, stack: Stack) -> Iterator[tuple[Stack, Iterable[int], Iterable[str]]]:
        shortest = self._table.shortest
        for symbol, below in self._walk(stack):
            if below != EMPTY:
                yield below, shortest.left_parse([symbol]), shortest.sentence(symbol)

    def step(self, stack: Stack, kind: str) -> tuple[Stack, tuple[int, ...]] | None:
        if (stack, kind) not in self._steps:
            self._steps[stack, kind] = self._compute(stack, kind)
        return self._steps[stack, kind]

    def _compute(self, stack: Stack, kind: str) -> tuple[Stack, tuple[int, ...]] | None:
        applied: list[int] = []
        while True:
            top, stack = self._cells[stack]
            if (move := self._table.move(top, kind)) is None:
                return None
            applied += move.applied
            for symbol in move.pushed:
                stack = self._push(symbol, stack)
            if move.matched:
                return stack, tuple(applied)
