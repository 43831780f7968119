"""A worked solution: from the grammar to the tree of an input, with one grammar's sets, table, trace and tree."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from ll1.analysis import Analysis
from ll1.analysis.lr.automaton import Automaton
from ll1.analysis.masks import Sets
from ll1.conversion import Conversion, convert
from ll1.documents.sheets import Sheet
from ll1.documents.solution import as_latex, as_markdown, of_grammar, of_input
from ll1.documents.solution.parts import Heading, Part, Prose
from ll1.errors import Notice, NotLL1Error, NotLRError
from ll1.grammar.model import LR_TITLES, Grammar, MethodName
from ll1.limits import Limits
from ll1.parsing.predictive import Predictive
from ll1.parsing.run import ParseRun

WRITERS: dict[str, Callable[[Iterator[Part]], Iterator[str]]] = {
    "markdown": as_markdown.write,
    "latex": as_latex.write,
}


class Solution:
    """`run` is that of an input, or the refusal to parse it. `method` is one that runs, so not `auto`."""

    def __init__(
        self,
        grammar: Grammar,
        method: MethodName,
        limits: Limits,
        run: ParseRun | NotLL1Error | NotLRError | None = None,
        *,
        converts: bool = True,
    ) -> None:
        self._grammar, self._method, self._limits, self._run = grammar, method, limits, run
        self._basis: Conversion | Automaton
        if method != "ll1":
            table_method = "lalr1" if method in ("general", "auto") else method
            self._basis = Automaton(_without_places(grammar), table_method, limits)
        elif isinstance(run, ParseRun) and isinstance(run.prepared.method, Predictive):
            self._basis = run.prepared.method.conversion
        else:
            self._basis = convert(Sets(grammar), None if converts else ())
        # Messages then call EBNF's helpers by name, as the tables do.
        self._analysis = Analysis(replace(_without_places(self._basis.grammar), helpers={}), limits)

    @property
    def warnings(self) -> list[Notice]:
        warnings = [*self._grammar.warnings, *self._basis.warnings]
        if isinstance(self._basis, Conversion):
            warnings += self._analysis.warnings
        if isinstance(self._run, ParseRun):
            warnings += self._run.warnings
        elif self._run:
            warnings.append(Notice(self._run.code, f"The input is not parsed. {self._run.detail}"))
        return list(dict.fromkeys(warnings))

    def text(self, format: str) -> str:
        """Refused as soon as it is too long for an answer."""
        texts, size = [], 0
        for text in WRITERS[format](self._parts()):
            self._limits.check("max_answer_bytes", size := size + len(text))
            texts.append(text)
        return "".join(texts)

    def _parts(self) -> Iterator[Part]:
        for part in self._sections():
            yield part.within(self._limits) if isinstance(part, Sheet) else part

    def _sections(self) -> Iterator[Part]:
        basis, analysis, run = self._basis, self._analysis, self._run
        title = {"ll1": "LL(1)", "general": "GLR", **LR_TITLES}[self._method]
        yield Heading(1, f"{title} analysis")
        is_converted = isinstance(basis, Conversion) and bool(basis.steps)
        yield from of_grammar.rules(self._grammar, numbered=not is_converted)
        if isinstance(basis, Conversion) and is_converted:
            yield from of_grammar.conversion(basis)
        yield from of_grammar.sets(analysis)
        if isinstance(basis, Automaton):
            yield from of_grammar.lr_table(basis, self._limits)
        else:
            yield from of_grammar.ll1_table(analysis, self._limits)
        if isinstance(run, ParseRun):
            has_conflicts = not (basis.deterministic if isinstance(basis, Automaton) else analysis.is_ll1)
            yield from of_input.sections(run, has_conflicts, bool(analysis.unproductive))
        elif run:
            yield Heading(2, "Trace")
            yield Prose(f"The input is not parsed, since the grammar is not {title}.")


def _without_places(grammar: Grammar) -> Grammar:
    """Messages would cite the lines of a text that the reader does not have."""
    return replace(grammar, productions=tuple(replace(production, place=None) for production in grammar.productions))
