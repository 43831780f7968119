"""Numbers in the right margin, which name rules or weigh them, and are no part of them."""

import re
from collections.abc import Callable
from itertools import pairwise

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.typed.epsilon import is_sign
from ll1.notation.typed.page.asides import Asides

_NUMBER = re.compile(r"[PRpr]?(\d{1,6})")
_PROBABILITY = re.compile(r"[01]\.\d++")
_MAY_BE_NUMBERED = re.compile(r"(?<!\w)[PRpr]?\d")
_LINE_END = re.compile(r"[ \t]*+(?:\n|\Z|#|//)")


def drop_numbers(draft: Draft, rules: list[Rule], asides: Asides) -> None:
    """Books number rules, or alternatives: (1), (2), (3). Bare numbers could be terminals, so they are quoted."""
    if not _MAY_BE_NUMBERED.search(draft.source.text):
        return
    tails = [
        rule.body[max(end - 3, 0) : end]
        for rule in rules
        for end in range(len(rule.body) + 1)
        if end == len(rule.body) or rule.body[end].kind == "bar"
    ]
    if len(tails) > 2 and all(map(_is_probability, tails)):
        dropped = [token for tail in tails for token in tail]
        for tail in tails:
            asides.add(tail[0].offset, f"[{tail[1].text}]")
    elif numbered := _in_series(rules, tails, _in_parentheses):
        dropped = [token for tail in numbered for token in tail]
    else:
        dropped = [tail[-1] for tail in _in_series(rules, tails, lambda tail: _bare(draft, tail))]
        # S -> S  0 and S -> S  1 may just be aligned.
        if dropped and (dropped[0].text[-1] not in "01" or (dropped[0].text == "0" and len(dropped) < 3)):
            return
        for token in dropped:
            asides.add(token.offset, token.text)
    offsets = {token.offset for token in dropped}
    for rule in rules if offsets else ():
        rule.body = [token for token in rule.body if token.offset not in offsets]


def _in_series(
    rules: list[Rule], tails: list[list[Token]], number: Callable[[list[Token]], int | None]
) -> list[list[Token]]:
    """The ends of alternatives that have a number, if those are consecutive and most alternatives or all rules do."""
    labels = [(tail, found) for tail in tails if (found := number(tail)) is not None]
    is_usual = 2 * len(labels) > len(tails) or all(number(rule.body[-3:]) is not None for rule in rules)
    is_series = len(labels) > 1 and all(after == before + 1 for (_, before), (_, after) in pairwise(labels))
    return [tail for tail, _ in labels] if is_usual and is_series else []


def _is_probability(tail: list[Token]) -> bool:
    return [token.mark for token in tail] == ["[", "", "]"] and bool(_PROBABILITY.fullmatch(tail[1].text))


def _in_parentheses(tail: list[Token]) -> int | None:
    if [token.mark for token in tail] != ["(", "", ")"] or tail[0].glued or not tail[1].glued:
        return None
    return _value(tail[1])


def _bare(draft: Draft, tail: list[Token]) -> int | None:
    """A number at the end of a line, after symbols and a wide gap."""
    if len(tail) < 2 or (value := _value(tail[-1])) is None or tail[-2].kind == "bar" or tail[-1].first:
        return None
    number, text = tail[-1], draft.source.text
    gap = text[number.offset - 2 : number.offset]
    is_apart = gap.isspace() or gap.endswith("\t") or is_sign(draft, tail[-2])
    is_last = _LINE_END.match(text, number.offset + len(number.text))
    return value if is_apart and is_last and number.text not in draft.terminals else None


def _value(token: Token) -> int | None:
    match = _NUMBER.fullmatch(token.text)
    return int(match[1]) if match and token.kind == "word" else None
