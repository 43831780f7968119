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
    | /\*.*?(?:\*/|\Z) | \(\*.*?(?:\*\)|\Z) | "[^"\n]*+" | '[^'\n]*+'
    | ^[ \t]*+(?:%|//|\#(?!x))[^\n]*+ | \{:.*?(?::\}|\Z)
    """,
    re.VERBOSE | re.MULTILINE | re.DOTALL,
)


def likeness_to_report(text: str) -> Likeness:
    if _SECTION.search(text):
        return Likeness.SURE
    has_sign = _RULE.search(text) and any(match["sign"] for match in _SIGNS.finditer(text))
    return Likeness.SOME if has_sign else Likeness.NONE
