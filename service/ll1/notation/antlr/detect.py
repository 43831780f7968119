"""Whether a text is for the ANTLR reader, when the caller names no notation."""

import re

from ll1.notation.antlr.files import HEADER
from ll1.notation.antlr.lexemes import GAP, LITERAL
from ll1.notation.draft import TOKEN_CLASSES
from ll1.notation.likeness import Likeness

_FIRST_RULE = re.compile(r"(?:fragment\s++)?\w++\s*+:(?![:=])")
_OPAQUE = re.compile(rf"{LITERAL.pattern}|//[^\n]*+|/\*.*?(?:\*/|\Z)", re.DOTALL)
_LEXER_SIGNS = re.compile(
    r"->\s*+(?:skip\s*+;|channel\s*+\()|(?:^|;)\s*+fragment\s++[A-Z]\w*+\s*+:|<assoc\s*+="
    r"|(?:^|;)[ \t]*+[A-Z]\w*+\s*+:[^;:]*?(?:''\s*+\.\.\s*+''|~\s*+[\[(']|\[[^\]\s]{0,40}?(?:a-[fz]|A-[FZ]|[01]-9))",
    re.MULTILINE,
)
_ELEMENT_LABEL = re.compile(r"\b([a-z]\w*+)\+?=[A-Za-z('.~]")
_BRACE = re.compile(r"([{}])")
_HEAD = re.compile(r"\b(\w++)\s*+:")
_TOKEN = re.compile(r"''|\b[A-Z]{2}")


def has_antlr_header(text: str) -> bool:
    return bool(HEADER.match(text, _start(text)))


def _start(text: str) -> int:
    return gap.end() if (gap := GAP.match(text)) else 0


def likeness_to_antlr(text: str) -> Likeness:
    """Rules without a header need a sign that only ANTLR writes."""
    if has_antlr_header(text):
        return Likeness.SURE
    if not _FIRST_RULE.match(text, _start(text)):
        return Likeness.NONE
    bare = _OPAQUE.sub(lambda match: "''" if match[0][0] == "'" else " ", text)
    if not bare.rstrip().endswith(";"):
        return Likeness.NONE
    if _LEXER_SIGNS.search(bare):
        return Likeness.SOME
    labels = {label for label in _labels(bare) if "''" in bare or label not in TOKEN_CLASSES}
    return Likeness.FAINT if labels and _TOKEN.search(bare) else Likeness.NONE


def _labels(bare: str) -> set[str]:
    """Those outside actions. ANTLR lets no label have a rule's name, so there `=` is a terminal."""
    depth, outside = 0, []
    for piece in _BRACE.split(bare):
        depth = max(0, depth + (piece == "{") - (piece == "}"))
        if not depth:
            outside.append(piece)
    rules = " ".join(outside)
    return set(_ELEMENT_LABEL.findall(rules)) - set(_HEAD.findall(rules))
