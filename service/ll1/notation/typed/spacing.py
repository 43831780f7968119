"""How the bodies use spaces, and whether a word such as `aSb` is one symbol or several."""

import re
from dataclasses import dataclass
from itertools import pairwise

from ll1.notation.draft import TOKEN_CLASSES, Draft, Rule, Token
from ll1.notation.typed.bnf import is_expression
from ll1.notation.typed.compact import WHOLE, Splitter, looks_like_word, splitter_for
from ll1.notation.typed.epsilon import may_be_epsilon
from ll1.notation.typed.guesses import Guess, Guesses

_SHORT_HEAD = re.compile(r"[^\W\d_](?:_?[\d₀-₉]+|_\w)?'*")
NUMBERED = re.compile(r"(?P<stem>[^\W\d]++)\d++'*+")
_KEYWORDS = frozenset(["int", "real", "char", "else", "end", "and", "not"])
_SYMBOLS = ("word", "mark", "quoted", "angle")


@dataclass(frozen=True, slots=True)
class Spacing:
    """How the bodies use spaces. `crowded` words hold a head and more; `others` are the remaining unknown words."""

    spaced: bool
    glued: bool
    short_heads: bool
    crowded: dict[str, Token]
    others: dict[str, Token]


def survey(draft: Draft, rules: list[Rule]) -> Spacing:
    """Sort the words that are neither heads nor known terminals."""
    splitter = splitter_for(draft, rules)
    heads = {rule.head.text for rule in rules if rule.head.kind != "angle"}
    gaps = {
        other.glued
        for rule in rules
        for one, other in pairwise(rule.body)
        if one.kind in _SYMBOLS and other.kind in _SYMBOLS and other.mark != draft.options.end_marker
        if not (one.mark and other.mark and other.glued)
    }
    words: dict[str, Token] = {}
    for rule in rules:
        for token in rule.body:
            if token.kind == "word" and len(token.text) > 1 and token.text not in splitter.names:
                words.setdefault(token.text, token)
    spaced = False in gaps
    short = {head for head in heads if _SHORT_HEAD.fullmatch(head)}
    series = {_stem(head) for head in heads} - {None}
    crowded, others = {}, {}
    for text, token in words.items():
        if may_be_epsilon(text) or text in WHOLE or _is_one_symbol(text, splitter):
            continue
        if _stem(text) not in series and IS_CROWDED.decide(_Word(text, splitter, heads, short, spaced)):
            crowded[text] = token
        elif not is_expression(text, splitter.names):
            others[text] = token
    return Spacing(spaced, True in gaps, bool(heads) and short == heads, crowded, others)


def _stem(name: str) -> str | None:
    """What a numbered name shares with the others of its series: beside a head N2, N24 is a name too."""
    match = NUMBERED.fullmatch(name)
    return match["stem"] if match else None


def _is_one_symbol(text: str, splitter: Splitter) -> bool:
    return len(text) < 6 and len(splitter.split(text)) == 1


class _Word:
    """An unknown word, split: the heads `found` in it, and the `rest` that is neither a head nor a known terminal."""

    def __init__(self, text: str, splitter: Splitter, heads: set[str], short: set[str], spaced: bool) -> None:
        self.text, self.spaced = text, spaced
        pieces = splitter.split(text)
        unprimed = [piece if piece in heads else piece.rstrip("'") for piece in pieces]
        self.found = [piece for piece in unprimed if piece in heads]
        self.rest = [piece for piece in pieces if piece not in splitter.names]
        self.capitals = sum(piece[0].isupper() for piece in self.rest)
        self.has_long_head = not short.issuperset(self.found)
        self.has_small_head = not all(head[0].isupper() for head in self.found)
        self.is_like_token = text.isupper() and self.capitals > 0 and "'" not in text
        self.is_like_keyword = text.istitle() and len(text) > 2 and looks_like_word(text.lower())


IS_CROWDED = Guesses[_Word, bool](
    Guess("lower case among spaces", "s -> as s", False, lambda word: word.spaced and word.text.islower()),
    Guess(
        "a class of tokens",
        "N -> Number",
        False,
        lambda word: word.text.lower() in TOKEN_CLASSES and word.text[1:].islower(),
    ),
    Guess(
        "the name of a token, among spaces",
        "I -> ID = D\nD -> x",
        False,
        lambda word: word.spaced and word.text.isupper() and word.text.lower() in TOKEN_CLASSES | _KEYWORDS,
    ),
    Guess("all known symbols", "S -> SS | x", True, lambda word: not word.rest and (word.found or not word.spaced)),
    Guess("holds no head", "S -> Go", False, lambda word: not word.found),
    Guess("has an underscore", "S -> S_end", False, lambda word: "_" in word.rest),
    Guess(
        "terminals before a long head",
        "List -> aList | x",
        True,
        lambda word: (
            word.has_long_head
            and not word.spaced
            and (len(word.rest) < 3 or len(word.found) > 1)
            and word.text[0].islower()
            and word.found[0][0].isupper()
        ),
    ),
    Guess("a long head within a name", "List -> Lists | aListing", False, lambda word: word.has_long_head),
    Guess(
        "a letter or two beside a small head",
        "s -> xsy | z",
        True,
        lambda word: (
            word.has_small_head and not word.spaced and len(word.rest) < 3 and not looks_like_word("".join(word.rest))
        ),
    ),
    Guess("a small head within a name", "s -> first", False, lambda word: word.has_small_head),
    Guess(
        "capitals that are mostly heads",
        "A -> ABC\nB -> x",
        True,
        lambda word: (
            word.is_like_token
            and len(word.found) + (not word.spaced) > word.capitals
            and not looks_like_word(word.text.lower())
        ),
    ),
    Guess("a token in capitals", "S -> PLUS", False, lambda word: word.is_like_token),
    Guess(
        "a head, then letters that are no word",
        "S -> Sid | x",
        True,
        lambda word: word.is_like_keyword and not word.spaced and not looks_like_word(word.text[1:]),
    ),
    Guess("a keyword with a capital", "B -> Begin B", False, lambda word: word.is_like_keyword),
    Guess("no body has a space", "S -> aSb", True, lambda word: not word.spaced),
    Guess("has a prime", "S -> x S | aS'", True, lambda word: "'" in word.text),
    Guess(
        "a short name among spaces",
        "I -> If I | I2",
        False,
        lambda word: word.capitals or word.text[1:].isdigit() or word.text in ("If", "Do", "Or"),
    ),
    Guess("heads and small letters", "S -> x S | aSb", True),
)
