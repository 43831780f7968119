"""A `Grammar` from text: the choice of a reader."""

from collections.abc import Iterable

from ll1.grammar.model import Grammar, Notation, spelling
from ll1.limits import DEFAULT_LIMITS, Limits
from ll1.notation.antlr import has_antlr_header, is_bare_antlr, read_antlr
from ll1.notation.assemble import assemble
from ll1.notation.draft import Alternative, Draft
from ll1.notation.operator_groups import split_operator_groups
from ll1.notation.options import Options
from ll1.notation.source import Source
from ll1.notation.tally import refuse_if_plainly_too_long
from ll1.notation.typed import read_typed
from ll1.notation.typed.epsilon import drop_epsilons
from ll1.notation.typed.ranges import warn_of_ranges
from ll1.notation.yacc import is_yacc, read_yacc


def read_grammar(
    text: str,
    *,
    notation: str = "auto",
    start: str | None = None,
    terminals: Iterable[str] = (),
    end_marker: str = "$",
    epsilon: str | None = None,
    separator: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Grammar:
    """Read a grammar in any notation. Where the text has two sensible readings, `warnings` says which was taken."""
    options = Options(notation, start, frozenset(map(spelling, terminals)), end_marker, epsilon, separator, limits)
    limits.check("max_grammar_chars", len(text))
    refuse_if_plainly_too_long(text, options)
    draft = Draft(Source(text), options)
    chosen, alternatives = _read(draft)
    limits.check("max_productions", len(alternatives))
    return split_operator_groups(assemble(draft, alternatives, chosen))


def _read(draft: Draft) -> tuple[Notation, list[Alternative]]:
    notation = draft.options.notation
    is_open = notation == "auto"
    if notation == "antlr" or (is_open and (has_antlr_header(draft) or is_bare_antlr(draft))):
        return "antlr", read_antlr(draft)
    chosen: Notation
    if notation == "yacc" or (is_open and is_yacc(draft)):
        chosen, alternatives = "yacc", read_yacc(draft)
    else:
        chosen, alternatives = read_typed(draft)
    heads = {alternative.head.text for alternative in alternatives}
    warn_of_ranges(draft, alternatives, heads)
    drop_epsilons(draft, alternatives, heads)
    return chosen, alternatives
