"""Copies the package's own definitions into a generated parser, so that the two cannot drift apart."""

import ast
import inspect
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ll1 import positions
from ll1.attributes import evaluation, functions, sums
from ll1.conversion import way_back
from ll1.documents import json_text
from ll1.generation import runtime
from ll1.generation.python_text import LINE_LENGTH, bracketed
from ll1.lexing import messages
from ll1.lexing.plugins import faults, looks, ply_reading, reading, sly_reading, snapshot, spans
from ll1.trees import nodes

# A module comes after those whose names it uses when it is loaded.
_PLUGINS = (looks, snapshot, spans, faults, reading, ply_reading, sly_reading)
MODULES = (way_back, nodes, positions, sums, evaluation, functions, messages, *_PLUGINS, json_text, runtime)


class _Definition(NamedTuple):
    source: str
    uses: set[str]


@cache
def _catalogue() -> tuple[dict[str, _Definition], dict[str, str]]:
    """The top-level definitions, and the module that each imported name is from ("" for a module itself)."""
    definitions = {}
    imports: dict[str, str] = {}
    for module in MODULES:
        lines = inspect.getsource(module).splitlines()
        previous_end = 0
        for node in ast.parse("\n".join(lines)).body:
            source = "\n".join(lines[previous_end : node.end_lineno]).strip()
            previous_end = node.end_lineno or 0
            match node:
                case ast.Import(names):
                    imports |= {alias.name: "" for alias in names}
                case ast.ImportFrom(str(origin), names) if not origin.startswith("ll1."):
                    imports |= {alias.name: origin for alias in names}
                case ast.FunctionDef(name) | ast.ClassDef(name) | ast.Assign([ast.Name(name)]):
                    definitions[name] = _Definition(source, _global_names(node))
    return definitions, imports


def _global_names(node: ast.AST) -> set[str]:
    inside = list(ast.walk(node))
    local = {n.arg for n in inside if isinstance(n, ast.arg)}
    local |= {n.id for n in inside if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    return {n.id for n in inside if isinstance(n, ast.Name)} - local


def copy_definitions(names: Iterable[str]) -> tuple[str, list[str]]:
    """The import statements and the definitions that code using these names needs."""
    definitions, imports = _catalogue()
    needed = set(pending := list(names))
    for name in pending:
        more = definitions[name].uses - needed if name in definitions else set()
        needed |= more
        pending += more
    by_module: dict[str, list[str]] = {}
    for name in sorted(needed & imports.keys()):
        by_module.setdefault(imports[name], []).append(name)
    statements = [f"import {name}" for name in by_module.pop("", ())]
    for module, members in sorted(by_module.items()):
        line = f"from {module} import {', '.join(members)}"
        statements.append(line if len(line) <= LINE_LENGTH else bracketed(f"from {module} import (", members, ")"))
    return "\n".join(statements), [definition.source for name, definition in definitions.items() if name in needed]
