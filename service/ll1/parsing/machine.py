"""A grammar made ready for the analyser: converted if need be, or refused."""

from functools import cached_property
from typing import Literal

from ll1.analysis import Analysis
from ll1.conversion import Conversion
from ll1.errors import Notice, NotLL1Error, check_choice
from ll1.grammar import write_grammar
from ll1.grammar.model import Grammar
from ll1.limits import Limits
from ll1.parsing.analyser import Analyser
from ll1.parsing.evaluation import Action
from ll1.parsing.expressions import actions_of
from ll1.parsing.table import PredictiveTable
from ll1.parsing.tree_json import TreeWriter
from ll1.parsing.trees import Shape

OnConflict = Literal["refuse", "greedy"]


class Machine:
    """The table that runs, and all that leads from its left parses to the user's trees and values."""

    def __init__(self, grammar: Grammar, convert: bool, on_conflict: OnConflict, limits: Limits) -> None:
        check_choice("on_conflict", on_conflict, OnConflict)
        self.grammar = grammar
        self.limits = limits
        self.conversion = conversion = Conversion(grammar, None if convert else ())
        self.warnings = [*grammar.warnings, *conversion.warnings]
        if not conversion.is_deterministic:
            if on_conflict == "refuse" or conversion.sets.left_recursive:
                raise self._refusal(convert)
            self.warnings.append(self._greedy_warning())
        limits.check("max_table_entries", conversion.sets.entries)
        self.table = PredictiveTable(conversion.sets)
        self.analyser = Analyser(self.table)

    @cached_property
    def shape(self) -> Shape:
        return shape_of(self.grammar)

    @cached_property
    def tree_writer(self) -> TreeWriter:
        return TreeWriter(self.grammar)

    @cached_property
    def actions(self) -> dict[int, Action]:
        return actions_of(self.grammar)

    def as_written(self, parse: list[int]) -> list[int]:
        """A left parse of the table's grammar, as one of the user's."""
        for undo, table in self.conversion.way_back:
            parse = undo(parse, table)
        return parse

    def _greedy_warning(self) -> Notice:
        sets = self.conversion.sets
        cells = [f"{head} on `{terminal}`" for head, mask in sets.clashes.items() for terminal in sets.names(mask)[:5]]
        return Notice(
            "greedy",
            f"Conflicts ({', '.join(cells[:5])}{', …' * (len(cells) > 5)}) are settled by consuming rather than "
            "deriving ε, then by the earlier rule. Some sentences of the grammar may be rejected.",
        )

    def _refusal(self, converted: bool) -> NotLL1Error:
        """The conflicts are given in the user's rules; the message quotes one that conversion could not cure."""
        remaining = Analysis(self.conversion.grammar, self.limits)
        if remaining.left_recursion:
            cause, advice = (
                remaining.left_recursion[0].message,
                "" if converted else " Leave `convert` on to remove it.",
            )
        else:
            sets, settled = self.conversion.sets, self.conversion.settled
            unsettled = (c for c in remaining.conflicts if not settled(c.nonterminal) & sets.first[c.terminal])
            cause, advice = next(unsettled).message, ' With `on_conflict: "greedy"` it parses all the same.'
        notes = "".join(f" {notice.message}" for notice in self.conversion.warnings if notice.code != "ambiguous")
        if not self.conversion.steps:
            return NotLL1Error(f"The grammar is not LL(1). {cause}{notes}{advice}", conflicts=remaining.conflicts)
        return NotLL1Error(
            f"The grammar is not LL(1), even after conversion. {cause}{notes}{advice}",
            conflicts=Analysis(self.grammar, self.limits).conflicts,
            converted_grammar=write_grammar(self.conversion.grammar),
        )


def shape_of(grammar: Grammar) -> Shape:
    return Shape(grammar.start, [(p.head, p.body) for p in grammar.productions], grammar.rules, grammar.helpers)
