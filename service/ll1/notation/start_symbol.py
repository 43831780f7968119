"""The first head is the start symbol by default, but many grammars are written from the bottom up."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ll1.grammar.model import Production
from ll1.notation.draft import Draft

# Each costs a walk over the grammar.
_MAX_CANDIDATES = 20


def warn_of_start(draft: Draft, productions: Sequence[Production], start: str) -> None:
    """Name a likelier start symbol, if nobody chose this one and it leaves most written rules out."""
    if draft.start or draft.options.start is not None:
        return
    uses: dict[str, set[str]] = defaultdict(set)
    for production in productions:
        uses[production.head].update(production.body)
    written = uses.keys() - draft.helpers.keys()
    seen = _reach(uses, start, set())
    lost = len(written - seen)
    if 2 * lost <= len(written):
        return
    # Only a head that no earlier one reaches can reach the most.
    gains = {head: len(_reach(uses, head, seen)) for head in uses if head not in seen}
    candidates = {*sorted(gains, key=gains.__getitem__)[-_MAX_CANDIDATES:], *list(gains)[-_MAX_CANDIDATES:]}
    sizes = {head: len(_reach(uses, head, set()) & written) for head in gains if head in candidates}
    likely = max(sizes, key=sizes.__getitem__)
    draft.source.warn(
        -1,
        "doubtful-start",
        f"The start symbol is the first head, {start}, from which {lost} of the {len(written)} nonterminals cannot be "
        f"reached. {likely} reaches {sizes[likely]}. Set `start` to {likely} if that is meant, or else to {start}.",
    )


def _reach(uses: Mapping[str, set[str]], origin: str, seen: set[str]) -> set[str]:
    """Add to `seen` the heads that can be reached through none already there, and give those."""
    reached, pending = {origin}, [origin]
    while pending:
        found = {symbol for symbol in uses[pending.pop()] if symbol in uses and symbol not in seen} - reached
        reached |= found
        pending += found
    seen |= reached
    return reached
