"""Reads `%left`, `%right`, `%nonassoc` and `%prec` as yacc does."""

from typing import NamedTuple

from ll1.grammar.model import Grammar, Production


class Operator(NamedTuple):
    """A production, and how hard it pulls on the operands at its two ends; None where it has no operand.

    An operand between two operators goes to the one that pulls harder. Level n pulls 2n to the left. To the right
    it pulls one more if it is left associative, one less if right, and the same if neither: a tie is an error.
    """

    number: int
    body: tuple[str, ...]
    left: int | None
    right: int | None


class Levels:
    """The declarations of a grammar."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._levels = {
            t: (2 * n, line.associativity) for n, line in enumerate(grammar.precedence, 1) for t in line.terminals
        }
        self._tightest = 2 * len(grammar.precedence) + 2

    def of_terminal(self, terminal: str) -> int | None:
        return self._levels[terminal][0] if terminal in self._levels else None

    def of_rule(self, production: Production) -> int | None:
        """The pull to the right of the `%prec`, else of the last terminal that has a level."""
        if terminal := self._ranking(production):
            level, associativity = self._levels[terminal]
            return level + {"left": 1, "right": -1, "nonassoc": 0, "precedence": 0}[associativity]
        return None

    def _ranking(self, production: Production) -> str | None:
        return next((s for s in (production.prec, *reversed(production.body)) if s in self._levels), None)

    def operator(self, number: int) -> Operator:
        """Without a level, yacc shifts: a postfix form binds tightest, and a prefix form takes all that follows."""
        production = self._grammar.productions[number]
        body, left, right = production.body, None, None
        if len(body) > 1 and body[0] == production.head:
            left = self.of_terminal(body[1]) or self.of_terminal(self._ranking(production) or "") or self._tightest
        if len(body) > 1 and body[-1] == production.head:
            right = self.of_rule(production) or 0
        return Operator(number, body, left, right)
