"""The four LR tables. They differ in their states, and in the look-aheads on which a state reduces."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from ll1.analysis.lr.collection import Collection, State
from ll1.analysis.lr.items import ACCEPT, Items
from ll1.analysis.lr.lalr import Lookaheads
from ll1.analysis.lr.rows import Row, settle
from ll1.analysis.masks import Sets
from ll1.grammar.model import LRMethod
from ll1.limits import Limits


class Cell(NamedTuple):
    """The state to shift to, if any, and the productions to reduce by, earliest first."""

    shift: int | None
    reductions: tuple[int, ...]


class Table:
    """What a parser reads. `row` and `state` are asked by number."""

    def __init__(self, items: Items, row: Callable[[int], Row], state: Callable[[int], State]) -> None:
        self.items = items
        self.sets = items.sets
        self.row = row
        self.state = state

    def cell(self, state: int, lookahead: str) -> Cell:
        row, bit = self.row(state), self.sets.mask_of([lookahead])
        if any(terminal == lookahead and winner == "error" for terminal, _, winner in row.settled):
            return Cell(None, ())
        reductions = tuple(production for production, mask in row.reductions.items() if mask & bit)
        return Cell(row.transitions[lookahead] if row.shifts & bit else None, reductions)

    def entering(self, state: int) -> str:
        """The symbol that leads into a state other than the first."""
        return self.items.next_symbol[self.state(state).kernel[0][0] - 1]


class WholeTable(Table):
    """All the states. As in Bison, those that only a lost shift leads to are left out of `rows`.

    `origins` gives each state's number in the collection.
    """

    def __init__(self, items: Items, states: list[State], rows: list[Row]) -> None:
        self.origins: Sequence[int] = range(len(rows))
        reached = _reached(rows)
        if len(reached) < len(rows):
            # Recovery may still pass through the others, so they are numbered last.
            self.origins = sorted(self.origins, key=lambda number: number not in reached)
            numbers = {old: new for new, old in enumerate(self.origins)}
            rows = [_renumbered(rows[old], numbers) for old in self.origins]
        super().__init__(items, rows.__getitem__, [states[old] for old in self.origins].__getitem__)
        self.rows = rows[: len(reached)]

    @cached_property
    def is_deterministic(self) -> bool:
        return not any(row.clashes for row in self.rows)

    @cached_property
    def entries(self) -> int:
        return sum(len(row.transitions) + sum(map(int.bit_count, row.reductions.values())) for row in self.rows)


def _reached(rows: list[Row]) -> Sequence[int] | set[int]:
    if not any(row.settled for row in rows):
        return range(len(rows))
    reached = {0}
    for number in (queue := [0]):
        row = rows[number]
        lost = {terminal for terminal, _, winner in row.settled if winner != "shift"}
        targets = {target for symbol, target in row.transitions.items() if symbol not in lost} - reached
        reached |= targets
        queue += targets
    return reached


def _renumbered(row: Row, numbers: Mapping[int, int]) -> Row:
    return row._replace(transitions={symbol: numbers[target] for symbol, target in row.transitions.items()})


class Tables:
    """The tables of some of a grammar's productions. Three of the four share the LR(0) states."""

    def __init__(self, sets: Sets, rules: Mapping[str, Sequence[int]], limits: Limits) -> None:
        self.items = Items(sets, rules)
        self._sets = sets
        self._limits = limits

    @cached_property
    def _lr0_states(self) -> list[State]:
        return Collection(self.items, self._limits, with_lookaheads=False).all_states()

    @cached_property
    def lalr(self) -> Lookaheads:
        return Lookaheads(self.items, self._lr0_states)

    def whole(self, method: LRMethod, *, with_precedence: bool = True) -> WholeTable:
        states = self._lr1_collection().all_states() if method == "lr1" else self._lr0_states
        rows = [self._row(method, number, state) for number, state in enumerate(states)]
        return WholeTable(self.items, states, [settle(row, self._sets) for row in rows] if with_precedence else rows)

    def on_demand(self) -> Table:
        """The LR(1) table, whose states are made as a parse meets them. It is for one thread."""
        state = cache(self._lr1_collection().state)
        return Table(self.items, cache(lambda n: settle(self._row("lr1", n, state(n)), self._sets)), state)

    def _lr1_collection(self) -> Collection:
        return Collection(self.items, self._limits, with_lookaheads=True)

    def _row(self, method: LRMethod, number: int, state: State) -> Row:
        reductions = {n: self._lookaheads(method, number, state, n) for n in sorted(state.completed)}
        return Row(state.transitions, self._sets.mask_of(state.transitions), reductions)

    def _lookaheads(self, method: LRMethod, number: int, state: State, production: int) -> int:
        sets = self._sets
        if production == ACCEPT:
            return sets.first[sets.grammar.end_marker]
        match method:
            case "lr0":
                return (1 << len(sets.alphabet)) - 1
            case "slr1":
                return sets.follow[self.items.heads[production]]
            case "lalr1":
                return self.lalr.of_reduction(number, production)
            case "lr1":
                return state.completed[production]
