"""The sections of a solution that need no input."""

from collections.abc import Iterable, Iterator

from ll1.analysis import Analysis
from ll1.analysis.conflicts import Conflict
from ll1.analysis.lr.automaton import Automaton, Item
from ll1.analysis.lr.items import ACCEPT
from ll1.conversion import Conversion
from ll1.documents import automata, sheets
from ll1.documents.solution.parts import Heading, Listing, ParsingTable, Part, Points, Prose
from ll1.grammar.model import Grammar, show
from ll1.limits import Limits

# A table of whole productions is the textbook's, but only a small one fits a page.
WIDEST_TABLE_OF_PRODUCTIONS = 96


def rules(grammar: Grammar, numbered: bool) -> Iterator[Part]:
    """Only the grammar that the table is of has numbers, so that a number means one thing."""
    yield Heading(2, "Grammar")
    yield sheets.productions_sheet(grammar) if numbered else Listing(list(sheets.rule_lines(grammar.productions)))
    terminals = f"The terminals are {_listed(grammar.terminals)}" if grammar.terminals else "There is no terminal"
    yield Prose(f"The start symbol is `{grammar.start}`. {terminals}, and `{grammar.end_marker}` ends the input.")
    if grammar.helpers:
        yield Prose(f"EBNF's brackets and operators are written out as rules of their own: {_listed(grammar.helpers)}.")
    if grammar.precedence:
        yield Prose("Precedence is declared, from the loosest to the tightest:")
        yield Listing([f"%{level.associativity} {' '.join(level.terminals)}" for level in grammar.precedence])


def conversion(converted: Conversion) -> Iterator[Part]:
    yield Heading(2, "Conversion")
    yield Prose("The grammar is not LL(1) as it is written. Each step gives a grammar of the same language.")
    for number, step in enumerate(converted.steps, 1):
        yield Heading(3, f"Step {number}")
        yield Prose(step.message)
        sides = {"Before:": step.before, "After:": step.after}
        yield Listing(
            [
                f"{'' if index else side:9}{rule}"
                for side, productions in sides.items()
                for index, rule in enumerate(sheets.rule_lines(productions))
            ]
        )
    yield Heading(3, "The converted grammar")
    yield from (Prose(notice.message) for notice in converted.warnings)
    yield Prose(f"All that follows is of this grammar, whose start symbol is `{converted.grammar.start}`.")
    yield sheets.productions_sheet(converted.grammar)


def sets(analysis: Analysis) -> Iterator[Part]:
    yield Heading(2, "FIRST and FOLLOW")
    yield sheets.sets_sheet(analysis)
    for name in ("first", "follow"):
        if reasons := [reason.message for reason in analysis.reasons if reason.set == name]:
            yield Heading(3, f"Reasons for {name.upper()}")
            yield Points(reasons)


def ll1_table(analysis: Analysis, limits: Limits) -> Iterator[Part]:
    yield Heading(2, "Table")
    yield Prose(
        "A production is chosen on the terminals of its director set: those in FIRST of its body, "
        "and those in FOLLOW of its head if the body can derive ε."
    )
    yield sheets.grammar_sheet(analysis)
    whole = sheets.table_sheet(analysis, limits).within(limits)
    width = sum(2 + max(map(len, column)) for column in zip(whole.header, *whole.rows, strict=True))
    if width <= WIDEST_TABLE_OF_PRODUCTIONS and not analysis.conflicts:
        yield Prose("A cell has the production for its nonterminal and look-ahead. An empty one is an error.")
        yield whole
    else:
        yield Prose(
            "A cell has the numbers of the productions for its nonterminal and look-ahead. An empty one is an error."
        )
        yield ParsingTable(sheets.table_sheet(analysis, limits, numbers_only=True))
    if analysis.is_ll1:
        yield Prose("No cell has two productions, so this grammar is LL(1).")
        return
    yield Heading(3, "Conflicts")
    yield Points([*map(_explained, analysis.conflicts), *(recursion.message for recursion in analysis.left_recursion)])
    yield Prose("So this grammar is not LL(1).")


def lr_table(automaton: Automaton, limits: Limits) -> Iterator[Part]:
    yield Heading(2, "States")
    added = automaton.show(Item(ACCEPT, 0, True, ()))
    yield Prose(f"State 0 is the closure of `{added}`, an item of a production that is added for the start symbol.")
    yield automata.states_sheet(automaton)
    yield Heading(2, "Table")
    lookaheads = {"lr0": "whatever comes next", "slr1": "on the terminals in FOLLOW of its head"}
    yield Prose(
        f"A complete item reduces {lookaheads.get(automaton.method, 'on its look-aheads')}. Under a terminal, `sN` "
        "shifts and goes to state N, `rN` reduces by production N, `acc` accepts, and an empty cell is an error. "
        "Under a nonterminal is the state to go to after a reduction."
    )
    yield ParsingTable(automata.table_sheet(automaton, limits))
    yield Prose(automata.summary(automaton))
    for heading, cells in [("Settled by precedence", automaton.settled), ("Conflicts", automaton.conflicts)]:
        if cells:
            yield Heading(3, heading)
            yield Points(list(map(_explained, cells)))


def _explained(conflict: Conflict) -> str:
    row = f"Row `{conflict.nonterminal}`" if conflict.state is None else f"State {conflict.state}"
    example = f" Example: `{show(conflict.example)}`" if conflict.example else ""
    return f"{row}, column `{conflict.terminal}` ({conflict.kind}). {conflict.message}{example}"


def _listed(symbols: Iterable[str]) -> str:
    return " ".join(f"`{symbol}`" for symbol in symbols)
