"""Numbers in the right margin, which name rules and are no part of them."""

import re
from itertools import pairwise

from ll1.notation.draft import Rule, Token

_EQUATION_NUMBER = re.compile(r"[PRpr]?(\d{1,6})")


def drop_equation_numbers(rules: list[Rule]) -> None:
    """Books number rules, or alternatives, in the right margin: (1), (2), (3)."""
    tails = [
        rule.body[max(end - 3, 0) : end]
        for rule in rules
        for end in range(len(rule.body) + 1)
        if end == len(rule.body) or rule.body[end].kind == "bar"
    ]
    labels = [(tail, number) for tail in tails if (number := _equation_number(tail)) is not None]
    is_usual = 2 * len(labels) > len(tails) or all(_equation_number(rule.body[-3:]) is not None for rule in rules)
    if len(labels) > 1 and is_usual and all(after == before + 1 for (_, before), (_, after) in pairwise(labels)):
        dropped = {token.offset for tail, _ in labels for token in tail}
        for rule in rules:
            rule.body = [token for token in rule.body if token.offset not in dropped]


def _equation_number(tail: list[Token]) -> int | None:
    if [token.mark for token in tail] != ["(", "", ")"] or tail[0].glued or not tail[1].glued:
        return None
    match = _EQUATION_NUMBER.fullmatch(tail[1].text)
    return int(match[1]) if match and tail[1].kind == "word" else None
