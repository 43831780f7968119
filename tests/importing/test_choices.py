"""Conflicts are settled as PLY settles them, or else a warning says so."""

import random
from types import SimpleNamespace

from ply import yacc

from ll1.grammar.model import Grammar, Production
from ll1.importing.choices import with_choices_of_ply
from ll1.importing.rules import levels_in
from ll1.limits import DEFAULT_LIMITS
from tests.importing.tables import TheirTable


def random_parser(rng):
    terminals, heads = list("abcd"), list("ST")
    declared = rng.sample(terminals, rng.randint(0, 4))
    rules = {("S", ("a",)): None, ("T", ("b",)): None, ("S", ("T", "c", "d")): None}
    for _ in range(rng.randint(2, 5)):
        body = rng.choice([("S", rng.choice(terminals), "S"), rng.choices(terminals + heads * 2, k=rng.randint(0, 3))])
        rules[rng.choice(heads), tuple(body)] = rng.choice([None, None, *declared[:1]])
    productions = tuple(Production(head, body, prec=prec) for (head, body), prec in rules.items())
    groups = filter(None, [declared[:2], declared[2:3], declared[3:]])
    precedence = [(rng.choice(["left", "right", "nonassoc"]), *group) for group in groups]
    return productions, precedence, rng.choices(range(20), k=len(rules))


def table_of_ply(productions, precedence, lines):
    grammar = yacc.Grammar(list("abcd"))
    for level, (associativity, *terminals) in enumerate(precedence, 1):
        for terminal in terminals:
            grammar.set_precedence(terminal, associativity, level)
    for production, line in zip(productions, lines, strict=True):
        prec = ["%prec", production.prec] if production.prec else []
        grammar.add_production(production.head, [*production.body, *prec], line=line)
    grammar.set_start("S")
    table = yacc.LRGeneratedTable(grammar)
    return TheirTable.of(SimpleNamespace(action=table.lr_action, goto=table.lr_goto, productions=grammar.Productions))


def test_a_nonassoc_terminal_that_ply_shifts_after_all():
    bodies = [("a",), ("S", "b", "S"), ("S", "c", "S"), ("S", "c", "d")]
    productions, precedence = tuple(Production("S", body) for body in bodies), [("nonassoc", "b", "c")]
    written = Grammar(productions, "S", precedence=levels_in(precedence))
    grammar, warnings = with_choices_of_ply(written, range(4), "lalr1", DEFAULT_LIMITS)
    assert (warnings, table_of_ply(productions, precedence, range(4)).cells_unlike(grammar)) == ([], [])
    assert grammar.precedence == levels_in([("nonassoc", "b"), ("right", "c")])


def test_the_table_is_plys_unless_a_warning_says_otherwise():
    rng, exact, amended = random.Random(13), 0, 0
    for _ in range(300):
        productions, precedence, lines = random_parser(rng)
        try:
            theirs = table_of_ply(productions, precedence, lines)
        except yacc.LALRError:
            continue
        written = Grammar(productions, "S", precedence=levels_in(precedence))
        grammar, warnings = with_choices_of_ply(written, lines, "lalr1", DEFAULT_LIMITS)
        if not warnings:
            assert theirs.cells_unlike(grammar) == []
            exact += 1
            amended += (grammar.productions, grammar.precedence) != (written.productions, written.precedence)
    assert exact > 150
    assert amended > 50
