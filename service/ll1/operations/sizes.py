"""Refuses an answer that would be too large, before the work of making it.

Each figure is a lower bound, so nothing that would fit is refused. What is written is measured again.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass
from itertools import chain, compress, repeat
from operator import attrgetter, is_
from typing import Any

from ll1.core.arrays import ints
from ll1.core.columns import weigh
from ll1.documents import Format
from ll1.documents.json_bytes import json_bytes
from ll1.lexing.tokens import ILLEGAL, Tokens
from ll1.limits import Limits
from ll1.parsing.run import ParseRun
from ll1.trees.tree import Tree

# More than a node takes in any form, besides its name and its text.
MOST_NODE_BYTES = 200
# The least that a document takes for an inner node and for a leaf, besides their names.
DOCUMENT_NODE_BYTES = {"dot": (29, 66), "latex": (14, 37)}


def levels(data: object) -> Iterator[tuple[int, int]]:
    """The items and the characters in some data, as running totals after each level of its depth.

    Lists share their parts, so the totals can be far above what memory holds. A level is counted before it is listed,
    and by loops that run in C.
    """
    items = characters = 0
    level: list[Any] = [data]
    while level:
        containers: list[Any] = []
        for kind in (kinds := set(map(type, level))):
            alike = level if len(kinds) == 1 else compress(level, map(is_, map(type, level), repeat(kind)))
            if kind is str:
                characters += sum(map(len, alike))
            elif kind is list or kind is tuple:
                containers += alike
            elif kind is dict:
                characters += sum(map(len, filter(str.__instancecheck__, chain.from_iterable(dicts := list(alike)))))
                containers += map(dict.values, dicts)
            elif is_dataclass(kind) and len(names := [field.name for field in fields(kind)]) > 1:
                containers += map(attrgetter(*names), alike)
        yield (items := items + sum(map(len, containers))), characters
        level = list(chain.from_iterable(containers))


def check_data(data: object, limits: Limits) -> None:
    for items, characters in levels(data):
        limits.check("max_answer_bytes", 2 * items + characters)


def check_value(value: object, limits: Limits) -> None:
    for items, characters in levels(value):
        limits.check("max_value_items", items)
        limits.check("max_answer_bytes", 2 * items + characters)


def check_tokens(tokens: Tokens, limits: Limits) -> None:
    kinds = Counter(tokens.kinds)
    has_errors = kinds.pop(ILLEGAL, 0)
    record = {"text": "", "start": 0, "end": 0, "line": 1, "column": 1}
    size = sum(count * len(json_bytes({"type": kind, **record})) for kind, count in kinds.items())
    limits.check("max_answer_bytes", size)
    if not has_errors:
        limits.check("max_answer_bytes", size + _token_bytes(tokens.starts, tokens.ends))


def check_tree(tree: Tree, flat: bool, limits: Limits) -> None:
    place = len(',"start":0,"end":0') + len(',"line":1,"column":1') * bool(tree.lines)
    inner = len('{"symbol":"","production":0}') + len(',"parent":0' if flat else ',"children":[]')
    leaf = len('{"symbol":"","text":""}') + place + len(',"parent":0') * flat
    _check_nodes(tree, inner + place * bool(tree.columns[2]), leaf, limits, with_tokens=True)


def check_drawing(tree: Tree, format: Format, limits: Limits) -> None:
    if format in DOCUMENT_NODE_BYTES:
        _check_nodes(tree, *DOCUMENT_NODE_BYTES[format], limits)


def check_derivation(run: ParseRun) -> None:
    """A terminal stays in every later form. So, in either order, n steps that each bring one make n²/2 symbols."""
    grammar = run.prepared.grammar
    steps = 0
    for number, count in Counter(run.left_parse).items():
        production = grammar.productions[number]
        if production.head not in grammar.helpers and any(symbol not in grammar.rules for symbol in production.body):
            steps += count
    run.prepared.limits.check("max_derivation_symbols", steps * (steps + 1) // 2)


def _check_nodes(tree: Tree, inner: int, leaf: int, limits: Limits, *, with_tokens: bool = False) -> None:
    """`inner` and `leaf` are the least that a node takes besides its name. Most trees are spared the counting."""
    nodes, leaves, names = tree.columns[0], tree.leaves, [symbol for symbol, _ in tree.leaf_kinds]
    longest = max(map(len, chain(tree.grammar.nonterminals, names)))
    if len(nodes) * (MOST_NODE_BYTES + longest) + len(leaves.text) <= limits.max_answer_bytes:
        return
    limits.check("max_answer_bytes", len(nodes) * min(inner, leaf))
    inner_weights = ints(inner + len(production.head) for production in tree.grammar.productions)
    leaf_weights = ints(leaf + len(name) for name in names)
    spans = (leaves.starts, leaves.ends) if with_tokens else (ints([]), ints([]))
    limits.check("max_answer_bytes", weigh(nodes, inner_weights, leaves.codes, leaf_weights, *spans))


def _token_bytes(starts: Sequence[int], ends: Sequence[int]) -> int:
    """Their texts, and the digits of their offsets after the first."""
    return sum(ends) - sum(starts) + _further_digits(starts) + _further_digits(ends)


def _further_digits(ascending: Sequence[int]) -> int:
    return sum(len(ascending) - bisect_left(ascending, 10**power) for power in range(1, 12))
