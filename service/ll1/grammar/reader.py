"""The two ways to make a `Grammar`: from text, and from productions."""

from collections.abc import Iterable, Sequence

from ll1.errors import GrammarError
from ll1.grammar.angles import settle_angles
from ll1.grammar.assemble import assemble, terminal_name
from ll1.grammar.bnf import read_bnf
from ll1.grammar.comments import warn_of_remarks
from ll1.grammar.compact import read_compact
from ll1.grammar.detect_compact import looks_compact, survey
from ll1.grammar.detect_ebnf import looks_like_ebnf
from ll1.grammar.draft import Alternative, Draft, Rule, Token
from ll1.grammar.ebnf import read_ebnf
from ll1.grammar.epsilon import drop_epsilons
from ll1.grammar.layout import split_rules
from ll1.grammar.lexical import SURROGATE
from ll1.grammar.model import EPSILON, Grammar, Notation, spelling
from ll1.grammar.options import Options
from ll1.grammar.punctuation import settle_punctuation
from ll1.grammar.ranges import warn_of_ranges
from ll1.grammar.scanner import scan
from ll1.grammar.source import Source
from ll1.grammar.yacc import is_yacc, read_yacc
from ll1.limits import DEFAULT_LIMITS, Limits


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
    draft = Draft(Source(text), options)
    chosen, alternatives = _read(draft)
    limits.check("max_productions", len(alternatives))
    heads = {alternative.head.text for alternative in alternatives}
    warn_of_ranges(draft, alternatives, heads)
    drop_epsilons(draft, alternatives, heads)
    return assemble(draft, alternatives, chosen)


def _read(draft: Draft) -> tuple[Notation, list[Alternative]]:
    notation = draft.options.notation
    if notation == "yacc" or (notation == "auto" and is_yacc(draft)):
        return "yacc", read_yacc(draft)
    rules = split_rules(draft, scan(draft))
    settle_punctuation(draft, rules)
    settle_angles(draft, rules)
    warn_of_remarks(draft, rules)
    if notation == "auto":
        return _choose(draft, rules)
    if notation == "ebnf":
        return "ebnf", read_ebnf(draft, rules)
    return ("bnf", read_bnf(draft, rules)) if notation == "bnf" else ("compact", read_compact(draft, rules))


def _choose(draft: Draft, rules: list[Rule]) -> tuple[Notation, list[Alternative]]:
    spacing = survey(draft, rules)
    plainly_compact = spacing.crowded and spacing.short_heads and not spacing.spaced
    if not plainly_compact and looks_like_ebnf(draft, rules):
        return "ebnf", read_ebnf(draft, rules)
    if looks_compact(draft, rules, spacing):
        return "compact", read_compact(draft, rules)
    # Rules with colons and no bare punctuation mean the same in yacc and in BNF.
    docstrings = all(rule.arrow.text == ":" and not any(token.mark for token in rule.body) for rule in rules)
    return "yacc" if docstrings else "bnf", read_bnf(draft, rules, spacing.crowded.keys())


def from_productions(
    productions: Iterable[tuple[str, Sequence[str]]],
    *,
    start: str | None = None,
    terminals: Iterable[str] = (),
    end_marker: str = "$",
    epsilon: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Grammar:
    """Make a grammar of (head, body) pairs. Names are taken as they are, but a body of just ε is empty."""
    options = Options("bnf", start, frozenset(map(spelling, terminals)), end_marker, epsilon, None, limits)
    pairs = _checked(productions, limits)
    heads = {head for head, _ in pairs}

    def symbol(name: str) -> Token:
        # A name such as 'S', as this library gives it to a terminal, stays that terminal.
        text = spelling(name)
        if text != name and terminal_name(text, heads, end_marker) == name:
            return Token("quoted", text, -1)
        return Token("name", name, -1)

    empty = [[name] for name in (EPSILON, epsilon) if name not in heads]
    alternatives = [
        Alternative(Token("name", head, -1), -1, [] if body in empty else [symbol(name) for name in body])
        for head, body in pairs
    ]
    return assemble(Draft(Source(""), options), alternatives, "bnf")


def _checked(productions: Iterable[tuple[str, Sequence[str]]], limits: Limits) -> list[tuple[str, list[str]]]:
    pairs = []
    size = 0
    for number, (head, body) in enumerate(productions):
        names = (head, *body)
        size += sum(map(len, names))
        limits.check("max_productions", number + 1)
        limits.check("max_grammar_chars", size)
        if not all(names):
            raise GrammarError(f"Production {number} has an empty name; an empty body is written [].")
        if SURROGATE.search("".join(names)):
            raise GrammarError(f"Production {number} has a name with half of a surrogate pair.")
        pairs.append((head, list(body)))
    if not pairs:
        raise GrammarError("The grammar has no productions.")
    return pairs
