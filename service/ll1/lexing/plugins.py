"""From a plugin of any shape to a lexer that knows of no earlier run."""

import inspect
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType
from typing import Any

from ll1.errors import LexerError
from ll1.lexing.ply_builder import build_lexer
from ll1.lexing.snapshot import Snapshot, attributes, is_lexer, ply_core, wrapped_lexers

# Plugins may share a module, whose globals belong to one run at a time.
_LOCK = threading.RLock()


class Plugin:
    """`target` is what the operator named in `module`; `built` is a lexer that importing the module made, if any."""

    def __init__(self, target: Any, module: ModuleType, built: Any = None) -> None:
        self._factory = target if inspect.isroutine(target) else None
        self._lexer = _in_module(module, built) if target is module else _lexer_of(target)
        homes = {module.__name__, *_modules_of(self._lexer)}
        modules = [sys.modules[name] for name in homes if name in sys.modules]
        self._snapshot = Snapshot([self._lexer, *modules], homes)

    @property
    def token_types(self) -> list[str]:
        """The types that the lexer declares."""
        core = ply_core(self._lexer)
        return sorted({*core.lextokens, *core.lexliterals}) if core else []

    @contextmanager
    def fresh(self) -> Iterator[Any]:
        with _LOCK:
            # Also beforehand, since a deadline may have cut the last run off at any point.
            self._snapshot.restore()
            try:
                yield _lexer_of(self._factory) if self._factory else self._lexer
            finally:
                self._snapshot.restore()


def _lexer_of(thing: Any) -> Any:
    """A lexer that its author built is used as it is: building it again could lose flags, attributes or a wrapper."""
    if callable(thing) and not is_lexer(thing):
        thing = thing()
    if isinstance(thing, ModuleType):
        return _in_module(thing, None)
    built = None
    if not _lexers_in(thing) and callable(getattr(thing, "build", None)):
        built = thing.build()
    if is_lexer(thing):
        return thing
    return _outermost(_lexers_in(thing)) or (built if is_lexer(built) else _from_rules(thing))


def _in_module(module: ModuleType, built: Any) -> Any:
    """What the module's author would use: a wrapper before the lexer inside it, and an instance before its class."""
    classes = {n: c for n, c in attributes(module).items() if isinstance(c, type) and c.__module__ == module.__name__}
    wrappers = {name: c for name, c in classes.items() if hasattr(c, "input") and hasattr(c, "token")}
    holders = {
        name: one for name, one in attributes(module).items() if type(one) in classes.values() and _lexers_in(one)
    }
    lexer = _outermost({name: _lexer_of(holder) for name, holder in holders.items()} | _lexers_in(module))
    if wrappers and (lexer is None or lexer is ply_core(lexer)):
        return _instance(wrappers)
    if lexer:
        return lexer
    if not hasattr(module, "tokens") and (rules := {name: c for name, c in classes.items() if hasattr(c, "tokens")}):
        return _instance(rules)
    return built if built and built.lextokens == set(getattr(module, "tokens", ())) else _from_rules(module)


def _instance(classes: dict[str, Any]) -> Any:
    try:
        [only] = classes.values()
        inspect.signature(only).bind()
    except (ValueError, TypeError):
        raise LexerError(f"it defines {', '.join(classes)}; make the instance to use, and call it `lexer`") from None
    return _lexer_of(only)


def _lexers_in(thing: Any) -> dict[str, Any]:
    return {name: value for name, value in attributes(thing).items() if is_lexer(value)}


def _outermost(lexers: dict[str, Any]) -> Any:
    inner = {id(inside) for lexer in lexers.values() for inside in wrapped_lexers(lexer)[1:]}
    lexers = {name: lexer for name, lexer in lexers.items() if id(lexer) not in inner}
    lexers = {name: lexer for name, lexer in lexers.items() if lexer is not ply_core(lexer)} or lexers
    if "lexer" not in lexers and len(set(map(id, lexers.values()))) > 1:
        raise LexerError(f"it has several lexers ({', '.join(lexers)}); call the one to use `lexer`")
    return lexers.get("lexer", next(iter(lexers.values()), None))


def _from_rules(rules: Any) -> Any:
    if not hasattr(rules, "tokens"):
        raise LexerError("it has neither `tokens` and rules, nor `input` and `token`")
    return build_lexer(rules)


def _modules_of(lexer: Any) -> Iterator[str]:
    """The modules that define a lexer's wrappers and rules."""
    core = ply_core(lexer)
    yield from (type(wrapper).__module__ for wrapper in wrapped_lexers(lexer) if wrapper is not core)
    for patterns in core.lexstatere.values() if core else ():
        for function, _ in (rule for _, rules in patterns for rule in rules if rule and rule[0]):
            yield function.__module__
            if hasattr(function, "__self__"):
                yield type(function.__self__).__module__
