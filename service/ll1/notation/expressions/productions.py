"""Expressions over symbols as alternatives, with a helper for each bracket and repeat."""

from itertools import chain

from ll1.notation.draft import Alternative, Token
from ll1.notation.expressions.tree import Node, fold
from ll1.notation.helpers import Helpers

_Bodies = list[list[Token]]


def alternatives_of(head: Token, root: Node, offset: int, helpers: Helpers) -> list[Alternative]:
    """The alternatives of `head` that an expression at an offset stands for."""

    def helper(operator: str, bodies: _Bodies) -> list[Token]:
        at = next(chain.from_iterable(bodies), Token("name", "", offset))
        return [helpers.add(head, operator, [Alternative(head, (*body, at)[0].offset, body) for body in bodies], at)]

    def combine(node: Node, parts: list[_Bodies]) -> _Bodies:
        if node.token:
            return [[node.token]]
        if node.kind == "repeat":
            return [helper(node.operator, parts[0])]
        if node.kind == "sequence":
            return [[each for part in parts for each in (part[0] if len(part) == 1 else helper("", part))]]
        return list(chain.from_iterable(parts))

    return [Alternative(head, offset, body) for body in fold(root, combine)]
