"""Stacks that share their lower parts and never change. A stack is a number, and equal stacks are the same number."""

from collections.abc import Hashable, Iterator
from typing import Generic, TypeVar

Stack = int
EMPTY: Stack = 0

_T = TypeVar("_T", bound=Hashable)


class LinkedStacks(Generic[_T]):
    """`cells` has the top of each stack, and the stack below it. `nothing` stands for the top of the empty one."""

    def __init__(self, nothing: _T) -> None:
        self.cells: list[tuple[_T, Stack]] = [(nothing, EMPTY)]
        self._numbers: dict[tuple[_T, Stack], Stack] = {}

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
