"""`e ('+' | '*') e`, where the operators of one group have different levels. A rule can have only one."""

from dataclasses import replace
from itertools import count

from ll1.grammar.model import Grammar, Production


def split_operator_groups(grammar: Grammar) -> Grammar:
    """Give each level a group and an alternative of its own. The new ones come last, so no production is renumbered."""
    if not grammar.precedence or not grammar.helpers:
        return grammar
    productions, helpers = list(grammar.productions), dict(grammar.helpers)
    names_of: dict[str, list[str]] = {}
    taken = {*grammar.nonterminals, *grammar.terminals, grammar.end_marker}
    mixed = {group: levels for group in grammar.helpers if len(levels := _by_level(grammar, group)) > 1}
    uses = [(number, index) for number, p in enumerate(productions) for index, s in enumerate(p.body) if s in mixed]
    barred = {productions[n].body[index] for n, index in uses if index != _operator_place(grammar, productions[n])}
    for number, index in uses:
        production = grammar.productions[number]
        if (group := production.body[index]) in barred:
            continue
        if group not in names_of:
            fresh = (name for n in count(2) if (name := f"{group}_{n}") not in taken)
            names_of[group] = [next(fresh) for _ in mixed[group][1:]]
            taken.update(names_of[group])
            for name, members in zip(names_of[group], mixed[group][1:], strict=True):
                helpers[name] = "group"
                for member in members:
                    productions[member] = replace(productions[member], head=name)
        before, after = production.body[:index], production.body[index + 1 :]
        productions += (replace(production, body=(*before, name, *after)) for name in names_of[group])
    return replace(grammar, productions=tuple(productions), helpers=helpers) if names_of else grammar


def _by_level(grammar: Grammar, group: str) -> list[list[int]]:
    """A group's productions, parted by the level of their operator."""
    levels: dict[int | None, list[int]] = {}
    for number, operator in zip(grammar.rules[group], grammar.operators_of(group), strict=False):
        levels.setdefault(grammar.levels.get(operator), []).append(number)
    return list(levels.values())


def _operator_place(grammar: Grammar, production: Production) -> int | None:
    """Where the last terminal or group of them stands, in a written rule that begins or ends with its own head."""
    if production.head in grammar.helpers or production.head not in (production.body[0], production.body[-1]):
        return None
    return max((i for i, symbol in enumerate(production.body) if grammar.operators_of(symbol)), default=None)
