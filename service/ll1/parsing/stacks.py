"""Analyser stacks that are never changed, so that many repairs can be tried from one."""

from collections.abc import Iterator

from ll1.parsing.table import PredictiveTable

# A stack is a number, and equal stacks are the same number.
Stack = int
EMPTY: Stack = 0


class Stacks:
    """All the stacks of one run, sharing their lower parts."""

    def __init__(self, table: PredictiveTable) -> None:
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

    def walk(self, stack: Stack) -> Iterator[tuple[str, Stack]]:
        """From the top down, each symbol and the stack that it is the top of."""
        while stack != EMPTY:
            symbol, below = self._cells[stack]
            yield symbol, stack
            stack = below

    def expected(self, stack: Stack) -> tuple[str, ...]:
        return self._table.expected(symbol for symbol, _ in self.walk(stack))

    def step(self, stack: Stack, kind: str) -> tuple[Stack, tuple[int, ...]] | None:
        """The stack after matching a token, and the productions applied on the way. None is an error."""
        if (stack, kind) not in self._steps:
            self._steps[stack, kind] = self._compute(stack, kind)
        return self._steps[stack, kind]

    def after(self, stack: Stack, kind: str) -> Stack | None:
        step = self.step(stack, kind)
        return step[0] if step else None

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
