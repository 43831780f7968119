"""The lexers that a project has, each with the line or two of Python that make it a plugin."""

import importlib
import inspect
import pkgutil
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from ll1.importing.parsers import ToolParser
from ll1.importing.project import Project
from ll1.importing.sources import returns
from ll1.lexing.plugins import Plugin
from ll1.lexing.plugins.finding import has_rules, is_factory, is_lexer_class
from ll1.lexing.plugins.looks import attributes, is_lexer


@dataclass(frozen=True, slots=True)
class FoundLexer:
    """The plugin is `module`, or else its `attribute`, with `rest` after that: `Lexer` and `().tokenize`."""

    plugin: Plugin
    module: str
    attribute: str = ""
    rest: str = ""

    def __str__(self) -> str:
        return f"{self.module}:{self.attribute}{self.rest}".removesuffix(":")

    @property
    def code(self) -> str:
        if not self.attribute:
            return f"import {self.module} as lexer\n"
        if not self.rest:
            return f"from {self.module} import {self.attribute}{' as lexer' * (self.attribute != 'lexer')}\n"
        return f"from {self.module} import {self.attribute} as _source\nlexer = _source{self.rest}\n"


def _tried(thing: Any, module: ModuleType, attribute: str, rest: str = "") -> Iterator[FoundLexer]:
    with suppress(Exception, SystemExit):
        yield FoundLexer(Plugin(thing, module), module.__name__, attribute, rest)


def _as_a_whole(project: Project, module: ModuleType) -> Iterator[FoundLexer]:
    if (built := project.built.get(module.__name__)) or has_rules(module):
        with suppress(Exception, SystemExit):
            yield FoundLexer(Plugin(module, module, built), module.__name__)


def _makes_a_lexer(thing: Any, module: ModuleType) -> bool:
    """Whether it is a function that builds a lexer and returns something, and that does not run it."""
    if not is_factory(thing) or thing.__module__ != module.__name__ or "lex" not in thing.__code__.co_names:
        return False
    return returns(thing) and {"input", "yacc", "parse"}.isdisjoint(thing.__code__.co_names)


def lexers_near(project: Project, parser: ToolParser) -> list[FoundLexer]:
    return [found for module in _modules_near(project, parser) for found in _in_module(project, module)]


def _modules_near(project: Project, parser: ToolParser) -> list[ModuleType]:
    """Those of the parser's package or folder, and those that it imports from. Its own come last."""
    for package in {module.__package__ for module in parser.modules if module.__package__}:
        for sibling in pkgutil.iter_modules(sys.modules[package].__path__, f"{package}."):
            if sibling.name.endswith("lexer"):
                with suppress(Exception, SystemExit):
                    importlib.import_module(sibling.name)
    members = [one for module in parser.modules for one in attributes(module).values()]
    imported = [one if isinstance(one, ModuleType) else sys.modules.get(_home(one)) for one in members]
    tops = {module.__name__.partition(".")[0] for module in parser.modules}
    loaded = [one for name, one in list(sys.modules.items()) if name.partition(".")[0] in tops or project.root_of(one)]
    near = [one for one in dict.fromkeys([*imported, *loaded]) if one and one not in parser.modules]
    return [one for one in [*near, *parser.modules] if "LexerReflect" not in vars(one)]


def _home(thing: Any) -> str:
    return str(thing.__module__) if isinstance(thing, type) or inspect.isfunction(thing) or is_lexer(thing) else ""


def _in_module(project: Project, module: ModuleType) -> Iterator[FoundLexer]:
    members = attributes(module)
    for name, member in members.items():
        if is_lexer(member):
            yield from _tried(member, module, name)
    for name, member in members.items():
        if inspect.isfunction(member) and _makes_a_lexer(member, module):
            yield from _tried(member, module, name, "()")
    yield from _as_a_whole(project, module)
    for name, member in reversed(members.items()):
        if is_lexer_class(member) and member.__module__ == module.__name__:
            yield from _tried(member, module, name)


def held_lexers(project: Project, parser: ToolParser) -> Iterator[FoundLexer]:
    """The lexers in the parser's object, else in its module."""
    holder, module = parser.holder, parser.modules[0]
    if not isinstance(holder, ModuleType | type) and (home := sys.modules.get(type(holder).__module__)):
        for name, member in attributes(holder).items():
            if is_lexer_class(member):
                yield from _tried(member, sys.modules[member.__module__], member.__name__)
            elif is_lexer(member) or has_rules(member):
                yield from _tried(member, home, type(holder).__name__, f"().{name}")
    for name, member in attributes(module).items():
        if is_lexer(member):
            yield from _tried(member, module, name)
    yield from _as_a_whole(project, module)
