"""A parser's start symbol, which PLY takes from the call of `yacc`, else from `start`, else from the first rule."""

import ast

from ll1.errors import GrammarError, Notice
from ll1.importing.parsers import ToolParser
from ll1.importing.sources import calls_in


def start_of(parser: ToolParser, given: str | None) -> tuple[str, list[Notice]]:
    heads = list(dict.fromkeys(rule.head for rule in parser.rules))
    default = parser.members.get("start")
    default = default if isinstance(default, str) else None
    starts = [given] if given is not None else parser.starts or _written(parser, default or heads[0])
    starts = starts or ([default] if default else [])
    start = starts[0] if starts else heads[0]
    if start not in heads:
        raise GrammarError(f"The start symbol {start} has no rule.")
    if len(starts) == 1:
        return start, []
    if starts:
        message = f"The project starts from several symbols ({', '.join(starts)}); {start} is a guess."
    else:
        used = {symbol for rule in parser.rules for symbol in rule.body if symbol != rule.head}
        others = ", ".join(head for head in heads[1:] if head not in used)
        message = f"No start symbol was found, so {start}, the head of the first rule, is a guess."
        message += f" No other rule uses {others}." if others else ""
    return start, [Notice("start-guessed", f"{message} Give --start to choose.")]


def _written(parser: ToolParser, default: str) -> list[str]:
    """The start symbols of the calls that the source has, and that did not run. None, if one is not spelt out."""
    starts = []
    for call in calls_in(parser.modules, "yacc"):
        options = {keyword.arg: keyword.value for keyword in call.keywords}
        match options.get("start"):
            case ast.Constant(str(start)):
                starts.append(start)
            case None if None not in options:
                starts.append(default)
            case _:
                return []
    return list(dict.fromkeys(starts))
