"""Why each member is in each FIRST and FOLLOW.

A production makes one set include another. Members are passed along these inclusions breadth first, so each comes by a
shortest chain, and never by way of itself.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ll1.analysis.masks import Sets
from ll1.analysis.sets import leading
from ll1.analysis.shortest import Shortest
from ll1.grammar.model import EPSILON, Body, Place, show
from ll1.limits import Limits

# With its message, a reason weighs as much as this many entries of a table.
ENTRIES_PER_REASON = 16
QUOTED_SYMBOLS = 16

SetName = Literal["first", "follow"]


@dataclass(frozen=True, slots=True)
class Reason:
    """Why `terminal`, which may be ε, is in a set of `nonterminal`.

    `because` has the indexes of the earlier reasons that this one rests on. The end marker follows the start symbol by
    no `production`. `place` is where the production stands in the text, if it came from text.
    """

    set: SetName
    nonterminal: str
    terminal: str
    production: int | None
    message: str
    because: tuple[int, ...]
    place: Place | None


class _Set(NamedTuple):
    name: SetName
    symbol: str

    def __str__(self) -> str:
        return f"{self.name.upper()}({self.symbol})"


class _Inclusion(NamedTuple):
    """By a production, `target` includes `source`, since the symbols of the body in `gap` can vanish."""

    target: _Set
    source: _Set
    production: int
    gap: slice


def find_reasons(sets: Sets, limits: Limits) -> list[Reason]:
    """One for each member: those of ε, then the rest of FIRST, then FOLLOW."""
    return _Reasoner(sets, limits).reasons


class _Reasoner:
    def __init__(self, sets: Sets, limits: Limits) -> None:
        self.reasons: list[Reason] = []
        self._sets, self._grammar, self._limits = sets, sets.grammar, limits
        self._index: dict[tuple[_Set, str], int] = {}
        self._known: dict[_Set, int] = defaultdict(int)
        self._size = 0
        members = sum(sets.first[head].bit_count() + sets.follow[head].bit_count() for head in sets.grammar.rules)
        self._spend(ENTRIES_PER_REASON * (members + len(sets.nullable)))

        self._explain_epsilon()
        self._spread({_Set("first", t): sets.first[t] for t in self._grammar.terminals}, self._beginnings())
        self._explain_end_marker()
        self._explain_neighbours()
        self._spread({key: mask for key, mask in self._known.items() if key.name == "follow"}, self._endings())

    def _explain_epsilon(self) -> None:
        productions = self._grammar.productions
        numbers = [n for n, production in enumerate(productions) if self._sets.vanishes(production.body)]
        shortest = Shortest([(productions[n].head, productions[n].body) for n in numbers], ())
        for head in sorted(filter(shortest.steps.__contains__, self._grammar.rules), key=shortest.steps.__getitem__):
            number = numbers[next(shortest.left_parse([head]))]
            body = productions[number].body
            why = f"{self._quote(number)} is a production{_vanishing(body, ', and {}')}"
            self._add(_Set("first", head), EPSILON, number, why, self._epsilons(body))

    def _beginnings(self) -> Iterator[_Inclusion]:
        """For A -> α X β with α nullable, FIRST(A) includes FIRST(X)."""
        for number, production in enumerate(self._grammar.productions):
            for at, symbol in enumerate(leading(production.body, self._sets.nullable)):
                yield _Inclusion(_Set("first", production.head), _Set("first", symbol), number, slice(at))

    def _explain_end_marker(self) -> None:
        start, marker = self._grammar.start, self._grammar.end_marker
        self._known[_Set("follow", start)] = self._sets.first[marker]
        self._add(_Set("follow", start), marker, None, f"{start} is the start symbol", [])

    def _explain_neighbours(self) -> None:
        """For A -> α B β X γ with β nullable, FOLLOW(B) includes FIRST(X)."""
        first = self._sets.first
        for number, production in enumerate(self._grammar.productions):
            body, after = production.body, 0
            for at in reversed(range(len(body))):
                target, ahead = _Set("follow", body[at]), at + 1
                while body[at] in self._grammar.rules and after & ~self._known[target]:
                    inclusion = _Inclusion(target, _Set("first", body[ahead]), number, slice(at + 1, ahead))
                    self._include(inclusion, first[body[ahead]])
                    ahead += 1
                after = first[body[at]] | (after if body[at] in self._sets.nullable else 0)

    def _endings(self) -> Iterator[_Inclusion]:
        """For A -> α B β with β nullable, FOLLOW(B) includes FOLLOW(A)."""
        for number, production in enumerate(self._grammar.productions):
            for back, symbol in enumerate(leading(reversed(production.body), self._sets.nullable)):
                if symbol in self._grammar.rules:
                    gap = slice(len(production.body) - back, None)
                    yield _Inclusion(_Set("follow", symbol), _Set("follow", production.head), number, gap)

    def _spread(self, news: dict[_Set, int], inclusions: Iterable[_Inclusion]) -> None:
        """Pass on what some sets have newly gained, round by round."""
        onward: dict[_Set, dict[_Set, _Inclusion]] = defaultdict(dict)
        for inclusion in inclusions:
            onward[inclusion.source].setdefault(inclusion.target, inclusion)
        while news:
            gains: dict[_Set, int] = defaultdict(int)
            for source, mask in news.items():
                for target, inclusion in onward[source].items():
                    if gain := self._include(inclusion, mask):
                        gains[target] |= gain
            news = gains

    def _include(self, inclusion: _Inclusion, mask: int) -> int:
        """Give a reason for each of these terminals that the target lacks, and return them."""
        target, source, number, gap = inclusion
        gain = mask & ~self._known[target]
        self._known[target] |= gain
        for terminal in self._sets.names(gain):
            vanishing = self._grammar.productions[number].body[gap]
            because = self._epsilons(vanishing)
            why = self._standing(inclusion) + _vanishing(vanishing, " (as {})")
            if source.symbol in self._grammar.rules:
                because.insert(0, self._index[source, terminal])
                why += f", and `{terminal}` is in {source}"
            self._add(target, terminal, number, why, because)
        return gain

    def _standing(self, inclusion: _Inclusion) -> str:
        target, source, number, _ = inclusion
        symbol = source.symbol if source.symbol in self._grammar.rules else "it"
        if target.name == "first":
            return f"{symbol} comes first in {self._quote(number)}"
        if source.name == "first":
            return f"{symbol} comes right after {target.symbol} in {self._quote(number)}"
        return f"{target.symbol} comes last in {self._quote(number)}"

    def _epsilons(self, symbols: Body) -> list[int]:
        self._spend(len(symbols))
        return [self._index[_Set("first", symbol), EPSILON] for symbol in dict.fromkeys(symbols)]

    def _add(self, target: _Set, terminal: str, number: int | None, why: str, because: list[int]) -> None:
        self._index[target, terminal] = len(self.reasons)
        place = None if number is None else self._grammar.productions[number].place
        message = f"`{terminal}` is in {target} because {why}."
        self.reasons.append(Reason(target.name, target.symbol, terminal, number, message, tuple(because), place))

    def _quote(self, number: int) -> str:
        production = self._grammar.productions[number]
        return f"`{production.head} -> {_abridged(production.body)}`"

    def _spend(self, entries: int) -> None:
        self._size += entries
        self._limits.check("max_table_entries", self._size)


def _vanishing(symbols: Body, clause: str) -> str:
    return clause.format(f"`{_abridged(symbols)}` can derive ε") if symbols else ""


def _abridged(symbols: Body) -> str:
    return show(symbols[:QUOTED_SYMBOLS]) + " …" * (len(symbols) > QUOTED_SYMBOLS)
