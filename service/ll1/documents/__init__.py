"""Artefacts as documents: which can be written in which format."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from ll1.analysis import Analysis
from ll1.analysis.lr.automaton import Automaton
from ll1.documents import automata, formats, latex, sheets
from ll1.documents.solution import WRITERS, Solution
from ll1.documents.typesetting import typewritten
from ll1.errors import RequestError
from ll1.limits import DEFAULT_LIMITS, Limits
from ll1.parsing import ParseResult, run_of
from ll1.trees.nodes import Node

Artefact = Literal["grammar", "sets", "table", "trace", "tree", "automaton", "solution"]
Format = Literal["markdown", "latex", "csv", "dot"]

MEDIA_TYPES = {
    "markdown": "text/markdown",
    "latex": "application/x-latex",
    "csv": "text/csv",
    "dot": "text/vnd.graphviz",
}
OF_A_PARSE = ("trace", "tree")

_SHEET_WRITERS: dict[str, Callable[[sheets.Sheet], str]] = {
    "markdown": formats.markdown,
    "latex": latex.tabular,
    "csv": formats.comma_separated,
}
_TREE_WRITERS: dict[str, Callable[[Node], str]] = {"dot": formats.dot, "latex": latex.forest}
_FORMATS = {"tree": [*_TREE_WRITERS], "automaton": ["dot", *_SHEET_WRITERS], "solution": [*WRITERS]}


class NoTreeError(RequestError):
    """The tree of a source that was rejected."""


@dataclass(frozen=True, slots=True)
class Export:
    """A document."""

    content: str
    media_type: str


def export(
    subject: Analysis | Automaton | ParseResult | Solution,
    artefact: Artefact,
    format: Format,
    limits: Limits = DEFAULT_LIMITS,
) -> Export:
    """Write the `grammar`, `sets` or `table` of an analysis, an `automaton` or its `table`, a `trace` or a `tree`.

    Each of the three subjects has a `solution`: by LL(1), by the automaton's method, or with the input.
    """
    writers = _FORMATS.get(artefact, [*_SHEET_WRITERS])
    if format not in writers:
        raise RequestError(f"The {artefact} cannot be exported as {format}; its formats are {', '.join(writers)}.")
    match subject, artefact:
        case _, "solution":
            return Export(_solution_of(subject, limits).text(format), MEDIA_TYPES[format])
        case Analysis(), "grammar":
            sheet = sheets.grammar_sheet(subject)
        case Analysis(), "sets":
            sheet = sheets.sets_sheet(subject)
        case Analysis(), "table":
            sheet = sheets.table_sheet(subject, limits)
        case Automaton(), "table":
            sheet = automata.table_sheet(subject, limits)
        case Automaton(), "automaton" if format == "dot":
            return Export(automata.dot(subject), MEDIA_TYPES[format])
        case Automaton(), "automaton" if format == "latex":
            return Export(
                latex.tabular(automata.states_sheet(subject).within(limits), typewritten), MEDIA_TYPES[format]
            )
        case Automaton(), "automaton":
            sheet = automata.states_sheet(subject)
        case ParseResult(), "trace":
            sheet = sheets.trace_sheet(subject.converted_grammar, subject.trace())
        case ParseResult(), "tree":
            return Export(_TREE_WRITERS[format](_tree_of(subject)), MEDIA_TYPES[format])
        case _:
            raise RequestError(f"{type(subject).__name__} has no artefact {artefact!r}.")
    return Export(_SHEET_WRITERS[format](sheet.within(limits)), MEDIA_TYPES[format])


def _solution_of(subject: Analysis | Automaton | ParseResult | Solution, limits: Limits) -> Solution:
    match subject:
        case Analysis():
            return Solution(subject.grammar, "ll1", limits)
        case Automaton():
            return Solution(subject.grammar, subject.method, limits)
        case ParseResult():
            run = run_of(subject)
            return Solution(run.prepared.grammar, subject.method, limits, run)
    return subject


def _tree_of(result: ParseResult) -> Node:
    if result.tree is None:
        error = result.errors[0]
        raise NoTreeError(
            f"There is no tree, as the source has an error at line {error.line}, column {error.column}: "
            f"{error.message} `recover` gives a partial tree."
        )
    return result.tree
