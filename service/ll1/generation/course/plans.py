"""What the function of each nonterminal does: the choices that it makes, and the productions that they end in."""

from dataclasses import dataclass, replace
from functools import reduce
from operator import or_

from ll1.analysis.masks import Sets, overlap
from ll1.grammar.model import Body, Grammar, Production
from ll1.parsing.predictive.table import PredictiveTable

# Choices within choices indent, and Python allows only so much of that.
MAX_DEPTH = 8


@dataclass(frozen=True, slots=True)
class Branch:
    """On a look-ahead among `tests`, read `symbols`. Then a `production` is whole, or there is a further choice.

    The branch that can derive ε has no tests: it is taken when no other is.
    """

    tests: tuple[str, ...]
    symbols: Body
    production: int | None
    further: tuple["Branch", ...] = ()


@dataclass(frozen=True, slots=True)
class Plan:
    """One of the `branches`, then any number of `rounds`: those are the α of each A -> A α."""

    branches: tuple[Branch, ...]
    rounds: tuple[Branch, ...] = ()


def plans_of_table(table: PredictiveTable) -> dict[str, Plan]:
    """A branch for each production that the table can choose."""
    plans = {}
    for head in table.rules:
        tests: dict[int, list[str]] = {}
        empty = table.empty_production(head)
        for terminal, number in table.row(head).items():
            if number != empty:
                tests.setdefault(number, []).append(terminal)
        chosen = [*sorted(tests.items()), *([] if empty is None else [(empty, [])])]
        plans[head] = Plan(tuple(Branch(tuple(on), table.grammar.productions[n].body, n) for n, on in chosen))
    return plans


def plans_as_written(grammar: Grammar) -> dict[str, Plan] | None:
    """Left recursion as a loop, and a common prefix read once. None if one look-ahead does not then settle all."""
    productions = grammar.productions
    recursive = {p.head for p in productions if p.body[:1] == (p.head,) and p.head not in grammar.helpers}
    primes = "'" * max(map(len, (*grammar.nonterminals, *grammar.terminals, grammar.end_marker)))
    tails = {head: head + primes for head in recursive}
    # The textbook's A -> β A' and A' -> α A' | ε, for their sets. The productions keep their numbers.
    rewritten = [_without_left_recursion(p, tails[p.head]) if p.head in tails else p for p in productions]
    rewritten += (Production(tail, ()) for tail in tails.values())
    sets = Sets(replace(grammar, productions=tuple(rewritten)))
    rules = sets.grammar.rules
    if sets.left_recursive or sets.productive_rules != rules or not recursive <= rules.keys():
        return None
    factoring, plans = _Factoring(sets, set(tails.values())), {}
    try:
        for head in grammar.rules:
            rounds = factoring.branches(rules[tails[head]])[:-1] if head in tails else ()
            plans[head] = Plan(factoring.branches(rules[head]), rounds)
    except _Conflict:
        return None
    return plans


def _without_left_recursion(production: Production, tail: str) -> Production:
    head, body = production.head, production.body
    return Production(tail, (*body[1:], tail)) if body[:1] == (head,) else Production(head, (*body, tail))


class _Conflict(Exception):
    """One look-ahead does not make a choice."""


class _Factoring:
    def __init__(self, sets: Sets, tails: set[str]) -> None:
        self._sets = sets
        self._productions = productions = sets.grammar.productions
        self._bodies = [p.body[:-1] if p.body and p.body[-1] in tails else p.body for p in productions]

    def branches(self, numbers: list[int], done: int = 0, depth: int = 0) -> tuple[Branch, ...]:
        """The choice among productions that agree in their first `done` symbols."""
        groups: dict[Body | int, list[int]] = {}
        for number in numbers:
            groups.setdefault(self._bodies[number][done : done + 1] or number, []).append(number)
        directors = (reduce(or_, (self._director(n, done) for n in group)) for group in groups.values())
        if depth > MAX_DEPTH or overlap(directors):
            raise _Conflict
        branches = sorted((self._branch(group, done, depth) for group in groups.values()), key=lambda b: not b.tests)
        if sum(not branch.tests for branch in branches) > 1:
            raise _Conflict
        return tuple(branches)

    def _branch(self, group: list[int], done: int, depth: int) -> Branch:
        sets, rests = self._sets, [self._bodies[number][done:] for number in group]
        tests = () if any(map(sets.vanishes, rests)) else sets.names(reduce(or_, map(sets.first_of, rests)))
        if len(group) == 1:
            return Branch(tests, rests[0], group[0])
        differing = (index for index, column in enumerate(zip(*rests, strict=False)) if len(set(column)) > 1)
        shared = next(differing, min(map(len, rests)))
        return Branch(tests, rests[0][:shared], None, self.branches(group, done + shared, depth + 1))

    def _director(self, number: int, done: int) -> int:
        sets, production = self._sets, self._productions[number]
        rest = production.body[done:]
        return sets.first_of(rest) | (sets.follow[production.head] if sets.vanishes(rest) else 0)
