"""What a parser's Python does that a grammar cannot, and that changes which inputs parse, or how."""

import ast
import inspect
import re
from collections.abc import Iterator

from ll1.errors import Notice
from ll1.importing.parsers import ToolParser
from ll1.importing.rules import place_of
from ll1.importing.sources import last_name, passes, syntax_of
from ll1.importing.steering import Steering
from ll1.lexing.plugins import Plugin
from ll1.lexing.plugins.looks import core_of

_RECOVERING = {"errok", "restart"}
_MAX_NAMED = 5


def losses(parser: ToolParser, plugin: Plugin) -> Iterator[Notice]:
    actions = dict.fromkeys(rule.action for rule in parser.rules)
    if steering := list(map(place_of, filter(Steering(parser, plugin.lexer), actions))):
        message = "These actions seem to steer the lexer, and no action is run, so its tokens may differ"
        yield Notice("lexer-steered", f"{message}: {some(steering)}.")
    if passes(parser.modules, "lex", "reflags") and getattr(core_of(plugin.lexer), "lexreflags", 0) == re.VERBOSE:
        message = (
            "The parser seems to build its lexer with `reflags`, which are left out. Give --lexer one that has them."
        )
        yield Notice("flags-not-carried", message)
    if passes(parser.modules, "parse", "tokenfunc"):
        message = (
            "The parser takes its tokens from a `tokenfunc`, which is left out. Give --lexer one that does the same."
        )
        yield Notice("tokens-filtered", message)
    handler = parser.members.get("p_error") or parser.members.get("error")
    if inspect.isroutine(handler) and _RECOVERING & set(map(last_name, ast.walk(syntax_of(handler)))):
        message = f"{place_of(handler)} goes on after some syntax errors. Here they stay errors."
        yield Notice("recovery-not-carried", message)
    if heads := list(dict.fromkeys(rule.head for rule in parser.rules if "error" in rule.body)):
        message = f"The rules with `error`, of {some(heads)}, never apply. To go on after an error, ask for `recover`."
        yield Notice("recovery-not-carried", message)


def some(names: list[str]) -> str:
    more = len(names) - _MAX_NAMED
    return ", ".join(names[:_MAX_NAMED]) + (f" and {more} more" if more > 0 else "")
