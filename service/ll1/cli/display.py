"""Tables, trees and errors for a terminal."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from ll1.analysis.conflicts import Conflict
from ll1.documents.formats import label, walk
from ll1.documents.sheets import Sheet
from ll1.grammar.model import Production, show
from ll1.lexing.tokens import SourceError
from ll1.positions import visible, width
from ll1.trees.nodes import Node

# Below this depth a line gives the depth as a number, or a long sum would print a square of blanks.
MAX_DRAWN_DEPTH = 60


def table(sheet: Sheet) -> str:
    rows = [[visible(cell) for cell in row] for row in (sheet.header, *sheet.rows)]
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["─" * size for size in widths])
    padded = ((cell + " " * (size - width(cell)) for cell, size in zip(row, widths, strict=True)) for row in rows)
    return "\n".join("  ".join(row).rstrip() for row in padded)


def tree(root: Node, spans: bool = False) -> str:
    lines = []
    margins: list[str] = []
    for depth, node, is_last in walk(root):
        margins[depth:] = ["   " if is_last else "│  "]
        margin = "".join(margins[1:depth]) if depth <= MAX_DRAWN_DEPTH else f"[{depth}] ".rjust(3 * MAX_DRAWN_DEPTH)
        branch = "" if not depth else "└─ " if is_last else "├─ "
        place = f"  ({node['line']}:{node['column']})" if "line" in node else ""
        span = f"  {node['start']}..{node['end']}" if spans and "start" in node else ""
        lines.append(margin + branch + label(node) + span + place)
    return "\n".join(lines)


def source_error(name: str, error: SourceError) -> str:
    return f"{name}:{error.line}:{error.column}: {error.kind} error: {error.message}\n{error.excerpt}"


def conflict(found: Conflict) -> str:
    example = f"\n  Example: {visible(show(found.example))}" if found.example else ""
    place = "" if found.state is None else f" in state {found.state}"
    return f"{'Settled' if found.winner else 'Conflict'}{place} ({found.kind}). {visible(found.message)}{example}"


def rules(productions: Iterable[Production]) -> Iterator[str]:
    for head, group in groupby(productions, key=lambda production: production.head):
        yield visible(f"{head} -> {' | '.join(show(production.body) for production in group)}")
