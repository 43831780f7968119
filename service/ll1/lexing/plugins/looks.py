"""Lexers are known by their looks, since packages bring their own copies of PLY and SLY.

Generated parsers carry this code: standard library only.
"""

from types import ModuleType
from typing import Any


def attributes(thing: Any) -> dict[str, Any]:
    """What an object, a class or a module holds, less Python's own entries."""
    return {name: value for name, value in getattr(thing, "__dict__", {}).items() if not name.startswith("__")}


def is_sly_class(thing: Any) -> bool:
    return isinstance(thing, type) and hasattr(thing, "_master_re") and hasattr(thing, "tokenize")


def has_token_method(thing: Any) -> bool:
    """Whether it has what PLY's parser asks of a lexer."""
    return callable(getattr(thing, "input", None)) and callable(getattr(thing, "token", None))


def is_lexer(thing: Any) -> bool:
    return not isinstance(thing, ModuleType | type) and (is_sly_class(type(thing)) or has_token_method(thing))


def wrapped_lexers(lexer: Any) -> list[Any]:
    """A lexer, and those that it wraps, outermost first. A method stands for its object."""
    found = [getattr(lexer, "__self__", lexer)]
    for outer in found:
        found += [
            inner for inner in attributes(outer).values() if is_lexer(inner) and not any(inner is f for f in found)
        ]
    return found


def rules_of(core: Any) -> list[tuple[Any, Any]]:
    """Each rule of a PLY or SLY lexer: its function, if it has one, and its type."""
    patterns = [pattern for state in getattr(core, "lexstatere", {}).values() for pattern in state]
    of_sly = [(rule if callable(rule) else None, kind) for kind, rule in getattr(core, "_rules", ())]
    return [rule for _, rules in patterns for rule in rules if rule] + of_sly


def core_of(lexer: Any) -> Any:
    """The PLY or SLY lexer that does the work, if there is one."""
    cores = (one for one in wrapped_lexers(lexer) if "lexstateerrorf" in attributes(one) or is_sly_class(type(one)))
    return next(cores, None)
