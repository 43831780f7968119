"""The general method, for any context-free grammar: GLR, on a table whose conflicts are left in."""

from collections.abc import Callable

from ll1.analysis.causes import no_base_case
from ll1.analysis.lr.table import Table
from ll1.analysis.masks import Sets
from ll1.core.arrays import ints
from ll1.grammar.model import MethodName
from ll1.lexing.tokens import Kinds, Tokens
from ll1.limits import Limits
from ll1.parsing.general.forest import first_fork, left_parse
from ll1.parsing.general.glr import GLR, Node
from ll1.parsing.general.stacks import GeneralStacks
from ll1.parsing.method import Acceptance, Rejection, TraceRow
from ll1.parsing.shift_reduce.orders import steps_of
from ll1.parsing.shift_reduce.trace import replay


class General:
    """`table` gives the table for a run."""

    name: MethodName = "general"

    def __init__(self, sets: Sets, table: Callable[[], Table], table_entries: int, limits: Limits) -> None:
        self.traced_grammar = sets.grammar
        self.table_entries = table_entries
        self.warnings = no_base_case(sets)
        self._table = table
        self._limits = limits

    def parse(self, kinds: Kinds) -> Acceptance | Rejection:
        glr = GLR(self._table())
        tops = _furthest(glr, kinds)
        if tops[0].level < len(kinds) or not (root := glr.accept(tops)):
            return Rejection(tops[0].level, glr.expected(tops))
        fork = first_fork(root)
        rival = (lambda: ints(left_parse([root], fork=fork))) if fork else None
        return Acceptance(lambda: ints(left_parse([root])), rival)

    def trace(self, tokens: Tokens) -> list[TraceRow]:
        """The steps that make the tree; after an error, those of one stack that came as far as any."""
        glr, grammar = GLR(self._table()), self.traced_grammar
        tops = _furthest(glr, tokens.kinds)
        if root := tops[0].level == len(tokens.kinds) and glr.accept(tops):
            steps = steps_of(grammar, [grammar.start], left_parse([root]))
        else:
            path = list(tops[0].first_path())[-2::-1]
            symbols = [glr.table.entering(node.state) for node, _ in path]
            steps = steps_of(grammar, symbols, left_parse(derived for _, derived in path))
        return replay(glr.table, tokens, steps, bool(root), self._limits)

    def stacks(self) -> GeneralStacks:
        return GeneralStacks(GLR(self._table()))


def _furthest(glr: GLR, kinds: Kinds) -> list[Node]:
    """The tops after all the tokens, or before the first that none can shift."""
    tops = [glr.root]
    for kind in kinds:
        if not (shifted := glr.shift(tops, kind)):
            break
        tops = shifted
    return tops
