"""A tree's JSON, nested or flat, at any depth. No node is ever made."""

from collections.abc import Iterable, Iterator
from itertools import accumulate
from json.encoder import encode_basestring

from ll1.core.arrays import COMPILED, Ints, ints
from ll1.core.json_writer import JSONWriter
from ll1.grammar.model import Grammar
from ll1.trees.leaves import LeafKind
from ll1.trees.nodes import span
from ll1.trees.tree import Tree

NODES_PER_CHUNK = 2_000


class TreeWriter:
    """The JSON of the trees of one grammar. Each production and each kind of leaf has its opening ready."""

    def __init__(self, grammar: Grammar) -> None:
        self._openings = [
            f'{{"symbol":{encode_basestring(p.head)},"production":{number}'
            + ("" if p.label is None else f',"label":{encode_basestring(p.label)}')
            for number, p in enumerate(grammar.productions)
        ]
        self._branches = [f'{opening},"children":[' for opening in self._openings]
        self._packed = _packed(self._openings)
        self._last_kinds: tuple[tuple[LeafKind, ...], tuple[bytes, Ints]] = (), _packed([])

    def write(self, tree: Tree, flat: bool) -> Iterator[bytes]:
        """The text, in chunks."""
        yield from [b"["] * flat
        yield from self.by_the_core(tree, flat) if COMPILED else self.by_python(tree, flat)
        yield from [b"]"] * flat

    def by_the_core(self, tree: Tree, flat: bool) -> Iterator[bytes]:
        kinds, leaf_openings = self._last_kinds
        if kinds != tree.leaf_kinds:
            leaf_openings = _packed(map(_leaf_opening, tree.leaf_kinds))
            self._last_kinds = tree.leaf_kinds, leaf_openings
        line_starts = ints(tree.lines.starts if tree.lines else ())
        return iter(JSONWriter(tree.columns, tree.leaves, self._packed, leaf_openings, line_starts, flat).chunk, b"")

    def by_python(self, tree: Tree, flat: bool) -> Iterator[bytes]:
        """The same, a node at a time: Python is far too slow at a byte at a time."""
        (nodes, parents, firsts, afters), (codes, starts, ends, text, text_starts, text_ends) = (
            tree.columns,
            tree.leaves,
        )
        leaf_openings, lines = list(map(_leaf_opening, tree.leaf_kinds)), tree.lines
        openings, branches = self._openings, self._branches
        is_bare, path, previous = not (flat or lines or firsts), [-1], -1
        for first in range(0, len(nodes), NODES_PER_CHUNK):
            out = []
            for index, node in enumerate(nodes[first : first + NODES_PER_CHUNK], first):
                if (parent := parents[index]) != previous or (flat and index):
                    while path[-1] != parent and not flat:
                        path.pop()
                        out.append("]}")
                    out.append(",")
                previous = index
                if node < 0:
                    leaf = ~node
                    start, words = starts[leaf], encode_basestring(text[text_starts[leaf] : text_ends[leaf]])
                    if is_bare:
                        out.append(f'{leaf_openings[codes[leaf]]}{words},"start":{start},"end":{ends[leaf]}}}')
                        continue
                    out.append(f'{leaf_openings[codes[leaf]]}{words},"start":{start},"end":{ends[leaf]}')
                elif is_bare:
                    out.append(branches[node])
                    path.append(index)
                    continue
                elif firsts:
                    start, end = span(starts, ends, firsts[index], afters[index])
                    out.append(f'{openings[node]},"start":{start},"end":{end}')
                else:
                    out.append(openings[node])
                if lines and (node < 0 or firsts):
                    out.append(',"line":{},"column":{}'.format(*lines.place(start)))
                if flat:
                    out.append(f',"parent":{parent if index else "null"}}}')
                elif node < 0:
                    out.append("}")
                else:
                    out.append(',"children":[')
                    path.append(index)
            yield "".join(out).encode()
        yield b"]}" * (len(path) - 1)


def _leaf_opening(kind: LeafKind) -> str:
    symbol, fault = kind
    error = f',"error":"{fault}"' if fault else ""
    return f'{{"symbol":{encode_basestring(symbol)}{error},"text":'


def _packed(texts: Iterable[str]) -> tuple[bytes, Ints]:
    parts = [text.encode() for text in texts]
    return b"".join(parts), ints(accumulate(map(len, parts), initial=0))
