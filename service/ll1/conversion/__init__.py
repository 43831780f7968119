"""Conversion of a grammar to an equivalent one that is LL(1), where that can be reached."""

from collections.abc import Iterable
from dataclasses import dataclass

from ll1.analysis import analyse_sets
from ll1.analysis.causes import no_base_case
from ll1.analysis.conflicts import Conflict, too_many_conflicts
from ll1.analysis.masks import Sets, overlap
from ll1.conversion.factoring import left_factor
from ll1.conversion.fidelity import warn_if_unlike_bison
from ll1.conversion.left_recursion import remove_left_recursion
from ll1.conversion.nullable_prefixes import expose_left_recursion
from ll1.conversion.precedence import apply_precedence
from ll1.conversion.stage import Budget, ConversionState, Stage, Step, StepName, Undo
from ll1.conversion.useless import remove_useless
from ll1.errors import Notice, check_choice
from ll1.grammar.model import Grammar
from ll1.limits import DEFAULT_LIMITS, Limits

_GIVING_UP = ("ambiguous", "no-precedence", "precedence-differs")


class Conversion:
    """A grammar taken through the chosen steps, or through all until it is LL(1), with the way back."""

    def __init__(self, sets: Sets, steps: list[str] | None = None, *, entries_last: bool = False) -> None:
        self._chosen = steps
        self._entries_last = entries_last
        self.sets = sets
        self.steps: list[Step] = []
        self.way_back: list[Undo] = []
        self._state = ConversionState(sets.grammar)
        self._state.warnings = dict.fromkeys(no_base_case(sets))
        self._run()

    @property
    def grammar(self) -> Grammar:
        return self.sets.grammar

    @property
    def warnings(self) -> list[Notice]:
        return list(self._state.warnings)

    @property
    def is_deterministic(self) -> bool:
        """Whether the analyser can run the result: it is LL(1), or precedence declarations settle its conflicts."""
        clashes = self.sets.clashes
        return not self.sets.left_recursive and all(self.settled(head) == mask for head, mask in clashes.items())

    @property
    def was_tried(self) -> bool:
        """Whether any step was allowed."""
        return self._chosen != []

    @property
    def keeps_all_trees(self) -> bool:
        """Whether the analyser can run the result, and no tree was given up but by declared precedence."""
        return self.is_deterministic and all(notice.code not in _GIVING_UP for notice in self.warnings)

    @property
    def proves_unambiguous(self) -> bool:
        """Whether the result is LL(1) without any tree having been given up on the way."""
        chose = any(step.step == "precedence" for step in self.steps) or any(
            w.code == "ambiguous" for w in self.warnings
        )
        return self.sets.is_ll1 and not chose

    def origin(self, head: str) -> str:
        """What a head of the result is called in a message."""
        return self._state.written(head)

    def settled(self, head: str) -> int:
        """The look-aheads on which a head could consume or derive ε, and precedence declarations say consume."""
        sets = self.sets
        declared = sets.first_of_any(self._state.settled_for(head))
        starts = (sets.first_of(sets.grammar.productions[n].body) for n in sets.grammar.rules[head])
        return sets.clashes.get(head, 0) & declared & ~overlap(starts)

    def _run(self) -> None:
        state, size = self._state, self.grammar.size
        if self._wants("remove-useless"):
            self._apply(remove_useless(self.sets))
        declared = self.sets
        if self._wants("precedence"):
            self._apply(apply_precedence(self.sets, state, Budget(50_000 + 20 * size)))
        if self._wants("left-recursion"):
            self._remove_left_recursion(Budget((1_000_000 if self._entries_last else 50_000) + 20 * size))
        factor, substitute = self._wants("left-factor"), self._wants("substitute")
        if factor or substitute:
            budget = Budget(1_500_000 + 20 * size)
            self._apply(left_factor(self.sets, state, budget, factor=factor, substitute=substitute))
        if self.steps and (self._chosen is None or "remove-useless" in self._chosen):
            self._apply(remove_useless(self.sets))
        if declared.grammar.precedence and not self.sets.left_recursive:
            regrouped = {step.nonterminal for step in self.steps if step.step == "precedence"}
            warn_if_unlike_bison(declared, regrouped, state)

    def _remove_left_recursion(self, budget: Budget) -> None:
        # The first exposure reveals the written recursion; the second, that of a new A' -> α A' with α nullable.
        self._apply(remove_left_recursion(self.grammar, self._state, budget, entries_last=self._entries_last))
        for _ in range(2):
            if self.sets.left_recursive and budget.left > 0:
                self._apply(expose_left_recursion(self.sets, self._state, budget))
                self._apply(remove_left_recursion(self.grammar, self._state, budget))

    def _wants(self, step: StepName) -> bool:
        if self._chosen is None:
            return not self.sets.is_ll1 and self.grammar.start in self.sets.productive
        return step in self._chosen

    def _apply(self, stage: Stage | None) -> None:
        if stage:
            self.sets = Sets(stage.grammar)
            self.steps += stage.steps
            self.way_back.insert(0, stage.undo)


def convert(sets: Sets, steps: Iterable[str] | None = None) -> Conversion:
    """Where the textbooks' order leaves a cycle of left recursion in conflict, another order is tried."""
    chosen = None if steps is None else list(steps)
    for step in chosen or ():
        check_choice("steps", step, StepName)
    conversion = Conversion(sets, chosen)
    if chosen is None and not conversion.is_deterministic and any(len(cycle) > 1 for cycle in sets.left_recursive):
        return min(conversion, Conversion(sets, chosen, entries_last=True), key=_faults)
    return conversion


def _faults(conversion: Conversion) -> tuple[int, int]:
    sets = conversion.sets
    return len(sets.left_recursive), sum(
        (mask & ~conversion.settled(h)).bit_count() for h, mask in sets.clashes.items()
    )


@dataclass(frozen=True, slots=True)
class Transformation:
    """An equivalent grammar, the conflicts that remain in it, and the steps that led to it."""

    grammar: Grammar
    is_ll1: bool
    conflicts: list[Conflict]
    steps: list[Step]
    warnings: list[Notice]


def transform(grammar: Grammar, steps: Iterable[str] | None = None, limits: Limits = DEFAULT_LIMITS) -> Transformation:
    """Apply the named steps; by default, whichever are needed to reach LL(1)."""
    conversion = convert(Sets(grammar), steps)
    analysis = analyse_sets(conversion.sets, limits)
    warnings = [*grammar.warnings, *conversion.warnings]
    if grammar.has_actions and not conversion.grammar.has_actions:
        message = "The new rules have no attribute expressions. Parse with the written grammar to get its values."
        warnings.append(Notice("attributes-dropped", message))
    if conversion.is_deterministic and not analysis.is_ll1:
        message = "Precedence settles the remaining conflicts, in favour of consuming: the written grammar parses."
        warnings.append(Notice("settled-by-precedence", message))
    warnings += (Notice("left-recursion", recursion.message) for recursion in analysis.left_recursion)
    warnings += too_many_conflicts(len(analysis.conflicts), conversion.sets.conflict_count)
    return Transformation(conversion.grammar, analysis.is_ll1, analysis.conflicts, conversion.steps, warnings)
