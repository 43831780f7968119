"""Synthesised attributes, bottom up and left to right. Generated parsers carry this code: standard library only."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from ll1.attributes.sums import all_plain
from ll1.positions import Lines
from ll1.trees.nodes import Shape, span

Function = Callable[[list[Any]], Any]


class Action(NamedTuple):
    """`compute` takes the values of a body, then the positions of the symbols `located`; 0 is the whole phrase."""

    compute: Function
    located: tuple[int, ...] = ()


class Places(NamedTuple):
    """Where the tokens stand."""

    starts: Sequence[int]
    ends: Sequence[int]
    lines: Callable[[], Lines]

    def of_tokens(self, first: int, after: int) -> dict[str, int]:
        start, end = span(self.starts, self.ends, first, after)
        line, column = self.lines().place(start)
        return {"start": start, "end": end, "line": line, "column": column}


class ActionFailure(Exception):
    """The expression of a production failed, on the phrase that starts at a token."""

    def __init__(self, production: int, token: int, cause: Exception) -> None:
        self.production = production
        self.token = token
        reason = f"there is no key {cause}" if isinstance(cause, KeyError) else str(cause.args[-1])
        self.reason = reason if len(reason) < 200 else f"{reason[:200]}…"
        super().__init__(self.reason)


def evaluate(
    shape: Shape, actions: Mapping[int, Action], parse: Iterable[int], tokens: Sequence[Any], places: Places
) -> Any:
    """The value of the start symbol. `tokens` are the tokens' values."""
    numbers = iter(parse)
    results: list[Any] = []
    # The token at which each of the results begins.
    begins: list[int] = []
    # A symbol to read, and whether it carries on a repetition; or a production to finish, and where it began.
    pending: list[tuple[str, bool] | tuple[int, int, int]] = [(shape.start, False)]
    position = 0
    while pending:
        match pending.pop():
            case (symbol, _) if symbol not in shape.nonterminals:
                results.append(tokens[position])
                begins.append(position)
                position += 1
            case (symbol, carries_on):
                number = next(numbers)
                body = shape.productions[number][1]
                if shape.helpers.get(symbol) == "repetition":
                    if not carries_on:
                        results.append([])
                        begins.append(position)
                    if not body:
                        continue
                    pending.append((body[-1], True))
                    body = body[:-1]
                pending.append((number, len(results), position))
                pending += [(child, False) for child in reversed(body)]
            case (number, height, token):
                kind = shape.helpers.get(shape.productions[number][0])
                parts, action = results[height:], actions.get(number)
                if action and action.located:
                    stretches = [(token, position), *pairwise([*begins[height:], position])]
                    parts += (places.of_tokens(*stretches[symbol]) for symbol in action.located)
                del results[height:], begins[height:]
                try:
                    value = action.compute(parts) if action else default_value(parts, kind)
                except (ArithmeticError, LookupError, RecursionError, TypeError, ValueError) as cause:
                    raise ActionFailure(number, token, cause) from None
                if kind == "repetition":
                    results[-1].append(value)
                else:
                    results.append(value)
                    begins.append(token)
    return all_plain(results[0])


def default_value(parts: list[Any], kind: str | None) -> Any:
    """The only symbol's value, else the list of them; None for an option that is absent."""
    if len(parts) == 1:
        return parts[0]
    return None if kind == "option" and not parts else parts
