"""Analyser stacks that are never changed, so that many repairs can be tried from one."""

from collections.abc import Iterable, Iterator

from ll1.conversion.undoing import WayBack
from ll1.parsing.linked import EMPTY, LinkedStacks, Stack
from ll1.parsing.predictive.table import PredictiveTable


class PredictiveStacks:
    """All the stacks of one run. Each remembers what came of it, so a long run of nullable symbols is crossed once."""

    def __init__(self, table: PredictiveTable, way_back: WayBack) -> None:
        self.left_parse = way_back.as_written
        self._table = table
        self._links = LinkedStacks("")
        self._first: dict[Stack, int] = {EMPTY: 0}
        self.initial = self._links.push(table.grammar.start, self._links.push(table.grammar.end_marker, EMPTY))

    def step(self, stack: Stack, kind: str) -> tuple[Stack, Iterable[int]] | None:
        after = self._links.follow(stack, kind, self._expansions, self._match)
        return None if after is None else (after, (production for production, _ in self._expansions(stack, kind)))

    def _expansions(self, stack: Stack, kind: str) -> Iterator[tuple[int, Stack]]:
        while True:
            top, stack = self._links.cells[stack]
            if top not in self._table.rules or (production := self._table.row(top).get(kind)) is None:
                return
            for symbol in reversed(self._table.grammar.productions[production].body):
                stack = self._links.push(symbol, stack)
            yield production, stack

    def _match(self, stack: Stack, kind: str) -> Stack | None:
        top, below = self._links.cells[stack]
        return below if top == kind and top not in self._table.rules else None

    def expected(self, stack: Stack) -> tuple[str, ...]:
        sets, unknown, known = self._table.sets, [], stack
        while known not in self._first:
            unknown.append(known)
            top, below = self._links.cells[known]
            known = below if top in sets.nullable else EMPTY
        first = self._first[known]
        for each in reversed(unknown):
            first = self._first[each] = first | sets.first[self._links.top(each)]
        return sets.names(first)

    def closings(self, stack: Stack) -> Iterator[tuple[Stack, Iterable[int], Iterable[str]]]:
        shortest = self._table.shortest
        for symbol, below in self._links.walk(stack):
            if below != EMPTY:
                yield below, shortest.left_parse([symbol]), shortest.sentence(symbol)
