"""A row for each step of an LR parser, as courses print them."""

from collections.abc import Iterable
from dataclasses import dataclass

from ll1.analysis.lr.table import Table
from ll1.lexing.tokens import Tokens
from ll1.limits import Limits
from ll1.parsing.method import TraceRow


@dataclass(frozen=True, slots=True)
class ShiftReduceRow(TraceRow):
    """There is a state for each symbol of the stack, whose bottom is the end marker."""

    states: tuple[int, ...] = ()


def replay(table: Table, tokens: Tokens, steps: Iterable[int | None], accepted: bool, limits: Limits) -> list[TraceRow]:
    """The rows of some shifts and reductions, and one for the verdict."""
    grammar = table.sets.grammar
    shown = (*tokens.shown_kinds(), grammar.end_marker)
    symbols, states = [grammar.end_marker], [0]
    rows: list[TraceRow] = []
    position = size = 0
    for step in steps:
        limits.check("max_trace_symbols", size := size + 2 * len(states) + len(shown) - position)
        before = tuple(symbols), shown[position:], shown[position]
        rows.append(ShiftReduceRow(*before, "shift" if step is None else "reduce", step, tuple(states)))
        if step is None:
            symbols.append(shown[position])
            position += 1
        else:
            height = len(states) - len(grammar.productions[step].body)
            symbols[height:], states[height:] = [grammar.productions[step].head], []
        states.append(table.row(states[-1]).transitions[symbols[-1]])
    before = tuple(symbols), shown[position:], shown[position]
    return [*rows, ShiftReduceRow(*before, "accept" if accepted else "error", None, tuple(states))]
