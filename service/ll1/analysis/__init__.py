"""What can be said of a grammar as it is written."""

from collections.abc import Iterable
from functools import cached_property

from ll1.analysis import causes
from ll1.analysis.ambiguity import Ambiguity, find_ambiguity
from ll1.analysis.causes import CommonPrefix, LeftRecursion
from ll1.analysis.conflicts import Conflict, find_conflicts, too_many_conflicts
from ll1.analysis.examples import EXAMPLES_TOO_COSTLY, EXAMPLES_TOO_LONG, Examples
from ll1.analysis.lr.classes import classify
from ll1.analysis.masks import Sets, Table, Terminals
from ll1.analysis.reasons import Reason, find_reasons
from ll1.analysis.sentences import shortest_sentences
from ll1.errors import Notice
from ll1.grammar.model import EPSILON, Grammar
from ll1.limits import DEFAULT_LIMITS, Limits


class Analysis:
    """A grammar's artefacts, each computed when first read. Terminals come in the grammar's order."""

    def __init__(self, grammar: Grammar, limits: Limits = DEFAULT_LIMITS) -> None:
        self.grammar = grammar
        self._limits = limits

    @cached_property
    def _sets(self) -> Sets:
        return Sets(self.grammar)

    @cached_property
    def _examples(self) -> Examples:
        return Examples(self._sets)

    @property
    def is_ll1(self) -> bool:
        """Whether there is no conflict and no left recursion."""
        return self._sets.is_ll1

    @cached_property
    def nullable(self) -> list[str]:
        """The nonterminals that derive ε."""
        return [head for head in self.grammar.nonterminals if head in self._sets.nullable]

    @cached_property
    def first(self) -> dict[str, Terminals]:
        """FIRST of each nonterminal, with ε last if it is nullable."""
        first = self._by_nonterminal(self._sets.first)
        for head in self.nullable:
            first[head] += (EPSILON,)
        return first

    def first_of(self, form: Iterable[str]) -> Terminals:
        """FIRST of a sentential form."""
        return self._sets.first_with_epsilon(form)

    @cached_property
    def follow(self) -> dict[str, Terminals]:
        """FOLLOW of each nonterminal."""
        return self._by_nonterminal(self._sets.follow)

    @cached_property
    def reasons(self) -> list[Reason]:
        """Why each member is in each FIRST and FOLLOW. A reason rests only on earlier ones."""
        return find_reasons(self._sets, self._limits)

    def sentences(self, count: int) -> list[Terminals]:
        """The `count` shortest sentences, or all if there are fewer."""
        return shortest_sentences(self.grammar, count, self._limits)

    @cached_property
    def directors(self) -> list[Terminals]:
        """The look-aheads that select each production."""
        return self._sets.listed(self._sets.directors, self._limits)

    @cached_property
    def table(self) -> Table:
        """Production numbers by nonterminal and look-ahead, without the empty cells."""
        return self._sets.table(self._limits)

    @cached_property
    def conflicts(self) -> list[Conflict]:
        """The cells with more than one production, `max_conflicts` at most."""
        return find_conflicts(self._sets, self._examples, self._limits)

    @cached_property
    def left_recursion(self) -> list[LeftRecursion]:
        """Cycles that, together, name every left-recursive nonterminal."""
        return causes.find_left_recursion(self._sets)

    @cached_property
    def common_prefixes(self) -> list[CommonPrefix]:
        """The alternatives that begin alike."""
        return list(causes.find_common_prefixes(self.grammar))

    @cached_property
    def unreachable(self) -> list[str]:
        """The nonterminals that the start symbol never leads to."""
        return causes.unreachable(self._sets)

    @cached_property
    def unproductive(self) -> list[str]:
        """The nonterminals that derive no string of terminals."""
        return causes.unproductive(self._sets)

    @cached_property
    def ambiguity(self) -> Ambiguity | None:
        """A sentence with two trees, if a bounded search finds one."""
        return find_ambiguity(self._sets)

    @cached_property
    def classes(self) -> dict[str, bool | None]:
        """Whether the grammar is `ll1`, `lr0`, `slr1`, `lalr1` and `lr1`; None if a table is past a limit."""
        return classify(self._sets, self._limits)

    @cached_property
    def warnings(self) -> list[Notice]:
        """The reader's warnings, and those of the analysis."""
        warnings = [*self.grammar.warnings, *causes.no_base_case(self._sets)]
        warnings += too_many_conflicts(len(self.conflicts), self._sets.conflict_count)
        if self.conflicts and self._examples.too_long:
            warnings.append(EXAMPLES_TOO_LONG)
        if self._examples.too_costly:
            warnings.append(EXAMPLES_TOO_COSTLY)
        return warnings

    def _by_nonterminal(self, masks: dict[str, int]) -> dict[str, Terminals]:
        heads = self.grammar.nonterminals
        return dict(zip(heads, self._sets.listed(map(masks.__getitem__, heads), self._limits), strict=True))


def analyse(grammar: Grammar, limits: Limits = DEFAULT_LIMITS) -> Analysis:
    """The artefacts of a grammar as it is written."""
    return Analysis(grammar, limits)


def analyse_sets(sets: Sets, limits: Limits) -> Analysis:
    """The same, from sets that other work shares."""
    analysis = Analysis(sets.grammar, limits)
    analysis._sets = sets
    return analysis
