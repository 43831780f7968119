"""From what an operator names, of any shape, to the lexer that its author would use."""

import inspect
from collections.abc import Callable
from contextlib import suppress
from types import ModuleType
from typing import Any

from ll1.errors import LexerError
from ll1.lexing.plugins.looks import attributes, core_of, has_token_method, is_lexer, is_sly_class, wrapped_lexers
from ll1.lexing.ply_builder import build_lexer, last_built

_NO_LEXER = "it has neither `tokens` and rules, nor `input` and `token`, and is no SLY lexer"


def takes(function: Callable[..., Any], count: int) -> bool:
    """Whether it can be called with so many arguments."""
    try:
        inspect.signature(function).bind(*[None] * count)
    except (TypeError, ValueError):
        return False
    return True


def is_factory(thing: Any) -> bool:
    return inspect.isroutine(thing) and takes(thing, 0)


def has_rules(thing: Any) -> bool:
    """Whether a module, a class or an instance holds PLY's token rules."""
    return hasattr(thing, "tokens") and any(name.startswith("t_") for name in dir(thing))


def is_lexer_class(thing: Any) -> bool:
    """Whether it is somebody's class of rules or of wrappers, as PLY's own is not."""
    if not isinstance(thing, type) or hasattr(inspect.getmodule(thing), "LexerReflect"):
        return False
    return is_sly_class(thing) or has_rules(thing) or has_token_method(thing)


def chosen_in(thing: Any, built: Any = None) -> Any:
    """Of a module, the part that makes its lexer. `built` is a lexer that importing it made. Anything else stays."""
    seen = []
    while isinstance(thing, ModuleType):
        if thing in seen:
            raise LexerError(_NO_LEXER)
        seen.append(thing)
        thing = _in_module(thing, built)
    return thing


def lexer_of(thing: Any) -> Any:
    """A lexer that its author built is used as it is: building it again could lose flags, attributes or a wrapper."""
    if inspect.isroutine(thing) and not is_factory(thing) and takes(thing, 1):
        return thing
    before = last_built()
    if callable(thing) and not is_lexer(thing):
        thing = thing()
    if isinstance(thing, ModuleType) or inspect.isroutine(thing):
        return lexer_of(chosen_in(thing))
    built = None
    if not _lexers_in(thing) and callable(getattr(thing, "build", None)):
        built = thing.build()
    if is_lexer(thing):
        return thing
    if not is_lexer(built) and last_built() is not before:
        built = last_built()
    return _outermost(_lexers_in(thing)) or (built if is_lexer(built) else _from_rules(thing))


def _in_module(module: ModuleType, built: Any) -> Any:
    """A wrapper comes before the lexer inside it, an instance before its class, and its own before an imported one."""
    members = attributes(module)
    named: Any = members.get("lexer")
    classes = {n: c for n, c in members.items() if isinstance(c, type) and c.__module__ == module.__name__}
    wrappers = {name: kind for name, kind in classes.items() if has_token_method(kind)}
    holders = {name: one for name, one in members.items() if type(one) in classes.values() and _lexers_in(one)}
    lexer = _outermost({name: lexer_of(holder) for name, holder in holders.items()} | _lexers_in(module))
    if inspect.isgeneratorfunction(named) and takes(named, 1) and not is_factory(named):
        return named
    if inspect.isfunction(named) and any(map(has_rules, [module, *classes.values()])) and not _makes_a_lexer(named):
        named = None  # It is only there to try the rules out.
    if lexer is None and (is_lexer_class(named) or is_factory(named)):
        return named
    if wrappers and (lexer is None or lexer is core_of(lexer)) and type(lexer) not in wrappers.values():
        return _only(wrappers)
    if lexer:
        return lexer
    if has_rules(module):
        return built if built and built.lextokens == set(module.tokens) else _from_rules(module)
    if isinstance(named, ModuleType) and not any(map(is_lexer_class, classes.values())):
        return named
    if not isinstance(named, ModuleType) and (inspect.isroutine(named) or _has_tokens(named) or _lexers_in(named)):
        return named
    if built and built.lextokens == set(getattr(module, "tokens", ())):
        return built
    for among, fits in [(classes, is_lexer_class), (classes, _has_tokens), (members, is_lexer_class)]:
        if found := {name: kind for name, kind in among.items() if fits(kind)}:
            return _only(found)
    return built or _from_rules(module)


def _has_tokens(thing: Any) -> bool:
    return hasattr(thing, "tokens")


def _makes_a_lexer(function: Callable[..., Any]) -> bool:
    with suppress(Exception):
        return is_lexer(made := function()) or has_rules(made)
    return False


def last_heirs(classes: dict[str, type]) -> list[type]:
    """Those that are no base of another."""
    bases = {base for kind in classes.values() for base in kind.__mro__[1:]}
    return [kind for kind in dict.fromkeys(classes.values()) if kind not in bases]


def _only(classes: dict[str, type]) -> type:
    last = last_heirs(classes)
    if len(last) > 1 or not takes(only := last.pop(), 0):
        raise LexerError(f"it defines {', '.join(classes)}; make the instance to use, and call it `lexer`")
    return only


def _lexers_in(thing: Any) -> dict[str, Any]:
    return {name: value for name, value in attributes(thing).items() if is_lexer(value)}


def _outermost(lexers: dict[str, Any]) -> Any:
    inner = {id(inside) for lexer in lexers.values() for inside in wrapped_lexers(lexer)[1:]}
    lexers = {name: lexer for name, lexer in lexers.items() if id(lexer) not in inner}
    lexers = {name: lexer for name, lexer in lexers.items() if lexer is not core_of(lexer)} or lexers
    if "lexer" not in lexers and len(set(map(id, lexers.values()))) > 1:
        raise LexerError(f"it has several lexers ({', '.join(lexers)}); call the one to use `lexer`")
    return lexers.get("lexer", next(iter(lexers.values()), None))


def _from_rules(rules: Any) -> Any:
    if not _has_tokens(rules):
        raise LexerError(_NO_LEXER)
    return build_lexer(rules)
