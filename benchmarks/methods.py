"""The LR tables and the general method, against PLY and Lark."""

import inspect
from collections.abc import Callable, Iterator
from dataclasses import replace

import orjson
from lark.common import ParserConf
from lark.grammar import NonTerminal, Rule, Terminal
from lark.parsers.lalr_analysis import LALR_Analyzer
from ply import yacc
from plyj.parser import MyParser

import ll1
from benchmarks import inputs
from benchmarks.contenders import larks, ours, outline, outline_of
from benchmarks.measure import MB, Row, median_times, ratio, require

# A list that may end in a comma needs two tokens of look-ahead, so that the general method must split at each comma.
UNDECIDED = inputs.JSON_RULES.replace('("," value)*)?', '("," value)* ","?)?').replace("member)*)?", 'member)* ","?)?')


def table_rows() -> Iterator[Row]:
    rules = [rule for name, rule in inspect.getmembers(MyParser) if name.startswith("p_") and name != "p_error"]
    grammar = ll1.read_grammar("\n".join(map(inspect.getdoc, rules)), notation="yacc", start="goal")

    def our_states() -> int:
        return len(ll1.automaton(replace(grammar)).states)

    def our_table() -> object:
        return ll1.automaton(replace(grammar)).deterministic

    require(our_states() == (theirs := len(_lark_table(grammar)().states)), f"Lark has {theirs} states")
    times = median_times({"ll1": our_table, "PLY": _ply_table(grammar), "Lark": _lark_table(grammar)}, rounds=3)
    faster = min(("PLY", "Lark"), key=times.__getitem__)
    yield ratio(
        "the LALR(1) table of plyj's Java: speed over the faster of PLY and Lark", times, faster, "ll1", least=5
    )


def _ply_table(grammar: ll1.Grammar) -> Callable[[], object]:
    names = {symbol: f"s{number}" for number, symbol in enumerate([*grammar.terminals, *grammar.nonterminals])}

    def build() -> object:
        theirs = yacc.Grammar([names[terminal] for terminal in grammar.terminals])
        for production in grammar.productions:
            theirs.add_production(names[production.head], [names[symbol] for symbol in production.body])
        theirs.set_start(names[grammar.start])
        return yacc.LRGeneratedTable(theirs, "LALR")

    return build


def _lark_table(grammar: ll1.Grammar) -> Callable[[], object]:
    symbols = {h: NonTerminal(h) for h in grammar.nonterminals} | {t: Terminal(t) for t in grammar.terminals}
    rules = [Rule(symbols[p.head], [symbols[s] for s in p.body]) for p in grammar.productions]

    def build() -> object:
        analyser = LALR_Analyzer(ParserConf(rules, {}, [grammar.start]))
        analyser.compute_lalr()
        return analyser.parse_table

    return build


def general_rows() -> Iterator[Row]:
    grammar, theirs = (text.replace(inputs.JSON_RULES, UNDECIDED) for text in (inputs.JSON_LL1, inputs.JSON_LARK))
    require(not ll1.automaton(ll1.read_grammar(grammar)).deterministic, "the grammar has no conflict")
    source = inputs.json_source(MB // 10)
    plain = {"grammar": inputs.JSON_LL1, "source": source, "method": "general"}
    contenders = {"ll1": ours(plain), "Lark": larks(inputs.JSON_LARK, source, parser="earley")}
    require(outline_of(contenders["ll1"]()) == outline(orjson.loads(contenders["Lark"]())), "the trees differ")
    work = "`general` on 100 KB of JSON: speed over Lark's Earley"
    yield ratio(work, median_times(contenders, rounds=3), "Lark", "ll1", least=10)
    contenders = {
        "ll1": ours({"grammar": grammar, "source": source, "method": "general"}),
        "Lark": larks(theirs, source, parser="earley"),
    }
    require(outline_of(contenders["ll1"]()) == outline(orjson.loads(contenders["Lark"]())), "the trees differ")
    work = "the same, with a conflict at each comma"
    yield ratio(work, median_times(contenders, rounds=3), "Lark", "ll1", least=10)
    for method, text in ("lalr1", inputs.JSON_LL1), ("general", grammar):
        sources = {"100 KB": source, "1 MB": inputs.json_source(MB)}
        works = {size: ours({"grammar": text, "source": each, "method": method}) for size, each in sources.items()}
        small, large = (seconds * 1e9 / len(sources[size]) for size, seconds in median_times(works, rounds=3).items())
        yield Row(
            f"`{method}`: time per byte at 1 MB over 100 KB", f"{large:.0f} ns, {small:.0f} ns", large / small, most=1.5
        )
