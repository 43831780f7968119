"""PLY's choices among conflicts, put in the terms of Bison, which are those of the LR methods."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from ll1.analysis.lr.table import Tables, WholeTable
from ll1.analysis.masks import Sets
from ll1.errors import Notice
from ll1.grammar.model import Grammar, LRMethod, PrecedenceLevel, Production
from ll1.importing.ply_table import ERROR, SHIFT, Choice, choices_of_ply
from ll1.limits import Limits


def with_choices_of_ply(
    grammar: Grammar, lines: Sequence[int], method: LRMethod, limits: Limits
) -> tuple[Grammar, list[Notice]]:
    """The grammar whose table is PLY's; `lines` are those of its productions. What still differs is warned of."""

    def table_of(grammar: Grammar, with_precedence: bool = True) -> WholeTable:
        return Tables(Sets(grammar), grammar.rules, limits).whole(method, with_precedence=with_precedence)

    choices = list(choices_of_ply(table_of(grammar, with_precedence=False), lines, method))
    table = table_of(_with_lowest_level(grammar, choices))
    unmet = _unmet(table, choices)
    by_line = tuple(grammar.productions[number] for number in sorted(range(len(lines)), key=lines.__getitem__))
    for amendment in _amendments(table.sets.grammar, by_line, unmet):
        if unmet and len(fewer := _unmet(other := table_of(amendment(table.sets.grammar)), choices)) < len(unmet):
            table, unmet = other, fewer
    grammar = replace(table.sets.grammar, method=method, on_conflict=None if table.is_deterministic else "greedy")
    return grammar, [_warning(table, unmet)] if unmet else []


def _with_lowest_level(grammar: Grammar, choices: list[Choice]) -> Grammar:
    """A terminal without a level loses to a rule that has one, where Bison would shift it."""
    losers = [one.terminal for one in choices if one.could_shift and one.action != SHIFT]
    if not (losers := [terminal for terminal in dict.fromkeys(losers) if terminal not in grammar.levels]):
        return grammar
    return replace(grammar, precedence=(PrecedenceLevel("right", tuple(losers)), *grammar.precedence))


def _amendments(
    grammar: Grammar, by_line: tuple[Production, ...], unmet: list[Choice]
) -> Iterator[Callable[[Grammar], Grammar]]:
    """What may bring the table nearer: the rules in the order of their lines, and a level that is not as declared."""
    yield partial(replace, productions=by_line)
    shifted = {grammar.levels.get(choice.terminal, -1) for choice in unmet if choice.action == SHIFT}
    for index, level in enumerate(grammar.precedence):
        if index in shifted and level.associativity == "nonassoc":
            yield partial(_associating_right, index)


def _associating_right(index: int, grammar: Grammar) -> Grammar:
    levels = list(grammar.precedence)
    levels[index] = replace(levels[index], associativity="right")
    return replace(grammar, precedence=tuple(levels))


def _action(table: WholeTable, choice: Choice) -> Production | str:
    state = 0
    for symbol in choice.path:
        state = table.row(state).transitions[symbol]
    shift, reductions = table.cell(state, choice.terminal)
    return SHIFT if shift is not None else table.sets.grammar.productions[reductions[0]] if reductions else ERROR


def _unmet(table: WholeTable, choices: list[Choice]) -> list[Choice]:
    return [choice for choice in choices if _action(table, choice) != choice.action]


def _warning(table: WholeTable, unmet: list[Choice]) -> Notice:
    first = unmet[0]
    theirs, ours = (
        one if isinstance(one, str) else f"reduces by {one}" for one in (first.action, _action(table, first))
    )
    return Notice(
        "choice-not-carried",
        f"In {len(unmet):,} of its cells PLY's table hangs on the order of items, so some inputs may parse otherwise. "
        f"After {' '.join(first.path[-6:]) or 'nothing'}, on {first.terminal}, PLY {theirs} and this language {ours}.",
    )
