"""Which method parses a grammar; and when the one that was asked for cannot, which one would."""

from contextlib import suppress
from functools import cached_property
from itertools import islice

from ll1.analysis.conflicts import too_many_conflicts
from ll1.analysis.lr.automaton import explainer
from ll1.analysis.lr.classes import may_be_lr1
from ll1.analysis.lr.table import Tables, WholeTable
from ll1.analysis.masks import Sets
from ll1.conversion import Conversion, convert
from ll1.errors import LimitError, NotLRError, check_choice
from ll1.grammar.model import LR_TITLES, Grammar, LRMethod, MethodName, OnConflict
from ll1.limits import Limits
from ll1.parsing.general import General
from ll1.parsing.method import Method
from ll1.parsing.predictive import Predictive
from ll1.parsing.predictive.refusal import refusal
from ll1.parsing.prepared import PreparedGrammar
from ll1.parsing.shift_reduce import ShiftReduce


def prepare(
    grammar: Grammar, method: MethodName | None, convert: bool, on_conflict: OnConflict | None, limits: Limits
) -> PreparedGrammar[Method]:
    """What the caller leaves open is as the grammar's directives say, else `ll1` and `refuse`."""
    check_choice("method", method := method or grammar.method or "ll1", MethodName)
    choice = _Choice(grammar, convert, on_conflict or grammar.on_conflict or "refuse", limits)
    match method:
        case "ll1":
            chosen: Method = choice.predictive("")
        case "auto":
            chosen = choice.first_that_keeps_all_trees()
        case "general":
            chosen = choice.general("general")
        case _:
            chosen = choice.shift_reduce(method)
    return PreparedGrammar(grammar, chosen, limits)


def prepare_for_descent(
    grammar: Grammar, convert: bool, on_conflict: OnConflict | None, limits: Limits
) -> PreparedGrammar[Predictive]:
    """LL(1), whatever the grammar's `%method`. An `%on_conflict` that was meant for another method does not apply."""
    declared = grammar.on_conflict if grammar.method in (None, "ll1") else None
    choice = _Choice(grammar, convert, on_conflict or declared or "refuse", limits)
    return PreparedGrammar(grammar, choice.predictive("A generated parser is recursive descent. "), limits)


class _Choice:
    def __init__(self, grammar: Grammar, convert: bool, on_conflict: OnConflict, limits: Limits) -> None:
        check_choice("on_conflict", on_conflict, OnConflict)
        self._sets = Sets(grammar)
        self._convert = convert
        self._is_greedy = on_conflict == "greedy"
        self._limits = limits

    @cached_property
    def _conversion(self) -> Conversion:
        return convert(self._sets, None if self._convert else ())

    @cached_property
    def _tables(self) -> Tables:
        """Without the productions that derive no sentence, an error stands at the first token that is one."""
        return Tables(self._sets, self._sets.productive_rules, self._limits)

    @cached_property
    def _lalr(self) -> WholeTable | None:
        """None if it is past a limit."""
        with suppress(LimitError):
            return self._tables.whole("lalr1")
        return None

    def predictive(self, context: str) -> Predictive:
        conversion = self._conversion
        if conversion.is_deterministic or (self._is_greedy and not conversion.sets.left_recursive):
            return Predictive(conversion, self._limits)
        raise refusal(self._sets, conversion, context, self._method_that_works(), self._limits)

    def shift_reduce(self, method: LRMethod) -> ShiftReduce:
        table = self._tables.whole(method)
        if table.is_deterministic or self._is_greedy:
            return ShiftReduce(method, table, self._limits)
        conflicts = list(islice(explainer(self._tables, table, method).conflicts(), self._limits.max_conflicts))
        count, advice = sum(row.clashes.bit_count() for row in table.rows), self._method_that_works()
        raise NotLRError(
            f"The {LR_TITLES[method]} table has {count:,} conflict{'s' * (count > 1)}. {conflicts[0].message} "
            f"The method `{advice}` takes the grammar as it is. Setting `on_conflict` to greedy makes yacc's choice, "
            "which may reject some sentences.",
            conflicts=conflicts,
            method=advice,
            warnings=too_many_conflicts(len(conflicts), count),
        )

    def general(self, name_if_deterministic: MethodName) -> Method:
        if (table := self._lalr) is None:
            return General(self._sets, self._tables.on_demand, 0, self._limits)
        if table.is_deterministic:
            return ShiftReduce(name_if_deterministic, table, self._limits)
        return General(self._sets, lambda: table, table.entries, self._limits)

    def first_that_keeps_all_trees(self) -> Method:
        with suppress(LimitError):
            if self._conversion.keeps_all_trees:
                return Predictive(self._conversion, self._limits)
        return self.general("lalr1")

    def _method_that_works(self) -> MethodName:
        with suppress(LimitError):
            if self._lalr and self._lalr.is_deterministic:
                return "lalr1"
            if self._lalr and may_be_lr1(self._lalr) and self._tables.whole("lr1").is_deterministic:
                return "lr1"
        return "general"
