"""Tomita's generalised LR parser: every action of a cell is taken, on a graph-structured stack.

A reduction pops one symbol at a time, and those that meet at a node go on as one, which keeps the work cubic. One that
waits at a node of the current level is told of each edge that the node gains. So ε-rules, hidden left recursion and
cycles need nothing of their own.
"""

from collections.abc import Iterator

from ll1.analysis.lr.items import ACCEPT
from ll1.analysis.lr.table import Cell, Table
from ll1.parsing.general.forest import Forest, Rank

_UNRIVALLED: Rank = (0, 0)


class Node:
    """A state, reached after `level` tokens. An edge leads to a node below, with what the symbol between derives."""

    __slots__ = ("edges", "level", "state")

    def __init__(self, state: int, level: int, edges: "dict[Node, Forest | None]") -> None:
        self.state = state
        self.level = level
        self.edges = edges

    def first_path(self) -> Iterator[tuple["Node", Forest | None]]:
        """One stack, from this node down to the root: each node, with what the symbol that led to it derives."""
        node = self
        while node.edges:
            below, derived = next(iter(node.edges.items()))
            yield node, derived
            node = below
        yield node, None


# A reduction under way: the node it is at, its production, the symbols still to pop, and what those popped derive.
_Reduction = tuple[Node, int, int, Forest | None]
# Where a chain of reductions ends: the node and the head, the left parse that it adds on the way, and its rank.
_Shortcut = tuple[Node, str, Forest, Rank]


class GLR:
    """One run. A node never changes once its level is done, so several tokens can be tried from the same nodes."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.root = Node(0, 0, {})
        self.pops = 0
        self._heads = table.items.heads
        self._lengths = list(map(len, table.items.bodies))
        # With a cycle, a later derivation may hold an earlier one of the same stretch, and must not take its place.
        self._is_acyclic = not table.sets.is_cyclic
        self._may_loop = table.sets.is_cyclic or table.sets.has_hidden_left_recursion
        self._cells: dict[tuple[int, str], Cell] = {}
        self._shortcuts: dict[tuple[Node, str, str], _Shortcut | None] = {}
        self._first_met: dict[tuple[Node, str, str], int] = {}

    def shift(self, tops: list[Node], kind: str) -> list[Node]:
        """The nodes after a token; none if it is an error."""
        if len(tops) == 1 and not self._may_loop:
            tops = [top := self._reduce_alone(tops[0], kind)]
            shift, reductions = self._cell(top.state, kind)
            if not reductions:
                return [] if shift is None else [Node(shift, top.level + 1, {top: None})]
        shifted: dict[int, Node] = {}
        for node in self._reduce(tops, kind):
            if (state := self._cell(node.state, kind).shift) is not None:
                if state in shifted:
                    shifted[state].edges[node] = None
                else:
                    shifted[state] = Node(state, node.level + 1, {node: None})
        return list(shifted.values())

    def accept(self, tops: list[Node]) -> Forest | None:
        """What the start symbol derives, if the input can end here."""
        grammar = self.table.sets.grammar
        final = self.table.row(0).transitions[grammar.start]
        return next((n.edges[self.root] for n in self._reduce(tops, grammar.end_marker) if n.state == final), None)

    def expected(self, tops: list[Node]) -> tuple[str, ...]:
        """The terminals that can come next."""
        sets, candidates = self.table.sets, 0
        for node in tops:
            candidates |= self.table.row(node.state).lookaheads
        end = sets.grammar.end_marker
        return tuple(t for t in sets.names(candidates) if (self.accept(tops) if t == end else self.shift(tops, t)))

    def _cell(self, state: int, kind: str) -> Cell:
        if (cell := self._cells.get((state, kind))) is None:
            shift, reductions = self.table.cell(state, kind)
            cell = self._cells[state, kind] = Cell(shift, tuple(n for n in reductions if n != ACCEPT))
        return cell

    def _reduce_alone(self, top: Node, kind: str) -> Node:
        """While there is one stack and one action, reduce as an LR parser does: most of an input needs no more."""
        while True:
            shift, productions = self._cell(top.state, kind)
            if shift is not None or len(productions) != 1:
                return top
            below, body = top, None
            for _ in range(self._lengths[production := productions[0]]):
                if len(below.edges) > 1:
                    return top
                [(below, symbol)] = below.edges.items()
                if symbol:
                    body = Forest(None, symbol, body, _UNRIVALLED) if body else symbol
            state = self.table.row(below.state).transitions[self._heads[production]]
            top = Node(state, top.level, {below: Forest(production, body, None, _UNRIVALLED)})
            self.pops += 1

    def _reduce(self, tops: list[Node], kind: str) -> list[Node]:
        """The tops, and all the nodes that reductions on this look-ahead add beside them."""
        level, lengths, cell = tops[0].level, self._lengths, self._cell
        added: dict[int, Node] = {}
        waiting: dict[Node, list[_Reduction]] = {}
        met: dict[tuple[Node, int, int], Forest] = {}
        work: list[_Reduction] = [(n, p, lengths[p], None) for n in tops for p in cell(n.state, kind).reductions]

        def pop(reduction: _Reduction, below: Node, symbol: Forest | None) -> None:
            node, production, left, rest = reduction
            if left == 1:
                work.append((below, production, 0, Forest(production, symbol, rest, (production, -node.level))))
            elif left == lengths[production]:
                work.append((below, production, left - 1, symbol))
            else:
                popped = Forest(None, symbol, rest, (0, -node.level))
                if (earlier := met.setdefault((below, production, left), popped)) is popped:
                    work.append((below, production, left - 1, popped))
                else:
                    earlier.pack(popped, self._is_acyclic)

        def goto(below: Node, head: str, derived: Forest) -> None:
            state = self.table.row(below.state).transitions[head]
            if (node := added.get(state)) is None:
                node = added[state] = Node(state, level, {below: derived})
                waiting[node] = []
                work.extend([(node, p, lengths[p], None) for p in cell(state, kind).reductions])
            elif earlier := node.edges.get(below):
                earlier.pack(derived, self._is_acyclic)
            else:
                node.edges[below] = derived
                for reduction in waiting[node]:
                    pop(reduction, below, derived)

        for reduction in work:
            node, production, left, derived = reduction
            if left:
                if node in waiting:
                    waiting[node].append(reduction)
                for below, symbol in node.edges.items():
                    pop(reduction, below, symbol)
                continue
            head, derived = self._heads[production], derived or Forest(production, None, None, (production, 0))
            # Only a chain that is unwound again is cut short, as the choice among trees cannot see inside a shortcut.
            is_repeated = self._is_acyclic and self._first_met.setdefault((node, head, kind), level) < level
            if is_repeated and (shortcut := self._shortcut(node, head, kind)):
                node, head, outer, rank = shortcut
                derived = Forest(None, outer, derived, rank)
            goto(node, head, derived)
        self.pops += len(work)
        return [*tops, *added.values()]

    def _shortcut(self, below: Node, head: str, kind: str) -> _Shortcut | None:
        """Leo's remedy for right recursion: remember where a chain of reductions that leave no choice ends.

        If one look-ahead cannot tell whether a list has ended, each token would else unwind all of it.
        """
        key, links = (below, head, kind), []
        while key not in self._shortcuts:
            if link := self._only_reduction(*key):
                links.append((key, link))
                key = (link[0], link[1], kind)
            else:
                self._shortcuts[key] = None
        shortcut = self._shortcuts[key]
        for key, link in reversed(links):
            if shortcut:
                end, end_head, outer, rank = shortcut
                link = end, end_head, Forest(None, outer, link[2], rank), rank
            shortcut = self._shortcuts[key] = link
        return shortcut

    def _only_reduction(self, below: Node, head: str, kind: str) -> _Shortcut | None:
        shift, productions = self._cell(self.table.row(below.state).transitions[head], kind)
        if shift is not None or len(productions) != 1 or not self._lengths[production := productions[0]]:
            return None
        popped, rank = None, (production, -below.level)
        for _ in range(self._lengths[production] - 1):
            if len(below.edges) > 1:
                return None
            [(below, symbol)] = below.edges.items()
            popped = Forest(None, symbol, popped, rank)
        return below, self._heads[production], Forest(production, popped, None, rank), rank
