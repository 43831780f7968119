"""Puts a lexer back as it was. Generated parsers carry this code: standard library only.

Lexers keep state in their own attributes, and in their class, their module and their closures. `input()` resets none
of it, and `clone()` shares some.
"""

from collections import deque
from collections.abc import Collection, Container, Iterable
from operator import is_
from types import CellType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import Any

from ll1.lexing.plugins.looks import attributes, is_lexer


def same_items(one: Collection[Any], other: Collection[Any]) -> bool:
    return len(one) == len(other) and all(map(is_, one, other))


class Snapshot:
    """The containers and attributes that `roots` lead to. Of modules, classes and functions, only those of `homes`."""

    def __init__(self, roots: Iterable[Any], homes: Container[str] = ()) -> None:
        self._dicts: list[tuple[Any, dict[Any, Any]]] = []
        self._collections: list[tuple[Any, list[Any]]] = []
        self._namespaces: list[tuple[Any, dict[str, Any]]] = []
        self._classes: list[tuple[Any, type]] = []
        seen = set()
        pending = list(roots)
        for thing in pending:
            if not isinstance(thing, str | int) and id(thing) not in seen:
                seen.add(id(thing))
                pending += self._save(thing, homes)

    def _save(self, thing: Any, homes: Container[str]) -> Iterable[Any]:
        """Remember one thing's contents, and give what they lead to."""
        if isinstance(thing, dict):
            self._dicts.append((thing, dict(thing)))
            return thing.values()
        if isinstance(thing, list | set | deque):
            self._collections.append((thing, list(thing)))
            return thing
        if isinstance(thing, tuple):
            return thing
        if isinstance(thing, MethodType):
            return thing.__func__, thing.__self__
        home = thing.__name__ if isinstance(thing, ModuleType) else getattr(thing, "__module__", None)
        if home not in homes and not isinstance(thing, SimpleNamespace) and not is_lexer(thing):
            return ()
        if isinstance(thing, ModuleType | type):
            self._namespaces.append((thing, attributes(thing)))
            return attributes(thing).values()
        if isinstance(thing, FunctionType):
            cells = [cell for cell in thing.__closure__ or () if cell != CellType()]
            self._namespaces += [(cell, {"cell_contents": cell.cell_contents}) for cell in cells]
            return vars(thing), thing.__defaults__, *(cell.cell_contents for cell in cells)
        self._classes.append((thing, type(thing)))
        return getattr(thing, "__dict__", None), type(thing)

    def restore(self) -> None:
        # The state of a SLY lexer is its class, and a PLY lexer is watched through a subclass.
        for thing, kind in self._classes:
            if type(thing) is not kind:
                thing.__class__ = kind
        for current, saved in self._dicts:
            if not (same_items(current, saved) and same_items(current.values(), saved.values())):
                current.clear()
                for key, value in saved.items():
                    current[key] = value
        for current, items in self._collections:
            if not same_items(current, items):
                current.clear()
                (current.update if isinstance(current, set) else current.extend)(items)
        for owner, members in self._namespaces:
            present = attributes(owner)
            for name in present.keys() - members.keys():
                delattr(owner, name)
            for name, value in members.items():
                if name not in present or present[name] is not value:
                    setattr(owner, name, value)
