"""The DFA of an expression over characters.

It takes the longest match, as ANTLR's does: a match ends only the less preferred ways that passed a lazy repeat.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from ll1.notation.expressions.characters import Ranges, classes_of, union
from ll1.notation.expressions.tree import NOTHING, Node, fold

MAX_STATES = 2_000

# A place in the NFA, and whether the way to it passed a lazy repeat.
_Way = tuple[int, bool]


class TooLarge(Exception):
    """An automaton or an expression that has outgrown its bound."""


@dataclass(slots=True)
class Automaton:
    """State 0 is the first. If it is `preference_proof`, a match that takes the first way that works is the longest."""

    moves: list[dict[int, Ranges]] = field(default_factory=list)
    accepts: list[bool] = field(default_factory=list)
    preference_proof: bool = True


def automaton_of(root: Node, barred: Node = NOTHING) -> Automaton:
    """That of the texts that `root` matches and `barred` does not."""
    nfa = _NFA()
    (first, last), (barred_first, barred_last) = fold(root, nfa.add), fold(barred, nfa.add)
    letters, masks = classes_of(nfa.sets)
    automaton = Automaton()
    states = [nfa.closure([(first, False), (barred_first, False)], last)]
    numbers = {states[0]: 0}
    for state in states:
        places = [place for place, _ in state]
        automaton.accepts.append(last in places and barred_last not in places)
        ways = [(masks[nfa.sets[place]], (place + 1, lazy)) for place, lazy in state if nfa.sets[place]]
        if last in places and any(nfa.sets[place] for place in places[places.index(last) :]):
            automaton.preference_proof = False
        moves: dict[tuple[_Way, ...], list[Ranges]] = defaultdict(list)
        for signature, ranges in letters.items():
            moves[tuple(way for mask, way in ways if mask & signature)].append(ranges)
        targets: dict[int, list[Ranges]] = defaultdict(list)
        for after in filter(None, moves):
            target = nfa.closure(after, last)
            # Without lazy repeats the order says no more, once it is known to matter. So fewer states will do.
            target = target if nfa.lazy or automaton.preference_proof else tuple(sorted(target))
            if target not in numbers:
                numbers[target] = len(states)
                states.append(target)
            targets[numbers[target]] += moves[after]
        automaton.moves.append({number: union(*sets) for number, sets in targets.items()})
        if len(states) > MAX_STATES:
            raise TooLarge
    return automaton


class _NFA:
    """A place with a set leads to the next place on those characters. Others lead to their `exits`, best first."""

    def __init__(self) -> None:
        self.sets: list[Ranges] = []
        self._exits: list[list[int]] = []
        self.lazy: set[int] = set()

    def add(self, node: Node, parts: list[tuple[int, int]]) -> tuple[int, int]:
        """The first and the last place of a node."""
        first, last = len(self.sets), len(self.sets) + 1
        self.sets += [node.ranges, ()]
        self._exits += [[], []]
        exits = self._exits
        if node.kind == "sequence":
            for (_, end), (start, _) in pairwise([(first, first), *parts, (last, last)]):
                exits[end].append(start)
        elif node.kind == "choice":
            for start, end in parts:
                exits[first].append(start)
                exits[end].append(last)
        elif node.kind == "repeat":
            [(start, end)] = parts
            either = [last, start] if node.lazy else [start, last]
            exits[first] += [start] if node.operator == "+" else either
            exits[end] += [last] if node.operator == "?" else either
            self.lazy.update([first] if node.lazy else [])
        return first, last

    def closure(self, ways: Iterable[_Way], last: int) -> tuple[_Way, ...]:
        """The places without exits that some ways lead to, best first."""
        found: list[_Way] = []
        pending, seen, has_matched = list(ways)[::-1], set(), False
        while pending:
            place, lazy = way = pending.pop()
            if way in seen or (lazy and has_matched):
                continue
            seen.add(way)
            has_matched = has_matched or place == last
            pending += ((each, lazy or place in self.lazy) for each in reversed(self._exits[place]))
            found += [] if self._exits[place] else [way]
        return tuple(found)
