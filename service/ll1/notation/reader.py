"""A `Grammar` from text: the choice of a reader."""

from collections.abc import Callable, Iterable
from functools import partial

from ll1.errors import GrammarError
from ll1.grammar.model import Grammar, Notation, spelling
from ll1.limits import DEFAULT_LIMITS, Limits
from ll1.notation.antlr import has_antlr_header, likeness_to_antlr, read_antlr
from ll1.notation.assemble import assemble
from ll1.notation.draft import Alternative, Draft
from ll1.notation.foreign import refuse_foreign
from ll1.notation.lark import likeness_to_lark, read_lark
from ll1.notation.likeness import Likeness
from ll1.notation.operator_groups import split_operator_groups
from ll1.notation.options import Options
from ll1.notation.reports import likeness_to_report, read_report
from ll1.notation.source import Source
from ll1.notation.tally import refuse_if_plainly_too_long
from ll1.notation.typed import read_typed
from ll1.notation.typed.epsilon import drop_epsilons
from ll1.notation.typed.ranges import warn_of_ranges
from ll1.notation.yacc import is_yacc, read_yacc

_TITLES = {"antlr": "ANTLR", "lark": "Lark", "ebnf": "the EBNF of a report"}
_STRICT_READERS: tuple[tuple[Notation, Callable[[str], Likeness], Callable[[Draft], list[Alternative]]], ...] = (
    ("antlr", likeness_to_antlr, read_antlr),
    ("lark", likeness_to_lark, read_lark),
    ("ebnf", likeness_to_report, read_report),
)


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
    # Elsewhere a control character is the sign of a binary file, but ANTLR's literals may hold one.
    new_source = partial(Source, text, takes_controls=has_antlr_header(text))
    source, first_refusal = new_source(), None
    for name, likeness_to, read in _STRICT_READERS:
        is_asked = notation == name != "ebnf"
        if likeness := Likeness.SURE if is_asked else notation in ("auto", name) and likeness_to(source.text):
            try:
                draft = Draft(new_source(), options)
                if likeness == Likeness.FAINT:
                    message = f"This is read as {_TITLES[name]}, on slight signs. Set `notation` to {name} or bnf."
                    draft.source.warn(-1, "ambiguous-notation", message)
                return _finished(draft, read(draft), name)
            except GrammarError as error:
                if likeness == Likeness.SURE:
                    raise
                first_refusal = first_refusal or error
                message = f"This is not read as {_TITLES[name]}, which it is like. Line {error.line}: {error}"
                source.warn(-1, "ambiguous-notation", message)
    if notation == "auto":
        refuse_foreign(source)
    try:
        return _read_loosely(Draft(source, options))
    except GrammarError as error:
        raise first_refusal or error from None


def _read_loosely(draft: Draft) -> Grammar:
    """Typed grammars and Bison's, in which ε has many spellings."""
    notation = draft.options.notation
    chosen: Notation
    if notation == "yacc" or (notation == "auto" and is_yacc(draft)):
        chosen, alternatives = "yacc", read_yacc(draft)
    else:
        chosen, alternatives = read_typed(draft)
    draft.options.limits.check("max_productions", len(alternatives))
    heads = {alternative.head.text for alternative in alternatives}
    warn_of_ranges(draft, alternatives, heads)
    drop_epsilons(draft, alternatives, heads)
    return _finished(draft, alternatives, chosen)


def _finished(draft: Draft, alternatives: list[Alternative], notation: Notation) -> Grammar:
    draft.options.limits.check("max_productions", len(alternatives))
    return split_operator_groups(assemble(draft, alternatives, notation))
