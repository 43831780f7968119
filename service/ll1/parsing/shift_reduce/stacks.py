"""The shift-reduce driver as textbooks give it, on stacks that are never changed. No table makes it loop."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from ll1.analysis.lr.items import ACCEPT
from ll1.analysis.lr.table import WholeTable
from ll1.analysis.shortest import Shortest
from ll1.core.arrays import Ints, ints
from ll1.core.reordering import left_parse_of
from ll1.parsing.linked import EMPTY, LinkedStacks, Stack
from ll1.parsing.shift_reduce.closing import closing_moves
from ll1.parsing.shift_reduce.orders import steps_of


class ShiftReduceStacks:
    """All the stacks of one run. Of a cell's actions it takes the shift, then the earlier production, as yacc does."""

    def __init__(self, table: WholeTable) -> None:
        self._table = table
        self._grammar = table.sets.grammar
        self._links = LinkedStacks[int](0)
        self.initial = self.of_states([0])

    def of_states(self, states: Iterable[int]) -> Stack:
        """The stack that has these, bottom first."""
        stack = EMPTY
        for state in states:
            stack = self._links.push(state, stack)
        return stack

    def step(self, stack: Stack, kind: str) -> tuple[Stack, Iterable[int]] | None:
        after = self._take(stack, kind)
        return None if after is None else (after, (production for production, _ in self.reductions(stack, kind)))

    def expected(self, stack: Stack) -> tuple[str, ...]:
        candidates = self._table.sets.names(self._table.row(self._links.top(stack)).lookaheads)
        return tuple(terminal for terminal in candidates if self._take(stack, terminal) is not None)

    def reductions(self, stack: Stack, kind: str) -> Iterator[tuple[int, Stack]]:
        """The reductions that a look-ahead sets off, each with the stack after it.

        If they would never end, they stop at the first repeat: of a stack, or of a state that they pushed and still
        have beneath them.
        """
        seen = {stack}
        pushed: dict[int, None] = {}
        while True:
            shift, productions = self._table.cell(self._links.top(stack), kind)
            if shift is not None or not productions or productions[0] == ACCEPT:
                return
            for _ in range(min(len(self._table.items.bodies[productions[0]]), len(pushed))):
                pushed.popitem()
            stack = self._reduce(stack, productions[0])
            if stack in seen or self._links.top(stack) in pushed:
                return
            seen.add(stack)
            pushed[self._links.top(stack)] = None
            yield productions[0], stack

    def _take(self, stack: Stack, kind: str) -> Stack | None:
        return self._links.follow(stack, kind, self.reductions, self._shift)

    def _shift(self, stack: Stack, kind: str) -> Stack | None:
        shift, productions = self._table.cell(self._links.top(stack), kind)
        if shift is not None:
            return self._links.push(shift, stack)
        return EMPTY if productions[:1] == (ACCEPT,) else None

    def _reduce(self, stack: Stack, production: int) -> Stack:
        for _ in self._table.items.bodies[production]:
            stack = self._links.cells[stack][1]
        return self._goto(stack, self._table.items.heads[production])

    def _goto(self, stack: Stack, symbol: str) -> Stack:
        return self._links.push(self._table.row(self._links.top(stack)).transitions[symbol], stack)

    def closings(self, stack: Stack) -> Iterator[tuple[Stack, Iterable[int], Iterable[str]]]:
        reduced: list[int] = []
        for move in closing_moves(self._table, self._shortest, (state for state, _ in self._links.walk(stack))):
            if isinstance(move, int):
                stack = self._reduce(stack, move)
                reduced.append(move)
            else:
                stack = self._goto(stack, move)
                yield stack, self._supplied(reduced, move), self._shortest.sentence(move)
                reduced = []
        yield stack, reduced, ()

    def _supplied(self, reduced: list[int], symbol: str) -> Iterator[int]:
        yield from reduced
        steps = steps_of(self._grammar, [symbol], self._shortest.left_parse([symbol]))
        yield from (step for step in steps if step is not None)

    @cached_property
    def _shortest(self) -> Shortest:
        return Shortest.of(self._grammar)

    def left_parse(self, applied: Ints) -> Ints:
        return left_parse_of(applied, ints(self._grammar.arities))
