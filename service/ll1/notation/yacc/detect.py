"""Whether a text is for the yacc reader, when the caller names no notation."""

import re
from contextlib import suppress

from ll1.errors import GrammarError
from ll1.notation.draft import Draft, Token
from ll1.notation.lexical import ACTION
from ll1.notation.source import Source
from ll1.notation.typed.tokenizer import RULE_START
from ll1.notation.yacc.declarations import GAP, NAME, REFERENCE, Declarations
from ll1.notation.yacc.host_code import STRING
from ll1.notation.yacc.scanning import scan

_BISON_LINE = re.compile(r"^[ \t]*+%(?:%|\{|(?:union|code|define|type|nterm|expect)\b)", re.MULTILINE)
_SECTION = re.compile(r"^[ \t]*+%%", re.MULTILINE)
_BISON_START = re.compile(rf"{GAP}(?:%\{{|%(?:type|nterm|code)\b|{NAME}(?:\s*+{REFERENCE})?{GAP}:(?![:=]))")
_QUOTED = re.compile(STRING)
_HOST_CODE = re.compile(r"\$[$\d<]|\)\s*+;|\w;|=.*;|\w\(\)|\w\[0\]")


def is_yacc(draft: Draft) -> bool:
    """Whether the text has what only the yacc reader can skip: Bison's sections, or code in braces."""
    text = ACTION.sub("", draft.source.text)
    section = _SECTION.search(text)
    if section and _BISON_START.match(text, section.end()):
        return True
    first = RULE_START.search(text, section.end() if section else 0)
    if first and first["arrow"] != ":":
        return False
    return bool(_BISON_LINE.search(text) or (first and "{" in text and _has_code(draft)))


def _has_code(draft: Draft) -> bool:
    # If the text cannot be scanned, the other readers say better what is wrong. It is a copy, to take the warnings.
    with suppress(GrammarError):
        for token in scan(Declarations(Draft(Source(draft.source.text), draft.options))):
            if token.kind == "code" and _HOST_CODE.search(_QUOTED.sub("", token.text[:500])):
                return True
            if isinstance(token, Token) and token.mark not in ("", ":", ";"):
                break
    return False
