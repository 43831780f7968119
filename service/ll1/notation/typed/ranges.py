"""`0 | 1 | ... | 9`, which is expanded, and `[0-9]`, which is not."""

import re
from collections.abc import Set
from dataclasses import replace

from ll1.notation.draft import Alternative, Draft, Kind, Rule, Token

ADVICE = "List every alternative, or declare a token: %token DIGIT /[0-9]/."

_SPAN = r"(?:a-[zf]|A-[ZF]|[01]-[79])"
CHARACTER_CLASS = re.compile(rf"\[(?:\^\S|#x\w|[\w.+-]{{0,20}}?{_SPAN}(?![a-z]{{2}}))")
_DOTS = r"(?:\.\.\.?|…)"
_RANGE = re.compile(
    rf"""{CHARACTER_CLASS.pattern}|{_SPAN}(?!\w)|(?:\.\.\.|…) *+\||(['"]?)\w\1 ?{_DOTS} ?\1\w\1(?!\w)"""
)
ELLIPSIS = re.compile(r"\.{2,6}+|…{1,2}+|⋯")
_ALPHABETS = (
    "0123456789",
    *("".join(map(chr, range(ord(first), ord(last) + 1))) for first, last in ("az", "AZ", "ая", "АЯ", "αω")),
)

# The symbols that an ellipsis leaves out, by its offset.
Ranges = dict[int, list[Token]]


def fold_ranges(draft: Draft, rules: list[Rule]) -> Ranges:
    """Put one symbol for each ellipsis between alternatives. The rest come later, so as to sway no guess."""
    ranges: Ranges = {}
    if ELLIPSIS.search(draft.source.text) and draft.terminals.isdisjoint(["..", "...", "…"]):
        heads = {rule.head.text for rule in rules}
        for rule in rules:
            body: list[Token] = []
            index = 0
            while index < len(rule.body):
                if found := _range_at(draft.source.text, rule.body, index, heads):
                    missing, index = found
                    bar, last = Token("bar", "|", missing[0].offset), rule.body[index]
                    ranges[missing[0].offset] = missing
                    body += [body.pop() if body[-1].kind == "bar" else bar, replace(last, offset=bar.offset), bar]
                else:
                    body.append(rule.body[index])
                    index += 1
            rule.body = body
    return ranges


def unfold_ranges(draft: Draft, alternatives: list[Alternative], ranges: Ranges) -> list[Alternative]:
    """The alternatives, with one for each symbol of a range."""
    unfolded = []
    for alternative in alternatives:
        if missing := alternative.symbols and ranges.get(alternative.symbols[0].offset):
            rest = alternative.symbols[1:]
            unfolded += [replace(alternative, symbols=[symbol, *rest]) for symbol in missing]
            draft.options.limits.check("max_productions", len(unfolded))
        else:
            unfolded.append(alternative)
    return unfolded


def _range_at(text: str, body: list[Token], index: int, heads: Set[str]) -> tuple[list[Token], int] | None:
    """The symbols that an ellipsis at an index stands for, and the index of the one that ends their range."""
    dots = body[index]
    if not (dots.mark and index and (ellipsis := ELLIPSIS.match(text, dots.offset))) or body[index - 1].mark:
        return None
    before, after = index - 1, index + len(ellipsis[0])
    before -= body[before].kind == "bar"
    after += after < len(body) and body[after].kind == "bar"
    has_bar = after - before > len(ellipsis[0]) + 1 or (before > 0 and body[before - 1].kind == "bar")
    if not (has_bar and _is_alone(body, before) and _is_alone(body, after)):
        return None
    first, last = body[before].text, body[after].text
    alphabet = next((letters for letters in _ALPHABETS if first in letters and last in letters), "")
    missing = between(first, last)
    # `0 | 2 | ... | 8` goes in steps.
    if (
        before > 1
        and _is_alone(body, before - 2)
        and alphabet.find(body[before - 2].text) in range(alphabet.find(first) - 1)
    ):
        return None
    # Between two heads, the letters are heads too.
    kind: Kind = "word" if {first, last} <= heads else "quoted"
    return ([Token(kind, letter, dots.offset) for letter in missing], after) if missing else None


def between(first: str, last: str) -> str:
    """The letters or digits that come after one character and before another."""
    alphabet = next((letters for letters in _ALPHABETS if first in letters and last in letters), "")
    return alphabet[alphabet.find(first) + 1 : alphabet.find(last)]


def _is_alone(body: list[Token], index: int) -> bool:
    """Whether one letter or digit is the whole of its alternative, but for an ellipsis."""
    if not 0 <= index < len(body) or body[index].kind not in ("word", "quoted") or len(body[index].text) != 1:
        return False
    before, after = body[max(index - 1, 0) : index], body[index + 1 : index + 2]
    return all(token.kind == "bar" or token.mark in [*"([{.…⋯"] for token in before) and all(
        token.kind == "bar" or token.mark in [*")]}.…⋯"] for token in after
    )


def warn_of_ranges(draft: Draft, alternatives: list[Alternative], heads: Set[str]) -> None:
    """Point out the alternatives that begin like a range, and were read symbol by symbol."""
    for alternative in alternatives:
        is_expanded = [symbol.text.isalnum() for symbol in alternative.symbols if symbol.kind != "name"] == [True]
        if (
            not is_expanded
            and not (draft.classes and CHARACTER_CLASS.match(draft.source.text, alternative.offset))
            and _RANGE.match(draft.source.text, alternative.offset)
            and not any(symbol.text in heads or symbol.text in draft.terminals for symbol in alternative.symbols[:3])
        ):
            message = f"A range is read as plain terminals. {ADVICE}"
            draft.source.warn(alternative.offset, "range-as-terminals", message)
