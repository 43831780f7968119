"""Somebody's lexer, of any shape, run so that it knows of no earlier run."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack
from inspect import ismethod
from types import ModuleType
from typing import Any

from ll1.core.columns import are_in_order
from ll1.lexing.plugins.copies import LOCK, without_table_files
from ll1.lexing.plugins.finding import chosen_in, is_factory, lexer_of
from ll1.lexing.plugins.looks import attributes, core_of, is_sly_class, rules_of, wrapped_lexers
from ll1.lexing.plugins.ply_reading import PlyReading
from ll1.lexing.plugins.reading import Reading
from ll1.lexing.plugins.sly_reading import SlyReading
from ll1.lexing.plugins.snapshot import Snapshot


class Plugin:
    """`target` is what the operator named in `module`; `built` is a lexer that importing the module made, if any."""

    def __init__(self, target: Any, module: ModuleType, built: Any = None) -> None:
        with without_table_files():
            target = chosen_in(target, built)
            self._factory = target if is_factory(target) else None
            self.lexer = lexer_of(target)
        homes = {module.__name__, *_modules_of(self.lexer)}
        modules = [sys.modules[name] for name in homes if name in sys.modules]
        self._snapshot = Snapshot([self.lexer, *modules], homes)

    @property
    def token_types(self) -> list[str]:
        """The types that the lexer declares."""
        core = core_of(self.lexer)
        if core and not is_sly_class(type(core)):
            return sorted({*(core.lextokens or ()), *core.lexliterals})
        rules = core or wrapped_lexers(self.lexer)[0]
        declared = (getattr(rules, name, None) for name in ("tokens", "literals"))
        kinds = [kind for some in declared if isinstance(some, str | tuple | list | set) for kind in some]
        return sorted({str(kind) for kind in kinds if isinstance(kind, str)})

    def read(self, source: str, max_errors: int) -> Reading:
        """A finished run on a source."""
        with LOCK, ExitStack() as undo:
            # Also beforehand, since a deadline may have cut the last run off at any point.
            self._snapshot.restore()
            undo.callback(self._snapshot.restore)
            reading = _reading_of(self._fresh_lexer(), source, max_errors, undo)
            reading.run(lambda tokens, text: are_in_order(tokens.starts, tokens.ends, len(text)))
            return reading

    def _fresh_lexer(self) -> Any:
        if not self._factory:
            return self.lexer
        with without_table_files():
            return lexer_of(self._factory)


def _reading_of(lexer: Any, source: str, max_errors: int, undo: ExitStack) -> Reading:
    core = core_of(lexer)
    if is_sly_class(type(core)):
        return SlyReading(lexer, core, source, max_errors)
    reading = PlyReading(lexer, core, source, max_errors)

    def watch_the_first(late: Any) -> None:
        if reading.core is None:
            undo.callback(Snapshot([late]).restore)
            reading.watch(late)

    if core is None:
        undo.enter_context(without_table_files(on_input=watch_the_first))
    return reading


def _modules_of(lexer: Any) -> Iterator[str]:
    """The modules that define a lexer's wrappers, callbacks and rules."""
    core = core_of(lexer)
    yield from (wrapper.__module__ for wrapper in [lexer, *wrapped_lexers(lexer)] if wrapper is not core)
    callbacks = (one for wrapper in wrapped_lexers(lexer) for one in attributes(wrapper).values() if ismethod(one))
    yield from (callback.__module__ for callback in callbacks if callback.__self__ is not core)
    if is_sly_class(type(core)):
        yield from (kind.__module__ for kind in type(core).__mro__ if is_sly_class(kind))
    for function in (function for function, _ in rules_of(core) if function):
        yield function.__module__
        if hasattr(function, "__self__"):
            yield type(function.__self__).__module__
