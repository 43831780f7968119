"""Copies of a project's own modules, for a lexer that the service could not import from anywhere else.

A languages folder is flat and shared, so each copy is named `_LANGUAGE_module.py`, and imports are rewritten to match.
"""

import ast
import re
import sys
from importlib.util import decode_source, resolve_name
from pathlib import Path
from types import ModuleType

from ll1.errors import LexerError
from ll1.importing.project import Project
from ll1.importing.scripts import script_in
from ll1.quiet import quietly

_CODING = re.compile(r"\A((?:.*\n)?[ \t]*#.*?coding[:=][ \t]*)[-\w.]+")


def prefix_of(language: str) -> str:
    return f"_{language.replace('-', '_')}_"


class Companions:
    """`copies` has the text of each module that the code given to `gather` leads to, by its new name."""

    def __init__(self, project: Project, language: str, with_scripts: bool) -> None:
        self.copies: dict[str, str] = {}
        self._project = project
        self._with_scripts = with_scripts
        self._prefix = prefix_of(language)
        self._pending: list[str] = []

    def gather(self, code: str) -> str:
        """The code, importing the copies."""
        code = self._rewrite(code, "")
        for name in self._pending:
            path = self._file(name)
            try:
                text = decode_source(path.read_bytes()) if path and path.is_file() else ""
            except (OSError, SyntaxError, UnicodeError) as error:
                raise LexerError(f"The lexer imports {path}, which cannot be read: {error}.") from None
            package = name if path and path.stem == "__init__" else name.rpartition(".")[0]
            self.copies[self._copy(name)] = self._rewrite(_CODING.sub(r"\1utf-8", text), package)
        return code

    def _file(self, name: str) -> Path | None:
        """The file, or for a package without one the folder, of a module of the project's own."""
        top = sys.modules.get(name.partition(".")[0])
        for root in self._project.roots if top is None else filter(None, [self._project.root_of(top)]):
            place = root.joinpath(*name.split("."))
            for path in (place / "__init__.py", place.with_suffix(".py"), *[place] * (top is not None)):
                if path.exists():
                    return path
        return None

    def _copy(self, name: str) -> str:
        if name not in self._pending:
            self._pending.append(name)
        return self._prefix + name.replace(".", "__")

    def _rewrite(self, code: str, package: str) -> str:
        try:
            with quietly():
                tree = ast.parse(code)
        except SyntaxError:
            return code  # It was not imported, and may never be.
        script = [] if self._with_scripts else script_in(tree)
        changes: list[tuple[ast.stmt, str]] = [(statement, "pass") for statement in script]
        for node in (node for statement in tree.body if statement not in script for node in ast.walk(statement)):
            if isinstance(node, ast.Import | ast.ImportFrom):
                statements = self._plain(node) if isinstance(node, ast.Import) else self._from(node, package)
                changes += [(node, text)] if self._prefix in (text := "; ".join(statements)) else []
        return _changed(code, changes)

    def _plain(self, node: ast.Import) -> list[str]:
        statements = []
        for alias in node.names:
            parts = alias.name.split(".")
            if not self._file(alias.name):
                statements.append(f"import {ast.unparse(alias)}")
            elif alias.asname:
                statements.append(f"import {self._copy(alias.name)} as {alias.asname}")
            else:
                statements.append(f"import {self._copy(parts[0])} as {parts[0]}")
                for name in (".".join(parts[:count]) for count in range(2, len(parts) + 1)):
                    statements += [f"import {self._copy(name)}", f"{name} = {self._copy(name)}"]
        return statements

    def _from(self, node: ast.ImportFrom, package: str) -> list[str]:
        if node.level > len(package.split(".")) * bool(package):
            return []
        origin = resolve_name("." * node.level + (node.module or ""), package)
        if not self._file(origin):
            return []
        modules = [alias for alias in node.names if self._is_submodule(origin, alias.name)]
        statements = [f"import {self._copy(f'{origin}.{one.name}')} as {one.asname or one.name}" for one in modules]
        if others := [ast.unparse(alias) for alias in node.names if alias not in modules]:
            statements.append(f"from {self._copy(origin)} import {', '.join(others)}")
        return statements

    def _is_submodule(self, package: str, name: str) -> bool:
        """A package may hide a module behind something of the same name."""
        member = getattr(sys.modules.get(package), name, sys)
        return isinstance(member, ModuleType) and name != "*" and bool(self._file(f"{package}.{name}"))


def _changed(code: str, changes: list[tuple[ast.stmt, str]]) -> str:
    """The code with other text for some of its statements. Python counts their columns in bytes."""
    lines = code.encode().splitlines(keepends=True)
    for node, text in sorted(changes, key=lambda change: (change[0].lineno, change[0].col_offset), reverse=True):
        first, last = node.lineno - 1, (node.end_lineno or 0) - 1
        lines[first : last + 1] = [lines[first][: node.col_offset] + text.encode() + lines[last][node.end_col_offset :]]
    return b"".join(lines).decode()
