"""Runs a plugin's module, which was written to be a program of its own."""

import io
import linecache
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType
from typing import Any

from ll1.lexing.plugins.copies import without_table_files

# The languages folders that are on the path.
_FOLDERS: set[str] = set()


@contextmanager
def without_input() -> Iterator[None]:
    """A module that ends in a prompt, as PLY's examples do, must neither wait nor take the source."""
    stdin, sys.stdin = sys.stdin, io.StringIO()
    try:
        yield
    finally:
        sys.stdin = stdin


def loaded(load: Callable[[], ModuleType]) -> tuple[ModuleType, Any]:
    """A module, and the lexer that loading it built, if any."""
    begun: list[Any] = []
    with without_table_files(on_build=lambda call: begun.append(call.f_locals.get("lexobj"))), without_input():
        module = load()
    return module, next((lexer for lexer in reversed(begun) if lexer and lexer.lextokens), None)


def add_to_path(folder: Path) -> None:
    """Let a folder's lexers import their neighbours, and not those of another folder. A json.py hides nothing."""
    _FOLDERS.add(place := str(folder.resolve()))
    sys.path.insert(next((n for n, entry in enumerate(sys.path) if entry in _FOLDERS), len(sys.path)), place)
    for path in folder.glob("_*.py"):
        if str(Path(getattr(sys.modules.get(path.stem), "__file__", None) or "").parent) in _FOLDERS:
            del sys.modules[path.stem]


def run_file(path: Path, text: str) -> ModuleType:
    """Import a file in whatever encoding it was saved. PLY reads the source again, through `linecache`."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    module = ModuleType(f"ll1_language_{path.stem}")
    sys.modules[module.__name__] = module
    module.__file__ = str(path)
    linecache.cache[str(path)] = (len(text), None, text.splitlines(keepends=True), str(path))
    exec(compile(text, path, "exec"), vars(module))
    return module
