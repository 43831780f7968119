"""Whether a text is for the ANTLR reader, when the caller names no notation."""

import re
from contextlib import suppress

from ll1.errors import GrammarError
from ll1.notation.antlr.files import HEADER, read_files
from ll1.notation.antlr.lexemes import GAP, LITERAL
from ll1.notation.cursor import Cursor
from ll1.notation.draft import TOKEN_CLASSES, Draft
from ll1.notation.source import Source

_FIRST_RULE = re.compile(r"(?:fragment\s++)?\w++\s*+:(?![:=])")
_OPAQUE = re.compile(rf"{LITERAL.pattern}|//[^\n]*+|/\*.*?(?:\*/|\Z)", re.DOTALL)
_LEXER_SIGNS = re.compile(
    r"->\s*+(?:skip\s*+;|channel\s*+\()|(?:^|;)\s*+fragment\s++[A-Z]\w*+\s*+:|<assoc\s*+="
    r"|(?:^|;)[ \t]*+[A-Z]\w*+\s*+:[^;:]*?(?:''\s*+\.\.\s*+''|~\s*+[\[(']|\[[^\]\s]{0,40}?(?:a-[fz]|A-[FZ]|[01]-9))",
    re.MULTILINE,
)
_ELEMENT_LABEL = re.compile(r"\b([a-z]\w*+)\+?=[A-Za-z('.~]")
_TOKEN = re.compile(r"''|\b[A-Z]{2}")


def has_antlr_header(draft: Draft) -> bool:
    return bool(Cursor(draft.source, GAP).sees(HEADER))


def is_bare_antlr(draft: Draft) -> bool:
    """Whether rules without a header have what only ANTLR writes, and nothing that it does not."""
    if not Cursor(draft.source, GAP).sees(_FIRST_RULE):
        return False
    text = _OPAQUE.sub(lambda match: "''" if match[0][0] == "'" else " ", draft.source.text)
    labels = {label for label in _ELEMENT_LABEL.findall(text) if "''" in text or label not in TOKEN_CLASSES}
    if _LEXER_SIGNS.search(text) or (labels and _TOKEN.search(text)):
        # It is a copy, to take the warnings.
        with suppress(GrammarError):
            files = read_files(Draft(Source(draft.source.text), draft.options))
            return any(name[0].islower() for name in files[0].rules)
    return False
