"""The shortest sentences of a grammar: Knuth's generalisation of Dijkstra's algorithm, for the k best.

Words are ordered by length, then as in a dictionary. Concatenation keeps that order, so the first k sentences are made
of the first k words of each symbol. Words, not trees, are counted: ambiguity and cycles add nothing. As in A*, a word
waits its turn by the length of the shortest sentence that could hold it, so none is made that would come too late.
"""

import heapq
from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import count
from typing import NamedTuple

from ll1.analysis.shortest import Rule, Shortest
from ll1.errors import LimitError, RequestError
from ll1.grammar.model import Grammar
from ll1.limits import Limits

# Trying a word costs as much as this many of its symbols.
SYMBOLS_PER_TRY = 12

# Terminals by their places in the grammar.
Word = tuple[int, ...]

# The symbol that fills out a body of fewer than two.
_EMPTY = ()


class _Join(NamedTuple):
    """A rule of two symbols."""

    head: Hashable
    left: Hashable
    right: Hashable


class _Pair(NamedTuple):
    """The `i`th word of a join's left symbol, and the `j`th of its right one."""

    join: int
    i: int
    j: int


def shortest_sentences(grammar: Grammar, wanted: int, limits: Limits) -> list[tuple[str, ...]]:
    """Fewer than `wanted` only if the language has no more. Those of one length come in the order of the terminals."""
    if wanted < 0:
        raise RequestError("The number of sentences cannot be negative.")
    return [tuple(grammar.terminals[t] for t in word) for word in _Search(grammar, wanted, limits).run()]


def _joins(grammar: Grammar) -> Iterator[_Join]:
    """The grammar in rules of two. A body is halved rather than chained, so a long one makes few long words."""
    fresh = count()
    for production in grammar.productions:
        pending: list[tuple[Hashable, tuple[str, ...]]] = [(production.head, production.body)]
        for head, body in pending:
            halves = body[: len(body) // 2], body[len(body) // 2 :]
            names = [next(fresh) if len(half) > 1 else half[0] if half else _EMPTY for half in halves]
            pending += [(name, half) for name, half in zip(names, halves, strict=True) if len(half) > 1]
            yield _Join(head, *names)


def _contexts(grammar: Grammar, joins: list[_Join]) -> dict[Hashable, int]:
    """For each symbol that some sentence uses, the fewest terminals that can stand around it."""
    rules: list[Rule] = [(_EMPTY, ()), (("around", grammar.start), ())]
    for head, left, right in joins:
        around = ("around", head)
        rules += [(head, (left, right)), (("around", left), (around, right)), (("around", right), (around, left))]
    length = Shortest(rules, grammar.terminals).length
    return {head: length["around", head] for head, _, _ in joins if head in length and ("around", head) in length}


class _Search:
    def __init__(self, grammar: Grammar, wanted: int, limits: Limits) -> None:
        self._wanted, self._limits = wanted, limits
        self._joins = list(_joins(grammar))
        self._contexts = _contexts(grammar, self._joins)
        self._words: dict[Hashable, list[Word]] = defaultdict(list, {_EMPTY: [()]})
        self._words.update((terminal, [(index,)]) for index, terminal in enumerate(grammar.terminals))
        self._sentences = self._words[grammar.start]
        self._waiting: dict[Hashable, list[_Pair]] = defaultdict(list)
        self._queue: list[tuple[int, int, Word, _Pair]] = []
        self._size = 0

    def run(self) -> list[Word]:
        for number, join in enumerate(self._joins):
            if join.head in self._contexts:
                self._offer(_Pair(number, 0, 0))
        while self._queue and len(self._sentences) < self._wanted:
            total, length, word, pair = heapq.heappop(self._queue)
            head, left, right = self._joins[pair.join]
            if len(self._words[head]) == self._wanted:
                continue
            if len(word) < length:
                # A word can be exponentially long, so it is spelt only when its length has come up.
                self._spend(length)
                word = self._words[left][pair.i] + self._words[right][pair.j]
                heapq.heappush(self._queue, (total, length, word, pair))
            else:
                self._take(head, word, pair)
        return self._sentences

    def _take(self, head: Hashable, word: Word, pair: _Pair) -> None:
        """A symbol's words come in order, so one that it has already is its last."""
        if self._words[head][-1:] != [word]:
            self._words[head].append(word)
            for waiting in self._waiting.pop(head, ()):
                self._offer(waiting)
        self._offer(_Pair(pair.join, pair.i, pair.j + 1))
        if pair.j == 0:
            self._offer(_Pair(pair.join, pair.i + 1, 0))

    def _offer(self, pair: _Pair) -> None:
        """Queue the pair, or have it wait for a word that is not found yet."""
        head, left, right = self._joins[pair.join]
        if pair.i == len(self._words[left]):
            self._waiting[left].append(pair)
        elif pair.j == len(self._words[right]):
            self._waiting[right].append(pair)
        else:
            length = len(self._words[left][pair.i]) + len(self._words[right][pair.j])
            heapq.heappush(self._queue, (self._contexts[head] + length, length, (), pair))

    def _spend(self, length: int) -> None:
        self._size += SYMBOLS_PER_TRY + length
        if self._size > self._limits.max_derivation_symbols:
            raise LimitError(
                f"The search for sentences made more than {self._limits.max_derivation_symbols:,} symbols, and had "
                f"found {len(self._sentences):,} of {self._wanted:,}: the limit is max_derivation_symbols.",
                limit="max_derivation_symbols",
            )
