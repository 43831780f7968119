"""Quotation marks. Most open a terminal, but one that stands apart may be a terminal itself."""

import re
from collections.abc import Set

from ll1.notation.draft import Draft, Token
from ll1.notation.lexical import ANGLED, BARS, PRIMED_WORD, plain_primes, read_quoted
from ll1.notation.typed.guesses import Guess, Guesses

# Markdown's backticks and French guillemets are quotes only around one symbol.
BORROWED_QUOTES = r"`[^\s`']{1,40}+[`']|«[^\S\n]?[^\s«»]{1,40}+[^\S\n]?»"

_APART = re.compile(r"""(?<=\s)(['"])(?!\S)""")
# A quote that ends its alternative, and has no partner on its line. After a word, it would be a prime.
_LAST = re.compile(rf"""(?<!\w)(['"])(?=[ \t]*+(?:\n|\Z|[{BARS}](?:(?!\1).){{0,400}}+(?:\n|\Z)))""")
# Lisp's quote, before a name in angle brackets.
_PREFIX = re.compile(rf"'(?:{ANGLED})[^'\n]{{0,400}}+(?:\n|\Z)")
# A word processor curls some quotes and not others.
_MISMATCHED = re.compile(r"""'[^\s'‘’\\]{1,40}+[‘’](?!\S)|"[^\s"“”\\]{1,40}+[“”](?!\S)""")
_MAX_LOOKAHEAD = 400
_SYMBOL = re.compile(rf"{PRIMED_WORD}|[{BARS}]")


def read_quote(draft: Draft, offset: int, heads: Set[str]) -> tuple[Token, int]:
    """The terminal that begins with a quotation mark at an offset, and where it ends."""
    text = draft.source.text
    quote = text[offset]
    is_free = _APART.match(text, offset) or _LAST.match(text, offset) or _PREFIX.match(text, offset)
    if is_free and (quote in draft.terminals or IS_TERMINAL.decide(_Quote(draft, offset, heads))):
        draft.terminals.add(quote)
        return Token("mark", quote, offset), offset + 1
    if (mixed := _MISMATCHED.match(text, offset)) and _is_mismatched(text, mixed):
        message = f"{mixed[0]} is read as one quoted terminal, though its quotes differ. Write both alike."
        draft.source.warn(offset, "ambiguous-quote", message)
        return Token("quoted", mixed[0][1:-1], offset), mixed.end()
    return read_quoted(draft.source, offset)


def _is_mismatched(text: str, mixed: re.Match[str]) -> bool:
    """Whether the straight quote has no partner on its line, or the next one plainly opens another terminal."""
    rest = text[mixed.end() : mixed.end() + _MAX_LOOKAHEAD]
    inside, partner, after = rest.partition("\n")[0].partition(mixed[0][0])
    if not partner:
        return len(inside) < _MAX_LOOKAHEAD
    return inside.endswith(" ") and after[:1].strip() != ""


def read_borrowed_quote(written: str, offset: int, heads: Set[str]) -> tuple[Token, int]:
    """As `read_quote`, for text that matches `BORROWED_QUOTES`. Around a head, guillemets are terminals."""
    inside = plain_primes(written[1:-1].strip())
    if inside not in heads:
        return Token("quoted", written[1:-1].strip(), offset), offset + len(written)
    if written[0] == "`":
        return Token("word", inside, offset), offset + len(written)
    return Token("mark", written[0], offset), offset + 1


class _Quote:
    """A quotation mark that stands free, and the `symbols` that it would enclose."""

    def __init__(self, draft: Draft, offset: int, heads: Set[str]) -> None:
        self.draft, self.offset, self.heads = draft, offset, heads
        text = draft.source.text
        self.closer = text.find(text[offset], offset + 1)
        self.inside = text[offset + 1 : self.closer]
        self.is_closed = self.closer >= 0 and "\n" not in self.inside
        self.symbols = set(map(plain_primes, _SYMBOL.findall(self.inside))) if self.is_closed else set()


def _warn(quote: _Quote, is_terminal: bool) -> None:
    source = quote.draft.source
    source.warn(
        quote.offset,
        "ambiguous-quote",
        f"A lone {source.text[quote.offset]} is read as {'a terminal' if is_terminal else 'a quote'}. "
        "List it in `terminals` if it is a terminal; if it opens one, write the space after it as \\x20.",
    )


IS_TERMINAL = Guesses[_Quote, bool](
    Guess("not closed", "S -> x ' S", True, lambda quote: not quote.is_closed, then=_warn),
    Guess("around no word", "S -> ' + '", False, lambda quote: quote.symbols.issubset(BARS)),
    Guess(
        "its partner touches", "S -> ' x'", False, lambda quote: not _APART.match(quote.draft.source.text, quote.closer)
    ),
    Guess(
        "around a known terminal",
        "%token ' x '\nS -> ' x '",
        False,
        lambda quote: quote.inside in quote.draft.terminals,
    ),
    Guess(
        "around a head or a bar",
        "S -> ' S ' | x",
        True,
        lambda quote: any(symbol in quote.heads or symbol in BARS for symbol in quote.symbols),
        then=_warn,
    ),
    Guess("around words", "S -> ' and ' S", False, then=_warn),
)
