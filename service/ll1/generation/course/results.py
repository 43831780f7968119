"""What a production returns, as a Python expression over v1, v2, …, the results of its symbols.

Where an attribute expression needs them, p1, p2, … are the tokens at which those symbols begin.
"""

import ast

from ll1.generation.python_text import literal
from ll1.grammar.model import Grammar
from ll1.notation.attribute_syntax import located_symbol, read_action, referred_index, symbols_seen

# The functions of attribute expressions that Python lacks.
FUNCTIONS = {
    "add": "def add(left, right):\n    return left | right if type(left) is type(right) is dict else left + right",
    "backwards": "def backwards(sequence):\n    return sequence[::-1]",
    "column": "def column(rows, index):\n    return [row[index] for row in rows]",
    "keys": "def keys(mapping):\n    return list(dict.keys(mapping))",
    "values": "def values(mapping):\n    return list(dict.values(mapping))",
    "join": "def join(texts, separator):\n    return str.join(separator, list.copy(texts))",
}
_RENAMED = {"reversed": "backwards"} | {name: f"str.{name}" for name in ("lower", "upper", "strip", "split", "replace")}


class Results:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._actions = {n: read_action(grammar, p) for n, p in enumerate(grammar.productions) if p.action is not None}
        nodes = [node for tree in self._actions.values() for node in ast.walk(tree)]
        names = [node for node in nodes if isinstance(node, ast.Name)]
        self._has_dicts = any(isinstance(node, ast.Dict) for node in nodes) or any(
            name.id == "dict" or located_symbol(name) is not None for name in names
        )
        # The service refuses to format text, to make a complex number, and to spell a list.
        self.may_be_lenient = any(isinstance(node, ast.Mod | ast.Pow) for node in nodes) or any(
            name.id == "str" for name in names
        )

    def positions(self, number: int) -> set[int]:
        """The n of each pn that a production's result needs."""
        if number not in self._actions:
            return set()
        located = {located_symbol(node) for node in ast.walk(self._actions[number]) if isinstance(node, ast.Name)}
        count = symbols_seen(self._grammar, self._grammar.productions[number])
        return {n for symbol in (0, *located) if symbol is not None for n in (symbol or 1, symbol + 1) if n <= count}

    def of(self, number: int, rest: str = "") -> str:
        """A helper gives a list to splice into a node. A repetition's is one round, then those of `rest`."""
        grammar, production = self._grammar, self._grammar.productions[number]
        kind, count = grammar.helpers.get(production.head), symbols_seen(grammar, production)
        if kind == "repetition" and not production.body:
            return "[]"
        if grammar.has_actions:
            items = [self._value(number, count, kind)]
            if kind != "repetition":
                return items[0]
        else:
            items = [f"{'*' * (s in grammar.helpers)}v{n}" for n, s in enumerate(production.body[:count], 1)]
        if kind:
            return f"[{', '.join([*items, f'*{rest}'] if rest else items)}]"
        node = f"node({', '.join([literal(production.head), str(number), *items])})"
        return node if production.label is None else f'{node} | {{"label": {literal(production.label)}}}'

    def _value(self, number: int, count: int, kind: str | None) -> str:
        if number in self._actions:
            tree = read_action(self._grammar, self._grammar.productions[number])
            code = ast.unparse(_Naming(count, self._has_dicts).visit(tree))
            cannot_fail = isinstance(tree, ast.Name | ast.Constant)
            return code if cannot_fail else f"attribute({_position(1, count)}, lambda: {code})"
        if count == 1:
            return "v1"
        return "None" if kind == "option" and not count else f"[{', '.join(f'v{n + 1}' for n in range(count))}]"


def _position(symbol: int, count: int) -> str:
    return f"p{symbol}" if symbol <= count else "position"


class _Naming(ast.NodeTransformer):
    """Writes `$n` as vn and `@n` as a call. Python's + does not join dicts, so where there may be any it is `add`."""

    def __init__(self, count: int, has_dicts: bool) -> None:
        self._count = count
        self._has_dicts = has_dicts

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if (symbol := located_symbol(node)) is not None:
            first, after = (symbol, symbol + 1) if symbol else (1, self._count + 1)
            return ast.Name(f"span({_position(first, self._count)}, {_position(after, self._count)})")
        return ast.Name(f"v{referred_index(node) + 1}" if node.id[0] == "_" else _RENAMED.get(node.id, node.id))

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        if self._has_dicts and isinstance(node.op, ast.Add):
            return ast.Call(ast.Name("add"), [self.visit(node.left), self.visit(node.right)], [])
        return self.generic_visit(node)
