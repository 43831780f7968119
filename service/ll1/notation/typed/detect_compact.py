"""Whether a word such as `aSb` is one symbol or several."""

import re
from dataclasses import dataclass
from itertools import pairwise

from ll1.notation.draft import BARE, TOKEN_CLASSES, Draft, Rule, Token
from ll1.notation.typed.bnf import is_expression
from ll1.notation.typed.compact import WHOLE, Splitter, looks_like_word, splitter_for
from ll1.notation.typed.epsilon import is_spelling, may_be_epsilon

_SHORT_HEAD = re.compile(r"[^\W\d_](?:_?[\d₀-₉]+|_\w)?'*")
_NUMBERED = re.compile(r"(?P<stem>[^\W\d]++)\d++'*+")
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
        if _stem(text) not in series and _is_crowded(text, splitter, heads, short, spaced):
            crowded[text] = token
        elif not is_expression(text, splitter.names):
            others[text] = token
    return Spacing(spaced, True in gaps, bool(heads) and short == heads, crowded, others)


def _stem(name: str) -> str | None:
    """What a numbered name shares with the others of its series: beside a head N2, N24 is a name too."""
    match = _NUMBERED.fullmatch(name)
    return match["stem"] if match else None


def _is_one_symbol(text: str, splitter: Splitter) -> bool:
    return len(text) < 6 and len(splitter.split(text)) == 1


def _is_crowded(text: str, splitter: Splitter, heads: set[str], short: set[str], spaced: bool) -> bool:
    if (spaced and text.islower()) or (text.lower() in TOKEN_CLASSES and text[1:].islower()):
        return False
    pieces = splitter.split(text)
    found = [piece.rstrip("'") if piece not in heads else piece for piece in pieces]
    found = [piece for piece in found if piece in heads]
    rest = [piece for piece in pieces if piece not in splitter.names]
    if not rest:
        return bool(found) or not spaced
    if not found or "_" in rest:
        return False
    if not short.issuperset(found):
        # aList and ifTestthenList, but not Lists or aListing.
        return not spaced and (len(rest) < 3 or len(found) > 1) and text[0].islower() and found[0][0].isupper()
    if not all(head[0].isupper() for head in found):
        return not spaced and len(rest) < 3 and not looks_like_word("".join(rest))
    capitals = sum(piece[0].isupper() for piece in rest)
    if text.isupper() and capitals and "'" not in text:
        # PLUS is a token even if S is a head; ABC is three symbols even if C has no rule.
        return len(found) + (not spaced) > capitals and not looks_like_word(text.lower())
    if text.istitle() and len(text) > 2 and looks_like_word(text.lower()):
        # Sxy or Sid, but not Begin.
        return not spaced and not looks_like_word(text[1:])
    return not spaced or "'" in text or (capitals == 0 and not text[1:].isdigit() and text not in ("If", "Do", "Or"))


def looks_compact(draft: Draft, rules: list[Rule], spacing: Spacing) -> bool:
    """Judge, and warn where it is close. If not, the caller still splits the crowded words."""
    wordy = [text for text in spacing.others if _is_wordy(text)]
    if spacing.crowded and not spacing.spaced:
        return spacing.short_heads or not wordy or _warn_of_mixture(draft, spacing)
    if spacing.crowded:
        if spacing.short_heads and not wordy:
            # Among spaces, Eq and IF may well be tokens; aSb and TE' are not.
            names = [token for text, token in spacing.crowded.items() if _may_be_name(text)]
            _warn_of_letters(draft, [*names, *spacing.others.values()], "several symbols")
            return True
        return _warn_of_mixture(draft, spacing)
    if spacing.spaced or not spacing.short_heads:
        return False
    if any(token.kind not in BARE and token.kind in _SYMBOLS for rule in rules for token in rule.body):
        return False
    if spacing.glued and not wordy:
        operators = any(
            one.mark and other.glued and other.mark == "=" for rule in rules for one, other in pairwise(rule.body)
        )
        if operators or any(token.mark in (":=", "->", "=>") for rule in rules for token in rule.body):
            return False
        _warn_of_letters(draft, [*spacing.others.values()], "several terminals")
        return True
    if wordy:
        return False
    is_exercise = bool(spacing.others) and _is_exercise(rules)
    _warn_of_letters(draft, [*spacing.others.values()], "several terminals" if is_exercise else "one terminal")
    return is_exercise


def _is_exercise(rules: list[Rule]) -> bool:
    """Whether the terminals are several words over the alphabet's first letters, as in `S -> a | ab | abc`."""
    words = {token.text for rule in rules for token in rule.body if token.kind == "word"}
    words = {word for word in words - {rule.head.text for rule in rules} if not is_spelling(word)}
    return len(words) > 1 and set("".join(words)) <= set("abcde")


def _is_wordy(text: str) -> bool:
    """Whether a word is written as names are: `NUM`, `end_if`, `t0`, `while`."""
    if text.isupper() or "_" in text or _NUMBERED.fullmatch(text):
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


def _warn_of_mixture(draft: Draft, spacing: Spacing) -> bool:
    for token in spacing.crowded.values():
        draft.source.warn(
            token.offset,
            "ambiguous-notation",
            f"{token.text} is read as several symbols, though other words are kept whole. Put spaces between them; "
            "or, if it is one terminal, list it in `terminals` or set `notation` to bnf.",
        )
    return False
