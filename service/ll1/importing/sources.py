"""What a project's source text says, where running it would not show it."""

import ast
import inspect
from collections.abc import Iterable, Iterator
from types import ModuleType
from typing import Any

from ll1.quiet import quietly


def syntax_of(thing: Any) -> ast.Module:
    """That of a module or a function. It is empty if the source cannot be had."""
    try:
        source = inspect.getsource(thing)
        with quietly():
            # A method is indented, and its docstring may not be.
            return ast.parse(f"if 1:\n{source}" if source[:1].isspace() and inspect.isroutine(thing) else source)
    except (OSError, TypeError, SyntaxError):
        return ast.Module([], [])


def calls_in(modules: Iterable[ModuleType], name: str) -> Iterator[ast.Call]:
    """The calls of functions and methods of this name. Those that only a script makes count if there is no other."""
    trees = [syntax_of(module) for module in modules]
    scripts = [node for tree in trees for node in tree.body if _is_script(node)]
    for nodes in ([node for tree in trees for node in tree.body if node not in scripts], scripts):
        calls = [call for node in nodes for call in ast.walk(node) if isinstance(call, ast.Call)]
        if calls := [call for call in calls if last_name(call.func) == name]:
            yield from calls
            return


def returns(function: Any) -> bool:
    """Whether a function may return something."""
    return any(isinstance(node, ast.Return) and node.value for node in ast.walk(syntax_of(function)))


def passes(modules: Iterable[ModuleType], name: str, keyword: str) -> bool:
    """Whether some call of this name is given this argument."""
    return any(given.arg == keyword for call in calls_in(modules, name) for given in call.keywords)


def last_name(node: ast.AST) -> str:
    """That of `a` or of `b.a`."""
    return node.id if isinstance(node, ast.Name) else node.attr if isinstance(node, ast.Attribute) else ""


def _is_script(node: ast.stmt) -> bool:
    return isinstance(node, ast.If) and "__main__" in ast.unparse(node.test)
