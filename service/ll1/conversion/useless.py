"""Removal of useless symbols: first the unproductive, then the unreachable."""

from dataclasses import replace

from ll1.analysis.masks import Sets
from ll1.conversion.stage import Stage, Step, Undo
from ll1.conversion.way_back import undo_renumbering


def remove_useless(sets: Sets) -> Stage | None:
    """Drop the productions that no sentence uses. A grammar with no sentence is left alone: nothing would remain."""
    grammar = sets.grammar
    if grammar.start not in sets.productive:
        return None
    productive = sorted(n for numbers in sets.productive_rules.values() for n in numbers)
    reachable = Sets(replace(grammar, productions=tuple(grammar.productions[n] for n in productive))).reachable
    kept = dict.fromkeys(n for n in productive if grammar.productions[n].head in reachable)
    if len(kept) == len(grammar.productions):
        return None
    steps = []
    for head, numbers in grammar.rules.items():
        before = tuple(grammar.productions[n] for n in numbers)
        after = tuple(grammar.productions[n] for n in numbers if n in kept)
        if head not in sets.productive:
            message = f"Drop {head}, which has no base case."
        elif not after:
            message = f"Drop {head}, which {grammar.start} does not lead to."
        else:
            message = f"Drop the alternatives of {head} that use a nonterminal with no base case."
        if len(after) < len(before):
            steps.append(Step("remove-useless", head, message, before, after))
    used = reachable.union(*(grammar.productions[n].body for n in kept))
    reduced = replace(
        grammar,
        productions=tuple(grammar.productions[n] for n in kept),
        helpers={head: kind for head, kind in grammar.helpers.items() if head in reachable},
        omit=tuple(symbol for symbol in grammar.omit if symbol in used),
    )
    return Stage(reduced, Undo(undo_renumbering, [(n,) for n in kept]), steps)
