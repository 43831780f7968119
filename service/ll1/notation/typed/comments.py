"""Comments. Their signs are also terminals in many languages, so what is around them decides."""

import re
from collections.abc import Set
from functools import cached_property
from itertools import takewhile

from ll1.notation.draft import TOKEN_CLASSES, Draft, Rule, Token
from ll1.notation.lexical import ANGLED, ARROW, BARS, PRIMED_WORD, plain_primes
from ll1.notation.typed.epsilon import is_spelling
from ll1.notation.typed.guesses import Guess, Guesses

# How much of a line is looked at. A bound keeps a long line that is full of signs linear.
_WINDOW = 160
_CLOSERS = {"/*": "*/", "(*": "*)"}
_SYMBOL = re.compile(rf"""{ANGLED}|'[^' ]+'|"[^" ]+"|\{{:.*|%prec|%label|(?P<word>{PRIMED_WORD})""")
_BAR = re.compile(f"[{BARS}]")
_ARROW = re.compile(ARROW)
_REMARK_SIGN = re.compile(r"\s(--|%) +$")
_NOT_A_COMMENT = re.compile(rf"[(/]\*[ \t]*+[{BARS})]")


class Comments:
    """Finds where the comment at an offset ends, if there is one."""

    def __init__(self, draft: Draft, heads: Set[str]) -> None:
        self.draft, self.heads = draft, heads
        self.text = draft.source.text
        self.opening_lines: set[str] = set()
        self._head_letters = {letter for head in heads if len(head.rstrip("'")) == 1 for letter in head}
        self._last_closer = {closer: self.text.rfind(closer) for closer in _CLOSERS.values()}

    def end(self, sign: str, offset: int, previous: Token | None, glued: bool) -> int | None:
        """`previous` is the token before the sign on its line."""
        touches = glued and previous is not None and previous.mark not in (";", ".")
        if sign in _CLOSERS:
            if previous and not OPENS_BLOCK.decide(_Opener(self, offset, previous, touches)):
                return None
            return self._block_end(sign, offset, previous)
        if previous is None:
            self.opening_lines.add(sign)
        elif touches or not IS_TRAILING.decide(_Sign(self, sign, offset, previous)):
            return None
        end = self.text.find("\n", offset)
        return end if end >= 0 else len(self.text)

    def is_prose(self, word: str) -> bool:
        """Whether a word is unlike the symbols of the grammar."""
        if len(word) < 2 or word in self.heads or word in self.draft.terminals or word.lower() in TOKEN_CLASSES:
            return False
        return len(word) > 3 or not self._head_letters & set(word)

    def _block_end(self, sign: str, offset: int, previous: Token | None) -> int | None:
        closer = _CLOSERS[sign]
        if self._last_closer[closer] >= offset + 2:
            return self.text.index(closer, offset + 2) + 2
        if previous is None:
            raise self.draft.source.error(offset, f"The comment {sign} is not closed by {closer}.")
        return None


class _Opener:
    """`/*` or `(*` after another token, which it may touch."""

    def __init__(self, comments: Comments, offset: int, previous: Token, touches: bool) -> None:
        self.text, self.offset, self.touches = comments.text, offset, touches
        inside, closed, _ = self.text[offset + 2 : offset + _WINDOW].partition(_CLOSERS[self.text[offset : offset + 2]])
        self.holds_heads = _opens_alternative(previous) and closed and comments.heads >= set(inside.split())


OPENS_BLOCK = Guesses[_Opener, bool](
    Guess("a choice of operators", "O -> x (* | /)", False, lambda it: _NOT_A_COMMENT.match(it.text, it.offset)),
    Guess("among symbols", "S -> f(*p)", False, lambda it: it.touches and not it.text.startswith(" ", it.offset + 2)),
    Guess("the syntax of a comment", "C -> (* C *) | x", False, lambda it: it.holds_heads),
    Guess("a comment", "L -> x L | /* empty */", True),
)


class _Sign:
    """`#` or `//` after other tokens, with the `rest` of its line. `prose` counts the words that are unlike symbols."""

    def __init__(self, comments: Comments, text: str, offset: int, previous: Token) -> None:
        self.comments, self.draft = comments, comments.draft
        self.text, self.offset, self.previous = text, offset, previous
        self.rest = comments.text[offset + len(text) : offset + _WINDOW].partition("\n")[0]
        self.opens = _opens_alternative(previous)
        self.has_bar = bool(_BAR.search(self.rest))
        self.is_reserved = text in (self.draft.options.epsilon, self.draft.options.end_marker)

    @cached_property
    def words(self) -> list[str]:
        return [plain_primes(match["word"]) for match in _SYMBOL.finditer(self.rest) if match["word"]]

    @cached_property
    def prose(self) -> int:
        return sum(map(self.comments.is_prose, self.words))

    @property
    def is_set_apart(self) -> bool:
        """Whether there is a wide gap before it, and not just because all symbols are aligned in columns."""
        before = self.comments.text[self.offset - 2 : self.offset]
        return (before.isspace() or before.endswith("\t")) and not self.rest.startswith(("  ", "\t"))


def _warn(sign: _Sign, is_comment: bool) -> None:
    sign.draft.source.warn(
        sign.offset,
        "ambiguous-comment",
        f"{sign.text} is read as {'the start of a comment' if is_comment else 'a terminal'}. For a terminal, quote it "
        "or list it in `terminals`; for a comment, put two spaces before it or give it a line of its own.",
    )


def _warn_before_terminals(sign: _Sign, is_comment: bool) -> None:
    if sign.rest[0].isspace() and not (sign.opens or sign.has_bar or sign.comments.heads & set(sign.words)):
        _warn(sign, is_comment)


IS_TRAILING = Guesses[_Sign, bool](
    Guess("a known terminal", "%token '#'\nS -> x # any word", False, lambda sign: sign.text in sign.draft.terminals),
    Guess(
        "ends its alternative",
        "S -> x # | y",
        False,
        lambda sign: not sign.rest.strip() or _BAR.match(sign.rest.lstrip()),
    ),
    Guess(
        "ε or the end marker, but before prose",
        "S -> x # some more words",
        True,
        lambda sign: sign.is_reserved and sign.prose > 1 and not sign.opens,
        options={"epsilon": "#"},
    ),
    Guess("ε or the end marker", "S -> x # y", False, lambda sign: sign.is_reserved, options={"epsilon": "#"}),
    Guess(
        "after ε or an expression",
        "S -> x | ε # y",
        True,
        lambda sign: (
            sign.previous.kind == "action" or (sign.previous.kind == "word" and is_spelling(sign.previous.text))
        ),
    ),
    Guess("set apart", "S -> x  # y", True, lambda sign: sign.is_set_apart and not sign.opens),
    Guess(
        "says that the alternative is empty",
        "S -> x | // empty",
        True,
        lambda sign: sign.opens and len(sign.words) == 1 and is_spelling(sign.words[0]),
    ),
    Guess("before symbols", "Q -> Q // Q | x", False, lambda sign: not sign.prose, then=_warn_before_terminals),
    Guess(
        "part of a word",
        "S -> #include id",
        False,
        lambda sign: sign.text == "#" and sign.rest[0].isalpha() and (sign.opens or sign.prose == 1),
    ),
    Guess(
        "prose in place of alternatives",
        "S -> x | // not yet",
        True,
        lambda sign: (sign.opens or sign.has_bar) and (sign.text == "//" or sign.prose > 2),
        then=_warn,
    ),
    Guess("a keyword or two", "S -> # define id", False, lambda sign: sign.opens or sign.has_bar, then=_warn),
    Guess("before several words", "S -> x # one more", True, lambda sign: len(sign.words) > 1),
    Guess(
        "no terminal in this text",
        "# Lists\nS -> x # note",
        True,
        lambda sign: sign.text == "//" or sign.text in sign.comments.opening_lines or sign.previous.kind == "quoted",
    ),
    Guess("before one word", "S -> x # note", True, then=_warn),
)


def warn_of_remarks(draft: Draft, rules: list[Rule]) -> None:
    """`--` and `%` start comments only at the start of a line. Later, before unknown words, they may be meant to."""
    known = {rule.head.text for rule in rules} | draft.terminals | TOKEN_CLASSES
    for rule in rules:
        prose = list(takewhile(lambda token: token.kind == "word" and token.text not in known, reversed(rule.body)))
        if any(len(word.text) > 1 for word in prose):
            offset = prose[-1].offset
            sign = _REMARK_SIGN.search(draft.source.text, max(0, offset - 8), offset)
            if sign and sign[1] not in known:
                message = f"{sign[1]} is read as a terminal. If it is one, list it in `terminals`; comments use #."
                draft.source.warn(sign.start(1), "ambiguous-comment", message)


def _opens_alternative(previous: Token) -> bool:
    return previous.kind == "bar" or bool(_ARROW.fullmatch(previous.mark))
