"""Where a stretch of C, or of a language like it, ends. What stands in its strings and comments does not count."""

import re

from ll1.notation.source import Source

STRING = r""""(?:\\.|[^\\"\n])*+"?|'(?:\\.[^'\n]{0,8}|[^\\'\n]{1,40})'"""
COMMENT = r"/\*.*?(?:\*/|\Z)|//[^\n]*+"

_IN_BLOCK = re.compile(rf"[{{}}]|{STRING}|{COMMENT}", re.DOTALL)
_IN_PROLOGUE = re.compile(rf"%\}}|{STRING}|{COMMENT}", re.DOTALL)
_LINE_ENDS = re.compile(r"[ \t]*+$", re.MULTILINE)


def end_of_block(source: Source, offset: int) -> int:
    """The end of the braces that open at an offset."""
    depth = 0
    for match in _IN_BLOCK.finditer(source.text, offset):
        depth += (match[0] == "{") - (match[0] == "}")
        if depth == 0:
            return match.end()
    raise source.error(offset, "The code that this { opens is not closed.")


def end_of_prologue(source: Source, offset: int) -> int:
    """The end of the %{ %} that opens at an offset."""
    ends = (match.end() for match in _IN_PROLOGUE.finditer(source.text, offset) if match[0] == "%}")
    if not (first := source.text.find("%}", offset) + 1):
        raise source.error(offset, "%{ is not closed.")
    # Only one that has more after it on its line can be in a string or a comment.
    return first + 1 if _LINE_ENDS.match(source.text, first + 1) else next(ends, first + 1)
