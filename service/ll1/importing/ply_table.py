"""What PLY does in the cells of a table that have several actions, worked out without PLY. SLY does the same.

A terminal or a rule without a level has the lowest. Of two rules, the one on the earlier line is reduced.
The items of a state are met one by one, so with three actions their order counts too.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ll1.analysis.lr.collection import State
from ll1.analysis.lr.items import ACCEPT, Items
from ll1.analysis.lr.lalr import Lookaheads
from ll1.analysis.lr.table import WholeTable
from ll1.grammar.model import Body, Grammar, LRMethod

SHIFT, ERROR = "shifts", "rejects"


class Choice(NamedTuple):
    """After the symbols of `path`, on `terminal`: the text of a production to reduce by, `SHIFT` or `ERROR`."""

    path: Body
    terminal: str
    action: str
    could_shift: bool


class _OrderedState(NamedTuple):
    """`number` is that of the LR(0) state with the same items."""

    path: Body
    number: int
    items: list[int]
    transitions: dict[str, int]


def choices_of_ply(table: WholeTable, lines: Sequence[int], method: LRMethod) -> Iterator[Choice]:
    """`table` is without precedence, and `lines` are those of the productions."""
    items, grammar, states = table.items, table.sets.grammar, _ordered_states(table)
    plain: list[State] = [table.state(state.number)._replace(transitions=state.transitions) for state in states]
    lookaheads = Lookaheads(items, plain)
    for number, state in enumerate(states):
        row = table.row(state.number)
        for terminal in table.sets.names(row.clashes):
            bit = table.sets.mask_of([terminal])
            reductions = [production for production, mask in row.reductions.items() if mask & bit]
            if ACCEPT in reductions:
                continue
            if method == "lalr1":
                reductions = [one for one in reductions if lookaheads.of_reduction(number, one) & bit]
            if wishes := list(_wishes(items, state.items, terminal, reductions)):
                yield Choice(state.path, terminal, _choose(grammar, lines, terminal, wishes), None in wishes)


def _ordered_states(table: WholeTable) -> list[_OrderedState]:
    """PLY tells states apart by the order of their items too, so it may have more, each with fewer look-aheads."""
    items = table.items
    states, numbers = [_OrderedState((), 0, [items.first_item[ACCEPT]], {})], dict[tuple[int, ...], int]()
    for state in states:
        kernels: dict[str, list[int]] = {}
        for item in state.items:
            if symbol := items.next_symbol[item]:
                if symbol not in kernels:
                    state.items.extend(map(items.first_item.__getitem__, items.rules.get(symbol, ())))
                kernels.setdefault(symbol, []).append(item + 1)
        for symbol, kernel in kernels.items():
            state.transitions[symbol] = numbers.setdefault(tuple(kernel), len(states))
            if state.transitions[symbol] == len(states):
                target = table.row(state.number).transitions[symbol]
                states.append(_OrderedState((*state.path, symbol), target, kernel, {}))
    return states


def _wishes(items: Items, members: list[int], terminal: str, reductions: list[int]) -> Iterator[int | None]:
    """For each item that acts on a terminal, the production that it would reduce by, or None if it would shift."""
    for item in members:
        if items.next_symbol[item] == terminal:
            yield None
        elif not items.next_symbol[item] and items.production[item] in reductions:
            yield items.production[item]


def _choose(grammar: Grammar, lines: Sequence[int], terminal: str, wishes: list[int | None]) -> str:
    """Each wish meets what the cell holds so far. An error is held as nothing, so the next wish replaces it."""
    held: int | str = ERROR
    for wish in wishes:
        if held == ERROR:
            held = SHIFT if wish is None else wish
        elif isinstance(held, int) and wish is not None:
            held = min(held, wish, key=lines.__getitem__)
        elif (number := held if isinstance(held, int) else wish) is not None:
            held = _by_precedence(grammar, number, terminal)
    return str(grammar.productions[held]) if isinstance(held, int) else held


def _by_precedence(grammar: Grammar, number: int, terminal: str) -> int | str:
    rule, token = grammar.level_of(grammar.productions[number]), grammar.levels.get(terminal, -1)
    if rule is None or rule != token:
        return SHIFT if rule is None or rule < token else number
    on_a_tie: dict[str, int | str] = {"left": number, "right": SHIFT, "nonassoc": ERROR}
    return on_a_tie[grammar.precedence[rule].associativity]
