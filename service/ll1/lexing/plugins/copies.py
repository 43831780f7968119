"""PLY and SLY while a plugin's code runs: they write no files, and PLY reads no lexer's table.

PLY names every table `lextab`, and under `optimize=1` trusts whichever it finds, even that of another lexer.
"""

import io
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import FrameType, ModuleType
from typing import Any, NoReturn

# Plugins may share a module, whose globals belong to one run at a time; and all share PLY.
LOCK = threading.RLock()

_MODULE_NAMES = ("lex", "yacc")
_ABSENT = object()


@contextmanager
def without_table_files(
    on_input: Callable[[Any], None] | None = None, on_build: Callable[[FrameType], None] | None = None
) -> Iterator[None]:
    """It holds for every copy that is loaded, or will be, since packages bring their own.

    `on_input` is told of each PLY lexer that is given a text, and `on_build` of each call of `lex` or `yacc`.
    """
    thread = threading.get_ident()

    def tell_before(owner: type, method: str, tell: Callable[[Any], object]) -> None:
        original = getattr(owner, method)

        def telling(self: Any, *arguments: Any, **options: Any) -> Any:
            if threading.get_ident() == thread:
                tell(self)
            return original(self, *arguments, **options)

        _replace(undo, owner, method, telling)

    def prepare(module: ModuleType) -> None:
        members = vars(module)
        if members.keys() & {"LexerReflect", "ParserReflect", "ParserMeta"}:
            _replace(undo, module, "open", _open_to_read)
        if "LexerReflect" in members:
            _replace(undo, module.Lexer, "readtab", _no_table)
            if on_input:
                tell_before(module.Lexer, "input", on_input)
        for name in members.keys() & {"LexerReflect", "ParserReflect"} if on_build else ():
            # Two frames up is the call, whose arguments go no further. To wrap it would hide its caller from PLY.
            tell_before(members[name], "__init__", lambda _: on_build and on_build(sys._getframe(2)))

    with LOCK, ExitStack() as undo:
        for name in [name for name in list(sys.modules) if name.endswith(_MODULE_NAMES)]:
            if isinstance(module := sys.modules.get(name), ModuleType):
                prepare(module)
        sys.meta_path.insert(0, finder := _Finder(prepare))
        undo.callback(sys.meta_path.remove, finder)
        yield


class _Finder:
    """Has `prepare` called on each module named like PLY's, as soon as it is loaded."""

    def __init__(self, prepare: Callable[[ModuleType], None]) -> None:
        self._prepare = prepare

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path, target) if name.endswith(_MODULE_NAMES) else None
        if not spec or not isinstance(loader := spec.loader, SourceFileLoader):
            return None

        def load(module: ModuleType) -> None:
            del vars(loader)["exec_module"]
            loader.exec_module(module)
            self._prepare(module)

        vars(loader)["exec_module"] = load
        return spec


def _replace(undo: ExitStack, owner: Any, name: str, value: Any) -> None:
    before = vars(owner).get(name, _ABSENT)
    undo.callback(lambda: delattr(owner, name) if before is _ABSENT else setattr(owner, name, before))
    setattr(owner, name, value)


def _open_to_read(file: Any, mode: str = "r", *arguments: Any, **options: Any) -> Any:
    if "w" in mode:
        return io.BytesIO() if "b" in mode else io.StringIO()
    return open(file, mode, *arguments, **options)


def _no_table(*_: object) -> NoReturn:
    raise ImportError("the rules are to be read, not a table")
