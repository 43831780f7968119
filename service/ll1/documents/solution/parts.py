"""What a solution is made of, in any format. All their text is plain: the writers escape it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ll1.documents.sheets import Sheet
from ll1.trees.nodes import Node

# A symbol may itself be a backquote, so those that open and close are told by what is around them.
_QUOTED = re.compile(r"(?<![^\s(])`(.*?\S)`(?=[.,;:)]?(?:\s|$))", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Heading:
    """Level 1 is the title."""

    level: int
    text: str


@dataclass(frozen=True, slots=True)
class Prose:
    """As in messages, symbols and rules are in backquotes."""

    text: str


@dataclass(frozen=True, slots=True)
class Points:
    """A list, whose items are as `Prose`."""

    items: Sequence[str]


@dataclass(frozen=True, slots=True)
class Listing:
    """Lines that are kept as they are."""

    lines: Sequence[str]


@dataclass(frozen=True, slots=True)
class ParsingTable:
    """Its cells hold production numbers or LR actions."""

    sheet: Sheet


@dataclass(frozen=True, slots=True)
class Drawing:
    tree: Node


Part = Heading | Prose | Points | Listing | Sheet | ParsingTable | Drawing


def pieces(prose: str) -> Iterator[tuple[str, bool]]:
    """Each run of text, and whether it was in backquotes."""
    return ((piece, bool(index % 2)) for index, piece in enumerate(_QUOTED.split(prose)))
