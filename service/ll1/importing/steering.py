"""Which of a parser's actions steer its lexer. It is read from their source, so it is a likelihood, not a proof."""

import ast
import inspect
from collections.abc import Iterable
from typing import Any

from ll1.importing.parsers import ToolParser
from ll1.importing.sources import last_name, syntax_of
from ll1.lexing.plugins.looks import attributes, core_of, rules_of, wrapped_lexers

_DRIVING = {"begin", "push_state", "pop_state", "input", "skip", "token"}
_CHANGING = {"add", "append", "clear", "discard", "extend", "insert", "pop", "remove", "setdefault", "update"}


class Steering:
    """Whether a function, or one that it calls, drives a lexer or changes something that the lexer reads."""

    def __init__(self, parser: ToolParser, lexer: Any) -> None:
        functions = _functions_of(lexer)
        self._read = _names_in(functions) - {"lineno"}
        self._globals = {name: one for module in parser.modules for name, one in attributes(module).items()}
        self._helpers = {name: one for name, one in (self._globals | parser.members).items() if inspect.isroutine(one)}
        self._shares_self = any(type(getattr(one, "__self__", None)) is type(parser.holder) for one in functions)
        self._known: dict[Any, tuple[bool, list[Any]]] = {}

    def __call__(self, action: Any) -> bool:
        for function in (reached := [action]):
            if function not in self._known:
                nodes = list(ast.walk(syntax_of(function)))
                names = {last_name(node.func) for node in nodes if isinstance(node, ast.Call)} & self._helpers.keys()
                self._known[function] = any(map(self._steers, nodes)), [self._helpers[name] for name in names]
            steers, called = self._known[function]
            if steers:
                return True
            reached += [one for one in called if one not in reached]
        return False

    def _steers(self, node: ast.AST) -> bool:
        match node:
            case ast.Call(ast.Attribute(owner, method)) if _is_a_lexer(owner):
                return method in _DRIVING or method.startswith(("set", "push", "pop", "enable", "disable"))
            case ast.Call(ast.Attribute(owner, method)):
                return method in _CHANGING and self._is_read(owner)
            case ast.Attribute(ctx=ast.Store() | ast.Del()) | ast.Subscript(ctx=ast.Store() | ast.Del()):
                return self._is_read(node)
            case ast.Global(names):
                return not self._read.isdisjoint(names)
        return False

    def _is_read(self, node: ast.expr) -> bool:
        while isinstance(node, ast.Subscript):
            node = node.value
        if isinstance(node, ast.Attribute):
            is_shared = _is_a_lexer(node.value) or (self._shares_self and last_name(node.value) == "self")
            return is_shared and node.attr in self._read
        return last_name(node) in self._read and last_name(node) in self._globals


def _is_a_lexer(node: ast.expr) -> bool:
    return last_name(node).lower().endswith(("lex", "lexer"))


def _functions_of(lexer: Any) -> list[Any]:
    """Its rules, its wrappers' methods and their callbacks, with the methods that any of these calls on its object."""
    functions = [function for function, _ in rules_of(core_of(lexer)) if function]
    for wrapper in wrapped_lexers(lexer):
        if not hasattr(wrapper, "lexstatere"):
            functions += [*attributes(type(wrapper)).values(), *attributes(wrapper).values()]
    for method in filter(inspect.ismethod, functions):
        called = (inspect.getattr_static(method.__self__, name, None) for name in _names_in([method]))
        functions += filter(inspect.isfunction, called)
    return functions


def _names_in(functions: Iterable[Any]) -> set[str]:
    return {name for function in functions if hasattr(function, "__code__") for name in function.__code__.co_names}
