"""A grammar's expressions, made ready for the interpreter and for generated parsers alike."""

import ast
from typing import NamedTuple

from ll1.grammar.model import Grammar
from ll1.notation.attribute_syntax import located_symbol, read_action, symbols_seen

# The functions that take a `Sum` as it is.
_TAKE_SUMS = ("bool", "len", "str")


class Expression(NamedTuple):
    """Its names index the values of the body, and then the positions of the symbols `located`."""

    tree: ast.expr
    located: tuple[int, ...]


def expressions_of(grammar: Grammar) -> dict[int, Expression]:
    expressions = {}
    for number, production in enumerate(grammar.productions):
        if production.action is not None:
            preparation = _Preparation(symbols_seen(grammar, production))
            tree = preparation.visit(read_action(grammar, production))
            expressions[number] = Expression(tree, tuple(preparation.located))
    return expressions


class _Preparation(ast.NodeTransformer):
    """Numbers the positions, and calls `plain` on each operand that must be a true list, string or dict."""

    def __init__(self, symbols: int) -> None:
        self._symbols = symbols
        self.located: list[int] = []

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if (symbol := located_symbol(node)) is None:
            return node
        self.located.append(symbol)
        return ast.Name(f"_{self._symbols + len(self.located)}")

    def visit_Call(self, node: ast.Call) -> ast.expr:
        takes_sums = isinstance(node.func, ast.Name) and node.func.id in _TAKE_SUMS
        return ast.Call(node.func, list(map(self.visit if takes_sums else self._plain, node.args)), [])

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        operand = self.visit if isinstance(node.op, ast.Add) else self._plain
        return ast.BinOp(operand(node.left), node.op, operand(node.right))

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        return ast.UnaryOp(node.op, (self.visit if isinstance(node.op, ast.Not) else self._plain)(node.operand))

    def visit_Subscript(self, node: ast.Subscript) -> ast.expr:
        return ast.Subscript(self.visit(node.value), self._plain(node.slice))

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        sought = [isinstance(operator, ast.In | ast.NotIn) for operator in node.ops]
        operands = zip([node.left, *node.comparators], [*sought, False], strict=True)
        left, *others = (self._plain(operand) if is_sought else self.visit(operand) for operand, is_sought in operands)
        return ast.Compare(left, node.ops, others)

    def _plain(self, node: ast.expr) -> ast.expr:
        visited: ast.expr = self.visit(node)
        if isinstance(node, ast.Constant | ast.List | ast.Dict | ast.Slice | ast.UnaryOp | ast.Compare):
            return visited
        return ast.Call(ast.Name("plain"), [visited], [])
