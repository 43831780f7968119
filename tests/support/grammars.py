"""Grammars for tests: random ones, and real ones that packages ship."""

import inspect
import json
import random
import re
from dataclasses import replace
from importlib.resources import files
from itertools import product

from pycparser.c_parser import CParser

import ll1
from ll1.grammar.model import PrecedenceLevel
from tests.support.outside import shared

EXPRESSIONS = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | nb"
CALCULATOR = """
E -> E + T {: $1 + $3 :} | E - T {: $1 - $3 :} | T
T -> T * F {: $1 * $3 :} | T / F {: $1 / $3 :} | F
F -> ( E ) {: $2 :} | nb {: int($1) :}
"""
DANGLING_ELSE = "S -> if id then S | if id then S else S | go"
AWKWARD = ["<script>", '"', "'", "\\", "%s", "%", "{", "}", "]", ",]", "a\nb", "# noqa", '"""', "é😀", "\u202e", "=1+1"]


def random_grammars(seed, count):
    """Small grammars over a, b and c, with plenty of ε, recursion and useless symbols."""
    rng = random.Random(seed)
    for _ in range(count):
        heads = "SABC"[: rng.randint(1, 4)]
        symbols = heads + "abc" * rng.randint(1, 2)
        yield ll1.from_productions(
            (head, rng.choices(symbols, k=rng.choice([0, 1, 1, 2, 2, 2, 3, 3])))
            for head in heads
            for _ in range(rng.randint(1, 3))
        )


def random_ebnf_grammars(seed, count):
    rng = random.Random(seed)

    def sequence(depth):
        return " ".join(item(depth) for _ in range(rng.randint(1, 3)))

    def item(depth):
        if depth == 0 or rng.random() < 0.6:
            return rng.choice(["'a'", "'b'", "'c'", "'a'", "'b'", "'c'", "t"])
        inside = " | ".join(sequence(depth - 1) for _ in range(rng.randint(1, 2)))
        return rng.choice(["({})", "[{}]", "({})*", "({})+"]).format(inside)

    for _ in range(count):
        yield ll1.read_grammar(f"s: {sequence(2)} | {sequence(1)}\nt: 'c' | {sequence(1)}", notation="ebnf")


FORMS = ["E + E", "E * E", "E < E", "- E", "~ E", "E !", "E ? E : E", "E E", "E O E", "( E )", "E ( E )", "E + n"]
FORMS += ["i E t E", "i E t E e E", "- E !", "B", "[ E + ]"]


def operator_grammars(seed, count):
    """Rules of operators in many forms, with random declarations."""
    rng = random.Random(seed)
    for _ in range(count):
        lines = [(rng.choice(["left", "left", "right", "nonassoc", "precedence"]), []) for _ in range(4)]
        for terminal in "+*<-~!?:(nteP":
            rng.choice([*lines * 3, ("", [])])[1].append(terminal)
        forms = rng.sample(FORMS[: rng.choice([6, 10, 17])], rng.randint(2, 4))
        rule = " | ".join(form + rng.choice(["", "", "", " %prec P"]) for form in forms)
        text = "".join(f"%{side} {' '.join(map(repr, line))}\n" for side, line in lines if line)
        rest = "\nO -> + | *" * ("E O E" in forms) + "\nB -> ~ E" * ("B" in forms)
        yield ll1.read_grammar(f"{text}E -> {rule} | n{rest}", notation="bnf")


def with_random_precedence(grammars, seed):
    """Those that have no useless symbol, with levels for most terminals and a `%prec` here and there."""
    rng = random.Random(seed)
    for grammar in grammars:
        if (analysis := ll1.analyse(grammar)).unreachable or analysis.unproductive:
            continue
        lines = [[] for _ in range(rng.randint(1, 3))]
        for terminal in [*rng.sample(grammar.terminals, max(len(grammar.terminals) - rng.choice([0, 0, 1]), 0)), "P"]:
            rng.choice(lines).append(terminal)
        sides = ["left", "left", "right", "right", "nonassoc", "precedence"]
        levels = tuple(PrecedenceLevel(rng.choice(sides), tuple(line)) for line in lines if line)
        productions = (replace(p, prec="P" if rng.random() < 0.15 else None) for p in grammar.productions)
        yield replace(grammar, productions=tuple(productions), precedence=levels)


def parsable(grammars, **options):
    """Those that the method can run, each with its parser."""
    for grammar in grammars:
        try:
            yield grammar, ll1.Parser(grammar, **options)
        except (ll1.NotLL1Error, ll1.NotLRError):
            continue


def words(length, alphabet="abc"):
    """All the words up to a length."""
    return ["".join(word) for size in range(length + 1) for word in product(alphabet, repeat=size)]


def corpus():
    """Grammophone's examples, each with that tool's results."""
    for name, results in json.loads(shared("corpus/grammophone.json").read_text()).items():
        productions = [(head, body) for head, *body in results["productions"]]
        yield name, ll1.from_productions(productions, start=results["start"], end_marker="Grammar.END"), results


def python_grammar():
    return ll1.read_grammar(files("parso").joinpath("python/grammar312.txt").read_text(), start="file_input")


def c_grammar(optional_rules):
    """pycparser writes its `x_opt` rules at run time, so without `optional_rules` they are terminals."""
    rules = [rule for name, rule in vars(CParser).items() if name.startswith("p_") and name != "p_error"]
    text = "\n".join(map(inspect.getdoc, rules))
    if optional_rules:
        text += "".join(f"\n{name}_opt : empty | {name}" for name in sorted(set(re.findall(r"(\w+)_opt\b", text))))
    return ll1.read_grammar(text, start="translation_unit")
