"""The LL(1) method: the grammar is converted if need be, and its left parses are taken back to the written rules."""

from functools import partial

from ll1.analysis import analyse_sets
from ll1.analysis.masks import Sets
from ll1.conversion import Conversion
from ll1.errors import Notice, NotLL1Error, check_choice
from ll1.lexing.tokens import Tokens
from ll1.limits import Limits
from ll1.notation import write_grammar
from ll1.parsing.method import Acceptance, OnConflict, Rejection, TraceRow
from ll1.parsing.predictive.analyser import Analyser
from ll1.parsing.predictive.stacks import PredictiveStacks
from ll1.parsing.predictive.table import PredictiveTable
from ll1.parsing.predictive.trace import trace


class Predictive:
    """The table that runs. A grammar that conversion leaves in conflict is refused."""

    def __init__(self, sets: Sets, convert: bool, on_conflict: OnConflict, limits: Limits) -> None:
        check_choice("on_conflict", on_conflict, OnConflict)
        self._written = sets
        self._limits = limits
        self.conversion = conversion = Conversion(sets, None if convert else ())
        self.warnings = conversion.warnings
        if not conversion.is_deterministic:
            if on_conflict == "refuse" or conversion.sets.left_recursive:
                raise self._refusal(convert)
            self.warnings.append(self._greedy_warning())
        self.table_entries = conversion.sets.entries
        limits.check("max_table_entries", self.table_entries)
        self.table = PredictiveTable(conversion.sets)
        self.traced_grammar = conversion.grammar
        self._analyser = Analyser(self.table)

    def parse(self, kinds: list[str]) -> Acceptance | Rejection:
        verdict = self._analyser.run(kinds)
        return verdict if isinstance(verdict, Rejection) else Acceptance(partial(self.conversion.as_written, verdict))

    def trace(self, tokens: Tokens) -> list[TraceRow]:
        return trace(self.table, tokens, self._limits)

    def stacks(self) -> PredictiveStacks:
        return PredictiveStacks(self.table, self.conversion)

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
        remaining = analyse_sets(self.conversion.sets, self._limits)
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
            conflicts=analyse_sets(self._written, self._limits).conflicts,
            converted_grammar=write_grammar(self.conversion.grammar),
        )
