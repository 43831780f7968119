"""A shortest input that brings the analyser to a cell of the table.

The inputs that put A on top of the stack form a context-free language. So the question is written as further
rules, and the answer is their shortest sentence.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import compress

from ll1.analysis.masks import Sets
from ll1.analysis.sets import deriving
from ll1.analysis.shortest import Rule, Shortest
from ll1.errors import Notice

# An example can be exponentially long, and a chain of n rules has n of them: so they share one allowance.
MAX_EXAMPLE_TERMINALS = 500_000
EXAMPLES_TOO_LONG = Notice(
    "example-too-long",
    f"Some conflicts have no example, as the examples would hold over {MAX_EXAMPLE_TERMINALS:,} terminals.",
)
# Each look-ahead of a nullable nonterminal takes a search of the whole grammar: so those share an allowance too.
MAX_SEARCHED_SYMBOLS = 150_000
EXAMPLES_TOO_COSTLY = Notice("example-too-costly", "Some conflicts have no example, as the search would take too long.")


class Examples:
    """Finds examples for the cells of one grammar. `too_long` tells whether any was withheld for its length."""

    def __init__(self, sets: Sets) -> None:
        self._sets = sets
        self._by_lookahead: dict[str, Shortest] = {}
        self._prefixes: dict[tuple[str, ...], tuple[str, ...]] = {}
        self._allowance = MAX_EXAMPLE_TERMINALS
        self.too_long = self.too_costly = False

    def reaching(self, nonterminal: str, terminal: str) -> tuple[str, ...] | None:
        """The example, its look-ahead last, or None if no input reaches the cell."""
        sets = self._sets
        goal: tuple[str, ...]
        if sets.first[nonterminal] & sets.first[terminal]:
            # Whatever puts the nonterminal on top is then in the table for this look-ahead too.
            goal, shortest = ("before", nonterminal), self._any_lookahead
        else:
            if terminal not in self._by_lookahead:
                if len(self._by_lookahead) * sets.grammar.size > MAX_SEARCHED_SYMBOLS:
                    self.too_costly = True
                    return None
                self._by_lookahead[terminal] = Shortest.of(sets.grammar, [*self._before(), *self._seeing(terminal)])
            goal, shortest = ("seeing", terminal, nonterminal), self._by_lookahead[terminal]
        if goal not in shortest.length:
            return None
        if shortest.length[goal] > self._allowance:
            self.too_long = True
            return None
        self._allowance -= shortest.length[goal]
        if goal not in self._prefixes:
            self._prefixes[goal] = tuple(shortest.sentence(goal))
        return (*self._prefixes[goal], terminal)

    @cached_property
    def _any_lookahead(self) -> Shortest:
        return Shortest.of(self._sets.grammar, self._before())

    def _before(self) -> Iterator[Rule]:
        """("before", X) derives the inputs after which X is on top; (n, i), those that lead to symbol i of body n."""
        grammar = self._sets.grammar
        yield ("before", grammar.start), ()
        for number, production in enumerate(grammar.productions):
            yield (number, 0), [("before", production.head)]
            for index, symbol in enumerate(production.body):
                yield ("before", symbol), [(number, index)]
                yield (number, index + 1), [(number, index), symbol]

    def _seeing(self, terminal: str) -> Iterator[Rule]:
        """The same, when every expansion since the last match must be in the table under `terminal`.

        ("done", X) derives the non-empty inputs that finish X in that way.
        """
        sets, grammar = self._sets, self._sets.grammar
        allowed = [bool(director & sets.first[terminal]) for director in sets.directors]
        vanishing = deriving(compress(grammar.productions, allowed), ())
        yield ("seeing", terminal, grammar.start), ()
        yield from ((("done", other), [other]) for other in grammar.terminals)
        for number, production in enumerate(grammar.productions):
            head, body = production.head, production.body
            if allowed[number]:
                yield (number, 0, terminal), [("seeing", terminal, head)]
            for index, symbol in enumerate(body):
                yield ("seeing", terminal, symbol), [(number, index, terminal)]
                yield (number, index + 1, terminal), [(number, index), ("done", symbol)]
                if symbol in vanishing:
                    yield (number, index + 1, terminal), [(number, index, terminal)]
            for index in reversed(range(len(body))):
                yield ("done", head), [*body[:index], ("done", body[index])]
                if body[index] not in vanishing:
                    break
