"""Whether a text is in the compact notation."""

import re
from collections.abc import Iterable
from itertools import pairwise

from ll1.notation.draft import TOKEN_CLASSES, Draft, Rule, Token
from ll1.notation.typed.compact import looks_like_word, splitter_for, tokens_of
from ll1.notation.typed.epsilon import is_spelling
from ll1.notation.typed.guesses import Guess, Guesses
from ll1.notation.typed.spacing import NUMBERED, Spacing


def looks_compact(draft: Draft, rules: list[Rule], spacing: Spacing) -> bool:
    """Judge, and warn where it is close. If not, the caller still splits the crowded words."""
    return IS_COMPACT.decide(_Text(draft, rules, spacing))


def part_glued_heads(draft: Draft, rules: list[Rule], spacing: Spacing) -> None:
    """Split the crowded words of an EBNF text, unless they may be tokens: `WL`, but not `AND`, nor `LT` beside `GE`."""
    splitter = splitter_for(draft, rules)
    has_tokens = any(word.isupper() for word in spacing.others)

    def is_glued(word: str) -> bool:
        if word.isupper():
            return not has_tokens and not _is_wordy(word.lower()) and splitter.names.issuperset(splitter.split(word))
        return (
            spacing.short_heads and not _may_be_name(word) and not any(map(looks_like_word, re.findall("[a-z]+", word)))
        )

    def pieces(token: Token) -> Iterable[Token]:
        is_split = token.kind == "word" and token.text in glued
        return tokens_of(splitter.split(token.text), token.offset) if is_split else [token]

    glued = {word: token for word, token in spacing.crowded.items() if is_glued(word)}
    for rule in rules if glued else ():
        rule.body = [piece for token in rule.body for piece in pieces(token)]
    _warn_of_glued(draft, glued.values(), "ebnf")


class _Text:
    """The rules and their spacing. They are `wordy` if some unknown word is written as names are."""

    def __init__(self, draft: Draft, rules: list[Rule], spacing: Spacing) -> None:
        self.draft, self.rules, self.spacing = draft, rules, spacing
        self.crowded, self.spaced, self.short_heads = spacing.crowded, spacing.spaced, spacing.short_heads
        self.wordy = any(map(_is_wordy, spacing.others))

    @property
    def has_long_operators(self) -> bool:
        bodies = [rule.body for rule in self.rules]
        return any(token.mark in (":=", "->", "=>") for body in bodies for token in body) or any(
            one.mark and other.glued and other.mark == "=" for body in bodies for one, other in pairwise(body)
        )

    @property
    def is_exercise(self) -> bool:
        """Whether the terminals are several words over the alphabet's first letters."""
        words = {token.text for rule in self.rules for token in rule.body if token.kind == "word"}
        words = {word for word in words - {rule.head.text for rule in self.rules} if not is_spelling(word)}
        return bool(self.spacing.others) and len(words) > 1 and set("".join(words)) <= set("abcde")


def _is_wordy(text: str) -> bool:
    """Whether a word is written as names are: `NUM`, `end_if`, `t0`, `while`."""
    if text.isupper() or "_" in text or NUMBERED.fullmatch(text):
        return True
    return text.lower() in TOKEN_CLASSES or looks_like_word(text.lower())


def _may_be_name(text: str) -> bool:
    return text.isalpha() and text[0].isupper() and (text.istitle() or looks_like_word(text.lower()))


def _warn_of_letters(draft: Draft, words: list[Token], reading: str) -> None:
    for token in words[:1]:
        draft.source.warn(
            token.offset,
            "ambiguous-notation",
            f"{token.text} is read as {reading}. Set `notation` to compact to split such words, "
            "or to bnf to keep them whole.",
        )


def _warn_of_others(text: _Text, is_compact: bool) -> None:
    _warn_of_letters(text.draft, [*text.spacing.others.values()], "several terminals" if is_compact else "one terminal")


def _warn_of_names(text: _Text, _: bool) -> None:
    """Among spaces, Eq and IF may well be tokens; aSb and TE' are not."""
    names = [token for word, token in text.crowded.items() if _may_be_name(word)]
    _warn_of_letters(text.draft, [*names, *text.spacing.others.values()], "several symbols")


def _warn_of_mixture(text: _Text, _: bool) -> None:
    _warn_of_glued(text.draft, text.crowded.values(), "bnf")


def _warn_of_glued(draft: Draft, words: Iterable[Token], notation: str) -> None:
    for token in words:
        draft.source.warn(
            token.offset,
            "ambiguous-notation",
            f"{token.text} is read as several symbols, though other words are kept whole. Put spaces between them; "
            f"or, if it is one terminal, list it in `terminals` or set `notation` to {notation}.",
        )


IS_COMPACT = Guesses[_Text, bool](
    Guess(
        "crowded words and no spaces",
        "S -> aSb | c",
        True,
        lambda text: text.crowded and not text.spaced and (text.short_heads or not text.wordy),
    ),
    Guess(
        "crowded words, some spaces, no keyword",
        "S -> a S | bS",
        True,
        lambda text: text.crowded and text.short_heads and not text.wordy,
        then=_warn_of_names,
    ),
    Guess(
        "crowded words among whole ones", "S -> while SS | x", False, lambda text: text.crowded, then=_warn_of_mixture
    ),
    Guess("spaces", "S -> a S", False, lambda text: text.spaced),
    Guess("long heads", "Sum -> x+y", False, lambda text: not text.short_heads),
    Guess(
        "quotes or angle brackets",
        "S -> 'x'S",
        False,
        lambda text: any(token.kind in ("quoted", "angle") for rule in text.rules for token in rule.body),
    ),
    Guess("keywords", "S -> true | false", False, lambda text: text.wordy),
    Guess(
        "operators of two signs", "E -> E<=E | x", False, lambda text: text.spacing.glued and text.has_long_operators
    ),
    Guess("symbols that touch", "E -> E+E | x", True, lambda text: text.spacing.glued, then=_warn_of_others),
    Guess("the letters of exercises", "S -> a | ab | abc", True, lambda text: text.is_exercise, then=_warn_of_others),
    Guess("lone words", "S -> xy", False, then=_warn_of_others),
)
