"""Artefacts as rows of text, for the command line and for every export format."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from ll1.analysis import Analysis
from ll1.grammar.model import Grammar
from ll1.limits import Limits
from ll1.parsing.method import TraceRow
from ll1.parsing.shift_reduce.trace import ShiftReduceRow


class Sheet(NamedTuple):
    """A table of plain text. Its rows are made as they are read, once."""

    header: Sequence[str]
    rows: Iterable[Sequence[str]]

    def within(self, limits: Limits) -> "Sheet":
        """The same, refused as soon as its text alone is too long for an answer."""
        rows, size = [], 0
        for row in self.rows:
            limits.check("max_answer_bytes", size := size + sum(map(len, row)))
            rows.append(row)
        return Sheet(self.header, rows)


def productions_sheet(grammar: Grammar) -> Sheet:
    return Sheet(["No.", "Production"], ([str(n), str(p)] for n, p in enumerate(grammar.productions)))


def grammar_sheet(analysis: Analysis) -> Sheet:
    numbered = enumerate(zip(analysis.grammar.productions, analysis.directors, strict=True))
    return Sheet(["No.", "Production", "Director set"], ([str(n), str(p), " ".join(on)] for n, (p, on) in numbered))


def sets_sheet(analysis: Analysis) -> Sheet:
    nullable = set(analysis.nullable)
    rows = (
        [head, "yes" if head in nullable else "no", " ".join(analysis.first[head]), " ".join(analysis.follow[head])]
        for head in analysis.grammar.nonterminals
    )
    return Sheet(["Nonterminal", "Nullable", "FIRST", "FOLLOW"], rows)


def table_sheet(analysis: Analysis, limits: Limits, *, numbers_only: bool = False) -> Sheet:
    """The full grid. A cell with a conflict holds all its productions."""
    grammar = analysis.grammar
    columns = [*grammar.terminals, grammar.end_marker]
    limits.check("max_table_entries", len(columns) * len(grammar.nonterminals))
    labels = list(map(str, range(len(grammar.productions)) if numbers_only else grammar.productions))
    rows = (
        [head, *(("," if numbers_only else "  |  ").join(labels[n] for n in row.get(t, ())) for t in columns)]
        for head, row in analysis.table.items()
    )
    return Sheet(["", *columns], rows)


def trace_sheet(grammar: Grammar, trace: Sequence[TraceRow]) -> Sheet:
    def action(row: TraceRow) -> str:
        if row.production is not None:
            return f"{'reduce ' * (row.action == 'reduce')}{grammar.productions[row.production]}"
        return f"match {row.lookahead}" if row.action == "match" else row.action

    def with_states(steps: list[ShiftReduceRow]) -> Iterator[list[str]]:
        for row, after in zip_longest(steps, steps[1:]):
            target = f" {after.states[-1]}" if after and row.action == "shift" else ""
            yield [" ".join(map(str, row.states)), " ".join(row.stack), " ".join(row.input), action(row) + target]

    if lr_rows := [row for row in trace if isinstance(row, ShiftReduceRow)]:
        return Sheet(["States", "Stack", "Input", "Action"], with_states(lr_rows))
    rows = ([" ".join(row.stack), " ".join(row.input), row.lookahead, action(row)] for row in trace)
    return Sheet(["Stack", "Input", "Look-ahead", "Action"], rows)


def is_conflict(cell: str) -> bool:
    """Whether a cell of a parsing table, which holds production numbers or LR actions, holds several."""
    return "," in cell or "/" in cell


def bands(widths: Sequence[int], gap: int, room: int) -> Iterator[list[int]]:
    """The columns of a wide table, in runs that fit. Each run begins with column 0, which names the rows."""
    band, used = [0], widths[0]
    for column, size in enumerate(widths[1:], 1):
        if len(band) > 1 and used + gap + size > room:
            yield band
            band, used = [0], widths[0]
        band.append(column)
        used += gap + size
    yield band
