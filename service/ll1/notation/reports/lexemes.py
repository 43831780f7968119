"""Strings, `#xN`, classes and ranges, as reports write them."""

import re
from collections.abc import Set

from ll1.notation.cursor import Cursor
from ll1.notation.draft import Token
from ll1.notation.expressions import tree
from ll1.notation.expressions.characters import ALL, END, Ranges, difference, span, union
from ll1.notation.expressions.tree import Node

_COMMENT = r"/\*.*?\*/|\(\*.*?\*\)|(?://|#(?!x[0-9A-Fa-f]))[^\n]*+|\[\s*+(?i:wfc|vc|nsc):[^\]]*+\]"
GAP = re.compile(rf"(?:\s++|{_COMMENT})*+", re.DOTALL)
STRING = re.compile(r""""\\?(")"(?![^\s|)\]}.,;])|"([^"\n]*+)"|'([^'\n]*+)'|`([^`\n]++)`|“([^”\n]++)”|‘([^’\n]++)’""")

_CODE = re.compile(r"#x([0-9A-Fa-f]{1,8})")
_CLASS = re.compile(r"\[(\^?)(\]?[^\]\n]*+)\]")
_MEMBER = re.compile(rf"{_CODE.pattern}|\\[nrt]|.")
_DOTS = re.compile(r"\.\.\.?|…")
_DOTS_AMONG_BARS = re.compile(r"\|\s*+(?:\.\.\.?|…)\s*+\|")
_CONTROL = re.compile(r"\\[nrt]")
_CONTROLS = {r"\n": "\n", r"\r": "\r", r"\t": "\t"}
_OPENS_OPTION = re.compile(r"""\s*+(?:<?(?P<name>[^\W\d][\w.-]*+)|(?:"[^"\]]++"|'[^'\]]++')(?:[\s|,]|$))""")
_SPAN = re.compile(r"^\^|#x|\w-\w")
_OPAQUE = re.compile(rf"{_COMMENT}|{STRING.pattern}|\[[^\s\]]*+\]|^%[^\n]*+", re.DOTALL | re.MULTILINE)


def has_commas(text: str) -> bool:
    """Whether commas part the symbols, as in ISO 14977."""
    return "," in _OPAQUE.sub("", text)


def read_string(cursor: Cursor) -> Node:
    """A string, or a range between two."""
    offset, text = cursor.offset, _text(cursor)
    if len(text) == 1 and (cursor.take(_DOTS) or cursor.take(_DOTS_AMONG_BARS)):
        return tree.characters(_range(cursor, offset, text, _text(cursor)))
    return tree.symbol(Token("quoted", text, offset)) if text else tree.EMPTY


def read_characters(cursor: Cursor, heads: Set[str], *, has_classes: bool) -> Node | None:
    """A `#xN` or a class. Square brackets that begin with a rule's name or with a string are an option."""
    offset = cursor.offset
    if code := cursor.take(_CODE):
        character = _character(cursor, offset, code)
        return tree.characters(span(character, character))
    if not (written := cursor.sees(_CLASS)) or not written[2]:
        return None
    opening = None if written[1] else _OPENS_OPTION.match(written[2])
    is_spaced = written[2][0] == written[2][-1] == " " and bool(written[2].strip())
    if is_spaced or (opening and (not opening["name"] or opening["name"] in heads or written[2].lstrip()[0] == "<")):
        return None
    if not has_classes and (" " in written[2] or not _SPAN.search(written[1] + written[2])):
        return None
    cursor.take(_CLASS)
    pieces, members = list(_MEMBER.finditer(written[2]))[::-1], []
    while pieces:
        first = last = _character(cursor, offset, pieces.pop())
        if len(pieces) > 1 and pieces[-1][0] == "-":
            last = _character(cursor, offset, pieces[-2])
            del pieces[-2:]
        members.append(_range(cursor, offset, first, last))
    return tree.characters(difference(ALL, union(*members)) if written[1] else union(*members))


def _text(cursor: Cursor) -> str:
    string = cursor.need(STRING, "the end of the range")
    text = string[string.lastindex or 0]
    # Whoever escapes a quote escapes these too.
    if text in ("\\\\", "\\'") and r'"\""' in cursor.source.text:
        return text[1]
    return _CONTROL.sub(lambda escape: _character(cursor, string.start(), escape), text)


def _character(cursor: Cursor, offset: int, piece: re.Match[str]) -> str:
    if piece[0] in _CONTROLS:
        message = r"\n, \r and \t are read as control characters. For a backslash before such a letter, write #x5C."
        cursor.source.warn(offset, "ambiguous-escape", message)
        return _CONTROLS[piece[0]]
    if len(piece[0]) > 1 and int(piece[1], 16) >= END:
        raise cursor.source.error(offset, f"{piece[0]} is beyond Unicode.")
    return chr(int(piece[1], 16)) if len(piece[0]) > 1 else piece[0]


def _range(cursor: Cursor, offset: int, first: str, last: str) -> Ranges:
    if len(last) != 1 or first > last:
        raise cursor.source.error(offset, "A range goes from one character to a later one.")
    return span(first, last)
