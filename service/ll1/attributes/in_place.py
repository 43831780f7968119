"""Finds where `$1 + [$3]` may grow a list instead of copying it, which would make a long list quadratic."""

import ast

from ll1.analysis.graphs import propagate
from ll1.grammar.model import Grammar
from ll1.notation.attribute_syntax import read_action, referred_index

_MAKES_A_NEW_VALUE = ast.List | ast.Dict | ast.BinOp | ast.Constant


def expressions_of(grammar: Grammar) -> dict[int, ast.expr]:
    """Each production's expression, with such sums turned into calls of `extend` or `prepend`."""
    numbered = enumerate(grammar.productions)
    expressions = {n: read_action(grammar, production) for n, production in numbered if production.action is not None}
    shared = _may_be_shared(grammar, expressions)
    for number, expression in expressions.items():
        if isinstance(expression, ast.BinOp) and isinstance(expression.op, ast.Add):
            body = grammar.productions[number].body
            names = [node.id for node in ast.walk(expression) if isinstance(node, ast.Name)]
            for function, side in ("extend", expression.left), ("prepend", expression.right):
                if isinstance(side, ast.Name) and names.count(side.id) == 1 and not shared[body[referred_index(side)]]:
                    expressions[number] = ast.Call(ast.Name(function), [expression.left, expression.right], [])
                    break
    return expressions


def _may_be_shared(grammar: Grammar, expressions: dict[int, ast.expr]) -> dict[str, int]:
    """Whether something else could hold a symbol's value: it is not made anew, or is passed on from such a symbol."""
    shared = dict.fromkeys(grammar.nonterminals, 0) | dict.fromkeys(grammar.terminals, 1)
    passes_on: dict[str, list[str]] = {symbol: [] for symbol in shared}
    for number, production in enumerate(grammar.productions):
        match expressions.get(number):
            case _ if grammar.helpers.get(production.head) == "repetition":
                pass
            case None:
                passes_on[production.head] += production.body if len(production.body) == 1 else ()
            case ast.Name() as name:
                passes_on[production.head].append(production.body[referred_index(name)])
            case expression:
                shared[production.head] |= not isinstance(expression, _MAKES_A_NEW_VALUE)
    return propagate(shared, passes_on)
