"""Analyser stacks that are never changed, so that many repairs can be tried from one."""

from collections.abc import Iterable, Iterator

from ll1.conversion import Conversion
from ll1.parsing.linked import EMPTY, LinkedStacks, Stack
from ll1.parsing.predictive.table import PredictiveTable


class PredictiveStacks:
    """All the stacks of one run."""

    def __init__(self, table: PredictiveTable, conversion: Conversion) -> None:
        self.left_parse = conversion.as_written
        self._table = table
        self._links = LinkedStacks("")
        self._steps: dict[tuple[Stack, str], tuple[Stack, tuple[int, ...]] | None] = {}
        self.initial = self._links.push(table.grammar.start, self._links.push(table.grammar.end_marker, EMPTY))

    def expected(self, stack: Stack) -> tuple[str, ...]:
        return self._table.expected(symbol for symbol, _ in self._links.walk(stack))

    def closings(self, stack: Stack) -> Iterator[tuple[Stack, Iterable[int], Iterable[str]]]:
        shortest = self._table.shortest
        for symbol, below in self._links.walk(stack):
            if below != EMPTY:
                yield below, shortest.left_parse([symbol]), shortest.sentence(symbol)

    def step(self, stack: Stack, kind: str) -> tuple[Stack, tuple[int, ...]] | None:
        if (stack, kind) not in self._steps:
            self._steps[stack, kind] = self._compute(stack, kind)
        return self._steps[stack, kind]

    def _compute(self, stack: Stack, kind: str) -> tuple[Stack, tuple[int, ...]] | None:
        applied: list[int] = []
        while True:
            top, stack = self._links.cells[stack]
            if (move := self._table.move(top, kind)) is None:
                return None
            applied += move.applied
            for symbol in move.pushed:
                stack = self._links.push(symbol, stack)
            if move.matched:
                return stack, tuple(applied)
