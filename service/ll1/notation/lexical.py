"""The small syntax that all notations share: names, arrows, quotes, escapes and attribute expressions."""

import re
import unicodedata

from ll1.notation.draft import Token
from ll1.notation.source import Source

PRIMES = "'’‘′ʹʼ´`″‴"
BARS = "|∣│｜¦ǀ┃⏐"
INVISIBLE = "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"

# Fragments of regular expressions. Possessive repeats keep matching linear on long lines.
BLANK = rf"(?:[^\S\n]|[{INVISIBLE}])"
LETTER = r"[\w\u0300-\u036f\u0900-\u0963\u0e31-\u0e4e\u20d0-\u20ff]"
WORD = rf"(?!ǀ)\w{LETTER}*+(?:[-.]\w{LETTER}*+)*+"
PRIMED_WORD = rf"{WORD}(?:[{PRIMES}]++{LETTER}*+)*+"
ANGLED = r"<[\w\\][^<>|\n]{0,2000}+(?<!\s)>|[⟨〈‹][^⟨〈‹⟩〉›\n]{1,2000}+[⟩〉›]"
SPACED_ANGLED = r"< ?\w[\w' -]{0,200}+>"
# Word processors turn --> into one of these; some are in the private range of the fonts Symbol and Wingdings.
_DRAWN_ARROWS = "→⟶⇒⟹⇾⇨⇢⟼↦⭢⮕￫➔➙-➯➱-➾⩴\uf0ae\uf0de\uf0e0\uf0e8🠂🠆🠊🠒🠖🠚🠢🠦🠪🡒🡢🡪🡲🡺🢂"
# These are never an operator of the described language by accident, as = and : are.
TRUE_ARROW = rf":: ?=|::-|[-–—−]{{1,3}}>|={{1,3}}>|[{_DRAWN_ARROWS}]|\\(?:to|[Rr]ightarrow|longrightarrow)\b"
ARROW = rf"{TRUE_ARROW}|:=|[:=≔：]"
OPENING_QUOTES = "'\"‘’“”„"

_STRING = "|".join(
    [
        *(rf"{quote * 3}(?:\\.|(?!{quote * 3})[^\\])*+{quote * 3}" for quote in "'\""),
        *(rf"{quote}(?:\\.|[^\\\n{quote}])*+{quote}" for quote in "'\""),
    ]
)
ACTION = re.compile(rf"\{{:(?!:\w)(?P<expression>(?:{_STRING}|\\.|(?!:\}}).)*+)(?P<closed>:\}})?", re.DOTALL)

_QUOTED = re.compile(
    r"""
      (?P<quote>['"]) (?P<itself> (?P=quote) | \\ (?=(?P=quote)(?:[\s|,;.)\]}]|\Z)) ) (?P=quote)
    | ' (?P<single>(?:\\.|[^\\'\n])*+) '
    | " (?P<double>(?:\\.|[^\\"\n])*+) "
    | [‘’] (?P<curly_single>[^‘’'\n]*+) [‘’']
    | [“”„] (?P<curly_double>[^“”"\n]*+) [“”"]
    """,
    re.VERBOSE,
)
_ESCAPE = re.compile(r"\\(?:x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4}|[0-7]{1,3}|.)")
_ESCAPED = dict(zip("abfnrtv\\'\"", "\a\b\f\n\r\t\v\\'\"", strict=True))
_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_PLAIN_PRIMES = str.maketrans({**dict.fromkeys(PRIMES, "'"), "″": "''", '"': "''", "”": "''", "‴": "'''"})
SURROGATE = re.compile("[\ud800-\udfff]")


def has_bar(text: str) -> bool:
    return any(bar in text for bar in BARS)


def plain_primes(name: str) -> str:
    """A name with its primes, of whatever shape, as apostrophes."""
    return name.translate(_PLAIN_PRIMES)


def read_quoted(source: Source, offset: int) -> tuple[Token, int]:
    """The quoted terminal at an offset, and where it ends."""
    match = _QUOTED.match(source.text, offset)
    if not match or not match.lastgroup:
        raise source.error(offset, f"The quote {source.text[offset]} is not closed on its line.")
    return Token("quoted", _unescape(source, offset, match[match.lastgroup]), offset), match.end()


def read_angled(source: Source, offset: int, written: str) -> Token:
    """The name that is written in angle brackets at an offset."""
    name = " ".join(plain_primes(written[1:-1]).split())
    if not name:
        raise source.error(offset, "There is no name in these angle brackets.")
    return Token("angle", _unescape(source, offset, name), offset)


def read_action(source: Source, offset: int) -> tuple[Token, int]:
    """The attribute expression at an offset, and where it ends."""
    match = ACTION.match(source.text, offset)
    if not match or not match["closed"]:
        raise source.error(offset, "The attribute expression {: is not closed by :}.")
    return Token("action", match["expression"].strip(), offset), match.end()


def escape(text: str, reserved: str) -> str:
    """Text with escapes for the reserved characters, and for any that reading would lose or compose."""
    composed = text.isascii() or (len(text) < 200 and unicodedata.is_normalized("NFC", text))
    return "".join(
        _ESCAPES.get(char) or (code_point(char) if _is_fragile(char, composed) or char in reserved else char)
        for char in text
    )


def code_point(char: str) -> str:
    """The escape that gives a character by its number."""
    number = ord(char)
    return f"\\x{number:02x}" if number < 0x100 else f"\\u{number:04x}" if number < 0x10000 else f"\\U{number:08x}"


def _is_fragile(char: str, composed: bool) -> bool:
    return (not char.isascii() and not composed) or not char.isprintable() or unicodedata.combining(char) > 0


def _unescape(source: Source, offset: int, text: str) -> str:
    if "\\" not in text:
        return text
    text = _ESCAPE.sub(_unescape_one, text)
    if SURROGATE.search(text):
        raise source.error(offset, "An escape here gives half of a surrogate pair; write \\U and eight digits.")
    return text


def _unescape_one(match: re.Match[str]) -> str:
    code = match[0][1:]
    if code[0] in "01234567":
        return chr(int(code, 8))
    return chr(int(code[1:], 16)) if len(code) > 1 else _ESCAPED.get(code, match[0])
