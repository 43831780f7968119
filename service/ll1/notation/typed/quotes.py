"""Quotation marks. Most open a terminal, but one that stands apart may be a terminal itself."""

import re
from collections.abc import Set

from ll1.notation.draft import Draft, Token
from ll1.notation.lexical import BARS, PRIMED_WORD, plain_primes, read_quoted

# Markdown's backticks and French guillemets are quotes only around one symbol.
BORROWED_QUOTES = r"`[^\s`']{1,40}+[`']|«[^\S\n]?[^\s«»]{1,40}+[^\S\n]?»"

_APART = re.compile(r"""(?<=\s)(['"])(?!\S)""")
_SYMBOL = re.compile(rf"{PRIMED_WORD}|[{BARS}]")


def read_quote(draft: Draft, offset: int, heads: Set[str]) -> tuple[Token, int]:
    """The terminal that begins with a quotation mark at an offset, and where it ends."""
    text = draft.source.text
    quote = text[offset]
    if _APART.match(text, offset) and (quote in draft.terminals or _is_terminal(draft, offset, heads)):
        draft.terminals.add(quote)
        return Token("mark", quote, offset), offset + 1
    return read_quoted(draft.source, offset)


def read_borrowed_quote(written: str, offset: int, heads: Set[str]) -> tuple[Token, int]:
    """As `read_quote`, for text that matches `BORROWED_QUOTES`. Around a head, guillemets are terminals."""
    inside = plain_primes(written[1:-1].strip())
    if inside not in heads:
        return Token("quoted", written[1:-1].strip(), offset), offset + len(written)
    if written[0] == "`":
        return Token("word", inside, offset), offset + len(written)
    return Token("mark", written[0], offset), offset + 1


def _is_terminal(draft: Draft, offset: int, heads: Set[str]) -> bool:
    """Judge a quote with space on both sides. It is a terminal if unclosed, or if it would enclose part of a rule."""
    text = draft.source.text
    quote = text[offset]
    closer = text.find(quote, offset + 1)
    inside = text[offset + 1 : closer]
    if closer < 0 or "\n" in inside:
        return _warn(draft, offset, True)
    symbols = {plain_primes(symbol) for symbol in _SYMBOL.findall(inside)}
    words = symbols.difference(BARS)
    if not words or not _APART.match(text, closer) or inside in draft.terminals:
        return False
    return _warn(draft, offset, words != symbols or not words.isdisjoint(heads))


def _warn(draft: Draft, offset: int, is_terminal: bool) -> bool:
    draft.source.warn(
        offset,
        "ambiguous-quote",
        f"A {draft.source.text[offset]} between spaces is read as {'a terminal' if is_terminal else 'a quote'}. "
        "List it in `terminals` if it is a terminal; if it opens one, write the space after it as \\x20.",
    )
    return is_terminal
