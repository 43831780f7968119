"""Whether a conversion that used precedence gives the trees that Bison does.

Conversion knows two uses of precedence: among the operators of one nonterminal, and for a dangling else. Bison knows
neither, and compares levels in every cell of its table that has a conflict. So those cells show any third use.
"""

from collections.abc import Iterator, Set

from ll1.analysis.lr.table import Tables
from ll1.analysis.masks import Sets
from ll1.conversion.pulls import Pulls
from ll1.conversion.stage import ConversionState
from ll1.errors import LimitError
from ll1.grammar.model import Production
from ll1.grammar.wording import as_written
from ll1.limits import DEFAULT_LIMITS


def warn_if_unlike_bison(sets: Sets, regrouped: Set[str], conversion: ConversionState) -> None:
    """`regrouped` are the nonterminals whose operators were given levels."""
    if not regrouped and not conversion.settled:
        return
    try:
        doubts = (_operands(sets, regrouped), _cells(sets, regrouped, conversion))
        place = next((f"around `{as_written(sets.grammar, p)}`" for doubt in doubts for p in doubt), None)
    except LimitError:
        place = "in a grammar this large"
    if place:
        message = f"Precedence may not work as in Bison {place}, once converted to LL(1). With `method` lalr1 it does."
        conversion.warn("precedence-differs", message)


def _operands(sets: Sets, regrouped: Set[str]) -> Iterator[Production]:
    """The productions in which an operand's fate depends on more than the levels of two operators."""
    grammar, pulls = sets.grammar, Pulls(sets)
    operators = dict.fromkeys(regrouped, 0)
    for production in grammar.productions:
        if production.head in regrouped and production.body[:1] == (production.head,):
            operators[production.head] |= sets.first_of(production.body[1:])
            if len(pulls.to_the_left(production)) > 1 or sets.vanishes(production.body[1:]):
                yield production
    for production in grammar.productions:
        after = sets.follow[production.head]
        for index, symbol in reversed(list(enumerate(production.body))):
            is_operand = symbol == production.head and index in (0, len(production.body) - 1)
            if not is_operand and after & operators.get(symbol, 0):
                yield production
            after = sets.first[symbol] | (after if symbol in sets.nullable else 0)


def _cells(sets: Sets, regrouped: Set[str], conversion: ConversionState) -> Iterator[Production]:
    """The productions that meet a shift in the LALR(1) table, other than as an operator or before a dangling else."""
    table = Tables(sets, sets.productive_rules, DEFAULT_LIMITS).whole("lalr1")
    items = table.items
    for state, row in enumerate(table.rows):
        clashing = {(t, n, "shift") for n, mask in row.reductions.items() for t in sets.names(mask & row.shifts)}
        for terminal, number, winner in (*row.settled, *sorted(clashing)):
            head = items.heads[number]
            if head in regrouped:
                others = (item for item, _ in table.state(state).kernel if items.next_symbol[item])
                is_known = items.bodies[number][-1:] == (head,) and all(
                    (items.heads[items.production[item]], items.dot[item]) == (head, 1) for item in others
                )
            else:
                is_known = winner == "shift" and terminal in conversion.settled_for(head)
            if not is_known:
                yield sets.grammar.productions[number]
