"""The sections of a solution about its input. They are all in the rules that ran, EBNF's helpers included."""

import re
from collections.abc import Iterator

from ll1.core.arrays import ints
from ll1.documents import sheets
from ll1.documents.solution.parts import Drawing, Heading, Listing, Part, Points, Prose
from ll1.grammar.model import show
from ll1.parsing.run import ParseRun
from ll1.trees.derivations import Order, derivation
from ll1.trees.nodes import nest
from ll1.trees.options import TreeOptions
from ll1.trees.tree import TreeMaker

_CHOICES = {
    "ll1": "In a cell with a conflict, the parser consumes rather than derives ε, then takes the earlier production.",
    "general": "In a cell with a conflict, the parser takes every action. These are the steps along one path.",
}
_YACCS_CHOICE = "In a cell with a conflict, the parser shifts rather than reduces, then takes the earlier production."


def sections(run: ParseRun, has_conflicts: bool, has_unproductive: bool) -> Iterator[Part]:
    method = run.prepared.method
    grammar, trace, is_top_down = method.traced_grammar, method.trace(run.tokens), method.name == "ll1"
    yield Heading(2, "Trace")
    source = show(run.tokens.shown_kinds()) if run.tokens.source is None else run.tokens.source
    if source.strip():
        yield Prose("The input is:")
        yield Listing(re.split(r"\r\n?|\n", source.rstrip().expandtabs(4)))
    sentences = ["The input is empty."] * (not source.strip()) + ["The top of the stack is on the right."]
    if has_conflicts:
        sentences.append(_CHOICES.get(method.name, _YACCS_CHOICE))
    if has_unproductive and not is_top_down:
        sentences.append(
            "The parser leaves out productions that derive no sentence, so its states may differ from those above."
        )
    yield Prose(" ".join(sentences))
    yield sheets.trace_sheet(grammar, trace, abridged=True)
    if run.errors:
        yield Prose("The input is rejected, so it has no derivation and no tree.")
        yield Points([f"Line {error.line}, column {error.column}: {error.message}" for error in run.errors])
        return
    is_ambiguous = bool(run.two_trees(TreeOptions()))
    yield Prose("The input is accepted." + " It has more than one tree, and what follows is of one." * is_ambiguous)

    # The run's own left parse has been taken back to the written rules.
    parse = ints(row.production for row in trace if row.production is not None) if is_top_down else run.left_parse
    tree = nest(TreeMaker(grammar).tree(parse, run.tokens, (), TreeOptions(), helpers=True).preorder())
    order: Order = "leftmost" if is_top_down else "rightmost"
    first, *others = map(show, derivation(tree, order, run.prepared.limits))
    yield Heading(2, f"{order.capitalize()} derivation")
    yield Prose(
        f"It applies the productions of the trace, {'in order' if is_top_down else 'from the last to the first'}."
    )
    yield Listing([f"  {first}", *(f"⇒ {form}" for form in others)])
    yield Heading(2, "Tree")
    yield Drawing(tree)
