"""Whether `#` or `//` after a symbol starts a comment. They are also terminals, and `#name` may mark an action."""

import re
from collections.abc import Set
from functools import cached_property

from ll1.notation.draft import TOKEN_CLASSES, Draft, Token
from ll1.notation.lexical import ANGLED, ARROW, BARS, PRIMED_WORD, plain_primes
from ll1.notation.typed.epsilon import is_spelling
from ll1.notation.typed.guesses import Guess, Guesses

# How much of a line is looked at. A bound keeps a long line that is full of signs linear.
WINDOW = 160

_ARROW = re.compile(ARROW)
_SYMBOL = re.compile(rf"""{ANGLED}|'[^' ]+'|"[^" ]+"|\{{:.*|%prec|%label|(?P<word>{PRIMED_WORD})""")
_BAR = re.compile(f"[{BARS}]")
_MARKER = re.compile(r"\s#[^\W\d]")
_PREPROCESSOR = frozenset(["include", "define", "undef", "if", "ifdef", "ifndef", "else", "elif", "endif", "pragma"])


def opens_alternative(previous: Token) -> bool:
    """Whether what follows a token is the first of its alternative."""
    return previous.kind == "bar" or bool(_ARROW.fullmatch(previous.mark))


class Scene:
    """What the whole text shows: its heads, and the signs that have been seen `opening_lines`."""

    def __init__(self, draft: Draft, heads: Set[str]) -> None:
        self.draft, self.heads, self.text = draft, heads, draft.source.text
        self.opening_lines: set[str] = set()
        self._head_letters = {letter for head in heads if len(head.rstrip("'")) == 1 for letter in head}

    def is_prose(self, word: str) -> bool:
        """Whether a word is unlike the symbols of the grammar."""
        if len(word) < 2 or word in self.heads or word in self.draft.terminals or word.lower() in TOKEN_CLASSES:
            return False
        return len(word) > 3 or not self._head_letters & set(word)


class Sign:
    """`#` or `//` after other tokens, with the `rest` of its line. `prose` counts the words that are unlike symbols."""

    def __init__(self, scene: Scene, text: str, offset: int, previous: Token) -> None:
        self.scene, self.draft = scene, scene.draft
        self.text, self.offset, self.previous = text, offset, previous
        self.rest = scene.text[offset + len(text) : offset + WINDOW].partition("\n")[0]
        self.opens = opens_alternative(previous)
        self.has_bar = bool(_BAR.search(self.rest))
        self.is_reserved = text in (self.draft.options.epsilon, self.draft.options.end_marker)

    @cached_property
    def words(self) -> list[str]:
        return [plain_primes(match["word"]) for match in _SYMBOL.finditer(self.rest) if match["word"]]

    @cached_property
    def prose(self) -> int:
        return sum(map(self.scene.is_prose, self.words))

    @property
    def is_like_marker(self) -> bool:
        """Courses mark the place of a semantic action with #name."""
        return self.text == "#" and self.rest[0].isalpha()

    @property
    def is_among_symbols(self) -> bool:
        """Whether the rest has another marker, or a head or a bar and little else."""
        heads = sum(word in self.scene.heads for word in self.words[1:]) + self.has_bar
        return bool(_MARKER.search(self.rest)) or (heads > 0 and self.prose <= heads + 1)

    @property
    def is_set_apart(self) -> bool:
        """Whether there is a wide gap before it, and not just because all symbols are aligned in columns."""
        before = self.scene.text[self.offset - 2 : self.offset]
        return (before.isspace() or before.endswith("\t")) and not self.rest.startswith(("  ", "\t"))


def _warn(sign: Sign, is_comment: bool) -> None:
    reading = (
        f"`{sign.text}{sign.rest.rstrip()}` is read as a comment"
        if is_comment
        else f"{sign.text} is read as a terminal"
    )
    sign.draft.source.warn(
        sign.offset,
        "ambiguous-comment",
        f"{reading}. If {sign.text} is a terminal, quote it or list it in `terminals`; "
        "if it starts a comment, give that a line of its own.",
    )


def _warn_if_like_marker(sign: Sign, is_comment: bool) -> None:
    if sign.text == "#" and sign.rest[0] not in " \t#":
        _warn(sign, is_comment)


def _warn_of_marker(sign: Sign, _: bool) -> None:
    if (
        sign.words
        and (marker := f"#{sign.words[0]}") not in sign.draft.terminals
        and sign.words[0] not in _PREPROCESSOR
    ):
        sign.draft.source.warn(
            sign.offset,
            "ambiguous-comment",
            f"{marker} is read as a symbol of its rule. If it is a terminal, list it in `terminals`; "
            "if it marks an action, remove it; if it starts a comment, give that a line of its own.",
        )


def _warn_before_terminals(sign: Sign, is_comment: bool) -> None:
    if sign.rest[0].isspace() and not (sign.opens or sign.has_bar or sign.scene.heads & set(sign.words)):
        _warn(sign, is_comment)


IS_TRAILING = Guesses[Sign, bool](
    Guess("a known terminal", "%token '#'\nS -> x # any word", False, lambda sign: sign.text in sign.draft.terminals),
    Guess(
        "opens a known terminal",
        "%token '#end'\nS -> x | #end // a note",
        False,
        lambda sign: sign.words and sign.is_like_marker and f"#{sign.words[0]}" in sign.draft.terminals,
    ),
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
        "marks an action",
        "B -> { #enter B #leave }",
        False,
        lambda sign: sign.is_like_marker and sign.is_among_symbols and sign.previous.kind != "action",
        then=_warn_of_marker,
    ),
    Guess(
        "after ε or an expression",
        "S -> x | ε # y",
        True,
        lambda sign: (
            sign.previous.kind == "action" or (sign.previous.kind == "word" and is_spelling(sign.previous.text))
        ),
        then=_warn_if_like_marker,
    ),
    Guess(
        "set apart", "S -> x  # y", True, lambda sign: sign.is_set_apart and not sign.opens, then=_warn_if_like_marker
    ),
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
        lambda sign: sign.is_like_marker and (sign.opens or sign.prose == 1),
        then=_warn_of_marker,
    ),
    Guess(
        "prose in place of alternatives",
        "S -> x | // not yet",
        True,
        lambda sign: (sign.opens or sign.has_bar) and (sign.text == "//" or sign.prose > 2),
        then=_warn,
    ),
    Guess("a keyword or two", "S -> # define id", False, lambda sign: sign.opens or sign.has_bar, then=_warn),
    Guess(
        "before several words", "S -> x # one more", True, lambda sign: len(sign.words) > 1, then=_warn_if_like_marker
    ),
    Guess(
        "no terminal in this text",
        "# Lists\nS -> x # note",
        True,
        lambda sign: sign.text == "//" or sign.text in sign.scene.opening_lines or sign.previous.kind == "quoted",
        then=_warn_if_like_marker,
    ),
    Guess("before one word", "S -> x # note", True, then=_warn),
)
