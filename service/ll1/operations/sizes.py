"""Refuses an answer that would be too large, before the work of making it.

Each figure is a lower bound, so nothing that would fit is refused. What is written is measured again.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, is_dataclass
from itertools import chain, compress, repeat
from operator import attrgetter, is_
from typing import Any

from ll1.documents import Format
from ll1.documents.json_bytes import json_bytes
from ll1.lexing.tokens import ILLEGAL, Tokens
from ll1.limits import Limits
from ll1.parsing.run import ParseRun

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
        limits.check("max_answer_bytes", size + _token_bytes(tokens))


def check_tree(run: ParseRun, flat: bool, lines: bool) -> None:
    if not _is_large(run):
        return
    link: dict[str, object] = {"parent": 0} if flat else {"children": []}
    leaf = {"text": "", "start": 0, "end": 0} | ({"line": 1, "column": 1} if lines else {}) | (link if flat else {})
    size = _node_bytes(
        run,
        lambda head, number: len(json_bytes({"symbol": head, "production": number, **link})),
        lambda terminal: len(json_bytes({"symbol": terminal, **leaf})) + len(","),
    )
    run.prepared.limits.check("max_answer_bytes", size - len(","))
    if not run.errors:
        run.prepared.limits.check("max_answer_bytes", size - len(",") + _token_bytes(run.tokens))


def check_drawing(run: ParseRun, format: Format) -> None:
    if format in DOCUMENT_NODE_BYTES and _is_large(run):
        inner, leaf = DOCUMENT_NODE_BYTES[format]
        size = _node_bytes(run, lambda head, _: inner + len(head), lambda terminal: leaf + len(terminal))
        run.prepared.limits.check("max_answer_bytes", size)


def check_derivation(run: ParseRun) -> None:
    """A terminal stays in every later form. So, in either order, n steps that each bring one make n²/2 symbols."""
    grammar = run.prepared.grammar
    steps = 0
    for number, count in Counter(run.left_parse).items():
        production = grammar.productions[number]
        if production.head not in grammar.helpers and any(symbol not in grammar.rules for symbol in production.body):
            steps += count
    run.prepared.limits.check("max_derivation_symbols", steps * (steps + 1) // 2)


def _is_large(run: ParseRun) -> bool:
    """Whether the tree might pass the limit. Most are far below it, and are spared the measuring."""
    grammar, tokens = run.prepared.grammar, run.tokens
    longest = max(map(len, chain(grammar.nonterminals, grammar.terminals)))
    most = (len(run.left_parse) + len(tokens.kinds)) * (MOST_NODE_BYTES + longest) + len(tokens.source or "")
    return most > run.prepared.limits.max_answer_bytes


def _node_bytes(run: ParseRun, inner: Callable[[str, int], int], leaf: Callable[[str], int]) -> int:
    grammar = run.prepared.grammar
    size = 0
    for number, count in Counter(run.left_parse).items():
        production = grammar.productions[number]
        own = 0 if production.head in grammar.helpers else inner(production.head, number)
        size += count * (own + sum(leaf(symbol) for symbol in production.body if symbol not in grammar.rules))
    return size


def _token_bytes(tokens: Tokens) -> int:
    """Their texts, and the digits of their offsets after the first."""
    return sum(map(len, tokens.texts)) + sum(map(_further_digits, tokens.spans))


def _further_digits(ascending: Sequence[int]) -> int:
    return sum(len(ascending) - bisect_left(ascending, 10**power) for power in range(1, 12))
