"""What can be told of a regular expression without running it, from the parse tree that `re` makes of it.

A set of characters is a bit mask, with a bit for each ASCII character and four for all others: digits, white
space, other word characters, and the rest. A mask may hold more than the truth, never less.
"""

import re
from collections.abc import Callable
from importlib import import_module
from string import ascii_letters
from typing import Any

# The standard library has no public way to a pattern's tree. Anything unknown in it gets the cautious answer.
_parser, _compiler = import_module("re._parser"), import_module("re._compiler")

_SAMPLES = "".join(map(chr, range(128))) + "\u0663\u2003é€"
_ANY = (1 << len(_SAMPLES)) - 1
_NON_ASCII = _ANY >> 128 << 128
_REPEATS = ("MAX_REPEAT", "MIN_REPEAT", "POSSESSIVE_REPEAT")


def bit(character: str) -> int:
    """The bit that stands for a character."""
    if character.isascii():
        return 1 << ord(character)
    return 1 << (128 if character.isdecimal() else 129 if character.isspace() else 130 if character.isalnum() else 131)


def _mask(pattern: str) -> int:
    return sum(map(bit, re.findall(pattern, _SAMPLES)))


WHITE_SPACE = _mask(r"\s")
_CATEGORIES = {
    "CATEGORY_DIGIT": _mask(r"\d"),
    "CATEGORY_SPACE": WHITE_SPACE,
    "CATEGORY_WORD": _mask(r"\w"),
    "CATEGORY_NOT_DIGIT": _mask(r"\D"),
    "CATEGORY_NOT_SPACE": _mask(r"\S"),
    "CATEGORY_NOT_WORD": _mask(r"\W"),
}


def parse_tree(pattern: str) -> Any:
    """A list of (operator, argument) pairs, whose `state.flags` are the pattern's own."""
    return _parser.parse(pattern)


def matches_start_of(items: Any, flags: int) -> Callable[[str], object]:
    """Whether some items of a tree, each one character or more of them, surely match any text that begins so."""
    if any(operator.name not in ("LITERAL", "NOT_LITERAL", "ANY", "IN") for operator, _ in _unrepeated(items)):
        return lambda _: False
    return _compiler.compile(items, flags).match  # type: ignore[no-any-return]


def _unrepeated(items: Any) -> list[Any]:
    return [inner for item in items for inner in (item[1][2] if item[0].name == "MAX_REPEAT" else [item])]


def least_width(pattern: str) -> int:
    """The length of the shortest text that a pattern can match."""
    return int(parse_tree(pattern).getwidth()[0])


def first_characters(pattern: str) -> int:
    """The characters that a match can begin with."""
    tree = parse_tree(pattern)
    return _under(tree.state.flags, _first(tree)[0])


def _first(items: Any) -> tuple[int, bool]:
    """FIRST of a sequence, and whether it is nullable. The depth is bounded: see `patterns.MAX_NESTING`."""
    mask = 0
    for operator, argument in items:
        first, nullable = _first_of_item(operator.name, argument)
        mask |= first
        if not nullable:
            return mask, False
    return mask, True


def _first_of_item(operator: str, argument: Any) -> tuple[int, bool]:
    if operator == "LITERAL":
        return bit(chr(argument)), False
    if operator == "IN":
        return _set(argument), False
    if operator in ("AT", "ASSERT", "ASSERT_NOT"):
        return 0, True
    if operator in _REPEATS:
        first, nullable = _first(argument[2])
        return first, nullable or argument[0] == 0
    if operator == "BRANCH":
        first, nullable = 0, False
        for mask, empty in map(_first, argument[1]):
            first, nullable = first | mask, nullable or empty
        return first, nullable
    if operator == "SUBPATTERN":
        first, nullable = _first(argument[3])
        return _under(argument[1], first), nullable
    return _ANY, True


def _under(flags: int, mask: int) -> int:
    """What flags add to a set. Three ASCII letters have a case partner outside ASCII."""
    if flags & re.ASCII:
        return _ANY
    if flags & re.IGNORECASE:
        if mask & _NON_ASCII:
            mask |= _NON_ASCII | bit("i") | bit("k") | bit("s")
        letters = [letter for letter in ascii_letters if mask & bit(letter)]
        mask |= sum({bit(case) for letter in letters for case in (letter.lower(), letter.upper(), "é")})
    return mask


def _set(members: Any) -> int:
    """`surely` are the bits whose every character is a member; `maybe`, those with some member."""
    surely = maybe = 0
    for operator, argument in members:
        if operator.name == "CATEGORY":
            surely |= _CATEGORIES[argument.name]
        elif operator.name != "NEGATE":
            low, high = argument if operator.name == "RANGE" else (argument, argument)
            surely |= sum(1 << code for code in range(low, min(high + 1, 128)))
            maybe |= _NON_ASCII if high >= 128 else 0
    return _ANY ^ surely if members[0][0].name == "NEGATE" else surely | maybe
