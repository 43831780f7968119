"""Stacks that share their lower parts and never change. A stack is a number, and equal stacks are the same number."""

from collections.abc import Callable, Hashable, Iterator
from typing import Generic, TypeVar

Stack = int
EMPTY: Stack = 0

_T = TypeVar("_T", bound=Hashable)


class LinkedStacks(Generic[_T]):
    """`cells` has the top of each stack, and the stack below it. `nothing` stands for the top of the empty one."""

    def __init__(self, nothing: _T) -> None:
        self.cells: list[tuple[_T, Stack]] = [(nothing, EMPTY)]
        self._numbers: dict[tuple[_T, Stack], Stack] = {}
        self._after: dict[tuple[Stack, str], Stack | None] = {}

    def push(self, top: _T, below: Stack) -> Stack:
        number = self._numbers.setdefault((top, below), len(self.cells))
        if number == len(self.cells):
            self.cells.append((top, below))
        return number

    def top(self, stack: Stack) -> _T:
        return self.cells[stack][0]

    def walk(self, stack: Stack) -> Iterator[tuple[_T, Stack]]:
        """The cells, from the top down."""
        while stack != EMPTY:
            yield (cell := self.cells[stack])
            stack = cell[1]

    def follow(
        self,
        stack: Stack,
        kind: str,
        moves: Callable[[Stack, str], Iterator[tuple[int, Stack]]],
        consume: Callable[[Stack, str], Stack | None],
    ) -> Stack | None:
        """Make the `moves` that a token sets off, then `consume` it. Every stack on the way remembers the result."""
        if (stack, kind) not in self._after:
            passed = [stack]
            for _, later in moves(stack, kind):
                passed.append(later)
                if (later, kind) in self._after:
                    after = self._after[later, kind]
                    break
            else:
                after = consume(passed[-1], kind)
            self._after |= {(each, kind): after for each in passed}
        return self._after[stack, kind]
