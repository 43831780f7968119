"""A `Grammar` from productions that are given as data."""

from collections.abc import Iterable, Sequence

from ll1.errors import GrammarError
from ll1.grammar.model import EPSILON, Grammar, spelling
from ll1.limits import DEFAULT_LIMITS, Limits
from ll1.notation.assemble import assemble, terminal_name
from ll1.notation.draft import Alternative, Draft, Token
from ll1.notation.lexical import SURROGATE
from ll1.notation.options import Options
from ll1.notation.source import Source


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
