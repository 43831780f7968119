"""A fresh lexer for each run, from a plugin of any shape.

Lexers keep state in their own attributes, in their class and in their module. `input()` resets none of it, and
`clone()` shares some. So each run gets a deep copy of all three, taken when the plugin was loaded.
"""

import copy
import inspect
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType
from typing import Any

from ll1.errors import LexerError
from ll1.lexing.ply_builder import build_lexer

_DATA = (type(None), bool, int, float, str, list, dict, set)
# Plugins may share a module, whose globals belong to one run at a time.
_LOCK = threading.RLock()


class LexerSource:
    """Gives lexers with `input` and `token`, none of which knows of an earlier run."""

    def __init__(self, plugin: Any, module: ModuleType | None = None) -> None:
        self._factory = plugin if _is_factory(plugin) else None
        made = plugin() if self._factory else plugin
        self._lexer = _ready(made)
        owner = made if isinstance(made, ModuleType) else type(made)
        homes = {module, owner, sys.modules.get(getattr(plugin, "__module__", ""))}
        self._state = [(home, name, value) for home in homes if home for name, value in _state_of(home)]
        # A class is slow to build a lexer from, and a factory may hand out the same one each time: copy those.
        if self._factory and (_can_copy(self._lexer) if inspect.isclass(plugin) else plugin() is made):
            self._factory = None
        self._pristine = copy.deepcopy((None if self._factory else self._lexer, [value for *_, value in self._state]))

    @property
    def token_types(self) -> list[str]:
        """The types that the lexer declares."""
        core = ply_core(self._lexer)
        return sorted({*core.lextokens, *core.lexliterals}) if core else []

    @contextmanager
    def fresh(self) -> Iterator[Any]:
        lexer, values = copy.deepcopy(self._pristine)
        with _LOCK:
            try:
                for (home, name, _), value in zip(self._state, values, strict=True):
                    setattr(home, name, value)
                yield _ready(self._factory()) if self._factory else lexer
            finally:
                for home, name, value in self._state:
                    setattr(home, name, value)


def ply_core(lexer: Any) -> Any:
    """The PLY lexer that does the work, found by its looks since packages bring their own copies of PLY."""
    candidates = [lexer]
    for _ in range(4):
        for candidate in candidates:
            if "lexstateerrorf" in _attributes(candidate):
                return candidate
        candidates = [inner for outer in candidates for inner in _attributes(outer).values() if _is_ready(inner)]
    return None


def _attributes(thing: Any) -> dict[str, Any]:
    return dict(getattr(thing, "__dict__", {}))


def _is_ready(thing: Any) -> bool:
    if isinstance(thing, ModuleType | type):
        return False
    return callable(getattr(thing, "input", None)) and callable(getattr(thing, "token", None))


def _is_factory(plugin: Any) -> bool:
    return callable(plugin) and not _is_ready(plugin)


def _ready(thing: Any) -> Any:
    """A lexer that its author built is used as it is: building it again could lose flags, attributes or a wrapper."""
    inner = {name: value for name, value in _attributes(thing).items() if _is_ready(value)}
    if not inner and not isinstance(thing, ModuleType) and callable(getattr(thing, "build", None)):
        built = thing.build()
        inner = {name: value for name, value in (_attributes(thing) | {"": built}).items() if _is_ready(value)}
    if _is_ready(thing):
        return thing
    if "lexer" in inner or len({id(lexer) for lexer in inner.values()}) == 1:
        return inner.get("lexer", next(iter(inner.values())))
    if inner:
        raise LexerError(f"it has several lexers ({', '.join(inner)}); name one, as in module:attribute")
    if not hasattr(thing, "tokens"):
        raise LexerError("it has neither `tokens` and rules, nor `input` and `token`")
    return build_lexer(thing)


def _state_of(home: Any) -> Iterator[tuple[str, Any]]:
    """What a module or a class holds that a run could change. PLY's own globals are not the plugin's."""
    if hasattr(home, "LexToken") and hasattr(home, "LexerReflect"):
        return
    for name, value in _attributes(home).items():
        if not name.startswith(("__", "t_")) and (type(value) in _DATA or _is_ready(value)) and _can_copy(value):
            yield name, value


def _can_copy(value: Any) -> bool:
    try:
        copy.deepcopy(value)
    except (TypeError, copy.Error):
        return False
    return True
