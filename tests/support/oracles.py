"""Plain, slow ways to the right answers, which share nothing with the package."""

import re
from collections import Counter
from itertools import product


def sentences(grammar, length):
    """The sentences up to a length, by iterating to a fixed point."""
    derived = {head: set() for head in grammar.nonterminals} | {t: {(t,)} for t in grammar.terminals}
    size = None
    while size != (size := sum(map(len, derived.values()))):
        for production in grammar.productions:
            strings = {()}
            for symbol in production.body:
                strings = {a + b for a in strings for b in derived[symbol] if len(a) + len(b) <= length}
            derived[production.head] |= strings
    return derived[grammar.start]


def earley(grammar, word):
    """None for a sentence; else the first position that no sentence continues with, and what could come there."""
    productive = set(grammar.terminals)
    for _ in grammar.productions:
        productive |= {p.head for p in grammar.productions if productive.issuperset(p.body)}
    rules = [(p.head, p.body) for p in grammar.productions if productive.issuperset(p.body)]
    charts = [{(None, (grammar.start, "$"), 0)} if grammar.start in productive else set()]
    for position, terminal in enumerate([*word, "$"]):
        chart, size = charts[-1], None
        while size != (size := len(chart)):
            for head, rest, origin in list(chart):
                if rest:
                    chart |= {(h, body, position) for h, body in rules if h == rest[0]}
                else:
                    chart |= {(h, r[1:], o) for h, r, o in charts[origin] if r[:1] == (head,)}
        charts.append({(head, rest[1:], origin) for head, rest, origin in chart if rest[:1] == (terminal,)})
        if not charts[-1]:
            return position, {rest[0] for _, rest, _ in chart if rest and rest[0] not in grammar.nonterminals}
    return None


def count_trees(grammar, word):
    """0, 1, or 2 for several, by iterating to a fixed point."""
    counts = {(terminal, at, at + 1): 1 for at, terminal in enumerate(word)}
    before = None
    while before != (before := dict(counts)):
        for head in grammar.nonterminals:
            for start in range(len(word) + 1):
                totals = Counter()
                for production in (p for p in grammar.productions if p.head == head):
                    ways = Counter({start: 1})
                    for symbol in production.body:
                        ways, earlier = Counter(), ways
                        for at, end in product(earlier, range(len(word) + 1)):
                            ways[end] += earlier[at] * counts.get((symbol, at, end), 0)
                    totals += ways
                counts |= {(head, start, end): min(total, 2) for end, total in totals.items()}
    return counts.get((grammar.start, 0, len(word)), 0)


def nodes(tree):
    """In preorder."""
    pending = [tree]
    while pending:
        yield (node := pending.pop())
        pending += reversed(node.get("children", ()))


def spelt(tree):
    return "".join(node.get("text", "") for node in nodes(tree))


def assert_derivation(grammar, tree):
    """Each node is an instance of its production. A helper matches whatever run of children it can derive."""

    def ends(body, symbols, starts):
        for symbol in body:
            if symbol not in grammar.helpers:
                starts = {at + 1 for at in starts if symbols[at : at + 1] == [symbol]}
                continue
            bodies = [p.body for p in grammar.productions if p.head == symbol]
            seen, frontier, finished = set(), starts, set()
            while frontier := frontier - seen:
                seen |= frontier
                finished |= {at for b in bodies if b[-1:] != (symbol,) for at in ends(b, symbols, frontier)}
                frontier = {at for b in bodies if b[-1:] == (symbol,) for at in ends(b[:-1], symbols, frontier)}
            starts = finished
        return starts

    assert tree["symbol"] == grammar.start
    for node in nodes(tree):
        if "children" in node:
            production = grammar.productions[node["production"]]
            symbols = [child["symbol"] for child in node["children"] if child.get("error") != "skipped"]
            assert production.head == node["symbol"]
            assert len(symbols) in ends(production.body, symbols, {0})


def brackets(node):
    """A small tree on one line."""
    if "text" in node:
        return node["text"]
    return f"{node['symbol']}[{' '.join(map(brackets, node['children']))}]"


def rewritten(tree, source, *, lines=False, spans=False, omit=(), collapse=False):
    """A small full tree, under the options for trees."""
    last_end = 0

    def placed(node):
        nonlocal last_end
        if "text" in node:
            node, last_end = dict(node), node["end"]
        else:
            children, leaves = list(map(placed, node["children"])), [n for n in nodes(node) if "text" in n]
            span = {"start": leaves[0]["start"] if leaves else last_end, "end": last_end}
            node = node | {"children": children} | (span if spans else {})
        if lines and "start" in node:
            before = re.split(r"\r\n?|\n", source[: node["start"]])
            node |= {"line": len(before), "column": len(before[-1]) + 1}
        return node

    def kept(node):
        children = [each for child in node.get("children", ()) for each in kept(child)]
        if node["symbol"] in omit and node is not root:
            return children
        return [node if "text" in node else node | {"children": children}]

    def collapsed(node):
        if "text" in node:
            return node
        children = list(map(collapsed, node["children"]))
        return children[0] if len(children) == 1 and "label" not in node else node | {"children": children}

    [tree] = kept(root := placed(tree))
    return collapsed(tree) if collapse else tree
