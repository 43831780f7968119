"""The leaves of Lark's expressions: names, uses of templates, strings, ranges and patterns."""

import re
import sys
from dataclasses import dataclass

from ll1.limits import Limits
from ll1.notation.cursor import Cursor
from ll1.notation.draft import Token
from ll1.notation.lexical import SURROGATE, code_point
from ll1.notation.source import Source

_WORD = re.compile(r"[^\W\d]\w*+")
_NAME = re.compile(r"_?(?:[a-z][_a-z0-9]*+|[A-Z][_A-Z0-9]*+)")
_STRING = re.compile(r'"((?:\\.|[^\\"\n])*+)"(i?)')
_PATTERN = re.compile(r"/((?:\\.|[^\\/])++)/([imslux]*+)", re.DOTALL)
_ESCAPE = re.compile(r"\\(?:x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|.)")
_ESCAPED = dict(zip('nftr"\\', '\n\f\t\r"\\', strict=True))
_LAYOUT = re.compile(r"(\\.|\[\^?\]?(?:\\.|[^\]\\])*+\]?)|[ \t\n\f\v]|#[^\n]*+", re.DOTALL)


@dataclass(slots=True)
class Name(Token):
    """A rule or a terminal; with `arguments`, a template."""

    arguments: tuple[Token, ...] = ()


@dataclass(slots=True)
class Literal(Token):
    """Its `text` is what it is called where no terminal names it. A string has one spelling, but for case."""

    regex: str = ""
    is_string: bool = False


def is_terminal(name: str) -> bool:
    return name.isupper()


def read_name(cursor: Cursor, what: str = "a name") -> Name:
    word = cursor.need(_WORD, what)
    if not _NAME.fullmatch(word[0]):
        detail = f"{word[0]} is no name in Lark: a rule is in lower case and a terminal in upper case, in ASCII."
        raise cursor.source.error(word.start(), detail)
    return Name("name", word[0], word.start())


def read_atom(cursor: Cursor, limits: Limits, depth: int = 1) -> Token:
    """atom: string | string ".." string | pattern | name | name "{" atom ("," atom)* "}" """
    limits.check("max_nesting", depth)
    source = cursor.source
    if string := cursor.take(_STRING):
        if cursor.skip(".."):
            return _range(source, string, cursor.need(_STRING, "a string"))
        regex = _regex_of(text := _text(source, string))
        return Literal("quoted", text, string.start(), regex=f"(?i:{regex})" if string[2] else regex, is_string=True)
    if pattern := cursor.take(_PATTERN):
        return _pattern(source, pattern)
    if source.text.startswith(('"', "/"), cursor.offset):
        raise source.error(cursor.offset, f"This {source.text[cursor.offset]} is not closed on its line.")
    name = read_name(cursor, "a name, a string in double quotes or a pattern")
    if cursor.skip("{"):
        arguments = [read_atom(cursor, limits, depth + 1)]
        while cursor.skip(","):
            arguments.append(read_atom(cursor, limits, depth + 1))
        cursor.need_sign("}")
        name.arguments = tuple(arguments)
    return name


def _text(source: Source, string: re.Match[str]) -> str:
    def character(escape: re.Match[str]) -> str:
        letter, digits = escape[0][1], escape[0][2:]
        if letter not in "xuU":
            return _ESCAPED.get(letter, escape[0])
        if not digits or int(digits, 16) > sys.maxunicode or SURROGATE.match(chr(int(digits, 16))):
            raise source.error(string.start(), f"The escape {escape[0]} gives no character.")
        return chr(int(digits, 16))

    if not string[1]:
        raise source.error(string.start(), "A string cannot be empty.")
    return _ESCAPE.sub(character, string[1])


def _regex_of(text: str) -> str:
    """A pattern for some text, which can stand between slashes on one line."""
    return "".join(re.escape(c) if " " <= c <= "~" else code_point(c) for c in text).replace("/", r"\/")


def _range(source: Source, first: re.Match[str], last: re.Match[str]) -> Literal:
    low, high = _text(source, first), _text(source, last)
    if len(low) != 1 or len(high) != 1 or low > high or first[2] or last[2]:
        raise source.error(first.start(), "A range goes from one character to a later one, and takes no flag.")
    regex = f"[{_regex_of(low)}-{_regex_of(high)}]"
    return Literal("quoted", regex, first.start(), regex=regex)


def _pattern(source: Source, pattern: re.Match[str]) -> Literal:
    regex, flags = pattern.groups()
    if "x" in flags:
        regex = _LAYOUT.sub(lambda piece: re.sub(r"\\?\n", r"\\n", piece[1] or ""), regex)
    elif "\n" in regex:
        raise source.error(pattern.start(), "This / is not closed on its line, and the pattern has no flag x.")
    flags = "".join(sorted(set(flags) - set("ux")))
    return Literal("quoted", f"/{regex}/{flags}", pattern.start(), regex=f"(?{flags}:{regex})" if flags else regex)
