"""Nullable, FIRST and FOLLOW. A set of terminals is a bit mask; ε is never in one."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence

from ll1.analysis.graphs import propagate
from ll1.grammar.model import Grammar, Production

Masks = Mapping[str, int]


def nullable_symbols(productions: Sequence[Production]) -> set[str]:
    """The nonterminals that derive ε. Only productions with no terminal can help."""
    heads = {production.head for production in productions}
    return deriving([production for production in productions if heads.issuperset(production.body)], ())


def deriving(productions: Sequence[Production], given: Container[str]) -> set[str]:
    """The nonterminals that derive a string of `given` symbols.

    Given none, they are the nullable ones; given the terminals, the productive ones.
    """
    unknown = [0] * len(productions)
    waiting: dict[str, list[int]] = {}
    ready = []
    for number, production in enumerate(productions):
        for symbol in production.body:
            if symbol not in given:
                unknown[number] += 1
                waiting.setdefault(symbol, []).append(number)
        if not unknown[number]:
            ready.append(production.head)
    for head in ready:
        for number in waiting.pop(head, ()):
            unknown[number] -= 1
            if not unknown[number]:
                ready.append(productions[number].head)
    return set(ready)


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
