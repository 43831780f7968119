"""Artefacts as rows of text, for the command line and for every export format."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ll1.analysis import Analysis
from ll1.grammar.model import Grammar
from ll1.limits import Limits
from ll1.parsing.method import TraceRow
from ll1.parsing.shift_reduce.trace import ShiftReduceRow


class Sheet(NamedTuple):
    """A table of plain text."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]


def grammar_sheet(analysis: Analysis) -> Sheet:
    numbered = enumerate(zip(analysis.grammar.productions, analysis.directors, strict=True))
    return Sheet(["No.", "Production", "Director set"], [[str(n), str(p), " ".join(on)] for n, (p, on) in numbered])


def sets_sheet(analysis: Analysis) -> Sheet:
    nullable = set(analysis.nullable)
    rows = [
        [head, "yes" if head in nullable else "no", " ".join(analysis.first[head]), " ".join(analysis.follow[head])]
        for head in analysis.grammar.nonterminals
    ]
    return Sheet(["Nonterminal", "Nullable", "FIRST", "FOLLOW"], rows)


def table_sheet(analysis: Analysis, limits: Limits, *, numbers_only: bool = False) -> Sheet:
    """The full grid. A cell with a conflict holds all its productions."""
    grammar = analysis.grammar
    columns = [*grammar.terminals, grammar.end_marker]
    limits.check("max_table_entries", len(columns) * len(grammar.nonterminals))
    labels = list(map(str, range(len(grammar.productions)) if numbers_only else grammar.productions))
    rows = [
        [head, *(("," if numbers_only else "  |  ").join(labels[n] for n in row.get(t, ())) for t in columns)]
        for head, row in analysis.table.items()
    ]
    return Sheet(["", *columns], rows)


def trace_sheet(grammar: Grammar, trace: Sequence[TraceRow]) -> Sheet:
    def action(row: TraceRow) -> str:
        if row.production is not None:
            return f"{'reduce ' * (row.action == 'reduce')}{grammar.productions[row.production]}"
        return f"match {row.lookahead}" if row.action == "match" else row.action

    if lr_rows := [row for row in trace if isinstance(row, ShiftReduceRow)]:
        rows = [[" ".join(map(str, r.states)), " ".join(r.stack), " ".join(r.input), action(r)] for r in lr_rows]
        for cells, (row, after) in zip(rows, pairwise(lr_rows), strict=False):
            cells[-1] += f" {after.states[-1]}" * (row.action == "shift")
        return Sheet(["States", "Stack", "Input", "Action"], rows)
    rows = [[" ".join(row.stack), " ".join(row.input), row.lookahead, action(row)] for row in trace]
    return Sheet(["Stack", "Input", "Look-ahead", "Action"], rows)
