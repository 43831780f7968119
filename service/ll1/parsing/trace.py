"""The analyser's loop as textbooks give it, with a row for each step."""

from dataclasses import dataclass
from typing import Literal

from ll1.lexing.tokens import Tokens
from ll1.limits import Limits
from ll1.parsing.table import PredictiveTable


@dataclass(frozen=True, slots=True)
class TraceRow:
    """The stack, bottom first, and the input that remain before a step; then what the step does."""

    stack: tuple[str, ...]
    input: tuple[str, ...]
    lookahead: str
    action: Literal["expand", "match", "accept", "error"]
    production: int | None = None


def trace(table: PredictiveTable, tokens: Tokens, limits: Limits) -> list[TraceRow]:
    """The steps up to acceptance or the first error. Illegal text shows as its first character."""
    grammar = table.grammar
    kinds = [*tokens.kinds, grammar.end_marker]
    shown = (*(kind or text[:1] for kind, text in zip(tokens.kinds, tokens.texts, strict=True)), grammar.end_marker)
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
