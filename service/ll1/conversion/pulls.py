"""Reads `%left`, `%right`, `%nonassoc`, `%precedence` and `%prec` as Bison does. Where they are silent, it shifts."""

from typing import NamedTuple

from ll1.analysis.masks import Sets
from ll1.grammar.model import Production

_TO_THE_RIGHT = {"left": 1, "right": -1, "nonassoc": 0, "precedence": -1}


class Operator(NamedTuple):
    """A production, and how hard it pulls on the operands at its two ends; None where it has no operand.

    An operand between two operators goes to the one that pulls harder. Level n pulls 2n to the left. To the right
    it pulls one more if it is left associative, one less if right, and the same if neither: a tie is an error.
    """

    number: int
    body: tuple[str, ...]
    left: int | None
    right: int | None


class Pulls:
    """The declarations of a grammar."""

    def __init__(self, sets: Sets) -> None:
        self._sets = sets
        self._grammar = sets.grammar
        self._tightest = 2 * len(sets.grammar.precedence) + 2

    def of_terminal(self, terminal: str) -> int | None:
        level = self._grammar.levels.get(terminal)
        return None if level is None else 2 * level + 2

    def of_level(self, level: int | None) -> int | None:
        """The pull to the right of a rule that has this level."""
        return None if level is None else 2 * level + 2 + _TO_THE_RIGHT[self._grammar.precedence[level].associativity]

    def intended_level(self, production: Production) -> int | None:
        """A rule's level; if Bison gives it none, that of any terminal in it: it is meant to have one."""
        levels = (self._grammar.level_of(production), *map(self._grammar.levels.get, reversed(production.body)))
        return next((level for level in levels if level is not None), None)

    def to_the_left(self, production: Production) -> set[int]:
        """It is the look-ahead that pulls on a left operand: so each terminal that can come after that."""
        terminals = self._sets.names(self._sets.first_of(production.body[1:]))
        return {self.of_terminal(terminal) or self._tightest for terminal in terminals}

    def operator(self, number: int) -> Operator:
        production = self._grammar.productions[number]
        body, left, right = production.body, None, None
        if len(body) > 1 and body[0] == production.head:
            pulls, level = self.to_the_left(production), self.intended_level(production)
            left = min(pulls) if len(pulls) == 1 else self._tightest if level is None else 2 * level + 2
        if len(body) > 1 and body[-1] == production.head:
            right = self.of_level(self._grammar.level_of(production)) or 0
        return Operator(number, body, left, right)
