"""Operator precedence, written into the rules: one nonterminal for each level, as textbooks do."""

import math
from bisect import bisect_left, bisect_right
from itertools import pairwise

from ll1.conversion.stage import (
    Alternative,
    Rules,
    Stage,
    Step,
    Undo,
    Workshop,
    in_order,
    productions_of,
    rules_of,
    scripts_of,
    with_productions,
)
from ll1.conversion.way_back import undo_renumbering
from ll1.grammar.model import Grammar, Production


class _Levels:
    """The declarations: a higher level binds tighter."""

    def __init__(self, grammar: Grammar) -> None:
        self.of_terminal = {t: level for level, line in enumerate(grammar.precedence) for t in line.terminals}
        self._associativity: dict[float, str] = {n: line.associativity for n, line in enumerate(grammar.precedence)}

    def of_rule(self, production: Production) -> int | None:
        """The level of the `%prec`, else of the last terminal that has one."""
        symbols = (*production.body, production.prec or "")
        return next((self.of_terminal[s] for s in reversed(symbols) if s in self.of_terminal), None)

    def of_operator(self, production: Production) -> int | None:
        """The level of what comes after the left operand."""
        return self.of_terminal.get(production.body[1], self.of_rule(production))

    def associates(self, level: float, side: str) -> bool:
        return self._associativity.get(level, "left") == side


def apply_precedence(grammar: Grammar, workshop: Workshop) -> Stage | None:
    """Rewrite each rule of the form E -> E + E | - E | …, so that it groups as yacc would."""
    levels = _Levels(grammar)
    rules = rules_of(grammar)
    steps = []
    new_heads = {}
    for head in grammar.rules if grammar.precedence else ():
        _settle_dangling(grammar, head, levels, workshop)
        if _is_operator_rule(grammar, head, levels):
            strata = _stratify(grammar, head, levels, workshop)
            message = f"Give each level of precedence in {head} a nonterminal of its own."
            steps.append(Step("precedence", head, message, productions_of({head: rules[head]}), productions_of(strata)))
            rules |= strata
            new_heads[head] = list(strata)[1:]
    if not steps:
        return None
    rules = in_order(grammar, rules, new_heads)
    return Stage(with_productions(grammar, productions_of(rules)), Undo(undo_renumbering, scripts_of(rules)), steps)


def _opens_left(production: Production) -> bool:
    return len(production.body) > 1 and production.body[0] == production.head


def _opens_right(production: Production) -> bool:
    return len(production.body) > 1 and production.body[-1] == production.head


def _is_operator_rule(grammar: Grammar, head: str, levels: _Levels) -> bool:
    """Whether operands can be fought over, and the declarations speak of it."""
    productions = [grammar.productions[n] for n in grammar.rules[head]]
    return (
        any(map(_opens_left, productions))
        and any(map(_opens_right, productions))
        and any(levels.of_rule(p) is not None for p in productions if _opens_left(p) or _opens_right(p))
    )


def _stratify(grammar: Grammar, head: str, levels: _Levels, workshop: Workshop) -> Rules:
    productions = {number: grammar.productions[number] for number in grammar.rules[head]}
    operators = {n: _operator_level(p, levels, workshop) for n, p in productions.items() if _opens_left(p)}
    used = sorted(set(operators.values()))
    names = [head, *(workshop.numbered(head) for _ in used)]

    def right_operand(production: Production) -> int:
        """The loosest stratum whose operators the rule's last operand takes for itself."""
        if (level := levels.of_rule(production)) is None:
            _warn_undeclared(production, workshop, "takes all that follows it")
            return 0
        return (bisect_left if levels.associates(level, "right") else bisect_right)(used, level)

    def written_for(number: int, left: int) -> Alternative:
        body = list(productions[number].body)
        if number in operators:
            body[0] = names[left]
        if _opens_right(productions[number]):
            body[-1] = names[right_operand(productions[number])]
        return Alternative(tuple(body), (number,))

    def settle(stratum: int) -> None:
        """From this stratum up, two places could take an operator. The nearer one does."""
        takers = [productions[n].body[1] for n, level in operators.items() if level >= used[stratum]]
        workshop.settled.setdefault(head, set()).update(takers)

    rules: Rules = {name: [] for name in names}
    for number, production in productions.items():
        stratum = used.index(operators[number]) if number in operators else len(used)
        operand = right_operand(production) if _opens_right(production) else len(used)
        chains = number in operators and (
            not _opens_right(production) or (operand > stratum and levels.associates(used[stratum], "left"))
        )
        undeclared = number in operators and operators[number] == -math.inf
        rules[names[stratum]].append(written_for(number, stratum if chains or undeclared else stratum + 1))
        if operand < stratum:
            settle(operand)
        if chains and operand > stratum + 1:
            # After a loose postfix operator, a tighter one may still come: it applies to the whole.
            rules[names[stratum]] += (written_for(n, stratum) for n in operators if operators[n] > used[stratum])
            settle(stratum + 1)
    for name, tighter in pairwise(names):
        rules[name] = [*dict.fromkeys(rules[name]), Alternative((tighter,), ())]
    return rules


def _operator_level(production: Production, levels: _Levels, workshop: Workshop) -> float:
    """An undeclared infix operator goes below all others, where its conflict remains to be reported."""
    if (level := levels.of_operator(production)) is not None:
        return level
    if _opens_right(production):
        return -math.inf
    _warn_undeclared(production, workshop, "binds tightest")
    return math.inf


def _warn_undeclared(production: Production, workshop: Workshop, outcome: str) -> None:
    workshop.warn("no-precedence", f"`{production}` has no declared precedence, so it {outcome}. Declare one.")


def _settle_dangling(grammar: Grammar, head: str, levels: _Levels, workshop: Workshop) -> None:
    """yacc's idiom for the dangling else: the shorter alternative ranks below the terminal that would extend it."""
    productions = [grammar.productions[number] for number in grammar.rules[head]]
    ranked = {p.body: level for p in productions if (level := levels.of_rule(p)) is not None}
    for production in productions:
        for index, symbol in enumerate(production.body):
            if symbol in levels.of_terminal and (shorter := ranked.get(production.body[:index])) is not None:
                level = levels.of_terminal[symbol]
                if level > shorter or (level == shorter and levels.associates(level, "right")):
                    workshop.settled.setdefault(head, set()).add(symbol)
