"""Somebody's Python project, imported so that nothing is written to it and nothing of it stays behind."""

import importlib
import io
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass, field
from functools import reduce
from pathlib import Path
from types import FrameType, ModuleType
from typing import Any

from ll1.errors import Notice, RequestError
from ll1.lexing.plugins.copies import without_table_files
from ll1.lexing.plugins.loading import without_input


@dataclass
class Project:
    """`roots` are the folders whose modules are its own. `calls` has the variables of each call of `yacc` so far.

    `built` has the last PLY lexer that each module's own code built while it was imported.
    """

    roots: list[Path]
    calls: list[dict[str, Any]] = field(default_factory=list)
    built: dict[str, Any] = field(default_factory=dict)
    warnings: list[Notice] = field(default_factory=list)

    def note(self, call: FrameType) -> None:
        """Take in a call of `lex` or of `yacc`."""
        if "pdict" in call.f_locals:
            self.calls.append(dict(call.f_locals))
            return
        importers = (frame for frame, _ in traceback.walk_stack(call) if frame.f_code.co_name == "<module>")
        if (importer := next(importers, None)) and call.f_back and call.f_back.f_globals is importer.f_globals:
            self.built[importer.f_globals.get("__name__", "")] = call.f_locals.get("lexobj")

    def load(self, target: str) -> tuple[ModuleType, Any]:
        """The module and the thing that `module[:attribute]` or `file.py[:attribute]` names."""
        name, attribute = split_target(target)
        if name.endswith(".py"):
            name = self._module_name(Path(name))
        module = self._import(name)
        try:
            return module, reduce(getattr, filter(None, attribute.split(".")), module)
        except AttributeError:
            raise RequestError(f"The module {name} has no {attribute}.") from None

    def root_of(self, module: ModuleType | None) -> Path | None:
        """The folder in which a module of the project's own was found. An installed one has none."""
        members = vars(module) if isinstance(module, ModuleType) else {}
        if not module or not (place := members.get("__file__") or next(iter(members.get("__path__", ())), None)):
            return None
        path = Path(place).parent if Path(place).stem == "__init__" else Path(place).with_suffix("")
        return next((root for root in self.roots if root.joinpath(*module.__name__.split(".")) == path), None)

    def _module_name(self, path: Path) -> str:
        if not path.is_file():
            raise RequestError(f"There is no file {path}.")
        path = path.absolute()
        root = next(folder for folder in path.parents if not (folder / "__init__.py").is_file())
        self.roots.insert(0, root)
        sys.path.insert(0, str(root))
        return ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")

    def _import(self, name: str) -> ModuleType:
        try:
            return importlib.import_module(name)
        except (Exception, SystemExit) as error:
            if isinstance(error, ModuleNotFoundError) and f"{name}.".startswith(f"{error.name}."):
                raise RequestError(f"There is no file or module {name}.") from None
            # A script goes on to ask for its input, but by then its parser is built.
            built = [call["pdict"] for call in self.calls if call["pdict"].get("__name__") == name]
            if not built:
                raise RequestError(f"Importing {name} {failure(error)}.") from error
            message = f"Importing {name} {failure(error)}, after it had built its parser."
            self.warnings.append(Notice("import-cut-short", message))
            module = ModuleType(name)
            vars(module).update(built[-1])
            return module


def split_target(target: str) -> tuple[str, str]:
    """A colon may also follow the letter of a drive."""
    name, _, attribute = target.rpartition(":")
    return (name, attribute) if name and is_dotted_name(attribute or "_") else (target, "")


def is_dotted_name(text: str) -> bool:
    return all(map(str.isidentifier, text.split(".")))


def failure(error: BaseException) -> str:
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if not frame.filename.startswith("<")]
    place = f" at {Path(frames[-1].filename).name}:{frames[-1].lineno}" if len(frames) > 1 else ""
    return f"raised {type(error).__name__}{place}: {error}".removesuffix(": ").removesuffix(".")


@contextmanager
def opened(root: Path, on_path: bool = True) -> Iterator[Project]:
    """Modules are looked for in `root` first, as `python -m` would, and run without arguments, input or output."""
    project, before = Project([root]), set(sys.modules)
    saved = sys.path[:], sys.argv, sys.dont_write_bytecode
    sys.path[:0] = [str(root)] * on_path
    sys.argv, sys.dont_write_bytecode = sys.argv[:1], True
    importlib.invalidate_caches()
    try:
        with without_table_files(on_build=project.note), without_input(), redirect_stdout(io.StringIO()):
            yield project
    finally:
        for name in [name for name in sys.modules.keys() - before if project.root_of(sys.modules[name])]:
            del sys.modules[name]
        sys.path[:], sys.argv, sys.dont_write_bytecode = saved
