"""Why a grammar is refused as not LL(1), and what would take it."""

from itertools import pairwise

from ll1.analysis import Analysis, analyse_sets
from ll1.analysis.conflicts import Conflict, too_many_conflicts
from ll1.analysis.masks import Sets, overlap
from ll1.conversion import Conversion
from ll1.errors import NotLL1Error
from ll1.grammar.model import MethodName
from ll1.limits import Limits
from ll1.notation import write_grammar


def refusal(written: Sets, conversion: Conversion, context: str, method: MethodName, limits: Limits) -> NotLL1Error:
    """The conflicts are given in the user's rules; the message quotes one that conversion could not cure."""
    sets, remaining = conversion.sets, analyse_sets(conversion.sets, limits)
    advice = f"The method `{method}` parses it as it is."
    as_written = analyse_sets(written, limits) if conversion.steps else remaining
    # The converted rules have EBNF's helpers by name, which the user never wrote.
    quoted = as_written if written.grammar.helpers else remaining
    if remaining.left_recursion:
        cause = (quoted.left_recursion or remaining.left_recursion)[0].message
    else:
        unsettled = (c for c in remaining.conflicts if not conversion.settled(c.nonterminal) & sets.first[c.terminal])
        first = next(unsettled, remaining.conflicts[0])
        cause = _nearest(first, quoted, conversion).message
    if remaining.left_recursion and not conversion.was_tried:
        advice += " Leaving `convert` on removes left recursion."
    elif not remaining.left_recursion and _only_dangles(sets):
        advice += " Setting `on_conflict` to greedy gives an optional ending, such as an else, to the nearest phrase."
    notes = "".join(f" {notice.message}" for notice in conversion.warnings if notice.code != "ambiguous")
    conflicts = as_written.conflicts
    warnings = too_many_conflicts(len(conflicts), written.conflict_count)
    if not conversion.steps:
        detail = f"{context}The grammar is not LL(1). {cause}{notes} {advice}"
        return NotLL1Error(detail, conflicts=conflicts, method=method, warnings=warnings)
    return NotLL1Error(
        f"{context}The grammar is not LL(1), even after conversion. {cause}{notes} {advice}",
        conflicts=conflicts,
        converted_grammar=write_grammar(conversion.grammar),
        method=method,
        warnings=warnings,
    )


def _nearest(conflict: Conflict, quoted: Analysis, conversion: Conversion) -> Conflict:
    """A conflict on the same terminal and in the same written rule, as far as there is one."""
    if quoted.grammar is conversion.grammar:
        return conflict

    def distance(other: Conflict) -> tuple[bool, bool]:
        return other.terminal != conflict.terminal, conversion.origin(other.nonterminal) != origin

    origin = conversion.origin(conflict.nonterminal)
    return min(quoted.conflicts, key=distance, default=conflict)


def _only_dangles(sets: Sets) -> bool:
    """Whether each conflict is between consuming and ε, on a terminal that only ever begins something optional."""
    productions = sets.grammar.productions
    required = 0
    for production in productions:
        required |= sets.first_of_any(
            after
            for before, after in pairwise(production.body)
            if before in sets.grammar.rules and after not in sets.nullable
        )
    for head, clash in sets.clashes.items():
        starts = [sets.first_of(productions[number].body) for number in sets.grammar.rules[head]]
        if overlap(starts) or clash & (required | ~sets.first[head]):
            return False
    return True
