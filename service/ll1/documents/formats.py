"""Markdown, CSV and DOT. In each, a symbol is escaped so that it stays text."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import starmap

from ll1.documents.sheets import Sheet
from ll1.grammar.model import EPSILON
from ll1.positions import visible
from ll1.trees.nodes import Node

# Graphviz and TeX refuse very long labels.
MAX_LABEL = 200
BRANCH_WIDTH = 3

# Markup, HTML, entities, formulas, and what renderers turn into links by themselves.
_MARKDOWN_ACTIVE = re.compile(r"[\\`*_\[\]<|&~$@]|(?<!-)>|:(?=\S)|(?<=www)\.", re.IGNORECASE)
# A spreadsheet set up for French splits on semicolons, so a cell can also begin after one.
_FORMULA_START = re.compile(r'(?:^|;)(?=[\s"]*[=+\-@＝＋－＠])')


def markdown_text(text: str) -> str:
    """Text for inside a line."""
    return _MARKDOWN_ACTIVE.sub(r"\\\g<0>", visible(text))


def markdown(sheet: Sheet, write_cell: Callable[[int, str], str] = lambda _, cell: markdown_text(cell)) -> str:
    """`write_cell` is given the column and the text of each cell under the header."""
    rows = [list(map(markdown_text, sheet.header)), *(list(starmap(write_cell, enumerate(row))) for row in sheet.rows)]
    rows.insert(1, ["---"] * len(sheet.header))
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def comma_separated(sheet: Sheet) -> str:
    """RFC 4180. An apostrophe goes before anything that a spreadsheet would compute."""
    text = io.StringIO()
    rows = ([_FORMULA_START.sub(r"\g<0>'", visible(cell)) for cell in row] for row in (sheet.header, *sheet.rows))
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue()


def walk(tree: Node) -> Iterator[tuple[int, Node, bool]]:
    """In preorder, each node's depth, the node, and whether it is the last child. An empty node gets an ε leaf."""
    pending = [(0, tree, True)]
    while pending:
        yield (entry := pending.pop())
        depth, node, _ = entry
        if "children" in node:
            children = node["children"] or [Node(symbol=EPSILON)]
            pending += ((depth + 1, child, index == 0) for index, child in enumerate(reversed(children)))


def branches(nodes: Iterable[tuple[int, Node, bool]], deepest: int) -> Iterator[tuple[str, str, Node]]:
    """For an outline of what `walk` gives: what stands before each node, and before any further line of its label.

    Below `deepest` the depth is given as a number, or a long sum would make a square of blanks.
    """
    margins = [""]
    for depth, node, is_last in nodes:
        margin = margins[depth] if depth <= deepest else f"[{depth}] ".rjust(BRANCH_WIDTH * deepest)
        branch, below = ("", "") if not depth else ("└─ ", "   ") if is_last else ("├─ ", "│  ")
        if depth < deepest:
            margins[depth + 1 :] = [margin + below]
        yield margin + branch, margin + below, node


def label(node: Node) -> str:
    """A node's symbol, and its text if that says more."""
    symbol, text = node["symbol"], node.get("text", node["symbol"])
    if len(text) > MAX_LABEL and text != symbol:
        text = f"{text[:MAX_LABEL]}…"
    if "error" in node:
        return visible(f"missing {symbol}" if node["error"] == "missing" else f"skipped {text}")
    if "label" in node:
        return visible(f"{symbol} ({node['label']})")
    return visible(symbol if text == symbol else f"{symbol}: {text}")


def dot_text(text: str) -> str:
    """Text for between DOT's quotes."""
    return visible(text).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")


def dot(tree: Node) -> str:
    lines = [
        "digraph tree {",
        "  ordering=out;",
        '  node [shape=plaintext, fontname="Helvetica"];',
        "  edge [dir=none];",
    ]
    path: list[int] = []
    for index, (depth, node, _) in enumerate(walk(tree)):
        style = f", shape=box, style=rounded, color={'red' if 'error' in node else 'black'}" if "text" in node else ""
        lines.append(f'  n{index} [label="{dot_text(label(node))}"{style}];')
        path[depth:] = [index]
        if depth:
            lines.append(f"  n{path[-2]} -> n{index};")
    return "\n".join([*lines, "}\n"])
