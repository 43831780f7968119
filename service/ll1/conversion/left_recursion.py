"""Paull's algorithm, which removes left recursion through the first symbols of bodies."""

from ll1.analysis import graphs
from ll1.conversion.stage import (
    Alternative,
    Budget,
    ConversionState,
    Rules,
    Stage,
    Step,
    TooLarge,
    Undo,
    in_order,
    productions_of,
    rules_of,
    with_productions,
)
from ll1.conversion.way_back import ROUNDS, undo_left_recursion
from ll1.grammar.model import Grammar


def remove_left_recursion(
    grammar: Grammar, conversion: ConversionState, budget: Budget, *, entries_last: bool = False
) -> Stage | None:
    """Rewrite each cycle of nonterminals that begin with each other. Other rules stay as they are.

    The recursion ends up in a cycle's last nonterminal. Textbooks take them as written; with `entries_last`, those that
    the rest of the grammar uses come last, and the others may then no longer be needed.
    """
    rules = rules_of(grammar)
    leaders = {head: [body[0] for body, _ in rules[head] if body and body[0] in rules] for head in rules}
    position = {head: index for index, head in enumerate(rules)}
    cycles = [sorted(cycle, key=position.__getitem__) for cycle in graphs.cycles(leaders)]
    if entries_last:
        entries = _entries(grammar, cycles)
        cycles = [sorted(cycle, key=entries.__contains__) for cycle in cycles]
    steps: list[Step] = []
    tails: dict[str, list[str]] = {}
    for cycle in sorted(cycles, key=lambda cycle: position[cycle[0]]):
        paull = _Paull({head: rules[head] for head in cycle}, conversion, budget)
        try:
            paull.run()
        except TooLarge:
            conversion.warn("gave-up", f"The left recursion of {conversion.written(cycle[0])} is too large to remove.")
        else:
            rules |= paull.rules
            tails |= paull.tails
            steps += paull.steps
    if not steps:
        return None
    rules = in_order(grammar, rules, tails)
    origins = [
        ("plain" if head in position else "round" if body else "last", script)
        for head, alternatives in rules.items()
        for body, script in alternatives
    ]
    return Stage(with_productions(grammar, productions_of(rules)), Undo(undo_left_recursion, origins), steps)


def _entries(grammar: Grammar, cycles: list[list[str]]) -> set[str]:
    """The symbols that stand anywhere but at the start of a rule of their own cycle."""
    cycle_of = {head: number for number, cycle in enumerate(cycles) for head in cycle}
    entries = {grammar.start}
    for production in grammar.productions:
        is_inside = production.body and cycle_of.get(production.body[0], -1) == cycle_of.get(production.head)
        entries.update(production.body[1:] if is_inside else production.body)
    return entries


class _Paull:
    def __init__(self, rules: Rules, conversion: ConversionState, budget: Budget) -> None:
        self.rules = rules
        self.tails: dict[str, list[str]] = {}
        self.steps: list[Step] = []
        self._conversion = conversion
        self._budget = budget
        self._position = {head: index for index, head in enumerate(rules)}

    def run(self) -> None:
        for head in self._position:
            done = -1
            while earlier := self._leaders_between(head, done):
                leader = min(earlier, key=self._position.__getitem__)
                self._substitute(head, leader)
                done = self._position[leader]
            self._remove_direct(head)

    def _leaders_between(self, head: str, done: int) -> list[str]:
        leaders = (body[0] for body, _ in self.rules[head] if body)
        return [leader for leader in leaders if done < self._position.get(leader, -1) < self._position[head]]

    def _substitute(self, head: str, leader: str) -> None:
        """A -> B γ with B -> δ gives A -> δ γ."""
        alternatives = []
        for outer in self.rules[head]:
            if outer.body[:1] != (leader,):
                self._budget.spend(len(outer.body))
                alternatives.append(outer)
                continue
            for inner in self.rules[leader]:
                alternatives.append(Alternative(inner.body + outer.body[1:], outer.script + inner.script))
                self._budget.spend(sum(map(len, alternatives[-1])))
        message = f"Substitute {leader} at the start of {head}, to make the left recursion direct."
        self._change(head, message, {head: alternatives})

    def _remove_direct(self, head: str) -> None:
        """A -> A α | β gives A -> β A' and A' -> α A' | ε."""
        recursive = [alternative for alternative in self.rules[head] if alternative.body[:1] == (head,)]
        bases = [alternative for alternative in self.rules[head] if alternative.body[:1] != (head,)]
        if not recursive or not bases:
            return
        rounds = [Alternative(body[1:], script) for body, script in recursive if len(body) > 1]
        if len(rounds) < len(recursive):
            self._conversion.warn_of_ambiguity(head)
        if not rounds:
            self._change(head, f"Drop {head} -> {head}, which adds no sentence.", {head: bases})
            return
        tail = self._conversion.primed(head)
        self.tails[head] = [tail]
        rules = {
            head: [Alternative((*body, tail), (ROUNDS, *script)) for body, script in bases],
            tail: [*(Alternative((*body, tail), script) for body, script in rounds), Alternative((), ())],
        }
        self._change(head, f"Turn the left recursion of {head} into right recursion in {tail}.", rules)

    def _change(self, head: str, message: str, rules: Rules) -> None:
        self.steps.append(
            Step("left-recursion", head, message, productions_of({head: self.rules[head]}), productions_of(rules))
        )
        self.rules |= rules
