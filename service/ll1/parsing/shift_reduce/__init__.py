"""The LR methods: one shift-reduce driver, on any of the four tables. They run the rules as they are written."""

from collections.abc import Iterator
from functools import partial

from ll1.analysis.causes import no_base_case
from ll1.analysis.lr.table import WholeTable
from ll1.core.arrays import Ints, ints
from ll1.core.reordering import left_parse_of
from ll1.errors import Notice
from ll1.grammar.model import MethodName
from ll1.lexing.tokens import Kinds, Tokens
from ll1.limits import Limits
from ll1.parsing.method import Acceptance, Rejection, TraceRow, greedy_warning
from ll1.parsing.shift_reduce.driver import Driver, Stuck
from ll1.parsing.shift_reduce.orders import SHIFT
from ll1.parsing.shift_reduce.stacks import ShiftReduceStacks
from ll1.parsing.shift_reduce.trace import replay


class ShiftReduce:
    """Where a cell has two actions it makes yacc's choice, and warns."""

    def __init__(self, name: MethodName, table: WholeTable, limits: Limits) -> None:
        sets = table.sets
        self.name = name
        self.traced_grammar = sets.grammar
        self.table_entries = table.entries
        self.warnings: list[Notice] = no_base_case(sets)
        if not table.is_deterministic:
            cells = (f"state {n} on `{t}`" for n, row in enumerate(table.rows) for t in sets.names(row.clashes))
            self.warnings.append(greedy_warning(cells, "shifting rather than reducing"))
        self._table = table
        self._limits = limits
        self._arities = ints(sets.grammar.arities)
        # Only these grammars can have reductions without end, which the plain driver looks out for.
        self._driver = None if sets.is_cyclic or sets.has_hidden_left_recursion else Driver(table)

    def parse(self, kinds: Kinds) -> Acceptance | Rejection:
        verdict = self._driver.run(kinds) if self._driver else self._parse_plainly(kinds)
        if isinstance(verdict, Stuck):
            stacks = self.stacks()
            return Rejection(verdict.token, stacks.expected(stacks.of_states(verdict.states)))
        if isinstance(verdict, Rejection):
            return verdict
        return Acceptance(partial(left_parse_of, verdict, self._arities))

    def _parse_plainly(self, kinds: Kinds) -> Ints | Rejection:
        stacks = self.stacks()
        stack, reductions = stacks.initial, list[int]()
        for index, kind in enumerate([*kinds, self.traced_grammar.end_marker]):
            if not (step := stacks.step(stack, kind)):
                return Rejection(index, stacks.expected(stack))
            stack = step[0]
            reductions += step[1]
        return ints(reductions)

    def trace(self, tokens: Tokens) -> list[TraceRow]:
        accepted = isinstance(self.parse(tokens.kinds), Acceptance)
        return replay(self._table, tokens, self._steps(tokens.kinds), accepted, self._limits)

    def _steps(self, kinds: Kinds) -> Iterator[int | None]:
        stacks = self.stacks()
        stack = stacks.initial
        for index, kind in enumerate([*kinds, self.traced_grammar.end_marker]):
            yield from (production for production, _ in stacks.reductions(stack, kind))
            if index == len(kinds) or not (step := stacks.step(stack, kind)):
                return
            stack = step[0]
            yield SHIFT

    def stacks(self) -> ShiftReduceStacks:
        return ShiftReduceStacks(self._table)
