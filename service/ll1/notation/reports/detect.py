"""Whether EBNF speaks of sets of characters, which the reader of typed grammars does not take."""

import re

from ll1.notation.likeness import Likeness

_RULE = re.compile(r"^[ \t]*+(?:\[\w++\][ \t]*+)?<?\w[\w .-]{0,100}+>?\s*+(?:::=|=(?![=>/]))", re.MULTILINE)
_SECTION = re.compile(r"^[ \t]*+(?:@terminals\b|@pass\b|<\?TOKENS\?>)", re.MULTILINE)
_SIGNS = re.compile(
    r"""
      (?P<sign>
          \[(?:\^[^\s\]]|\#x[0-9A-Fa-f]|[^\s\]'"<]{0,20}?(?:[a-y]-[b-z]|[A-Y]-[B-Z]|[0-8]-[1-9])(?![a-z]{2}))
        | (?:"[^"\n]"|'[^'\n]')\s*+(?:\.\.\.?|…)\s*+["']
        | (?<=[\w)\]])[ \t]++-[ \t]++(?=["'\[]|\([ \t]*+["'])
      )
    | /\*.*?(?:\*/|\Z) | \(\*.*?(?:\*\)|\Z) | "\\"" | "[^"\n]*+" | '[^'\n]*+'
    | (?:^[ \t]*+%|(?<!\S)(?://|\#(?!x)))[^\n]*+ | \{:.*?(?::\}|\Z)
    """,
    re.VERBOSE | re.MULTILINE | re.DOTALL,
)
_CODE_POINT = re.compile(r"#x[0-9A-Fa-f]++\b")
_MARKS = re.compile(
    r"""
      (?P<quoted>"[^\w"\n]{1,4}+"|'[^\w'\n]{1,4}+'|\#x[0-9A-Fa-f]) | \[[^\s\]]{1,80}+\] | "[^"\n]*+" | '[^'\n]*+'
    | (?P<bare>
          (?<=[\w>])(?:[ \t]++[-+*][ \t]++(?=[\w<])|(?<=>)[-+*](?=<))
        | (?<=[=|])[ \t]*+\([ \t]*+<?\w[\w -]*+>?[ \t]*+\)[ \t]*+(?=\||$)
      )
    | /\*.*?(?:\*/|\Z) | \(\*.*?(?:\*\)|\Z) | (?:^[ \t]*+%|(?<!\S)(?://|\#(?!x)))[^\n]*+ | \{:.*?(?::\}|\Z)
    """,
    re.VERBOSE | re.MULTILINE | re.DOTALL,
)


def likeness_to_report(text: str) -> Likeness:
    if _SECTION.search(text):
        return Likeness.SURE
    has_sign = _RULE.search(text) and any(match["sign"] for match in _SIGNS.finditer(text))
    if not has_sign or _has_bare_terminals(text):
        return Likeness.NONE
    return Likeness.SURE if _CODE_POINT.search(text) else Likeness.SOME


def _has_bare_terminals(text: str) -> bool:
    """Whether no sign is quoted, and one stands as in `E + T` or `( E )`. A report would take it for an operator."""
    marks = {match.lastgroup for match in _MARKS.finditer(text)}
    return "bare" in marks and "quoted" not in marks
