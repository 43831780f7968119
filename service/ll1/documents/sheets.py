"""Artefacts as rows of text, for the command line and for every export format."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, zip_longest
from typing import NamedTuple

from ll1.analysis import Analysis
from ll1.grammar.model import Grammar, Production, show
from ll1.limits import Limits
from ll1.parsing.method import TraceRow
from ll1.parsing.shift_reduce.trace import ShiftReduceRow

SHOWN_OF_STACK = 24
SHOWN_OF_INPUT = 12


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


def rule_lines(productions: Iterable[Production]) -> Iterator[str]:
    for head, group in groupby(productions, key=lambda production: production.head):
        yield f"{head} -> {' | '.join(show(production.body) for production in group)}"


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


def trace_sheet(grammar: Grammar, trace: Sequence[TraceRow], *, abridged: bool = False) -> Sheet:
    """`abridged`, a row has only the top of a deep stack, and the beginning of a long input."""

    def top(stack: Sequence[object]) -> str:
        is_cut = abridged and len(stack) > SHOWN_OF_STACK
        return " ".join(map(str, ["…", *stack[-SHOWN_OF_STACK:]] if is_cut else stack))

    def ahead(rest: Sequence[str]) -> str:
        return " ".join([*rest[:SHOWN_OF_INPUT], "…"] if abridged and len(rest) > SHOWN_OF_INPUT + 1 else rest)

    def action(row: TraceRow) -> str:
        if row.production is not None:
            return f"{'reduce ' * (row.action == 'reduce')}{grammar.productions[row.production]}"
        return f"match {row.lookahead}" if row.action == "match" else row.action

    def with_states(steps: list[ShiftReduceRow]) -> Iterator[list[str]]:
        for row, after in zip_longest(steps, steps[1:]):
            target = f" {after.states[-1]}" if after and row.action == "shift" else ""
            yield [top(row.states), top(row.stack), ahead(row.input), action(row) + target]

    if lr_rows := [row for row in trace if isinstance(row, ShiftReduceRow)]:
        return Sheet(["States", "Stack", "Input", "Action"], with_states(lr_rows))
    rows = ([top(row.stack), ahead(row.input), row.lookahead, action(row)] for row in trace)
    return Sheet(["Stack", "Input", "Look-ahead", "Action"], rows)


def is_conflict(cell: str) -> bool:
    """Whether a cell of a parsing table, which holds production numbers or LR actions, holds several."""
    return "," in cell or "/" in cell
