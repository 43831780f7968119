"""Each contender, made ready to turn one source into its answer."""

from collections.abc import Callable
from typing import Any

import lark
import lark_cython
import orjson
import tree_sitter
import tree_sitter_json

import ll1
from ll1.operations import respond
from ll1.operations.loader import Loader


def ours(request: dict[str, Any]) -> Callable[[], list[bytes]]:
    """All that a worker does: from the request's bytes to the answer's, with the grammar in the cache."""
    loader, body = Loader(ll1.Registry(), ll1.Limits()), orjson.dumps(request)
    respond(loader, "parse", orjson.dumps(request | {"source": ""}))
    return lambda: respond(loader, "parse", body)


def larks(grammar: str, source: str, cython: bool = False, parser: str = "lalr") -> Callable[[], bytes]:
    """Lark's parser, then its tree as the same JSON less the production numbers."""
    plugins = lark_cython.plugins if cython else {}
    start = grammar.strip().partition(":")[0]
    made = lark.Lark(grammar, start=start, parser=parser, lexer="basic", keep_all_tokens=True, _plugins=plugins)
    return lambda: orjson.dumps(_as_dicts(made.parse(source)))


def _as_dicts(tree: lark.Tree[Any]) -> dict[str, object]:
    return {
        "symbol": tree.data if isinstance(tree.data, str) else tree.data.value,
        "children": [
            _as_dicts(child)
            if isinstance(child, lark.Tree)
            else {"symbol": child.type, "text": child.value, "start": child.start_pos, "end": child.end_pos}
            for child in tree.children
        ],
    }


def tree_sitters(source: str) -> Callable[[], tree_sitter.Tree]:
    parser, data = tree_sitter.Parser(tree_sitter.Language(tree_sitter_json.language())), source.encode()
    return lambda: parser.parse(data)


def outline(tree: dict[str, Any]) -> list[tuple[object, ...]]:
    """What two trees must share: their shape, rule names, texts and offsets."""
    found: list[tuple[object, ...]] = []
    pending = [tree]
    while pending:
        node = pending.pop()
        leaf = "text" in node
        found.append((node["text"], node["start"], node["end"]) if leaf else (node["symbol"], len(node["children"])))
        pending += node.get("children", ())
    return found


def outline_of(chunks: list[bytes]) -> list[tuple[object, ...]]:
    """That of the tree in one of our answers."""
    return outline(orjson.loads(b"".join(chunks))["tree"])
