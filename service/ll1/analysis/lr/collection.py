"""The canonical collection of sets of LR(0) or LR(1) items: closure and goto.

An LR(1) item holds all its look-aheads, as one mask. An LR(0) item is one whose mask is always `ANY`.
"""

from typing import NamedTuple

from ll1.analysis.lr.items import ACCEPT, Items
from ll1.limits import Limits

ANY = 1

# An item, and its look-aheads.
Member = tuple[int, int]


class State(NamedTuple):
    """`predicted` are the nonterminals whose productions the closure adds, each with their look-aheads."""

    kernel: tuple[Member, ...]
    predicted: dict[str, int]
    transitions: dict[str, int]
    completed: dict[int, int]


class _Prediction(NamedTuple):
    """What a closure adds to a kernel. Many states share one."""

    nonterminals: dict[str, int]
    moves: dict[str, tuple[tuple[Member, ...], frozenset[Member]]]
    completed: dict[int, int]


class Collection:
    """States are made when they are asked for. `all_states` asks in order, which numbers them as textbooks do."""

    def __init__(self, items: Items, limits: Limits, *, with_lookaheads: bool) -> None:
        self.items = items
        self._limits = limits
        self._with_lookaheads = with_lookaheads
        self._kernels: list[tuple[Member, ...]] = []
        self._numbers: dict[frozenset[Member], int] = {}
        self._predictions: dict[tuple[tuple[str, int], ...], _Prediction] = {}
        self._size = 0
        end = items.sets.first[items.sets.grammar.end_marker]
        start = ((items.first_item[ACCEPT], end if with_lookaheads else ANY),)
        self._add(start, frozenset(start))

    def all_states(self) -> list[State]:
        return [self.state(number) for number, _ in enumerate(self._kernels)]

    def state(self, number: int) -> State:
        kernel, numbers = self._kernels[number], self._numbers
        moves, completed = self._advance(kernel)
        prediction = self._predict(kernel)
        transitions = {}
        for symbol, members in moves.items():
            if symbol in prediction.moves:
                members += prediction.moves[symbol][0]
            transitions[symbol] = numbers.get(key := frozenset(members)) or self._add(tuple(members), key)
        for symbol, (target, key) in prediction.moves.items():
            if symbol not in moves:
                transitions[symbol] = numbers.get(key) or self._add(target, key)
        self._size += len(kernel) + len(transitions)
        self._limits.check("max_table_entries", self._size)
        return State(kernel, prediction.nonterminals, transitions, completed | prediction.completed)

    def _add(self, kernel: tuple[Member, ...], key: frozenset[Member]) -> int:
        self._numbers[key] = len(self._kernels)
        self._kernels.append(kernel)
        self._limits.check("max_states", len(self._kernels))
        return self._numbers[key]

    def _advance(self, members: tuple[Member, ...]) -> tuple[dict[str, list[Member]], dict[int, int]]:
        """GOTO, for every symbol at once; and the productions that are complete."""
        moves: dict[str, list[Member]] = {}
        completed = {}
        for item, lookaheads in members:
            if symbol := self.items.next_symbol[item]:
                moves.setdefault(symbol, []).append((item + 1, lookaheads))
            else:
                completed[self.items.production[item]] = lookaheads
        return moves, completed

    def _predict(self, kernel: tuple[Member, ...]) -> _Prediction:
        items = self.items
        seeds = tuple(self._sought(*member) for member in kernel if items.next_symbol[member[0]] in items.rules)
        if seeds not in self._predictions:
            nonterminals = self._closure(seeds)
            added = tuple((items.first_item[n], on) for head, on in nonterminals.items() for n in items.rules[head])
            moves, completed = self._advance(added)
            kernels = {symbol: (tuple(members), frozenset(members)) for symbol, members in moves.items()}
            self._predictions[seeds] = _Prediction(nonterminals, kernels, completed)
            self._size += len(added)
        return self._predictions[seeds]

    def _sought(self, item: int, lookaheads: int) -> tuple[str, int]:
        """For [A -> α • B β, a]: B, and FIRST(β a)."""
        if not self._with_lookaheads:
            return self.items.next_symbol[item], ANY
        first, vanishes = self.items.rest[item + 1]
        return self.items.next_symbol[item], first | lookaheads if vanishes else first

    def _closure(self, seeds: tuple[tuple[str, int], ...]) -> dict[str, int]:
        items = self.items
        predicted: dict[str, int] = {}
        pending = list(seeds)
        for head, lookaheads in pending:
            if new := lookaheads & ~predicted.get(head, 0):
                predicted[head] = predicted.get(head, 0) | new
                pending += [self._sought(item, new) for item in items.leading[head]]
        return predicted
