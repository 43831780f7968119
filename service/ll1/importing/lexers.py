"""Which of a project's lexers goes with its parser."""

import inspect
import sys
from dataclasses import replace
from typing import Any

from ll1.errors import LexerError, LL1Error, Notice
from ll1.importing.candidates import FoundLexer, held_lexers, lexers_near
from ll1.importing.parsers import ToolParser
from ll1.importing.project import Project, failure, split_target
from ll1.importing.sources import calls_in
from ll1.lexing.plugins import Plugin
from ll1.lexing.plugins.finding import takes
from ll1.lexing.plugins.looks import attributes, core_of, has_token_method, is_sly_class, rules_of, wrapped_lexers


def named_lexer(project: Project, target: str) -> FoundLexer:
    module, thing = project.load(target)
    attribute, dot, rest = split_target(target)[1].partition(".")
    try:
        plugin = Plugin(thing, module, project.built.get(module.__name__))
    except LL1Error as error:
        raise LexerError(f"The lexer {target} failed to load: {error.detail}.") from None
    except (Exception, SystemExit) as error:
        raise LexerError(f"Loading the lexer {target} {failure(error)}.") from error
    return FoundLexer(plugin, module.__name__, attribute, dot + rest)


def find_lexer(project: Project, parser: ToolParser, terminals: set[str]) -> tuple[FoundLexer, list[Notice]]:
    """The one that the parser holds, else the one that gives the most of its terminals.

    It is named by a module other than the parser's where it can be, so that the service need not build the parser.
    """

    def cover(found: FoundLexer) -> int:
        """A wrapper that declares no types is taken to give them all."""
        return len(terminals.intersection(found.plugin.token_types or terminals))

    def fits(found: FoundLexer) -> bool:
        return 2 * cover(found) >= len(terminals)

    candidates = list(filter(fits, lexers_near(project, parser)))
    if held := max(filter(fits, held_lexers(project, parser)), key=_depth, default=None):
        alike = (found for found in candidates if _traits(found) == _traits(held))
        return _as_called(next(alike, held), parser), []
    if not candidates:
        raise LexerError(
            "No lexer was found that gives the parser's tokens and can be made without arguments. "
            "Name one, or a function that makes one, as --lexer MODULE[:ATTRIBUTE]."
        )
    best = max(candidates, key=lambda found: (cover(found), _depth(found), _shares_tokens(found, parser)))
    # The bare rules of its own module are what it is made from, and no rival.
    rivals = [one for one in candidates if (cover(one), _depth(one)) == (cover(best), _depth(best))]
    rivals = [one for one in rivals if _traits(one) != _traits(best) and (one.attribute or one.module != best.module)]
    others = ", ".join({_traits(one): str(one) for one in rivals}.values())
    message = f"The lexer {best} is a guess, since {others} would also fit. Give --lexer to choose."
    return _as_called(best, parser), [Notice("lexer-guessed", message)] if others else []


def _depth(found: FoundLexer) -> int:
    """How many wrappers it has."""
    return len(wrapped_lexers(found.plugin.lexer)) - (core_of(found.plugin.lexer) is not None)


def _shares_tokens(found: FoundLexer, parser: ToolParser) -> bool:
    module = sys.modules.get(found.module)
    owner = getattr(module, found.attribute, None)
    return getattr(owner if isinstance(owner, type) else module, "tokens", ()) is parser.members.get("tokens")


def _traits(found: FoundLexer) -> str:
    """What two lexers that give the same tokens have alike: their classes, settings, rules and flags."""
    traits: list[object] = []
    for lexer in wrapped_lexers(found.plugin.lexer):
        members = attributes(lexer)
        if "lexstatere" in members:
            for state, patterns in members["lexstatere"].items():
                traits += [(state, pattern.pattern, pattern.flags) for pattern, _ in patterns]
            traits += [lexer.lexliterals, lexer.lexstateignore]
            functions = [function for function, _ in rules_of(lexer) if function]
            traits += [(function.__code__, type(getattr(function, "__self__", None))) for function in functions]
            members = {name: value for name, value in members.items() if not name.startswith("lex")}
        else:
            traits.append(type(lexer))
        traits += sorted((name, value) for name, value in members.items() if isinstance(value, int | str))
    return repr(traits)


def _as_called(found: FoundLexer, parser: ToolParser) -> FoundLexer:
    """A class of rules may have a generator that the parser calls, and that does more than PLY."""
    kind: Any = getattr(sys.modules.get(found.module), found.attribute, None)
    if found.rest or not isinstance(kind, type) or is_sly_class(kind) or has_token_method(kind):
        return found
    tokenize: Any = getattr(kind, "tokenize", None)
    is_used = inspect.isgeneratorfunction(tokenize) and takes(tokenize, 2) and any(calls_in(parser.modules, "tokenize"))
    return replace(found, rest="().tokenize") if is_used else found
