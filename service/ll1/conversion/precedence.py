"""Operator precedence: rules such as E -> E + E | - E | nb, rewritten so that they group as in Bison."""

from bisect import bisect_right
from itertools import pairwise

from ll1.analysis.masks import Sets
from ll1.conversion.pulls import Operator, Pulls
from ll1.conversion.stage import (
    Alternative,
    Budget,
    ConversionState,
    Rules,
    Stage,
    Step,
    TooLarge,
    Undo,
    in_order,
    productions_of,
    rules_of,
    with_productions,
)
from ll1.conversion.way_back import Link, undo_precedence
from ll1.grammar.model import Grammar
from ll1.grammar.wording import as_written


def apply_precedence(sets: Sets, conversion: ConversionState, budget: Budget) -> Stage | None:
    """A nonterminal for each level where that is exact, as in textbooks; elsewhere a chain, grouped afterwards."""
    grammar, pulls = sets.grammar, Pulls(sets)
    rules = rules_of(grammar)
    steps = []
    new_heads = {}
    chained: dict[str, dict[int, Operator]] = {}
    for head, numbers in grammar.rules.items() if grammar.precedence else ():
        _settle_dangling(grammar, head, pulls, conversion)
        operators = {number: pulls.operator(number) for number in numbers}
        if not _is_declared(grammar, list(operators.values()), pulls, conversion):
            continue
        if new := _stratify(head, list(operators.values()), conversion):
            message = f"Give each level of precedence in {head} a nonterminal of its own."
        else:
            try:
                new = _chain(head, list(operators.values()), conversion, budget)
            except TooLarge:
                conversion.warn("gave-up", f"{head} has too many %nonassoc levels to convert.")
                continue
            message = f"Read {head} as a chain of operands and operators, which precedence then groups into a tree."
            chained |= dict.fromkeys(new, operators)
        steps.append(Step("precedence", head, message, productions_of({head: rules[head]}), productions_of(new)))
        rules |= new
        new_heads[head] = list(new)[1:]
    if not steps:
        return None
    rules = in_order(grammar, rules, new_heads)
    origins = [_origin(alternative, chained.get(head)) for head in rules for alternative in rules[head]]
    return Stage(with_productions(grammar, productions_of(rules)), Undo(undo_precedence, origins), steps)


def _origin(alternative: Alternative, operators: dict[int, Operator] | None) -> Link:
    body, script = alternative
    if operators is None:
        return "plain", script, None, None
    if not script:
        return "open" if body else "close", (), None, None
    return "link", script, operators[script[0]].left, operators[script[0]].right


def _is_declared(grammar: Grammar, operators: list[Operator], pulls: Pulls, conversion: ConversionState) -> bool:
    """Whether operands can be fought over, and the declarations say who wins."""
    opening = [operator for operator in operators if operator.left is not None or operator.right is not None]
    undeclared = [
        operator for operator in opening if pulls.intended_level(grammar.productions[operator.number]) is None
    ]
    if all(o.left is None for o in opening) or all(o.right is None for o in opening) or undeclared == opening:
        return False
    for operator in opening:
        if silence := _silence(grammar, operator, operator in undeclared, opening):
            conversion.warn(
                "no-precedence", f"`{as_written(grammar, grammar.productions[operator.number])}` {silence}."
            )
    return all(operator.left is None or operator.right is None for operator in undeclared)


def _silence(grammar: Grammar, operator: Operator, is_undeclared: bool, others: list[Operator]) -> str:
    """What the declarations leave open about an operator, and what comes of that."""
    _, _, left, right = operator
    level = grammar.level_of(grammar.productions[operator.number])
    if is_undeclared and left is not None and right is not None:
        return "has no declared precedence, so none applies"
    if right is not None and level is None:
        return "has no declared precedence, in a %prec or its last terminal, so it takes all that follows"
    if left is not None and left > 2 * len(grammar.precedence):
        return "has no declared precedence for what follows its first operand, so it binds tightest"
    is_undirected = right is not None and level is not None and grammar.precedence[level].associativity == "precedence"
    if is_undirected and any(other.left == (right or 0) + 1 for other in others):
        return "has a level but no associativity, so it groups to the right"
    return ""


def _stratify(head: str, operators: list[Operator], conversion: ConversionState) -> Rules | None:
    """E -> E + E1 | E1, and so on. That has no room for `a * not b + c`, a loose operator inside a tight one."""
    pulls = sorted({operator.left for operator in operators if operator.left is not None})
    for _, _, left, right in operators:
        if left is None:
            exact = right is None or right > pulls[-1]
        elif right is None:
            exact = left == pulls[-1] and all(o.right is None or o.right > left for o in operators if o.left == left)
        else:
            exact = abs(left - right) <= 1 and all(o.right in (None, right) for o in operators if o.left == left)
        if not exact:
            return None
    names = [head, *(conversion.numbered(head) for _ in pulls)]
    rules: Rules = {name: [] for name in names}
    for number, body, left, right in operators:
        stratum = len(pulls) if left is None else pulls.index(left)
        if left is not None:
            body = (names[stratum if right is None or right > left else stratum + 1], *body[1:])
        if right is not None:
            body = (*body[:-1], names[bisect_right(pulls, right)])
        rules[names[stratum]].append(Alternative(body, (number,)))
    for name, tighter in pairwise(names):
        rules[name].append(Alternative((tighter,), ()))
    return rules


def _chain(head: str, operators: list[Operator], conversion: ConversionState, budget: Budget) -> Rules:
    """E -> E1; E1 -> - E1 | nb E1'; E1' -> + E1 | ε.

    There is such a pair of rules for each set of non-associative levels that may not come next.
    """
    can_tie = {operator.left for operator in operators}
    names: dict[frozenset[int], tuple[str, str]] = {}
    queue: list[frozenset[int]] = []

    def pair(barred: frozenset[int]) -> tuple[str, str]:
        if barred not in names:
            names[barred] = (operand := conversion.numbered(head)), conversion.primed(operand)
            queue.append(barred)
        return names[barred]

    rules: Rules = {head: [Alternative((pair(frozenset())[0],), ())]}
    for barred in queue:
        operand, tail = names[barred]
        rules |= {operand: [], tail: []}
        for number, body, left, right in operators:
            if left not in barred:
                budget.spend(len(body))
                pulls = [pull for pull in (left, right) if pull is not None]
                still = {level for level in barred if all(level < pull for pull in pulls)}
                following = pair(frozenset(still | {right} if right is not None and right in can_tie else still))
                inside = body[left is not None : len(body) - (right is not None)]
                link = Alternative((*inside, following[right is None]), (number,))
                rules[operand if left is None else tail].append(link)
        rules[tail].append(Alternative((), ()))
    return rules


def _settle_dangling(grammar: Grammar, head: str, pulls: Pulls, conversion: ConversionState) -> None:
    """yacc's idiom for the dangling else: the shorter alternative ranks below the terminal that would extend it."""
    productions = [grammar.productions[number] for number in grammar.rules[head]]
    ranked = {production.body: pulls.of_level(pulls.intended_level(production)) for production in productions}
    for production in productions:
        for index, symbol in enumerate(production.body):
            if (pull := pulls.of_terminal(symbol)) and pull > (ranked.get(production.body[:index]) or pull):
                conversion.settled.setdefault(head, set()).add(symbol)
