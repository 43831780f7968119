"""Whether a text is for the Lark reader, when the caller names no notation.

Much of Lark's notation is plain EBNF, and a text that has no more than that stays with the reader of EBNF.
"""

import re
from contextlib import suppress

from ll1.errors import LL1Error
from ll1.notation.draft import Draft, Token
from ll1.notation.expressions.tree import Node, symbols_in, walk
from ll1.notation.lark.atoms import Literal, is_terminal
from ll1.notation.lark.rules import undefined_name
from ll1.notation.lark.statements import BLANK_LINES, File, read_file
from ll1.notation.likeness import Likeness
from ll1.notation.options import Options
from ll1.notation.source import Source

_HEAD = r"\w++(?:\{[\w, ]++\})?(?:\.[-+]?\d++)?[ \t]*+:(?!:?=)"
_OPENING = re.compile(rf"{BLANK_LINES.pattern}(?:[?!]{{0,2}}{_HEAD}|%(?:import|ignore|declare|override|extend)\b)")
_OTHER_DIRECTIVE = re.compile(r"^[ \t]*+%(?:[%{]|(?:token|start|left|right|nonassoc|lexer)\b)", re.MULTILINE)
_LARK_LINE = re.compile(
    rf"""^[ \t]*+(?:%(?:import|declare|override|extend)[ \t]|%ignore[ \t]++[A-Z_"(]|[?!]{{1,2}}(?=[_a-z]){_HEAD})""",
    re.MULTILINE,
)
_START_RULE = re.compile(r"^[ \t]*+start[ \t]*+:", re.MULTILINE)
_PATTERN_RULE = re.compile(r"^[ \t]*+[A-Z_][A-Z_0-9.]*+[ \t]*+:[ \t]*+/[\[(\\]", re.MULTILINE)
_PATTERN_SYNTAX = re.compile(r"/(?! )[^/]*?(?:\\[dws]|\[\^|\w-\w\])")


def likeness_to_lark(text: str) -> Likeness:
    if not _OPENING.match(text) or _OTHER_DIRECTIVE.search(text):
        return Likeness.NONE
    if _LARK_LINE.search(text) or (_START_RULE.search(text) and _PATTERN_RULE.search(text)):
        return Likeness.SURE
    with suppress(LL1Error):
        draft = Draft(Source(text), Options())
        file = read_file(draft)
        is_likely = _has_likely_sign(file, draft.source.text) and not undefined_name(file)
        is_sure = _has_sure_sign(file)
        if (is_likely or is_sure) and not all(map(is_terminal, file.definitions)):
            return Likeness.SURE if is_sure or "start" in file.definitions else Likeness.FAINT
    return Likeness.NONE


def _has_sure_sign(file: File) -> bool:
    """A priority, a template, or what can only be a pattern."""
    return any(
        each.priority or each.parameters or any(_PATTERN_SYNTAX.match(use.text) for use in _patterns(each.body))
        for each in file.definitions.values()
    )


def _has_likely_sign(file: File, text: str) -> bool:
    """What BNF could also mean, as in `type: base -> type` or `s: a / b / c`; but BNF seldom defines every name."""
    for name, definition in file.definitions.items():
        if any(way.alias and way.alias not in file.definitions for way in definition.ways):
            return True
        for node in walk(definition.body):
            is_in_token = is_terminal(name) and "start" in file.definitions
            if node.operator.startswith("{") or _is_likely_literal(node.token, file, text, is_in_token=is_in_token):
                return True
    return False


def _is_likely_literal(use: Token | None, file: File, text: str, *, is_in_token: bool) -> bool:
    if not isinstance(use, Literal):
        return False
    if use.is_string:
        return use.regex.startswith("(?i:") and "i" not in file.definitions
    if text[use.offset] == '"':
        return is_in_token
    if (names := use.regex.replace("|", " ").split()) and all(name in file.definitions for name in names):
        return False
    is_spaced = use.regex.startswith(" ") and use.regex.endswith(" ")
    return not is_spaced and text[use.offset - 1] in " \t:(|["


def _patterns(body: Node) -> list[Literal]:
    return [use for use in symbols_in(body) if isinstance(use, Literal) and not use.is_string]
