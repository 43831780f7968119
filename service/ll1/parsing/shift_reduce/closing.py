"""How recovery closes what an LR stack has open: the fewest terminals, construct by construct."""

import heapq
from collections.abc import Iterator

from ll1.analysis.lr.items import ACCEPT
from ll1.analysis.lr.table import Table
from ll1.analysis.shortest import Shortest


def closing_moves(table: Table, shortest: Shortest, states: Iterator[int]) -> Iterator[str | int]:
    """Symbols to supply and productions to reduce by, until only the start symbol is left. `states` are top first."""
    items, top = table.items, next(states)
    if not top:
        yield items.sets.grammar.start
        return
    below = next(states)
    while True:
        for item in _way_out(table, shortest, below, top):
            production, dot = items.production[item], items.dot[item]
            if production == ACCEPT:
                return
            yield from items.bodies[production][dot:]
            yield production
        for _ in range(dot - 1):
            below = next(states)
        top = table.row(below).transitions[items.heads[production]]


def _way_out(table: Table, shortest: Shortest, below: int, top: int) -> tuple[int, ...]:
    """The cheapest items to complete in turn, up to one that began under `below`.

    An item that began at `below` only leads to another state above it, and left recursion can lead back: so this is a
    search, by Dijkstra's algorithm.
    """
    items, seen = table.items, set()
    queue: list[tuple[int, int, tuple[int, ...], int | None]] = [(0, 0, (), top)]
    while True:
        cost, _, way, state = heapq.heappop(queue)
        if state is None:
            return way
        if state in seen:
            continue
        seen.add(state)
        for item, _ in table.state(state).kernel:
            production, dot = items.production[item], items.dot[item]
            lacking = sum(map(shortest.length.__getitem__, items.bodies[production][dot:]))
            after = None if dot > 1 or production == ACCEPT else table.row(below).transitions[items.heads[production]]
            heapq.heappush(queue, (cost + lacking, len(way), (*way, item), after))
