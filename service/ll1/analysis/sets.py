"""Nullable, FIRST and FOLLOW. A set of terminals is a bit mask; ε is never in one."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping

from ll1.analysis.graphs import propagate
from ll1.grammar.model import Grammar, Production

Masks = Mapping[str, int]


def deriving(productions: Iterable[Production], given: Iterable[str]) -> set[str]:
    """The symbols that derive a string of `given` ones: given none, the nullable; given terminals, the productive.

    A production is read up to its first symbol that is not known to, and waits there: so each is read once.
    """
    known = set(given)
    waiting = defaultdict(list)
    readers = [(production.head, iter(production.body)) for production in productions]
    for reader in readers:
        head, rest = reader
        for symbol in rest:
            if symbol not in known:
                waiting[symbol].append(reader)
                break
        else:
            known.add(head)
            readers += waiting.pop(head, ())
    return known


def nullable_heads(grammar: Grammar) -> set[str]:
    """Those of empty bodies. There can be more only if some body begins with one of those."""
    productions = grammar.productions
    empty = {production.head for production in productions if not production.body}
    return empty if empty.isdisjoint([p.body[0] for p in productions if p.body]) else deriving(productions, empty)


def leading(symbols: Iterable[str], nullable: Container[str]) -> Iterator[str]:
    """The symbols that only nullable ones stand before."""
    for symbol in symbols:
        yield symbol
        if symbol not in nullable:
            return


def left_corners(grammar: Grammar, nullable: Container[str]) -> dict[str, dict[str, int]]:
    """For each A, the nonterminals B with some A -> α B β and α nullable, and the first such production."""
    corners: dict[str, dict[str, int]] = {head: {} for head in grammar.rules}
    for number, production in enumerate(grammar.productions):
        for symbol in leading(production.body, nullable):
            if symbol in corners:
                corners[production.head].setdefault(symbol, number)
    return corners


def first_sets(grammar: Grammar, nullable: Container[str], bits: Masks) -> dict[str, int]:
    """FIRST(a) is {a}. For A -> α X β with α nullable, FIRST(A) includes FIRST(X)."""
    seeds = dict.fromkeys(grammar.rules, 0)
    includes: dict[str, list[str]] = {head: [] for head in reversed(grammar.nonterminals)}
    for production in grammar.productions:
        for symbol in production.body:
            if symbol in seeds:
                includes[production.head].append(symbol)
            else:
                seeds[production.head] |= bits[symbol]
            if symbol not in nullable:
                break
    return propagate(seeds, includes) | dict(bits)


def follow_sets(grammar: Grammar, nullable: Container[str], first: Masks) -> dict[str, int]:
    """The end marker follows the start. For A -> α B β, FOLLOW(B) includes FIRST(β), and FOLLOW(A) if β is nullable."""
    seeds = dict.fromkeys(grammar.rules, 0)
    seeds[grammar.start] = first[grammar.end_marker]
    includes: dict[str, list[str]] = {head: [] for head in grammar.rules}
    for production in grammar.productions:
        after, at_end = 0, True
        for symbol in reversed(production.body):
            if symbol in seeds:
                seeds[symbol] |= after
                if at_end and symbol != production.head:
                    includes[symbol].append(production.head)
            if symbol in nullable:
                after |= first[symbol]
            else:
                after, at_end = first[symbol], False
    return propagate(seeds, includes)
