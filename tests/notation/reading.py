"""Short ways to state what a text is read as."""

import pytest

from ll1.errors import GrammarError
from ll1.notation import read_grammar


def shown(grammar):
    """The rules on one line, with no quotes but those of the names: `S: a A | ε ¶ A: b`."""
    rules = {}
    for production in grammar.productions:
        rules.setdefault(production.head, []).append(" ".join(production.body) or "ε")
    return " ¶ ".join(f"{head}: {' | '.join(bodies)}" for head, bodies in rules.items())


def rules(text, **options):
    """The rules of a text that must give no warning."""
    grammar = read_grammar(text, **options)
    assert grammar.warnings == ()
    return shown(grammar)


def doubt(text, **options):
    """The rules of a text that must give one kind of warning, with its code."""
    grammar = read_grammar(text, **options)
    (code,) = {notice.code for notice in grammar.warnings}
    return shown(grammar), code


def refusal(text, **options):
    with pytest.raises(GrammarError) as caught:
        read_grammar(text, **options)
    return caught.value
