"""The brackets and postfixes of EBNF."""

from ll1.notation.draft import Token

BRACKETS = {"(": ")", "[": "]", "{": "}"}
CLOSERS = frozenset(BRACKETS.values())
POSTFIXES = frozenset("*+?")
OPERATORS = frozenset([*BRACKETS, *CLOSERS, *POSTFIXES])


def starts_item(token: Token) -> bool:
    """Whether a token can begin an operand."""
    return token.kind in ("word", "quoted", "angle") or token.mark in BRACKETS


def ends_item(token: Token) -> bool:
    """Whether a token can end an operand."""
    return token.kind in ("word", "quoted", "angle") or token.mark in CLOSERS or token.mark in POSTFIXES
