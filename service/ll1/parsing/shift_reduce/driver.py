"""The shift-reduce driver, tuned. `stacks.py` has the plain one, and a property test holds the two together.

The stack holds rows instead of states, and a row fills in on first use: so a step is one dictionary look-up.
"""

from collections.abc import Iterable
from itertools import chain, islice
from operator import length_hint
from typing import NamedTuple

from ll1.analysis.lr.items import ACCEPT
from ll1.analysis.lr.table import WholeTable


class Stuck(NamedTuple):
    """The token that has no action, and the states as they were after the last shift."""

    token: int
    states: list[int]


class _Row(dict[str, "_Row | tuple[int, int, str] | None"]):
    """By look-ahead: the row to shift to; or the production to reduce by, its length and head; or None to accept."""

    __slots__ = ("_driver", "goto", "state")

    def __init__(self, driver: "Driver", state: int) -> None:
        self._driver = driver
        self.state = state
        self.goto: dict[str, _Row] = {}

    def __missing__(self, lookahead: str) -> "_Row | tuple[int, int, str] | None":
        table = self._driver.table
        shift, reductions = table.cell(self.state, lookahead)
        if shift is not None:
            self[lookahead] = self._driver.rows[shift]
        elif not reductions:
            raise KeyError(lookahead)
        elif (production := reductions[0]) == ACCEPT:
            self[lookahead] = None
        else:
            self[lookahead] = production, len(table.items.bodies[production]), table.items.heads[production]
        return self[lookahead]


class Driver:
    """Turns the kinds of an input's tokens into its reductions. The table must be one that cannot loop."""

    def __init__(self, table: WholeTable) -> None:
        self.table = table
        self.rows = [_Row(self, state) for state in range(len(table.rows))]
        for row in self.rows:
            transitions = table.rows[row.state].transitions
            row.goto = {head: self.rows[transitions[head]] for head in table.state(row.state).predicted}

    def run(self, kinds: list[str]) -> list[int] | Stuck:
        ahead, end = iter(kinds), iter([self.table.sets.grammar.end_marker])
        try:
            return self._feed(chain(ahead, end))[0]
        except KeyError:
            index = len(kinds) - length_hint(ahead) - length_hint(end)
        # The bad token may have set off reductions that others would not: get the stack as it was before.
        return Stuck(index, [row.state for row in self._feed(islice(kinds, index))[1]])

    def _feed(self, kinds: Iterable[str]) -> tuple[list[int], list[_Row]]:
        stack = [row := self.rows[0]]
        reductions: list[int] = []
        for kind in kinds:
            while type(action := row[kind]) is tuple:
                production, length, head = action
                if length:
                    del stack[-length:]
                stack.append(row := stack[-1].goto[head])
                reductions.append(production)
            stack.append(row := action)  # type: ignore[arg-type, assignment]
        return reductions, stack
