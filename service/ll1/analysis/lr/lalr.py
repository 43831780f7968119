"""LALR(1) look-aheads from the LR(0) automaton, by DeRemer and Pennello's relations: reads, includes and lookback."""

from collections import defaultdict

from ll1.analysis.graphs import propagate
from ll1.analysis.lr.collection import State
from ll1.analysis.lr.items import ACCEPT, Items

# A state, and a nonterminal that leaves it.
Transition = tuple[int, str]


class Lookaheads:
    """`follow` has the terminals that can come after each transition."""

    def __init__(self, items: Items, states: list[State]) -> None:
        self._items = items
        self._states = states
        self._end = items.sets.first[items.sets.grammar.end_marker]
        self._transitions = [(number, head) for number, state in enumerate(states) for head in state.predicted]
        read = self._read()
        seeds = {(state, head): read[states[state].transitions[head]] for state, head in self._transitions}
        includes, self._lookback = self._includes_and_lookback()
        self.follow = propagate(seeds, includes)

    def _read(self) -> dict[int, int]:
        """Read(p, A), by the state that the transition leads to: what that shifts, at once or past nullable symbols."""
        sets, states = self._items.sets, self._states
        targets = {states[state].transitions[head] for state, head in self._transitions}
        direct = {target: sets.mask_of(states[target].transitions) for target in targets}
        direct[states[0].transitions[sets.grammar.start]] |= self._end
        reads = {
            target: [states[target].transitions[head] for head in states[target].predicted if head in sets.nullable]
            for target in targets
        }
        return propagate(direct, reads)

    def _includes_and_lookback(self) -> tuple[dict[Transition, list[Transition]], list[dict[int, list[Transition]]]]:
        """Walk each B -> ω from each state p that predicts B.

        (q, A) includes (p, B) if the walk leaves q by an A that only nullable symbols follow. The state where it ends
        looks back to (p, B).
        """
        items, goto = self._items, [state.transitions for state in self._states]
        includes: dict[Transition, list[Transition]] = {transition: [] for transition in self._transitions}
        lookback: list[dict[int, list[Transition]]] = [defaultdict(list) for _ in goto]
        walks = {head: [(number, self._steps(number)) for number in numbers] for head, numbers in items.rules.items()}
        for transition in self._transitions:
            for production, steps in walks[transition[1]]:
                state = transition[0]
                for symbol, can_end in steps:
                    if can_end:
                        includes[state, symbol].append(transition)
                    state = goto[state][symbol]
                lookback[state][production].append(transition)
        return includes, lookback

    def _steps(self, production: int) -> list[tuple[str, bool]]:
        """Each symbol of a body, and whether it is a nonterminal that the body can end with."""
        items = self._items
        after = enumerate(items.bodies[production], items.first_item[production] + 1)
        return [(symbol, symbol in items.rules and items.rest[item][1]) for item, symbol in after]

    def of_reduction(self, state: int, production: int) -> int:
        """LA(q, A -> ω): the union of Follow over the transitions that it looks back to."""
        if production == ACCEPT:
            return self._end
        union = 0
        for follow in set(map(self.follow.__getitem__, self._lookback[state][production])):
            union |= follow
        return union

    def of_kernels(self) -> dict[tuple[int, int], int]:
        """The look-aheads of every kernel item, by state and item. Only a listing of the states needs them."""
        items, start = self._items, self._items.first_item[ACCEPT]
        found: dict[tuple[int, int], int] = defaultdict(int)
        found[0, start] = found[self._states[0].transitions[items.sets.grammar.start], start + 1] = self._end
        for (origin, head), follow in self.follow.items():
            for production in items.rules[head]:
                state = origin
                for item, symbol in enumerate(items.bodies[production], items.first_item[production] + 1):
                    state = self._states[state].transitions[symbol]
                    found[state, item] |= follow
        return found
