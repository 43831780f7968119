"""A bounded search for a sentence with two trees.

Two leftmost derivations start from one nonterminal, part at a conflict, and try to meet again on the same
symbols. Ambiguity is undecidable, so finding nothing proves nothing.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, count
from typing import NamedTuple

from ll1.analysis import graphs
from ll1.analysis.masks import Sets
from ll1.analysis.shortest import Shortest
from ll1.grammar.model import Body

MAX_MOVES = 20_000
MAX_FORM_LENGTH = 40
MAX_TREE_SIZE = 200


@dataclass(frozen=True, slots=True)
class Ambiguity:
    """A sentence, and the productions of two leftmost derivations of it."""

    sentence: tuple[str, ...]
    left_parses: tuple[tuple[int, ...], tuple[int, ...]]


class _Side(NamedTuple):
    """What one derivation has left to derive, and its history: productions applied and symbols passed over."""

    form: Body
    history: tuple[int | str, ...] = ()


class _Pair(NamedTuple):
    root: str
    left: _Side
    right: _Side
    parted: bool = False


def find_ambiguity(sets: Sets) -> Ambiguity | None:
    """A short ambiguous sentence, if the search meets one."""
    return _Search(sets).run() if sets.clashes else None


class _Search:
    def __init__(self, sets: Sets) -> None:
        self.sets = sets
        self.productions = sets.grammar.productions
        self.shortest = Shortest.of(sets.grammar)
        self.rules = sets.productive_rules
        self.uses = {
            head: {symbol: n for n in numbers for symbol in self.productions[n].body if symbol in self.rules}
            for head, numbers in self.rules.items()
        }
        self.parent = dict(graphs.breadth_first(self.uses, sets.grammar.start))
        self.has_clash = graphs.propagate({head: head in sets.clashes for head in self.rules}, self.uses)

    def run(self) -> Ambiguity | None:
        """Best first: short sentences, reached in few steps."""
        roots = [
            h for h in self.rules if h in self.sets.productive and (h in self.parent or h == self.sets.grammar.start)
        ]
        moves: Iterator[_Pair] = (_Pair(root, _Side((root,)), _Side((root,))) for root in roots if self.has_clash[root])
        queue: list[tuple[int, int, _Pair]] = []
        seen = set()
        clock = count()
        while True:
            for pair in moves:
                if (tick := next(clock)) > MAX_MOVES:
                    return None
                if self._may_meet(pair):
                    heapq.heappush(queue, (self._cost(pair), tick, pair))
            if not queue:
                return None
            pair = heapq.heappop(queue)[2]
            if pair.parted and pair.left.form == pair.right.form:
                return self._complete(pair)
            key = (pair.left.form, pair.right.form, pair.parted)
            moves = iter(()) if key in seen else self._moves(pair)
            seen.add(key)

    def _moves(self, pair: _Pair) -> Iterator[_Pair]:
        root, left, right, parted = pair
        if left.form and left.form[:1] == right.form[:1]:
            yield _Pair(root, _pass(left), _pass(right), parted)
        if parted:
            for number in self._choices(left):
                yield pair._replace(left=self._expand(left, number))
            for number in self._choices(right):
                yield pair._replace(right=self._expand(right, number))
        elif self.has_clash.get(head := left.form[0]):
            for number in self.rules[head]:
                yield _Pair(root, self._expand(left, number), self._expand(right, number))
            rivals = [n for n in self.rules[head] if self.sets.directors[n] & self.sets.clashes.get(head, 0)]
            for one, other in combinations(rivals, 2):
                yield _Pair(root, self._expand(left, one), self._expand(right, other), parted=True)

    def _choices(self, side: _Side) -> list[int]:
        return self.rules.get(side.form[0], []) if side.form else []

    def _expand(self, side: _Side, number: int) -> _Side:
        return _Side(self.productions[number].body + side.form[1:], (*side.history, number))

    def _may_meet(self, pair: _Pair) -> bool:
        sets, left, right = self.sets, pair.left.form, pair.right.form
        if max(len(left), len(right)) > MAX_FORM_LENGTH or len(pair.left.history) > MAX_TREE_SIZE:
            return False
        if not pair.parted:
            return any(map(self.has_clash.get, left))
        return bool(sets.first_of(left) & sets.first_of(right)) or (sets.vanishes(left) and sets.vanishes(right))

    def _cost(self, pair: _Pair) -> int:
        length = self.shortest.length
        passed = sum(length[symbol] for symbol in pair.left.history if isinstance(symbol, str))
        ahead = max(sum(map(length.__getitem__, side.form)) for side in (pair.left, pair.right))
        return passed + 2 * ahead + len(pair.left.history) + len(pair.right.history)

    def _complete(self, pair: _Pair) -> Ambiguity | None:
        """Set both derivations in a sentence of the whole grammar, giving every open symbol its shortest string."""
        before: list[int | str] = []
        after: list[int | str] = []
        inner = pair.root
        while inner != self.sets.grammar.start and len(before) <= MAX_TREE_SIZE:
            number = self.uses[self.parent[inner]][inner]
            body = self.productions[number].body
            before[:0] = [number, *body[: body.index(inner)]]
            after += body[body.index(inner) + 1 :]
            inner = self.parent[inner]
        one, other = ([*before, *side.history, *side.form, *after] for side in (pair.left, pair.right))
        if sum(self.shortest.steps.get(step, 1) for step in one + other) > 2 * MAX_TREE_SIZE:
            return None
        sentence = tuple(t for step in one if isinstance(step, str) for t in self.shortest.sentence(step))
        return Ambiguity(sentence, (self._left_parse(one), self._left_parse(other)))

    def _left_parse(self, history: list[int | str]) -> tuple[int, ...]:
        return tuple(
            n for step in history for n in ([step] if isinstance(step, int) else self.shortest.left_parse([step]))
        )


def _pass(side: _Side) -> _Side:
    return _Side(side.form[1:], (*side.history, side.form[0]))
