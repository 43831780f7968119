"""ANTLR's small syntax: names, literals, sets, and the stretches of host code that are skipped."""

import re

from ll1.notation.cursor import Cursor
from ll1.notation.expressions.characters import ALL, END, Ranges, difference, span, union, with_property
from ll1.notation.source import Source

GAP = re.compile(r"(?:[\s\ufeff]++|//[^\n]*+|/\*.*?\*/)*+", re.DOTALL)
NAME = re.compile(r"[^\W\d][\w·\u0300-\u036f]*+")
LITERAL = re.compile(r"'((?:\\.|[^\\'\n])*+)'")
SET = re.compile(r"\[((?:\\.|[^\\\]\n])*+)\]")

_ESCAPE = r"\\u\{(?P<long>[0-9a-fA-F]{1,8})\}|\\u(?P<short>[0-9a-fA-F]{4})|\\(?P<escaped>.)"
_IN_LITERAL = re.compile(_ESCAPE)
_IN_SET = re.compile(rf"\\(?P<sign>[pP])\{{(?P<property>[\w =.-]++)\}}|{_ESCAPE}|.")
_ESCAPED = dict(zip("btnfr", "\b\t\n\f\r", strict=True))
_HOST_STRINGS = r"""\\.|"(?:\\.|[^\\"\n])*+"|'(?:\\.|[^\\'\n])*+'"""
_IN_CODE = {
    "{": re.compile(rf"[{{}}]|{_HOST_STRINGS}|//[^\n]*+|/\*.*?(?:\*/|\Z)", re.DOTALL),
    "[": re.compile(rf"[\[\]]|{_HOST_STRINGS}", re.DOTALL),
}


def skip_code(cursor: Cursor, opener: str) -> bool:
    """Pass the braces or square brackets that stand here, if any."""
    if not cursor.source.text.startswith(opener, cursor.offset):
        return False
    depth = 0
    for match in _IN_CODE[opener].finditer(cursor.source.text, cursor.offset):
        depth += (match[0] == opener) - (match[0] in ("}", "]"))
        if depth == 0:
            cursor.move_to(match.end())
            return True
    raise cursor.source.error(cursor.offset, f"The code that this {opener} opens is not closed.")


def literal_text(source: Source, match: re.Match[str]) -> str:
    if not match[1]:
        raise source.error(match.start(), "A literal cannot be empty.")
    text = _IN_LITERAL.sub(lambda escape: _character(source, match.start(), escape), match[1])
    # Two escapes may be the halves of one character.
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")


def range_of(source: Source, offset: int, first: str, last: str) -> Ranges:
    if len(first) != 1 or len(last) != 1 or first > last:
        raise source.error(offset, "A range goes from one character to a later one.")
    return span(first, last)


def set_members(source: Source, match: re.Match[str]) -> Ranges:
    offset, pieces = match.start(), list(_IN_SET.finditer(match[1]))[::-1]
    if not pieces:
        raise source.error(offset, "A set cannot be empty.")
    members = []
    while pieces:
        if (piece := pieces.pop())["property"]:
            if (ranges := with_property(piece["property"])) is None:
                raise source.error(offset, f"The Unicode property {piece['property']} is not known.")
            members.append(ranges if piece["sign"] == "p" else difference(ALL, ranges))
            continue
        first = last = _character(source, offset, piece)
        if len(pieces) > 1 and pieces[-1][0] == "-" and not pieces[-2]["property"]:
            last = _character(source, offset, pieces[-2])
            del pieces[-2:]
        members.append(range_of(source, offset, first, last))
    return union(*members)


def _character(source: Source, offset: int, piece: re.Match[str]) -> str:
    if digits := piece["long"] or piece["short"]:
        if int(digits, 16) >= END:
            raise source.error(offset, f"{piece[0]} is beyond Unicode.")
        return chr(int(digits, 16))
    escaped = piece["escaped"]
    if escaped and escaped.isalnum() and escaped not in _ESCAPED:
        raise source.error(offset, f"{piece[0]} is not one of ANTLR's escapes.")
    return _ESCAPED.get(escaped, escaped) if escaped else piece[0]
