"""Work on grammars: sets and table against Lark and pyformlang, conversion, and the quality of recovery."""

import random
from collections.abc import Iterator
from dataclasses import replace

from lark.grammar import NonTerminal, Rule, Terminal
from lark.parsers.grammar_analysis import calculate_sets
from pyformlang import cfg

import ll1
from benchmarks.inputs import layered_productions
from benchmarks.measure import Row, median_times, require
from tests.support.grammars import c_grammar, python_grammar
from tests.support.sources import WRITERS, with_five_mistakes, with_one_mistake

MUTANTS = 2_000
SOURCES_OF_FIVE = 200


def set_rows() -> Iterator[Row]:
    grammar = ll1.from_productions(layered_productions())

    def artefacts() -> tuple[dict[str, tuple[str, ...]], dict[str, tuple[str, ...]], object]:
        analysis = ll1.analyse(replace(grammar))  # A copy remembers nothing.
        return analysis.first, analysis.follow, analysis.table

    symbols = {h: NonTerminal(h) for h in grammar.nonterminals} | {t: Terminal(t) for t in (*grammar.terminals, "$")}
    rules = [Rule(symbols[p.head], [symbols[s] for s in p.body]) for p in grammar.productions]
    rules.append(Rule(NonTerminal("root"), [symbols[grammar.start], symbols["$"]]))
    objects = {h: cfg.Variable(h) for h in grammar.nonterminals} | {t: cfg.Terminal(t) for t in grammar.terminals}
    theirs = {cfg.Production(objects[p.head], [objects[s] for s in p.body]) for p in grammar.productions}
    formal = cfg.LLOneParser(cfg.CFG(start_symbol=objects[grammar.start], productions=theirs))

    first, follow, _ = artefacts()
    lark_first, lark_follow, _ = calculate_sets(rules)
    formal_follow = formal.get_follow_set()
    for head in grammar.nonterminals:
        require(set(first[head]) - {"ε"} == {t.name for t in lark_first[symbols[head]]}, "FIRST differs from Lark's")
        require(set(follow[head]) == {t.name for t in lark_follow[symbols[head]]}, "FOLLOW differs from Lark's")
        require(set(follow[head]) == {getattr(t, "value", t) for t in formal_follow[objects[head]]}, "FOLLOW differs")
    peers = {"Lark": lambda: calculate_sets(rules), "pyformlang": formal.get_llone_parsing_table}
    times = median_times({"ll1": artefacts, **peers}, rounds=30)
    detail = ", ".join(f"{name} {seconds * 1000:.1f} ms" for name, seconds in times.items())
    work = f"sets and table for {len(grammar.productions)} productions: speed over the faster peer"
    yield Row(work, detail, min(times[peer] for peer in peers) / times["ll1"], least=10)


def conversion_rows() -> Iterator[Row]:
    python, c = python_grammar(), c_grammar(optional_rules=True)
    require(ll1.transform(python).is_ll1, "Python's grammar does not convert")
    times = median_times({"python": lambda: ll1.transform(python), "c": lambda: ll1.transform(c)}, rounds=3)
    yield Row("converting parso's Python 3.12 grammar, in seconds", "no conflict remains", times["python"], most=1)
    yield Row(
        "converting pycparser's C grammar, in seconds",
        f"{len(ll1.transform(c).conflicts)} conflicts remain",
        times["c"],
    )


def recovery_rows() -> Iterator[Row]:
    for language in WRITERS:
        rng, grammar = random.Random(1), ll1.Registry().language(language)
        parser = ll1.Parser(grammar)
        counts = [
            len(parser.parse(with_one_mistake(rng, language, grammar), recover=True).errors) for _ in range(MUTANTS)
        ]
        invalid = MUTANTS - counts.count(0)
        work = f"one wrong token in {language}: percent with exactly one error"
        yield Row(work, f"{counts.count(1)} of {invalid} invalid sources", 100 * counts.count(1) / invalid, least=90)
        found = 0
        for _ in range(SOURCES_OF_FIVE):
            source, stretches = with_five_mistakes(rng, language, grammar, parser)
            offsets = [error.offset for error in parser.parse(source, recover=True).errors]
            found += sum(any(start <= offset < end for offset in offsets) for start, end in stretches)
        work = f"five wrong tokens in {language}: percent that are found"
        yield Row(work, f"{found} of {5 * SOURCES_OF_FIVE}", 100 * found / (5 * SOURCES_OF_FIVE))
