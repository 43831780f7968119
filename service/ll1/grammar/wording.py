"""Symbols and rules for messages, as their author wrote them: an EBNF helper is the brackets that it stands for."""

from collections.abc import Iterable

from ll1.grammar.model import Grammar, Production, show

# Brackets are spelt out this deep and this long.
DEPTH = 3
WIDTH = 80


def symbol_as_written(grammar: Grammar, symbol: str, depth: int = DEPTH) -> str:
    if (kind := grammar.helpers.get(symbol)) is None:
        return symbol
    bodies = [_own_symbols(grammar, grammar.productions[number]) for number in grammar.rules[symbol][:WIDTH]]
    sign = {"group": "", "option": "?", "repetition": "+" if all(bodies) else "*"}[kind]
    inside = ""
    for body in filter(None, bodies) if sign else bodies:
        inside += " | " * bool(inside) + (_form(grammar, body, depth - 1) if depth else "…")
        if len(inside) > WIDTH or not depth:
            break
    return f"({inside[:WIDTH]}{'…' * (len(inside) > WIDTH)}){sign}"


def head_as_written(grammar: Grammar, head: str) -> str:
    """Brackets are named with the rule that they are in."""
    return f"`{symbol_as_written(grammar, head)}` in {grammar.owners[head]}" if head in grammar.owners else head


def as_written(grammar: Grammar, production: Production, dot: int | None = None) -> str:
    """An alternative inside brackets has those for its head. With `dot`, it is an item."""
    body = [symbol_as_written(grammar, symbol) for symbol in _own_symbols(grammar, production)]
    if dot is not None:
        body.insert(dot, "•")
    return f"{symbol_as_written(grammar, production.head)} -> {show(body)}"


def quote_rule(grammar: Grammar, production: Production, dot: int | None = None) -> str:
    """The same in backquotes, with its line if it came from text."""
    line = f" (line {production.place.line})" if production.place else ""
    return f"`{as_written(grammar, production, dot)}`{line}"


def _own_symbols(grammar: Grammar, production: Production) -> tuple[str, ...]:
    """A repetition's body ends in the helper that repeats it."""
    return production.body[:-1] if grammar.helpers.get(production.head) == "repetition" else production.body


def _form(grammar: Grammar, symbols: Iterable[str], depth: int) -> str:
    words: list[str] = []
    for symbol in symbols:
        if sum(map(len, words)) <= WIDTH:
            words.append(symbol_as_written(grammar, symbol, depth))
    return show(words)
