"""Alternatives that can never win. In brackets Python takes the first that matches, so `(<|<=)` never gives `<=`."""

from collections.abc import Iterator
from itertools import takewhile
from typing import Any

from ll1.lexing.shapes import matches_start_of, parse_tree
from ll1.positions import quote

# Each alternative is tried against each earlier one, so only this many are looked at.
MAX_WAYS = 200


def shadowed_alternative(pattern: str) -> str | None:
    """Words that name an alternative that never wins; None if none is found."""
    tree = parse_tree(pattern)
    return next(_shadowed(tree, tree.state.flags), None)


def _shadowed(items: Any, flags: int) -> Iterator[str]:
    """Only at the end of a pattern: anywhere else, what follows may fail and send the match back to a later one."""
    for index in reversed(range(len(items))):
        operator, argument = items[index]
        # Python moves a prefix that all the alternatives share out of their brackets.
        shared = _literals(reversed(list(items[:index])))[::-1]
        if operator.name == "SUBPATTERN":
            yield from _shadowed(argument[3], (flags | argument[1]) & ~argument[2])
        elif operator.name == "BRANCH":
            yield from (f"the alternative that begins {quote(shared + text)}" for text in _losers(argument[1], flags))
            yield from (f"alternative {number} in brackets" for number in _extensions(argument[1]))
        elif operator.name == "MAX_REPEAT" and argument[0] <= 1:
            yield from _shadowed(argument[2], flags)
        if not (operator.name.endswith("_REPEAT") and argument[0] == 0):
            return


def _losers(ways: list[Any], flags: int) -> Iterator[str]:
    texts = [_literals(way) for way in ways[:MAX_WAYS]]
    wins = [matches_start_of(way, flags) for way in ways[:MAX_WAYS]]
    return (text for index, text in enumerate(texts) if text and any(win(text) for win in wins[:index]))


def _extensions(ways: list[Any]) -> Iterator[int]:
    """The numbers of those that begin with the whole of an earlier one, as the second of `(\\d+|\\d+%)` does."""
    # The parts of a tree have no equality of their own, but they print in full.
    spelt = [[repr(item) for item in way] for way in ways[:MAX_WAYS]]
    return (index + 1 for index, way in enumerate(spelt) if any(way[: len(one)] == one for one in spelt[:index]))


def _literals(items: Any) -> str:
    return "".join(chr(code) for _, code in takewhile(lambda item: item[0].name == "LITERAL", items))
