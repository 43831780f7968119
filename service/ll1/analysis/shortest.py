"""Shortest derivations, by Knuth's generalisation of Dijkstra's algorithm."""

import heapq
from collections.abc import Hashable, Iterable, Iterator, Sequence

from ll1.grammar.model import Grammar

Rule = tuple[Hashable, Sequence[Hashable]]


class Shortest:
    """For each head of `rules` that derives any string of `terminals`, a shortest one.

    Heads may be any hashable value, so that a question about a grammar can be put as further rules.
    `length` counts a derivation's terminals and `steps` its productions. Either can be exponential in the size
    of the grammar: look before asking for the derivation.
    """

    def __init__(self, rules: Sequence[Rule], terminals: Iterable[str]) -> None:
        self._rules = rules
        self._choice: dict[Hashable, int] = {}
        self.length: dict[Hashable, int] = dict.fromkeys(terminals, 1)
        self.steps: dict[Hashable, int] = dict.fromkeys(self.length, 0)
        unknown = [0] * len(rules)
        waiting: dict[Hashable, list[int]] = {}
        for number, (_, body) in enumerate(rules):
            for symbol in body:
                if symbol not in self.length:
                    unknown[number] += 1
                    waiting.setdefault(symbol, []).append(number)
        ready = sorted(self._cost(number) for number, count in enumerate(unknown) if not count)
        while ready:
            length, steps, number = heapq.heappop(ready)
            head = rules[number][0]
            if head in self.length:
                continue
            self.length[head], self.steps[head], self._choice[head] = length, steps, number
            for user in waiting.get(head, ()):
                unknown[user] -= 1
                if not unknown[user]:
                    heapq.heappush(ready, self._cost(user))

    @classmethod
    def of(cls, grammar: Grammar, further: Iterable[Rule] = ()) -> "Shortest":
        return cls([*((p.head, p.body) for p in grammar.productions), *further], grammar.terminals)

    def _cost(self, number: int) -> tuple[int, int, int]:
        body = self._rules[number][1]
        return sum(self.length[s] for s in body), 1 + sum(self.steps[s] for s in body), number

    def sentence(self, symbol: Hashable) -> Iterator[str]:
        """The terminals that `symbol` derives."""
        stack = [symbol]
        while stack:
            top = stack.pop()
            if top not in self._choice:
                yield str(top)
            elif self.length[top]:
                stack += reversed(self._rules[self._choice[top]][1])

    def left_parse(self, symbols: Sequence[Hashable]) -> Iterator[int]:
        """The rules by which `symbols` derive their sentences, in leftmost order."""
        stack = list(reversed(symbols))
        while stack:
            if (number := self._choice.get(stack.pop())) is not None:
                yield number
                stack += reversed(self._rules[number][1])
