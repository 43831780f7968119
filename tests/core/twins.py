"""Each loop of the core beside its plain twin, on random rules, grammars and text. Each gives how much it compared."""

import json
import signal
from contextlib import contextmanager
from dataclasses import replace
from unittest.mock import patch

import ll1
from ll1.analysis.masks import Sets
from ll1.conversion import convert
from ll1.conversion.undoing import WayBack
from ll1.core.arrays import ints
from ll1.core.columns import are_in_order, as_ints, coded, weigh
from ll1.lexing.dfa_scanner import DFAScanner
from ll1.lexing.plugins.spans import Columns
from ll1.lexing.ply_scanner import PlyScanner
from ll1.lexing.rule_lexer import RuleLexer
from ll1.lexing.tokens import Kinds, Tokens
from ll1.parsing.choice import prepare
from ll1.parsing.method import Acceptance
from ll1.parsing.prepared import shape_of
from ll1.trees.nodes import build_tree, nest
from ll1.trees.options import TreeOptions
from tests.support.grammars import AWKWARD, operator_grammars, random_ebnf_grammars, random_grammars
from tests.support.oracles import rewritten

ATOMS = [*"aabbcAé٣ ", r"\n", ".", "[ab]", "[^a]", "[a-c]", r"\d", r"\w", r"\s", r"\W", r"[^\W\d]", "k", "ſ", "😀"]
LOOKS = [r"\b", r"\B", "^", "$", r"\A", r"\Z", "(?=a)", "(?!b)", "(?<=a)", r"(?<![a\n])"]
REPEATS = ["*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "{0,2}?", "{2,}"]
CHARACTERS = "aaaabbbcAB \n1éÉ٣kK\u212asſ😀\u2003"


def random_pattern(rng, depth=2):
    def item():
        if rng.random() < 0.1:
            return rng.choice(LOOKS)
        atom = rng.choice(ATOMS)
        if depth and rng.random() < 0.3:
            ways = (random_pattern(rng, depth - 1) * (rng.random() < 0.9) for _ in range(rng.randint(1, 3)))
            atom = f"({rng.choice(['', '', '?:', '?i:', '?s:', '?m:', '?a:'])}{'|'.join(ways)})"
        return atom + rng.choice(REPEATS) * (rng.random() < 0.4)

    return "".join(item() for _ in range(rng.randint(1, 3)))


@contextmanager
def patience(seconds):
    """Raises `TimeoutError` after so much of the processor's time."""

    def stop(*_):
        raise TimeoutError

    earlier = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, earlier)


def scanners(rng):
    # A long first token brings the others up to a checkpoint. No pattern may start on it, or PLY would take ages.
    padding, guard = rng.choice([("", ""), ("#" * 60, "(?!#)")])
    rules = [ll1.TokenRule(guard + random_pattern(rng), f"T{n}", rng.random() < 0.2) for n in range(rng.randint(1, 4))]
    literals = ["#" * 60, *("".join(rng.choices(CHARACTERS, k=rng.randint(1, 2))) for _ in range(rng.randint(0, 2)))]
    try:
        lexer = RuleLexer(ll1.from_productions([("S", literals)]), tuple(rules))
    except ll1.LexerError:
        return 0
    assert isinstance(lexer.scanner, DFAScanner), rules
    ply = PlyScanner(lexer.rules.literals, lexer.patterns)
    # PLY finds where illegal text ends by a search, whose shortcuts overlook a local (?a).
    max_errors = 0 if "?a:" in str(rules) else 3
    with patch("ll1.lexing.automata.dfa.MAX_SIZE", rng.choice([200, 10**6])):
        for _ in range(12):
            source = padding + "".join(rng.choices(CHARACTERS, k=rng.randint(0, 10)))
            ours = _columns(lexer.scanner.scan(source, max_errors))
            try:
                with patience(2):
                    theirs = _columns(ply.scan(source, max_errors))
            except TimeoutError:
                return 0  # Python's own matcher takes ages over some patterns.
            assert ours == theirs, (rules, literals, source)
    return 12


def _columns(tokens):
    return list(tokens.kinds), list(tokens.starts), list(tokens.ends), tokens.cut_short


def random_grammar(rng):
    kind = rng.choice([random_grammars, random_grammars, random_ebnf_grammars, operator_grammars])
    return next(kind(rng.random(), 1))


def random_derivation(rng, grammar):
    """A left parse and its sentence; None if it grows long."""
    parse, sentence, pending = [], [], [grammar.start]
    while pending and len(parse) < 40:
        if (symbol := pending.pop()) in grammar.rules:
            parse.append(rng.choice(grammar.rules[symbol]))
            pending += reversed(grammar.productions[parse[-1]].body)
        else:
            sentence.append(symbol)
    return None if pending else (parse, sentence)


def derivations(rng, grammar):
    return list(filter(None, (random_derivation(rng, grammar) for _ in range(10))))


def drivers(rng):
    grammar, compared = random_grammar(rng), 0
    try:
        with patch("ll1.core.drivers.MAX_SLOTS", rng.choice([4, 1 << 19])):
            method = prepare(grammar, rng.choice(["ll1", "lalr1", "lr0"]), True, "greedy", ll1.Limits()).method
    except ll1.NotLL1Error:
        return 0
    for _, sentence in derivations(rng, grammar):
        at = rng.randint(0, len(sentence))
        sentence[at : at + rng.randint(0, 1)] = rng.choice([[], [], ["a"], ["?"], [grammar.start]])
        verdict, stacks = method.parse(Kinds.of(sentence)), method.stacks()
        stack, applied = stacks.initial, []
        for index, kind in enumerate([*sentence, "$"]):
            if not (step := stacks.step(stack, kind)):
                assert verdict == (index, stacks.expected(stack))
                break
            stack = step[0]
            applied += step[1]
        else:
            assert isinstance(verdict, Acceptance)
            assert verdict.left_parse() == stacks.left_parse(ints(applied))
            compared += 1
    return compared


def ways_back(rng):
    conversion = convert(Sets(random_grammar(rng)))
    ours, plain = (WayBack(conversion.way_back, compiled) for compiled in (True, False))
    found = derivations(rng, conversion.grammar)
    for parse, _ in found:
        assert list(ours.as_written(ints(parse))) == list(plain.as_written(parse))
    return len(found) * bool(conversion.way_back)


def trees(rng):
    grammar = random_grammar(rng)
    productions = [(p.head, p.body) for p in grammar.productions]
    labels = {n: rng.choice(AWKWARD) for n, (head, _) in enumerate(productions) if rng.random() < 0.2}
    grammar = with_labels(
        grammar, {n: label for n, label in labels.items() if productions[n][0] not in grammar.helpers}
    )
    prepared, found = prepare(grammar, "general", True, None, ll1.Limits()), derivations(rng, grammar)
    for parse, sentence in found:
        source, starts, ends = "", [], []
        for _ in sentence:
            starts.append(len(source := source + rng.choice(["", " ", "\n", "\r\n "])))
            ends.append(len(source := source + rng.choice([*AWKWARD, "\0\x1f\b\x7f\u07ff\u0800", "x" * 500])))
        symbols = [*grammar.nonterminals, *grammar.terminals]
        omit = frozenset(rng.sample(symbols, min(len(symbols), rng.choice([0, 0, 1, 2]))))
        options = TreeOptions(rng.random() < 0.5, rng.random() < 0.5, omit, rng.random() < 0.5)
        leaves = (
            {"symbol": t, "text": source[a:b], "start": a, "end": b}
            for t, a, b in zip(sentence, starts, ends, strict=True)
        )
        expected = rewritten(build_tree(shape_of(grammar), parse, leaves), source, **options._asdict())
        tree = prepared.tree_maker.tree(ints(parse), Tokens.cut(source, sentence, starts, ends), (), options)
        assert nest(tree.preorder()) == expected
        writer, flat = prepared.tree_writer, [{**node, "parent": parent} for parent, node in tree.preorder()]
        with patch("ll1.core.json_writer.CHUNK_BYTES", rng.choice([1, 300, 1 << 18])):
            for write in (writer.by_the_core, writer.by_python):
                assert json.loads(b"".join(write(tree, False))) == expected
                assert json.loads(b"[%s]" % b"".join(write(tree, True))) == flat
    return len(found)


def with_labels(grammar, labels):
    return replace(
        grammar, productions=tuple(replace(p, label=labels.get(n)) for n, p in enumerate(grammar.productions))
    )


def columns(rng):
    names = rng.choices([None, 1, *AWKWARD], k=rng.randint(0, 30))
    codes, distinct = coded(names)
    assert distinct == list(dict.fromkeys(names))
    assert [distinct[code] for code in codes] == names
    bounds = sorted(rng.randrange(10 ** rng.randint(1, 9)) for _ in range(2 * len(names)))
    starts, ends = as_ints(bounds[::2]), as_ints(bounds[1::2])
    assert (starts, ends) == (ints(bounds[::2]), ints(bounds[1::2]))
    claimed = Columns()
    offsets = sorted(rng.choices(range(20), k=8))
    offsets[rng.randrange(8)] = rng.choice([None, -1, 1 << 70, "1", *range(20)])
    claimed.starts, claimed.ends = offsets[::2], offsets[1::2]
    assert are_in_order(claimed.starts, claimed.ends, 18) == claimed.are_in_order(" " * 18)
    inner, leaf = (ints(rng.choices(range(99), k=31)) for _ in range(2))
    productions, shown = rng.choices(range(31), k=5), [n for n in range(len(names)) if rng.random() < 0.8]
    nodes = ints([*productions, *(~n for n in shown)])
    bare = sum(inner[n] for n in productions) + sum(leaf[codes[n]] for n in shown)
    assert weigh(nodes, inner, codes, leaf, ints([]), ints([])) == bare
    texts = sum(ends[n] - starts[n] + 2 * (len(str(starts[n])) - 1) for n in shown)
    assert weigh(nodes, inner, codes, leaf, starts, ends) == bare + texts
    return len(names)


TWINS = [scanners, drivers, ways_back, trees, columns]
