"""Left factoring, and substitution to expose hidden prefixes, over a whole grammar."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby, islice

from ll1.analysis import graphs
from ll1.analysis.masks import Sets
from ll1.analysis.sets import leading
from ll1.conversion.stage import Budget, ConversionState, Stage, Step, TooLarge, Undo, with_productions
from ll1.conversion.subsets import Construction, Context, State
from ll1.conversion.way_back import undo_factoring
from ll1.grammar.model import Body, Production

ATTEMPTS_PER_RULE = 24
SYMBOLS_PER_ATTEMPT = 60_000
SYMBOLS_PER_RETRY = 4_000
# Even when other rules have used up the budget.
LEAST_SYMBOLS = 300
MAX_ROUNDS = 8

Automata = Mapping[str, list[State]]


def left_factor(
    sets: Sets, conversion: ConversionState, budget: Budget, *, factor: bool, substitute: bool
) -> Stage | None:
    """Factor every rule. Factoring makes nullable tails, which can clash in other rules; so go round until none do."""
    context = Context(sets, factor)
    wanted = {head: ~sets.first_of_any(conversion.settled_for(head)) if substitute else 0 for head in context.rules}
    automata: Automata = {head: _construct(context, head, 0, budget)[0] for head in context.rules}
    for _ in range(MAX_ROUNDS if substitute else 0):
        follow_last = _follow_last(context, automata)
        if follow_last == context.follow_last:
            break
        context.follow_last = follow_last
        automata = {}
        for head in context.rules:
            automata[head], wanted[head] = _construct(context, head, wanted[head], budget)
    return _write(sets, automata, conversion)


def _construct(context: Context, head: str, wanted: int, budget: Budget) -> tuple[list[State], int]:
    """A rule's states, and the terminals whose clashes they cure.

    When substitution does not end, the terminals are admitted by parts, in the order that their clashes were met. A
    part that makes it go on for ever is split again, so one incurable clash does not cost the others.
    """
    states, admitted = None, 0
    parts = [wanted] if wanted else []
    for attempt, part in enumerate(islice(parts, ATTEMPTS_PER_RULE)):
        allowance = max(min(budget.left, SYMBOLS_PER_RETRY if attempt else SYMBOLS_PER_ATTEMPT), LEAST_SYMBOLS)
        share = Budget(allowance := allowance + 50 * len(context.rules[head]))
        construction = Construction(context, head, admitted | part, share)
        try:
            construction.run()
        except TooLarge:
            met = next((clash & part for clash in construction.clashes if clash & part), 0)
            met = met & -met if met == part else met
            parts += [met, part & ~met] if 0 != met != part else []
        else:
            states, admitted = construction.states, admitted | part
        budget.left -= allowance - share.left
    if states is None:
        construction = Construction(context, head, 0, budget)
        construction.run()
        states = construction.states
    return states, admitted


def _follow_last(context: Context, automata: Automata) -> dict[str, int]:
    """FOLLOWLAST, which only grows: FIRST of each nullable state that a nonterminal can end with."""
    seeds = dict.fromkeys(automata, 0) | dict(context.follow_last)
    ends: dict[str, list[str]] = {head: [] for head in automata}
    for head, states in automata.items():
        firsts = [context.first(state.remainders) for state in states]
        for state, first in zip(states, firsts, strict=True):
            if first & context.epsilon:
                seeds[head] |= first ^ context.epsilon
            for prefix, target, _, suffix in state.moves:
                last = prefix + suffix if target is None or firsts[target] & context.epsilon else suffix
                ends[head] += filter(ends.__contains__, leading(reversed(last), context.sets.nullable))
    return graphs.propagate(seeds, ends)


def _write(sets: Sets, automata: Automata, conversion: ConversionState) -> Stage | None:
    rules = {}
    origins = {}
    steps: list[Step] = []
    for head, states in automata.items():
        names = [head, *(conversion.primed(head) for _ in states[1:])]
        introduced = {0}
        for name, state in zip(names, states, strict=True):
            bodies = [m.prefix if m.target is None else (*m.prefix, names[m.target], *m.suffix) for m in state.moves]
            rules[name] = _rule(name, bodies)
            origins[name] = [(move.target is not None, name != head, move.origins) for move in state.moves]
            fresh = sorted({move.target for move in state.moves if move.target is not None} - introduced)
            introduced.update(fresh)
            steps += _steps(name, state, bodies, {names[target]: states[target].remainders for target in fresh})
            if state.merged:
                conversion.warn_of_ambiguity(head)
    if not steps:
        return None
    # A'' goes after an A' that an earlier stage made.
    families = groupby(rules, key=lambda name: name.partition("'")[0])
    order = [name for _, family in families for name in sorted(family, key=lambda name: name not in automata)]
    grammar = with_productions(sets.grammar, (production for name in order for production in rules[name]))
    return Stage(grammar, Undo(undo_factoring, [origin for name in order for origin in origins[name]]), steps)


def _steps(name: str, state: State, bodies: list[Body], fresh: Mapping[str, Iterable[Body]]) -> Iterator[Step]:
    before = _rule(name, state.remainders)
    if state.substituted:
        message = f"Substitute {', '.join(state.substituted)} at the start of {name}, to expose common prefixes."
        yield Step("substitute", name, message, before, before := _rule(name, state.bodies))
    if before != (after := _rule(name, bodies)):
        message = f"Factor {name}: put off the choice until after what its alternatives share."
        if len(before) == len(after):
            message = f"Split {name} before a symbol whose end cannot be told from what follows it."
        new = (production for head, remainders in fresh.items() for production in _rule(head, remainders))
        yield Step("left-factor", name, message, before, (*after, *new))


def _rule(head: str, bodies: Iterable[Body]) -> tuple[Production, ...]:
    return tuple(Production(head, body) for body in bodies)
