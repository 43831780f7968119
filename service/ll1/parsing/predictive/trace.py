"""The analyser's loop as textbooks give it, with a row for each step."""

from ll1.lexing.tokens import Tokens
from ll1.limits import Limits
from ll1.parsing.method import TraceRow
from ll1.parsing.predictive.table import PredictiveTable


def trace(table: PredictiveTable, tokens: Tokens, limits: Limits) -> list[TraceRow]:
    """The steps up to acceptance or the first error."""
    grammar = table.grammar
    kinds = [*tokens.kinds, grammar.end_marker]
    shown = (*tokens.shown_kinds(), grammar.end_marker)
    stack = [grammar.end_marker, grammar.start]
    rows: list[TraceRow] = []
    position = size = 0
    while True:
        limits.check("max_trace_symbols", size := size + len(stack) + len(kinds) - position)
        state = tuple(stack), shown[position:], shown[position]
        top, lookahead = stack.pop(), kinds[position]
        if top == lookahead == grammar.end_marker:
            return [*rows, TraceRow(*state, "accept")]
        if top in grammar.rules and (number := table.row(top).get(lookahead)) is not None:
            rows.append(TraceRow(*state, "expand", number))
            stack += reversed(grammar.productions[number].body)
        elif top == lookahead and top not in grammar.rules:
            rows.append(TraceRow(*state, "match"))
            position += 1
        else:
            return [*rows, TraceRow(*state, "error")]
