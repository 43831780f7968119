"""The cells of an LR table that have two actions, or had until precedence chose, put into words."""

import heapq
from collections.abc import Callable, Iterator
from functools import cached_property

from ll1.analysis.conflicts import QUOTED_RULES, Conflict
from ll1.analysis.examples import MAX_EXAMPLE_TERMINALS
from ll1.analysis.lr.items import ACCEPT
from ll1.analysis.lr.rows import Settlement, Winner
from ll1.analysis.lr.table import WholeTable
from ll1.analysis.shortest import Shortest
from ll1.grammar.model import show
from ll1.grammar.wording import quote_rule, symbol_as_written

# A message shows this many symbols from the top of the stack.
SHOWN_SYMBOLS = 12

_OUTCOMES = {"shift": "it shifts", "reduce": "it reduces", "error": "it is an error"}


class Explainer:
    """`can_follow(state, nonterminal, terminal)` tells whether the table reduces to that transition on the terminal."""

    def __init__(self, table: WholeTable, can_follow: Callable[[int, str, str], bool]) -> None:
        self._table = table
        self._items = table.items
        self._grammar = table.sets.grammar
        self._can_follow = can_follow
        self._allowance = MAX_EXAMPLE_TERMINALS
        self.too_long = False

    def conflicts(self) -> Iterator[Conflict]:
        sets = self._table.sets
        for state, row in enumerate(self._table.rows):
            for terminal in sets.names(row.clashes):
                bit = sets.first[terminal]
                reductions = [production for production, mask in row.reductions.items() if mask & bit]
                yield self._describe(state, terminal, reductions, bool(row.shifts & bit))

    def settled(self) -> Iterator[Conflict]:
        for state, row in enumerate(self._table.rows):
            for settlement in row.settled:
                terminal, production, winner = settlement
                yield self._describe(state, terminal, [production], True, winner, self._reason(settlement))

    def _describe(
        self,
        state: int,
        terminal: str,
        reductions: list[int],
        shifts: bool,
        winner: Winner | None = None,
        reason: str = "",
    ) -> Conflict:
        path = self._path(state, terminal)
        choices = [f"shift, for {self._shifting(state, terminal)}"] if shifts else []
        choices += ("accept" if n == ACCEPT else f"reduce by {self._quote(n)}" for n in reductions[:QUOTED_RULES])
        if len(reductions) > QUOTED_RULES:
            choices.append(f"reduce by {len(reductions) - QUOTED_RULES} more")
        written = [self._grammar.productions[n] for n in reductions if n != ACCEPT]
        return Conflict(
            written[0].head,
            terminal,
            tuple(reductions),
            "shift-reduce" if shifts else "reduce-reduce",
            f"{self._place(state, path)}, with `{terminal}` next, the parser can {', or '.join(choices)}.{reason}",
            self._example(path, terminal),
            tuple(production.place for production in written if production.place),
            state,
            winner,
        )

    def _place(self, state: int, path: list[str] | None) -> str:
        if not path:
            return f"In state {state}" if state else "At the start"
        shown = (symbol_as_written(self._grammar, symbol) for symbol in path[-SHOWN_SYMBOLS:])
        return f"After `{'… ' * (len(path) > SHOWN_SYMBOLS)}{show(shown)}`"

    def _shifting(self, state: int, terminal: str) -> str:
        kernel = self._table.state(self._table.row(state).transitions[terminal]).kernel
        item = kernel[0][0] - 1
        more = f" and {len(kernel) - 1} more" if len(kernel) > 1 else ""
        return self._quote(self._items.production[item], self._items.dot[item]) + more

    def _quote(self, number: int, dot: int | None = None) -> str:
        return quote_rule(self._grammar, self._grammar.productions[number], dot)

    def _reason(self, settlement: Settlement) -> str:
        grammar, terminal = self._grammar, settlement.terminal
        level = grammar.levels[terminal]
        if grammar.level_of(grammar.productions[settlement.production]) == level:
            why = f"They have the same level, which is %{grammar.precedence[level].associativity}"
        else:
            why = f"`{terminal}` binds {'tighter' if settlement.winner == 'shift' else 'looser'} than the rule"
        return f" {why}, so {_OUTCOMES[settlement.winner]}."

    def _example(self, path: list[str] | None, terminal: str) -> tuple[str, ...] | None:
        if path is None:
            return None
        # An example can be exponentially long, so all share one allowance.
        if (length := sum(self._shortest.length[symbol] for symbol in path)) > self._allowance:
            self.too_long = True
            return None
        self._allowance -= length
        return (*(word for symbol in path for word in self._shortest.sentence(symbol)), terminal)

    def _path(self, state: int, terminal: str) -> list[str] | None:
        """The symbols on the stack, for a shortest input that comes to a state with a terminal next."""
        if not state:
            return []
        symbol = self._table.entering(state)
        is_shifted = symbol not in self._items.rules
        ways = (before for before in self._before[state] if is_shifted or self._can_follow(before, symbol, terminal))
        if (before := next(ways, None)) is None:
            return None
        path = [symbol]
        while before:
            path.append(self._table.entering(before))
            before = self._before[before][0]
        return path[::-1]

    @cached_property
    def _shortest(self) -> Shortest:
        return Shortest.of(self._grammar)

    @cached_property
    def _before(self) -> list[list[int]]:
        """Dijkstra's algorithm: the states that lead to each, those that the shortest inputs reach first."""
        rows, length = self._table.rows, self._shortest.length
        before: list[list[int]] = [[] for _ in rows]
        queue = [(0, 0, 0)]
        while queue:
            distance, depth, state = heapq.heappop(queue)
            lost = {terminal for terminal, _, winner in rows[state].settled if winner != "shift"}
            for symbol, target in rows[state].transitions.items():
                if symbol in length and symbol not in lost:
                    # One symbol leads into a state from everywhere, so the first way to it is the shortest.
                    if not before[target]:
                        heapq.heappush(queue, (distance + length[symbol], depth + 1, target))
                    before[target].append(state)
        return before
