"""The predictive table, in the form that the analyser runs."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from ll1.analysis.masks import Sets
from ll1.analysis.shortest import Shortest
from ll1.grammar.model import Grammar, Production


class PredictiveTable:
    """One production for each cell, for a grammar without left recursion.

    Where a cell has several, it consumes rather than derives ε, then takes the earlier. Productions that derive
    no sentence are left out, so that an error stands at the first token that no sentence can continue with.
    """

    def __init__(self, sets: Sets) -> None:
        self.grammar: Grammar = sets.grammar
        self.rules = sets.productive_rules
        if self.rules != self.grammar.rules:
            live = {number for numbers in self.rules.values() for number in numbers}
            # A -> A begins with nothing and never vanishes, and keeps the numbering.
            stuck = (p if n in live else Production(p.head, (p.head,)) for n, p in enumerate(self.grammar.productions))
            sets = Sets(replace(self.grammar, productions=tuple(stuck)))
        self.sets = sets
        self._rows: dict[str, dict[str, int]] = {}

    @cached_property
    def shortest(self) -> Shortest:
        return Shortest.of(self.grammar)

    def row(self, head: str) -> dict[str, int]:
        """The production for each look-ahead."""
        if head not in self._rows:
            sets, row = self.sets, dict[str, int]()
            for number in self.rules[head]:
                for terminal in sets.names(sets.first_of(self.grammar.productions[number].body)):
                    row.setdefault(terminal, number)
            if (empty := self.empty_production(head)) is not None:
                row = dict.fromkeys(sets.names(sets.follow[head]), empty) | row
            self._rows[head] = row
        return self._rows[head]

    def empty_production(self, head: str) -> int | None:
        """The production by which a nonterminal derives ε."""
        return next((n for n in self.rules[head] if self.sets.vanishes(self.grammar.productions[n].body)), None)

    def expected(self, stack: Iterable[str]) -> tuple[str, ...]:
        """The terminals that can come next: FIRST of the stack, top first, as it was after the last match."""
        return self.sets.names(self.sets.first_of(stack))
