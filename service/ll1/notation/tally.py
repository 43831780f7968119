"""Refuses a text that plainly has too many productions, in a small part of the time that reading it would take."""

import re

from ll1.notation.lexical import ARROW, BARS
from ll1.notation.options import Options

# The count knows no notation, and may take a remark for a rule. So only one that is this far over is believed.
MARGIN = 20_000

# Quotes, comments, code, patterns, directives and the rows of a table. What is not closed runs to the end.
_OPAQUE = re.compile(
    r"""(?<!\w)'[^'\n]*+'?|"[^"\n]*+"?|/\*.*?(?:\*/|\Z)|\(\*.*?(?:\*\)|\Z)|\{[^}]*+|(?:[#%]|/(?![ \t]))[^\n]*+"""
    r"|^\|[^\n]*+(?<=\|)",
    re.DOTALL | re.MULTILINE,
)
_RULE = re.compile(rf"(?:^|;)[ \t]*+<?[\w']++>?\s*+(?:{ARROW})", re.MULTILINE)
_BAR = re.compile(rf"(?<![{BARS}])[{BARS}](?![{BARS}])")


def refuse_if_plainly_too_long(text: str, options: Options) -> None:
    if len(text) > options.limits.max_productions + MARGIN:
        bare = _OPAQUE.sub("x", text)
        bars = 0 if options.separator == "/" else len(_BAR.findall(bare))
        options.limits.check("max_productions", len(_RULE.findall(bare)) + bars - MARGIN)
