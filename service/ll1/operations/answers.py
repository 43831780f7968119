"""The library's results as JSON."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, TypeVar

import msgspec

from ll1.analysis.conflicts import Conflict
from ll1.conversion.stage import Step
from ll1.documents.json_bytes import json_bytes
from ll1.documents.json_text import json_items, json_text
from ll1.errors import ActionError, LL1Error, Notice
from ll1.grammar.model import Grammar, Production
from ll1.limits import Limits
from ll1.notation import write_grammar
from ll1.operations import sizes
from ll1.parsing.run import ParseRun
from ll1.trees.nodes import Node
from ll1.trees.tree import Tree

ITEMS_PER_CHUNK = 5_000

_T = TypeVar("_T")

# The members `value`, `tree`, `nodes` and `tokens` are chunks of JSON: they can be too deep or large for one call.
Answer = dict[str, Any]


def encode(answer: Answer, limits: Limits) -> list[bytes]:
    """The text, in chunks, refused as soon as it is too long."""
    chunks = []
    size = 0
    for chunk in _chunks(answer, limits):
        limits.check("max_answer_bytes", size := size + len(chunk))
        chunks.append(chunk)
    return chunks


def _chunks(answer: Answer, limits: Limits) -> Iterator[bytes]:
    streamed = [name for name in ("value", "tree", "nodes", "tokens") if name in answer]
    plain = {name: member for name, member in answer.items() if name not in streamed}
    # Only these can hold one thing many times, and a small parse has none.
    if nested := [member for member in plain.values() if member and not isinstance(member, bool | str)]:
        sizes.check_data(nested, limits)
    if not streamed:
        yield json_bytes(plain)
        return
    yield json_bytes(plain)[:-1]
    for name in streamed:
        yield f',"{name}":'.encode()
        yield from answer[name]
    yield b"}"


def tree(run: ParseRun, made: Tree, flat: bool) -> Iterator[bytes]:
    sizes.check_tree(made, flat, run.prepared.limits)
    return run.prepared.tree_writer.write(made, flat)


def array(items: Iterator[object]) -> Iterator[bytes]:
    yield b"["
    for index, batch in enumerate(_batches(items)):
        yield (b"," if index else b"") + json_bytes(batch)[1:-1]
    yield b"]"


def _batches(items: Iterator[_T]) -> Iterator[list[_T]]:
    return iter(lambda: list(islice(items, ITEMS_PER_CHUNK)), [])


def ambiguity(sentence: Sequence[str], trees: Iterable[Node]) -> Answer:
    """The trees may be nested deeper than an encoder goes."""
    return {"sentence": sentence, "trees": [msgspec.Raw(json_text(tree)) for tree in trees]}


def two_trees(run: ParseRun, trees: list[Tree], flat: bool) -> Answer:
    """Whoever asks for flat trees may not be able to read nested ones."""
    texts = [msgspec.Raw(b"".join(tree(run, each, flat))) for each in trees]
    return {"sentence": list(run.tokens.kinds), "trees": [], "nodes" if flat else "trees": texts}


def value(computed: object, limits: Limits) -> tuple[list[bytes], list[Notice]]:
    """An attribute's JSON. A list can hold another many times over, so it is measured first, and as it is written."""
    sizes.check_value(computed, limits)
    text = bytearray()
    large = False
    try:
        for count, (piece, item) in enumerate(json_items(computed)):
            text += piece.encode()
            large = large or (isinstance(item, int) and abs(item) > 2**53)
            if count > limits.max_value_items or len(text) > limits.max_answer_bytes:
                limits.check("max_value_items", count)
                limits.check("max_answer_bytes", len(text))
    except ValueError as error:
        raise ActionError(f"The value cannot be written as JSON without changing it: {error}.") from None
    message = "The value holds an integer above 2^53. It is written exactly, but some JSON readers will round it."
    return [bytes(text)], [Notice("large-integer", message)] if large else []


def productions(all_of: Iterable[Production]) -> list[Answer]:
    return [{"head": production.head, "body": production.body} for production in all_of]


def grammar(of: Grammar) -> Answer:
    return {
        "notation": of.notation,
        "start": of.start,
        "nonterminals": of.nonterminals,
        "terminals": of.terminals,
        "productions": productions(of.productions),
        "text": write_grammar(of),
    }


def conflicts(found: Iterable[Conflict]) -> list[Answer]:
    return [{name: member for name in Conflict.__slots__ if (member := getattr(c, name)) is not None} for c in found]


def steps(taken: Iterable[Step]) -> list[Answer]:
    return [
        {
            "step": step.step,
            "nonterminal": step.nonterminal,
            "message": step.message,
            "before": productions(step.before),
            "after": productions(step.after),
        }
        for step in taken
    ]


def problem(error: LL1Error) -> Answer:
    """The members of a problem that do not depend on HTTP."""
    members: Answer = {"code": error.code, "detail": error.detail, "line": error.line, "column": error.column}
    members |= error.facts
    if "conflicts" in members:
        members["conflicts"] = conflicts(members["conflicts"])
    return {name: member for name, member in members.items() if member is not None}
