"""The LL(1) method: the grammar is converted if need be, and its left parses are taken back to the written rules."""

from functools import partial

from ll1.conversion import Conversion
from ll1.conversion.undoing import WayBack
from ll1.grammar.model import MethodName
from ll1.lexing.tokens import Kinds, Tokens
from ll1.limits import Limits
from ll1.parsing.method import Acceptance, Rejection, TraceRow, greedy_warning
from ll1.parsing.predictive.analyser import Analyser
from ll1.parsing.predictive.stacks import PredictiveStacks
from ll1.parsing.predictive.table import PredictiveTable
from ll1.parsing.predictive.trace import trace


class Predictive:
    """It runs what a conversion reached, which must not be left recursive. Conflicts there are settled greedily."""

    name: MethodName = "ll1"

    def __init__(self, conversion: Conversion, limits: Limits) -> None:
        sets = conversion.sets
        limits.check("max_table_entries", sets.entries)
        self.conversion = conversion
        self.traced_grammar = conversion.grammar
        self.table_entries = sets.entries
        self.warnings = conversion.warnings
        if not conversion.is_deterministic:
            cells = (f"{conversion.origin(h)} on `{t}`" for h, mask in sets.clashes.items() for t in sets.names(mask))
            self.warnings.append(greedy_warning(cells, "consuming rather than deriving ε"))
        self.table = PredictiveTable(sets)
        self._analyser = Analyser(self.table)
        self._way_back = WayBack(conversion.way_back)
        self._limits = limits

    def parse(self, kinds: Kinds) -> Acceptance | Rejection:
        verdict = self._analyser.run(kinds)
        return verdict if isinstance(verdict, Rejection) else Acceptance(partial(self._way_back.as_written, verdict))

    def trace(self, tokens: Tokens) -> list[TraceRow]:
        return trace(self.table, tokens, self._limits)

    def stacks(self) -> PredictiveStacks:
        return PredictiveStacks(self.table, self._way_back)
