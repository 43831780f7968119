"""Brings left recursion out from behind nullable symbols, where Paull's algorithm cannot see it."""

from collections.abc import Iterator

from ll1.analysis.masks import Sets
from ll1.analysis.shortest import Shortest
from ll1.conversion.stage import (
    Alternative,
    Budget,
    ConversionState,
    Stage,
    Step,
    TooLarge,
    Undo,
    in_order,
    productions_of,
    rules_of,
    scripts_of,
    with_productions,
)
from ll1.conversion.way_back import Script, undo_renumbering


def expose_left_recursion(sets: Sets, conversion: ConversionState, budget: Budget) -> Stage | None:
    """Make every body of a left-recursive nonterminal begin with a symbol that cannot vanish.

    A nullable X gets a twin X' that derives the same strings but ε, and X γ becomes X' γ | γ.
    """
    recursive = {head for cycle in sets.left_recursive for head in cycle}
    try:
        return _Exposer(sets, conversion, budget).run([head for head in sets.grammar.rules if head in recursive])
    except TooLarge:
        conversion.warn("gave-up", "The left recursion behind nullable symbols is too large to remove.")
        return None


class _Exposer:
    def __init__(self, sets: Sets, conversion: ConversionState, budget: Budget) -> None:
        self._sets = sets
        self._conversion = conversion
        self._budget = budget
        self._shortest = Shortest.of(sets.grammar)
        self._old = rules_of(sets.grammar)
        self._twins: dict[str, list[str]] = {}
        self._queue: list[str] = []

    def run(self, recursive: list[str]) -> Stage | None:
        rules = dict(self._old)
        changed = []
        for head in recursive:
            if head in self._sets.nullable:
                rules[head] = [*self._solid((head,), ()), Alternative((), self._vanish(head))]
            else:
                rules[head] = self._solid_rule(head)
            if rules[head] != self._old[head]:
                changed.append(head)
        for head in self._queue:
            rules[self._twins[head][0]] = self._solid_rule(head)
        steps = []
        for head in dict.fromkeys(changed + self._queue):
            twins = self._twins.get(head, [])
            message = f"Let {twins[0]} be {head} without ε" if twins else f"Spell out the nullable prefixes of {head}"
            before, after = {head: self._old[head]}, {name: rules[name] for name in (head, *twins)}
            message += ", to expose left recursion."
            steps.append(Step("left-recursion", head, message, productions_of(before), productions_of(after)))
        if not steps:
            return None
        self._note_ambiguous_vanishing()
        grammar = self._sets.grammar
        rules = in_order(grammar, rules, self._twins)
        return Stage(with_productions(grammar, productions_of(rules)), Undo(undo_renumbering, scripts_of(rules)), steps)

    def _note_ambiguous_vanishing(self) -> None:
        """Of a nonterminal's ways to derive ε, only the shortest is kept."""
        for head, alternatives in self._old.items():
            if sum(self._sets.vanishes(body) for body, _ in alternatives) > 1:
                self._conversion.warn_of_ambiguity(head)

    def _solid_rule(self, head: str) -> list[Alternative]:
        return [solid for alternative in self._old[head] for solid in self._solid(*alternative)]

    def _solid(self, body: tuple[str, ...], script: Script) -> Iterator[Alternative]:
        """The ways for a body to derive something: one for each symbol that can give the first terminal."""
        for index, symbol in enumerate(body):
            self._budget.spend(len(body) + len(script))
            if symbol not in self._sets.nullable:
                yield Alternative(body[index:], script)
                return
            if self._sets.first[symbol]:
                yield Alternative((self._twin(symbol), *body[index + 1 :]), script)
            script += self._vanish(symbol)

    def _twin(self, head: str) -> str:
        if head not in self._twins:
            self._twins[head] = [self._conversion.primed(head)]
            self._queue.append(head)
        return self._twins[head][0]

    def _vanish(self, head: str) -> Script:
        self._budget.spend(self._shortest.steps[head])
        return tuple(self._shortest.left_parse([head]))
