"""Left factoring of one rule, as a subset construction.

A state is a set of remainders: what is left of the rule's alternatives after some prefix. Meeting the same set
again closes a loop, which is how `id (',' id)* [',']` comes out finite.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ll1.analysis import graphs
from ll1.analysis.causes import common_prefix
from ll1.analysis.masks import Sets, overlap
from ll1.conversion.stage import Budget, TooLarge, rules_of
from ll1.conversion.way_back import Script
from ll1.grammar.model import Body

# Substitution that lengthens a body by this much more than the longest chain of left corners is taken to be endless.
MAX_GROWTH = 48
MAX_STATES = 400

# Which remainder of a state a body came from, and the productions substituted on the way.
Origin = tuple[int, Script]


class Move(NamedTuple):
    """A production of a state: a prefix, then maybe a state and a suffix. One origin for each remainder of that."""

    prefix: Body
    target: int | None
    origins: tuple[Origin, ...]
    suffix: Body = ()


@dataclass
class State:
    """A nonterminal in the making: its remainders, the bodies after substitution, and the factored moves."""

    remainders: tuple[Body, ...]
    bodies: dict[Body, Origin]
    substituted: dict[str, None] = field(default_factory=dict)
    moves: list[Move] = field(default_factory=list)
    merged: bool = False


class Context:
    """What the construction needs to know of the whole grammar."""

    def __init__(self, sets: Sets, factor: bool) -> None:
        self.sets = sets
        self.factor = factor
        self.rules = rules_of(sets.grammar)
        # Two alternatives that both derive ε clash too, so ε gets a bit of its own here.
        self.epsilon = 1 << len(sets.alphabet)
        # The terminals with which a nonterminal could go on, at a point where it could also end.
        self.follow_last: Mapping[str, int] = {}
        # The length of the longest chain of left corners; only for nonterminals that substitution can exhaust.
        self.height: dict[str, int] = {}
        recursive = {head for cycle in sets.left_recursive for head in cycle}
        for head, *_ in graphs.strongly_connected_components(sets.left_corners):
            if head not in recursive:
                self.height[head] = 1 + max((self.height.get(c, 0) for c in sets.left_corners[head]), default=0)
        growth = MAX_GROWTH + max(self.height.values(), default=0)
        self.longest = max(len(production.body) for production in sets.grammar.productions) + growth

    def first(self, bodies: Iterable[Body]) -> int:
        mask = 0
        for body in bodies:
            mask |= self.sets.first_of(body) | (self.epsilon if self.sets.vanishes(body) else 0)
        return mask

    def overrun(self, bodies: list[Body], index: int) -> int:
        """The terminals that could either continue the symbol at `index` or come after it."""
        follow_last = self.follow_last.get(bodies[0][index])
        return follow_last & self.first(body[index + 1 :] for body in bodies) if follow_last else 0


class Construction:
    """One attempt at one rule. It substitutes to cure clashes on the terminals in `wanted`, and on no others."""

    def __init__(self, context: Context, head: str, wanted: int, budget: Budget) -> None:
        self._context = context
        self._head = head
        self._wanted = wanted
        self._budget = budget
        first = State(tuple(body for body, _ in context.rules[head]), {})
        for body, script in context.rules[head]:
            _add(first, body, (0, script))
        self.states = [first]
        self._known: dict[frozenset[Body], int] = {}
        self.clashes: dict[int, None] = {}

    def run(self) -> None:
        """Depth first, so that a substitution that never ends is found out early."""
        pending = [0]
        substitutions = 0
        while pending:
            state, known = self.states[pending.pop()], len(self.states)
            while leaders := self._in_the_way(state):
                self._substitute(state, leaders)
            substitutions += bool(state.substituted)
            if substitutions > MAX_STATES:
                raise TooLarge
            groups = _by_leader(state).values() if self._context.factor else [[body] for body in state.bodies]
            state.moves = [self._factor(state, bodies) for bodies in groups]
            pending += reversed(range(known, len(self.states)))

    def _in_the_way(self, state: State) -> set[str]:
        """The leading nonterminals that hide a clash. The highest go first: they may turn into the lower ones."""
        if not self._wanted:
            return set()
        context, groups = self._context, _by_leader(state)
        firsts = {leader: context.first(bodies) for leader, bodies in groups.items()}
        clash = overlap(firsts.values()) & self._wanted
        by_rank: dict[tuple[bool, int], list[str]] = {}
        for leader in filter(context.height.__contains__, groups):
            by_rank.setdefault((leader in context.sets.nullable, context.height[leader]), []).append(leader)
        chosen = {}
        for rank in sorted(by_rank, reverse=True):
            for leader in by_rank[rank]:
                if mask := firsts[leader] & clash | context.overrun(groups[leader], 0) & self._wanted:
                    chosen[leader] = mask
            for leader in by_rank[rank]:
                clash &= ~chosen.get(leader, 0)
        self.clashes |= dict.fromkeys(chosen.values())
        return set(chosen)

    def _substitute(self, state: State, leaders: set[str]) -> None:
        old, state.bodies = state.bodies, {}
        for body, (remainder, script) in old.items():
            if not body or body[0] not in leaders:
                self._budget.spend(1)
                _add(state, body, (remainder, script))
                continue
            state.substituted[body[0]] = None
            for inner in self._context.rules[body[0]]:
                self._budget.spend(len(inner.body) + len(body) + len(script))
                if len(inner.body) + len(body) > self._context.longest:
                    raise TooLarge
                _add(state, inner.body + body[1:], (remainder, script + inner.script))

    def _factor(self, state: State, bodies: list[Body]) -> Move:
        """Keep the common prefix, as far as a symbol that must be substituted; the remainders make a state."""
        context, prefix = self._context, common_prefix(bodies)
        cuts = (
            i
            for i in range(1, len(prefix))
            if prefix[i] in context.height and context.overrun(bodies, i) & self._wanted
        )
        if self._wanted and context.factor:
            prefix = prefix[: next(cuts, None)]
        if bodies == [prefix]:
            return Move(prefix, None, (state.bodies[prefix],))
        # ε goes last, as textbooks write it.
        remainders = tuple(sorted((body[len(prefix) :] for body in bodies), key=lambda body: not body))
        suffix = self._after_known_state(remainders) if state.substituted and len(bodies) > 1 else ()
        remainders = tuple(body[: len(body) - len(suffix)] for body in remainders)
        target = self._known.setdefault(frozenset(remainders), len(self.states))
        if target == len(self.states):
            self.states.append(State(remainders, {body: (index, ()) for index, body in enumerate(remainders)}))
        origins = tuple(state.bodies[prefix + body + suffix] for body in self.states[target].remainders)
        return Move(prefix, target, origins, suffix)

    def _after_known_state(self, remainders: tuple[Body, ...]) -> Body:
        """The suffix, if the remainders are a known state's with one added: brackets nest that way without end."""
        context = self._context
        shared = common_prefix([body[::-1] for body in remainders])[::-1]
        for size in range(len(shared) + 1):
            if frozenset(body[: len(body) - size] for body in remainders) in self._known:
                # The state ends the rule, so whatever can continue it is in the head's FOLLOWLAST.
                form = (self._head, *shared[len(shared) - size :])
                if not any(context.overrun([form], index) & self._wanted for index in range(size)):
                    return form[1:]
        return ()


def _add(state: State, body: Body, origin: Origin) -> None:
    """Two ways to the same body are an ambiguity, and the earlier one stays."""
    state.merged |= body in state.bodies
    state.bodies.setdefault(body, origin)


def _by_leader(state: State) -> dict[str, list[Body]]:
    groups: dict[str, list[Body]] = {}
    for body in state.bodies:
        groups.setdefault(body[0] if body else "", []).append(body)
    return groups
