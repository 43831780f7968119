"""A first look at a text, line by line, which no prose can upset: where rules seem to start."""

import re
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass

from ll1.notation.lexical import ACTION, ANGLED, BARS, BLANK, INVISIBLE, TRUE_ARROW, WORD, plain_primes
from ll1.notation.source import Source
from ll1.notation.typed.blocks import BlockComments
from ll1.notation.typed.tokenizer import HEAD, LABEL, RULE_START

# Headings and definitions have these as well as rules.
WEAK_ARROWS = frozenset(":=：")
SHORT_HEAD = re.compile(r"[A-Z]_?[\d₀-₉]*'*")
BROKEN_ARROW = re.compile(rf"(?:\W?\d++\W?\s*+)?(?:{HEAD})\s*+(?:[-=~_] ?>|>|<-|::|--\s)")

_TRUE_ARROW = re.compile(TRUE_ARROW)
_COMMENT = r"#|//|--(?![->])[ \t]|%[ \t%]|;;|```"
_NO_RULE = re.compile(rf"{_COMMENT}|%(?!(?:empty|prec|label)\b)[A-Za-z]")
_OPAQUE = re.compile(
    rf"""^[ \t]*+(?:{_COMMENT}|%(?:token[ \t]++\S++|ignore)[ \t]++/(?!\*)).*|"[^"\n]*+"|(?<!\w)'[^'\n]{{1,40}}+'"""
    rf"|{ANGLED}|(?P<action>\{{:(?!:\w))|(?P<comment>[/(]\*)",
    re.MULTILINE,
)
_LITERAL = re.compile(
    rf"""^[ \t]*+%.*|"(?:\\.|[^"\\\n]){{0,2000}}+"|(?<![\w>])'(?:\\.|[^'\\\n]){{0,200}}+'|(?s:{ACTION.pattern})""",
    re.MULTILINE,
)
_LINE = re.compile(rf"^{BLANK}*+(?P<text>.+)", re.MULTILINE)
_TRAILING_COMMENT = re.compile(r"\s(?:#\s|//).*")
_NO_ANGLES = str.maketrans("", "", "<⟨〈‹>⟩〉›")
_ISO_START = re.compile(rf"{BLANK}*+(?:{LABEL})?(?P<head>{WORD}(?:{BLANK}++{WORD}){{1,7}})\s*+(?P<arrow>=)")


@dataclass(frozen=True, slots=True)
class Line:
    """A line that is neither blank, a comment nor a directive. If it has an `arrow`, it starts as a rule does.

    `text` leaves out the indentation and the comments; `above` is the comment on the line before, if any.
    `fence` tells the blocks of code in Markdown apart, and is 0 outside them.
    """

    start: int
    end: int
    indent: int
    text: str
    head: str
    arrow: str
    body: str
    is_angled: bool
    follows_gap: bool
    fence: int
    above: str

    @property
    def has_true_arrow(self) -> bool:
        return bool(self.arrow) and self.arrow not in WEAK_ARROWS


class Page:
    """A source, and its lines as they now are."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._read: tuple[str, list[Line]] = ("", [])

    @property
    def lines(self) -> list[Line]:
        if self._read[0] is not self.source.text:
            self._read = self.source.text, lines_of(self.source.text)
        return self._read[1]

    @property
    def rule_lines(self) -> list[Line]:
        """Those that have a true arrow, or begin with a bar."""
        return [line for line in self.lines if line.has_true_arrow or line.text[:1] in BARS]

    def find_bare(self, pattern: re.Pattern[str]) -> list[re.Match[str]]:
        """The matches that begin outside quotes, attribute expressions and directives."""
        if not (matches := list(pattern.finditer(self.source.text))):
            return []
        bounds = [bound for literal in _LITERAL.finditer(self.source.text) for bound in literal.span()]
        return [match for match in matches if not bisect_right(bounds, match.start()) % 2]

    def substitute_bare(self, pattern: re.Pattern[str], replace: Callable[[re.Match[str]], str]) -> None:
        self.source.rewrite([(*match.span(), replace(match)) for match in self.find_bare(pattern)])


def lines_of(text: str) -> list[Line]:
    """The lines of a text. One that has a comment or an attribute expression runs to where that ends."""
    masked = _mask(text)
    lines, previous_end, above, fences = [], 0, "", 0
    for match in _LINE.finditer(masked):
        start, end = match.span()
        if _NO_RULE.match(match["text"]):
            above, fences = match["text"], fences + match["text"].startswith("```")
            continue
        rule = RULE_START.match(masked, start) or _ISO_START.match(masked, start)
        # A title may be underlined with equals signs.
        if rule and rule["arrow"] == "=" and masked.startswith("===", rule.start("arrow")):
            rule = None
        head, arrow, body = (rule["head"], rule["arrow"], masked[rule.end() : end]) if rule else ("", "", match["text"])
        written, indent = _code(match["text"]), match.start("text") - start
        is_angled, follows_gap = head.startswith(tuple("<⟨〈‹")), start > previous_end + 1
        lines.append(
            Line(
                start,
                end,
                indent,
                written,
                name_of(head),
                arrow,
                _code(body),
                is_angled,
                follows_gap,
                fences * (fences % 2),
                above,
            )
        )
        previous_end, above = end, ""
    return lines


def has_arrow_or_remains(text: str) -> bool:
    """Whether a line has a true arrow, or opens with a name and a mistyped one."""
    return bool(_TRUE_ARROW.search(text) or BROKEN_ARROW.match(text))


def name_of(written: str) -> str:
    """A symbol's name, with plain primes and no angle brackets."""
    if written.isascii() and written.isalnum():
        return written
    return " ".join(plain_primes(written).translate(_NO_ANGLES).split())


def _code(text: str) -> str:
    if "#" in text or "//" in text:
        text = _TRAILING_COMMENT.sub("", text)
    return text.strip().strip(INVISIBLE)


def _mask(text: str) -> str:
    """The text with spaces for its block comments and for the insides of its attribute expressions."""
    comments = BlockComments(text)
    pieces, kept, position = [], 0, 0
    while match := _OPAQUE.search(text, position):
        start, position = match.span()
        if match["action"] and (action := ACTION.match(text, start)):
            start, position = position, action.end()
        elif match["comment"] and (end := comments.end(start)):
            position = end
        else:
            continue
        pieces += [text[kept:start], " " * (position - start)]
        kept = position
    return "".join(pieces) + text[kept:]
