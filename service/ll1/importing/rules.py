"""The rules of a PLY or a SLY parser, as that tool reads them."""

import ast
import inspect
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ll1.errors import GrammarError
from ll1.grammar.model import Associativity, Body, PrecedenceLevel

_ASSOCIATIVITIES: dict[str, Associativity] = {"left": "left", "right": "right", "nonassoc": "nonassoc"}


@dataclass(frozen=True, slots=True)
class ToolRule:
    """`line` is as the tool counts it: of two rules to reduce by, it takes the one on the earlier line."""

    head: str
    body: Body
    prec: str | None
    line: int
    action: Any


def place_of(function: Any) -> str:
    code = inspect.unwrap(function).__code__
    return f"{function.__name__} ({Path(code.co_filename).name}:{code.co_firstlineno})"


def rule_functions(members: Mapping[str, Any]) -> list[Any]:
    """The `p_` functions that have a docstring, in PLY's order."""

    def order(name: str) -> tuple[int, str, str]:
        function = members[name]
        line = getattr(function, "co_firstlineno", function.__code__.co_firstlineno)
        return line, str(inspect.getmodule(function)), name

    names = [name for name in members if name.startswith("p_") and name != "p_error"]
    names = [name for name in names if inspect.isfunction(members[name]) or inspect.ismethod(members[name])]
    return [members[name] for name in sorted(names, key=order) if members[name].__doc__]


def ply_rules(members: Mapping[str, Any]) -> list[ToolRule]:
    rules = [rule for function in rule_functions(members) for rule in _in_docstring(function)]
    if members.get("tokens"):
        known = {*members["tokens"], "error", *(rule.head for rule in rules)}
        for rule in rules:
            # What is one character long was quoted, or does no harm.
            if unknown := [symbol for symbol in rule.body if symbol not in known and len(symbol) > 1]:
                raise GrammarError(f"{unknown[0]}, in {place_of(rule.action)}, is not in `tokens` and has no rule.")
    return rules


def _in_docstring(function: Any) -> Iterator[ToolRule]:
    """line = ( name ( ":" | "::=" ) | "|" ) { symbol } [ "%prec" name ]"""
    first_line, head = getattr(function, "co_firstlineno", function.__code__.co_firstlineno), None
    for line, text in enumerate(function.__doc__.splitlines(), first_line + 1):
        match text.split():
            case []:
                continue
            case ["|", *words] if head:
                pass
            case [head, ":" | "::=", *words]:
                pass
            case _:
                raise GrammarError(f"{text.strip()!r}, in {place_of(function)}, is not a rule as PLY writes them.")
        symbols, prec = [_unquoted(word, function) for word in words], None
        if words[-2:-1] == ["%prec"]:
            *symbols, _, prec = symbols
        if stray := {"%prec", "|", ":"} & set(words[: len(symbols)]):
            raise GrammarError(f"{stray.pop()} cannot stand where it does in {place_of(function)}: {text.strip()}")
        yield ToolRule(head, tuple(symbols), prec, line, function)


def _unquoted(word: str, function: Any) -> str:
    try:
        return str(ast.literal_eval(word)) if word[0] in "'\"" else word
    except (SyntaxError, ValueError):
        raise GrammarError(f"{word}, in {place_of(function)}, is not a literal as PLY writes them.") from None


def sly_rules(grammar: Any) -> list[ToolRule]:
    """SLY keeps the grammar that it built. Of a `%prec` that has only the level, so the name is looked for again."""
    rules = []
    for production in grammar.Productions[1:]:
        last = next((symbol for symbol in reversed(production.prod) if symbol in grammar.Terminals), None)
        prec = None
        if production.prec != grammar.Precedence.get(last, ("right", 0)):
            words = " ".join(getattr(production.func, "rules", ())).split()
            names = [name for name, level in grammar.Precedence.items() if level == production.prec]
            prec = str(next((name for name in names if name in words), names[0]))
        rules.append(
            ToolRule(production.name, tuple(map(str, production.prod)), prec, production.line, production.func)
        )
    return rules


def levels_in(table: Any) -> tuple[PrecedenceLevel, ...]:
    """As in PLY, a terminal that is declared again keeps its first level."""
    levels, seen = [], set[str]()
    for entry in table or ():
        match entry:
            case [str(kind), *names] if kind in _ASSOCIATIVITIES:
                if new := tuple(dict.fromkeys(str(name) for name in names if name not in seen)):
                    levels.append(PrecedenceLevel(_ASSOCIATIVITIES[kind], new))
                seen.update(new)
            case _:
                raise GrammarError(f"{entry!r}, in `precedence`, is not left, right or nonassoc, then terminals.")
    return tuple(levels)
