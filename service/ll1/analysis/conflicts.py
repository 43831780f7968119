"""The cells that hold more than one production, and why they do."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise
from typing import Literal

from ll1.analysis import graphs
from ll1.analysis.examples import Examples
from ll1.analysis.lr.rows import Winner
from ll1.analysis.masks import Sets
from ll1.analysis.sets import leading
from ll1.errors import Notice
from ll1.grammar.model import Place
from ll1.grammar.wording import head_as_written, quote_rule, symbol_as_written
from ll1.limits import Limits

# A message quotes this many rules at most, and says how many more there are.
QUOTED_RULES = 4


@dataclass(frozen=True, slots=True)
class Conflict:
    """One cell of a table. `places` are where its productions stand in the text, if they came from text.

    In an LR table it has a `state`, and its productions are those to reduce by; `nonterminal` is the first one's head.
    If precedence settled it, it has a `winner`.
    """

    nonterminal: str
    terminal: str
    productions: tuple[int, ...]
    kind: Literal["first-first", "first-follow", "shift-reduce", "reduce-reduce"]
    message: str
    example: tuple[str, ...] | None
    places: tuple[Place, ...]
    state: int | None = None
    winner: Winner | None = None


def find_conflicts(sets: Sets, examples: Examples, limits: Limits) -> list[Conflict]:
    """The first `max_conflicts`, row by row."""
    productions = sets.grammar.productions
    explainer = _Explainer(sets)
    conflicts: list[Conflict] = []
    for head, clash in sets.clashes.items():
        if not (room := limits.max_conflicts - len(conflicts)):
            break
        cells: dict[str, list[int]] = {terminal: [] for terminal in sets.names(clash)[:room]}
        clash = sets.first_of_any(cells)
        rule = sets.grammar.rules[head]
        for number, terminals in zip(rule, sets.listed((sets.directors[n] & clash for n in rule), limits), strict=True):
            for terminal in terminals:
                cells[terminal].append(number)
        for terminal, numbers in cells.items():
            starting = [n for n in numbers if sets.first_of(productions[n].body) & sets.first[terminal]]
            conflicts.append(
                Conflict(
                    head,
                    terminal,
                    tuple(numbers),
                    "first-first" if len(starting) > 1 else "first-follow",
                    explainer.explain(head, terminal, numbers, starting),
                    examples.reaching(head, terminal),
                    tuple(place for n in numbers if (place := productions[n].place)),
                )
            )
    return conflicts


def too_many_conflicts(listed: int, count: int, what: str = "conflicts") -> list[Notice]:
    """The warning, if some were left out."""
    message = f"Only the first {listed:,} of {count:,} {what} are given: the limit is max_conflicts."
    return [Notice("too-many-conflicts", message)] if count > listed else []


class _Explainer:
    """Puts conflicts into words."""

    def __init__(self, sets: Sets) -> None:
        self._sets = sets
        self._grammar = sets.grammar

    def explain(self, head: str, terminal: str, numbers: list[int], starting: list[int]) -> str:
        reasons = []
        if starting:
            reasons.append(f"{self._quote(starting)} can{self._each(starting)} begin with `{terminal}`")
        if empty := sorted(set(numbers) - set(starting)):
            reasons.append(f"{self._quote(empty)} can{self._each(empty)} derive ε, and {self._follows(head, terminal)}")
        choice = f"{self._name(head)} has {len(numbers)} productions to choose from"
        return f"With `{terminal}` next, {choice}: {'; '.join(reasons)}."

    def _follows(self, head: str, terminal: str) -> str:
        """How a terminal comes to be in FOLLOW(head), by the shortest chain of rules."""
        source_of = partial(self._source, terminal=terminal)
        path = [head] if source_of(head) else graphs.shortest_path(self._ends, head, source_of)
        links = [
            f"{self._name(inner)} ends {self._quote([self._ends[inner][outer]])}"
            for inner, outer in pairwise(path[: QUOTED_RULES + 1])
        ]
        if (more := len(path) - 1 - len(links)) > 0:
            links.append(f"so on through {more} more")
        return f"`{terminal}` can follow {self._name(head)} because {', and '.join([*links, source_of(path[-1])])}"

    def _source(self, symbol: str, terminal: str) -> str:
        """Why the terminal stands right after the symbol, or nothing if it does not."""
        if symbol == self._grammar.start and terminal == self._grammar.end_marker:
            return f"{symbol} is the start symbol"
        for number, after in self._neighbours[symbol]:
            if after & self._sets.first[terminal]:
                return f"it can come right after {symbol_as_written(self._grammar, symbol)} in {self._quote([number])}"
        return ""

    @cached_property
    def _neighbours(self) -> dict[str, list[tuple[int, int]]]:
        """Each use of a nonterminal: the production, and FIRST of the rest of its body."""
        uses: dict[str, list[tuple[int, int]]] = {head: [] for head in self._grammar.rules}
        for number, production in enumerate(self._grammar.productions):
            after = 0
            for symbol in reversed(production.body):
                if symbol in uses:
                    uses[symbol].append((number, after))
                after = self._sets.first[symbol] | (after if symbol in self._sets.nullable else 0)
        return uses

    @cached_property
    def _ends(self) -> dict[str, dict[str, int]]:
        """For each nonterminal, the heads whose bodies it can end, and by which production."""
        ends: dict[str, dict[str, int]] = {head: {} for head in self._grammar.rules}
        for number, production in enumerate(self._grammar.productions):
            for symbol in leading(reversed(production.body), self._sets.nullable):
                if symbol in ends:
                    ends[symbol].setdefault(production.head, number)
        return ends

    def _name(self, head: str) -> str:
        return head_as_written(self._grammar, head)

    def _quote(self, numbers: Sequence[int]) -> str:
        productions = [self._grammar.productions[number] for number in numbers[:QUOTED_RULES]]
        quoted = [quote_rule(self._grammar, production) for production in productions]
        if len(numbers) > QUOTED_RULES:
            quoted.append(f"{len(numbers) - QUOTED_RULES} more")
        return " and ".join(filter(None, [", ".join(quoted[:-1]), quoted[-1]]))

    @staticmethod
    def _each(numbers: Sequence[int]) -> str:
        return {1: "", 2: " both"}.get(len(numbers), " all")
