"""Warnings of skipped text that may have been meant as part of the grammar."""

import re
from collections.abc import Iterable, Set

from ll1.notation.source import Source
from ll1.notation.yacc.declarations import GAP, NAME, RULE_HEAD
from ll1.notation.yacc.host_code import COMMENT, STRING
from ll1.notation.yacc.scanning import Aside

_MAX_QUOTED = 60

_COMMENT = re.compile(rf"({STRING})|{COMMENT}", re.DOTALL)
_STRING = re.compile(STRING)
_WORD = re.compile(r"[^\W\d][\w.-]*+")
# No grammar has these outside quotes: a value or a place, an assignment, a call, a step of a counter.
_OF_CODE = re.compile(r"[$@]|=|\w\(\)|\w\(.{0,200}\)\s*+;|\w\[\d|\+\+|--|->", re.DOTALL)
_USED_REFERENCE = re.compile(rf"[$@](?:<[^>\n]{{0,200}}+>)?(?:\[({NAME})\]|(\w++))")
_RULE = re.compile(rf"{GAP}({RULE_HEAD}[^\n]*+)")


def warn_of_asides(source: Source, asides: Iterable[Aside], symbols: Set[str]) -> None:
    """`symbols` are those that the grammar declares, defines or uses."""
    used = {name for names in _USED_REFERENCE.findall(source.text) for name in names}
    for kind, text, offset in asides:
        if kind == "code" and _may_be_symbols(text[1:-1], symbols):
            warn_of_skipped(source, offset, text, "as an action. To repeat it, take the notation ebnf")
        elif kind == "reference" and (name := text[1:-1].strip()) not in used:
            if name in symbols or (not used and source.text[offset - 1].isspace()):
                warn_of_skipped(source, offset, text, "as a named reference. For an option, take the notation ebnf")
        elif kind == "remark" and not _is_plain_remark(source, text, offset, symbols):
            warn_of_skipped(source, offset, text, "as a comment. If # is a terminal, quote it")
        elif kind == "choice":
            warn_of_skipped(source, offset, text, "so it has no part in choosing a tree")
        elif kind == "epilogue" and (rule := _RULE.match(text)):
            warn_of_skipped(source, offset + rule.start(1), rule[1], "with all that follows the %% after the rules")


def warn_of_skipped(source: Source, offset: int, text: str, how: str) -> None:
    text = " ".join(text.split())
    quoted = text if len(text) <= _MAX_QUOTED else f"{text[:_MAX_QUOTED]}…"
    source.warn(offset, "skipped-text", f"`{quoted}` is skipped, {how}.")


def _may_be_symbols(code: str, symbols: Set[str]) -> bool:
    code = _COMMENT.sub(r"\1", code)
    bare = _STRING.sub(" ", code)
    if not code.strip(" \t\n;{}") or _OF_CODE.search(bare):
        return False
    return ";" not in bare or all(word in symbols for word in _WORD.findall(bare))


def _is_plain_remark(source: Source, text: str, offset: int, symbols: Set[str]) -> bool:
    """One on a line of its own, or one of words, after a space, that are not all symbols."""
    if not source.text[offset - source.column(offset) : offset].strip():
        return True
    return text[1:2] in " #" and not all(word in symbols for word in _WORD.findall(_STRING.sub(" ", text)))
