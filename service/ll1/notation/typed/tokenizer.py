"""Text to tokens, for every notation but yacc. Comments, rule numbers and directives are taken out here."""

import re

from ll1.notation.directives import DIRECTIVE, read_directive, read_prec
from ll1.notation.draft import Draft, Token
from ll1.notation.lexical import (
    ACTION,
    ANGLED,
    ARROW,
    BARS,
    BLANK,
    OPENING_QUOTES,
    PRIMED_WORD,
    PRIMES,
    SPACED_ANGLED,
    TRUE_ARROW,
    WORD,
    plain_primes,
    read_action,
    read_angled,
)
from ll1.notation.typed.comments import Comments
from ll1.notation.typed.quotes import BORROWED_QUOTES, read_borrowed_quote, read_quote
from ll1.notation.typed.ranges import CHARACTER_CLASS

# Some call the tail of a list `list+`, where others would write `list'`.
_STARRED = rf"{WORD}[+*](?={BLANK}*+(?:{TRUE_ARROW}))"
HEAD = rf"""(?:{ANGLED}|{SPACED_ANGLED})[{PRIMES}]*+|{_STARRED}|{PRIMED_WORD}["”]?"""
_ATTRIBUTES = rf"(?:{BLANK}*+[↑↓]{BLANK}*+{PRIMED_WORD})*+"
_NAME = rf"(?:{HEAD}){_ATTRIBUTES}"
_NUMBER = r"[(（]\d++[)）]|\[\d++\]|\d++(?:\.\d++)*+(?:[.):、）．]|[ ]?[-–](?![->]))"
_NAMED = rf"[A-Za-z]\d++[.):]|\([A-Za-z]\d++\)|\(?[a-z]\)|(?:[PRpr]\d++|G\d*+){BLANK}*+:"
LABEL = (
    rf"(?:{_NUMBER}|\d++{BLANK}|[①-⑳•◦▪●\uf0b7]|[-*+]{BLANK}){BLANK}*+(?={_NAME}{BLANK}*+(?:{ARROW}))"
    rf"|(?:-|\*{{1,3}}+)(?={_NAME}{BLANK}*+(?:{TRUE_ARROW}))"
    rf"|(?:{_NAMED}){BLANK}*+(?={_NAME}{BLANK}*+(?:{TRUE_ARROW}))"
    rf"|(?:{_NUMBER}){BLANK}*+(?=[{BARS}]|{TRUE_ARROW})"
)
RULE_START = re.compile(rf"^{BLANK}*+(?:{LABEL})?(?P<head>{HEAD}){_ATTRIBUTES}\s*+(?P<arrow>{ARROW})", re.MULTILINE)

# A character as the W3C writes it, in rules with ::=. The halves of surrogate pairs are none.
_CODE_POINT = r"#x(?!0*+[Dd][89A-Fa-f]\w\w\b)0*(?:10[0-9A-Fa-f]{4}|[0-9A-Fa-f]{1,5})\b"

_MAX_PATTERN = 300

# Code fences come along when a grammar is copied from Markdown.
_LINE_START = re.compile(rf"{BLANK}*+(?:{LABEL}|(?:```|--(?![->])[ \t]|%[ \t]|%%|;;).*)?")
# Where rules have bare numbers, so have the lines that continue them. Elsewhere `2 | 3` is two alternatives.
_NUMBERED_RULE = re.compile(rf"^{BLANK}*+\d++{BLANK}++{_NAME}{BLANK}*+(?:{TRUE_ARROW})", re.MULTILINE)
_NUMBERED_LINE_START = re.compile(rf"{BLANK}*+\d++{BLANK}++(?=[{BARS}]|{TRUE_ARROW})|{_LINE_START.pattern}")


def scan(draft: Draft) -> list[Token]:
    """The tokens of the rules. Directives go into the draft."""
    source, text = draft.source, draft.source.text
    starts = list(RULE_START.finditer(ACTION.sub("", text)))
    heads = [start["head"] for start in starts]
    next_token = _token_pattern(heads, {start["arrow"] for start in starts}).match
    names = {plain_primes(head) for head in heads}
    comments = Comments(draft, names)
    opening = _NUMBERED_LINE_START if _NUMBERED_RULE.search(text) else _LINE_START
    tokens: list[Token] = []
    previous: Token | None = None
    position = _line_start(draft, opening, 0)
    while match := next_token(text, position):
        kind = match.lastgroup or ""
        offset, end = match.span(kind)
        glued = offset == position and previous is not None
        if kind == "word":
            end += text[end : end + 1] in ("+", "*") and text[offset : end + 1] in names
            word = text[offset:end]
            token = Token("word", word if word.isascii() and word.isalnum() else plain_primes(word), offset)
        elif kind == "mark" and text[offset] == "[" and (pattern := _pattern_at(draft, offset)):
            token, end = Token("word", pattern, offset), offset + len(pattern)
        elif kind == "newline":
            previous, position = None, _line_start(draft, opening, end)
            continue
        elif kind == "bar":
            token = Token("bar", "|", offset)
        elif kind == "quote":
            token, end = read_quote(draft, offset, names)
        elif kind == "borrowed":
            token, end = read_borrowed_quote(match[kind], offset, names)
        elif kind == "code":
            token = Token("quoted", chr(int(match[kind][2:], 16)), offset)
        elif kind == "angled":
            name = match[kind].rstrip(PRIMES)
            token = read_angled(source, offset, name)
            token.text += plain_primes(match[kind][len(name) :])
        elif kind == "action":
            token, end = read_action(source, offset)
        elif kind == "prec":
            token, end = read_prec(draft, offset)
        elif kind == "comment" and (comment_end := comments.end(match[kind], offset, previous, glued)):
            position = comment_end
            if text.find("\n", offset, comment_end) >= 0:
                previous = None
            continue
        else:
            end = offset + 1 if kind == "comment" else end
            token = Token("mark", text[offset:end], offset)
        token.glued, token.first = glued, previous is None
        tokens.append(token)
        previous, position = token, end
    return tokens


def _pattern_at(draft: Draft, offset: int) -> str | None:
    if not (draft.classes and CHARACTER_CLASS.match(draft.source.text, offset)):
        return None
    written = draft.source.text[offset : offset + _MAX_PATTERN]
    return next((written[:end] for end in range(len(written), 0, -1) if written[:end] in draft.classes), None)


def _line_start(draft: Draft, opening: re.Pattern[str], position: int) -> int:
    """Where the tokens of a line begin: after its indentation and its number, or after the directive that it is."""
    if match := opening.match(draft.source.text, position):
        position = match.end()
    if directive := DIRECTIVE.match(draft.source.text, position):
        return read_directive(draft, directive)
    return position


def _token_pattern(heads: list[str], arrows: set[str]) -> re.Pattern[str]:
    """The heads show what a quote after a name is, and whether `< a >` is one; the arrows, what `#x41` is."""
    if any(prime in head for head in heads for prime in PRIMES):
        word, primes = PRIMED_WORD, f"[{PRIMES}]*+" * any(head[-1] in PRIMES for head in heads)
    else:
        word, primes = rf"{WORD}(?:(?!'[^\s']{{1,40}}'|‘[^\s‘’]{{1,40}}’)[{PRIMES}]++\w*+)*+", ""
    if any(head.endswith(('"', "”")) for head in heads):
        word = rf"""{PRIMED_WORD}(?:["”]\w*+)*+"""
    angled = (
        f"{ANGLED}|{SPACED_ANGLED}" if any(head.startswith("< ") or head.endswith(" >") for head in heads) else ANGLED
    )
    codes = f"|(?P<code>{_CODE_POINT})" if "::=" in arrows else ""
    arrow = ARROW if ":: =" in arrows else f"(?!:: =)(?:{ARROW})"
    return re.compile(
        rf"{BLANK}*+(?:(?P<word>{word}|%empty\b|\\(?:(?:var)?epsilon|lambda)\b)"
        rf"|(?P<newline>\n)|(?P<bar>[{BARS}]|\\mid\b)|(?P<borrowed>{BORROWED_QUOTES}){codes}"
        rf"|(?P<quote>[{OPENING_QUOTES}])|(?P<angled>(?:{angled}){primes})|(?P<action>\{{:)|(?P<prec>%(?:prec|label)\b)"
        rf"|(?P<comment>#|//|/\*|\(\*)|(?P<mark>{arrow}|.))"
    )
