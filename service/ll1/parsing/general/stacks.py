"""The general method one token at a time, for recovery."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from ll1.analysis.shortest import Shortest
from ll1.core.arrays import Ints
from ll1.parsing.general.forest import Forest, left_parse
from ll1.parsing.general.glr import GLR, Node
from ll1.parsing.shift_reduce.closing import closing_moves


@dataclass(frozen=True, slots=True)
class Frontier:
    """The tops of the stacks after a token. Two are equal if they have the same states, whatever their trees."""

    shape: frozenset[int]
    tops: list[Node] = field(compare=False)


class GeneralStacks:
    """The trees are in the nodes, so only the last move of a run gives productions: all of them."""

    def __init__(self, glr: GLR) -> None:
        self._glr = glr
        self._grammar = glr.table.sets.grammar
        self._shapes: dict[Hashable, int] = {}
        self._shape_of: dict[Node, int] = {}
        self.initial = self._frontier([glr.root])

    def step(self, stack: Frontier, kind: str) -> tuple[Frontier, Iterable[int]] | None:
        if kind == self._grammar.end_marker:
            root = self._glr.accept(stack.tops)
            return (self._frontier([]), left_parse([root], self._supplied)) if root else None
        tops = self._glr.shift(stack.tops, kind)
        return (self._frontier(tops), ()) if tops else None

    def expected(self, stack: Frontier) -> tuple[str, ...]:
        return self._glr.expected(stack.tops)

    def closings(self, stack: Frontier) -> Iterator[tuple[Frontier, Iterable[int], Iterable[str]]]:
        """Of the stacks, the first is closed."""
        table, top = self._glr.table, stack.tops[0]
        for move in closing_moves(table, self._shortest, (node.state for node, _ in top.first_path())):
            if isinstance(move, str):
                top = self._goto(top, move, Forest(move, None, None, (0, 0)))
                yield self._frontier([top]), (), self._shortest.sentence(move)
                continue
            body = None
            for _ in table.items.bodies[move]:
                top, symbol = next(iter(top.edges.items()))
                body = Forest(None, symbol, body, (0, 0))
            top = self._goto(top, table.items.heads[move], Forest(move, body, None, (0, 0)))
        yield self._frontier([top]), (), ()

    def _goto(self, below: Node, symbol: str, derived: Forest) -> Node:
        return Node(self._glr.table.row(below.state).transitions[symbol], below.level + 1, {below: derived})

    def _frontier(self, tops: list[Node]) -> Frontier:
        """Number the shapes of the new nodes, lowest first. On a cycle of edges, a node stands for itself."""
        shape_of, entered, pending = self._shape_of, set(), list(tops)
        while pending:
            if (node := pending[-1]) not in entered and node not in shape_of:
                entered.add(node)
                pending += (below for below in node.edges if below not in entered)
            elif pending.pop() not in shape_of:
                shape = node.state, frozenset(shape_of.get(below, below) for below in node.edges)
                shape_of[node] = self._shapes.setdefault(shape, len(self._shapes))
        return Frontier(frozenset(map(shape_of.__getitem__, tops)), tops)

    def _supplied(self, symbol: str) -> Iterable[int]:
        return self._shortest.left_parse([symbol])

    @cached_property
    def _shortest(self) -> Shortest:
        return Shortest.of(self._grammar)

    def left_parse(self, applied: Ints) -> Ints:
        return applied
