"""PLY's choices among conflicts, put in the terms of Bison, which are those of the LR methods."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from ll1.analysis.lr.table import Tables, WholeTable
from ll1.analysis.masks import Sets
from ll1.errors import Notice
from ll1.grammar.model import Grammar, LRMethod, PrecedenceLevel
from ll1.importing.ply_table import ERROR, SHIFT, Choice, choices_of_ply
from ll1.limits import Limits

# Each costs a table.
_MAX_AMENDMENTS = 30


def with_choices_of_ply(
    grammar: Grammar, lines: Sequence[int], method: LRMethod, limits: Limits
) -> tuple[Grammar, list[Notice]]:
    """The grammar whose table is PLY's; `lines` are those of its productions. What still differs is warned of."""

    def table_of(grammar: Grammar, with_precedence: bool = True) -> WholeTable:
        return Tables(Sets(grammar), grammar.rules, limits).whole(method, with_precedence=with_precedence)

    choices = list(choices_of_ply(table_of(grammar, with_precedence=False), lines, method))
    table = table_of(_with_lowest_level(grammar, choices))
    unmet = _unmet(table, choices)
    for amendment in islice(_amendments(grammar, lines, unmet), _MAX_AMENDMENTS):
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


def _amendments(grammar: Grammar, lines: Sequence[int], unmet: list[Choice]) -> Iterator[Callable[[Grammar], Grammar]]:
    """What may bring the table nearer. Each is kept only if it does."""
    line_of = dict(zip(map(str, grammar.productions), lines, strict=True))
    yield partial(_sorted_by, line_of.__getitem__)
    for level in grammar.precedence:
        shifted = {choice.terminal for choice in unmet if choice.action == SHIFT}.intersection(level.terminals)
        if shifted and level.associativity == "nonassoc":
            yield partial(_lifted_from, level, shifted)
    # Two rules may count as being on one line.
    for winner in dict.fromkeys(choice.action for choice in unmet if choice.action in line_of):
        yield partial(_sorted_by, partial(_line_unless, winner, line_of))


def _line_unless(winner: str, line_of: dict[str, int], rule: str) -> float:
    return line_of[rule] - (rule == winner) / 2


def _sorted_by(line_of: Callable[[str], float], grammar: Grammar) -> Grammar:
    return replace(grammar, productions=tuple(sorted(grammar.productions, key=lambda rule: line_of(str(rule)))))


def _lifted_from(level: PrecedenceLevel, shifted: set[str], grammar: Grammar) -> Grammar:
    """PLY may shift a terminal of a `nonassoc` level after all. So it goes up a level, and its rules stay."""
    index, levels = grammar.precedence.index(level), list(grammar.precedence)
    staying = tuple(terminal for terminal in level.terminals if terminal not in shifted)
    lifted = PrecedenceLevel("right", tuple(terminal for terminal in level.terminals if terminal in shifted))
    levels[index : index + 1] = [replace(level, terminals=staying), lifted] if staying else [lifted]
    after = replace(grammar, precedence=tuple(levels))
    productions = (
        replace(rule, prec=staying[0]) if staying and after.level_of(rule) == index + 1 else rule
        for rule in grammar.productions
    )
    return replace(after, productions=tuple(productions))


def _action(table: WholeTable, choice: Choice) -> str:
    state = 0
    for symbol in choice.path:
        state = table.row(state).transitions[symbol]
    shift, reductions = table.cell(state, choice.terminal)
    return SHIFT if shift is not None else str(table.sets.grammar.productions[reductions[0]]) if reductions else ERROR


def _unmet(table: WholeTable, choices: list[Choice]) -> list[Choice]:
    return [choice for choice in choices if _action(table, choice) != choice.action]


def _warning(table: WholeTable, unmet: list[Choice]) -> Notice:
    first = unmet[0]
    theirs, ours = (
        one if one in (SHIFT, ERROR) else f"reduces by {one}" for one in (first.action, _action(table, first))
    )
    return Notice(
        "choice-not-carried",
        f"In {len(unmet):,} of its cells PLY's table hangs on the order of items, so some inputs may parse otherwise. "
        f"After {' '.join(first.path[-6:]) or 'nothing'}, on {first.terminal}, PLY {theirs} and this language {ours}.",
    )
