"""Gives attribute expressions their meaning, as closures over `functions`: no text is ever run as Python."""

import ast
import operator
from collections.abc import Callable
from typing import Any

from ll1.attributes import functions
from ll1.attributes.evaluation import Action, Function
from ll1.attributes.expressions import expressions_of
from ll1.attributes.sums import plain
from ll1.grammar.model import Grammar
from ll1.notation.attribute_syntax import referred_index

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "abs": abs,
    "bool": bool,
    "dict": dict,
    "len": len,
    "min": min,
    "max": max,
    "sorted": sorted,
    "int": functions.to_int,
    "float": functions.to_float,
    "str": functions.to_text,
    "round": functions.rounded,
    "sum": functions.total,
    "reversed": functions.backwards,
    "column": functions.column,
    "keys": functions.keys,
    "values": functions.values,
    "lower": functions.lower,
    "upper": functions.upper,
    "strip": functions.strip,
    "split": functions.split,
    "join": functions.join,
    "replace": functions.replace,
    # Users cannot name this one: see `expressions`.
    "plain": plain,
}
ARITHMETIC: dict[type, Callable[..., Any]] = {
    ast.Add: functions.add,
    ast.Sub: functions.subtract,
    ast.Mult: functions.multiply,
    ast.Div: functions.divide,
    ast.FloorDiv: functions.floor_divide,
    ast.Mod: functions.modulo,
    ast.Pow: functions.power,
}
_UNARY: dict[type, Callable[..., Any]] = {ast.UAdd: operator.pos, ast.USub: operator.neg, ast.Not: operator.not_}
_COMPARISONS: dict[type, Callable[..., Any]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Is: operator.is_,
    ast.IsNot: operator.is_not,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.In: lambda item, container: item in container,
    ast.NotIn: lambda item, container: item not in container,
}


def actions_of(grammar: Grammar) -> dict[int, Action]:
    """The function of each production that has an expression."""
    return {number: Action(_compile(tree), located) for number, (tree, located) in expressions_of(grammar).items()}


def _compile(node: ast.expr | None) -> Function:
    """The depth is bounded: see `notation.attribute_syntax.MAX_DEPTH`."""
    match node:
        case None:
            return lambda _: None
        case ast.Constant(value):
            return lambda _: value
        case ast.Name():
            return operator.itemgetter(referred_index(node))
        case ast.List(items):
            return _call(lambda *values: list(values), *items)
        case ast.Dict(keys, items):
            pairs = [(_compile(key), _compile(item)) for key, item in zip(keys, items, strict=True)]
            return lambda parts: {key(parts): item(parts) for key, item in pairs}
        case ast.Subscript(container, index):
            return _call(operator.getitem, container, index)
        case ast.Slice(low, high, step):
            return _call(slice, low, high, step)
        case ast.Call(ast.Name(name), arguments):
            return _call(FUNCTIONS[name], *arguments)
        case ast.BinOp(left, op, right):
            return _call(ARITHMETIC[type(op)], left, right)
        case ast.UnaryOp(op, operand):
            return _call(_UNARY[type(op)], operand)
        case ast.IfExp():
            test, then, otherwise = map(_compile, (node.test, node.body, node.orelse))
            return lambda parts: then(parts) if test(parts) else otherwise(parts)
        case ast.BoolOp(op, operands):
            return _short_circuit(isinstance(op, ast.Or), list(map(_compile, operands)))
        case ast.Compare(left, ops, operands):
            return _chain(
                _compile(left), [(_COMPARISONS[type(op)], _compile(o)) for op, o in zip(ops, operands, strict=True)]
            )
    raise AssertionError(f"{type(node).__name__} passed the check")


def _call(function: Callable[..., Any], *nodes: ast.expr | None) -> Function:
    arguments = list(map(_compile, nodes))
    return lambda parts: function(*[argument(parts) for argument in arguments])


def _short_circuit(stops_on: bool, operands: list[Function]) -> Function:
    def action(parts: list[Any]) -> Any:
        for operand in operands:
            if bool(value := operand(parts)) is stops_on:
                break
        return value

    return action


def _chain(first: Function, links: list[tuple[Callable[..., Any], Function]]) -> Function:
    def action(parts: list[Any]) -> bool:
        left = first(parts)
        return all(holds(left, left := operand(parts)) for holds, operand in links)

    return action
