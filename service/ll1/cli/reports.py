"""Each command's answer, for people."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import orjson

from ll1.analysis.lr.automaton import Automaton
from ll1.cli import display
from ll1.conversion import transform
from ll1.documents import automata, sheets
from ll1.errors import LimitError, Notice
from ll1.grammar.model import LR_TITLES, show
from ll1.lexing.tokens import SourceError
from ll1.notation import write_grammar
from ll1.operations import OPERATIONS, requests
from ll1.operations.answers import value
from ll1.operations.findings import Findings
from ll1.operations.loader import Loader
from ll1.parsing import ParseResult
from ll1.positions import visible

YES, NO, BAD_CALL, INTERRUPTED = 0, 1, 2, 130


class Report(NamedTuple):
    """`result` is for standard output and `remarks` for standard error, so that pipes work."""

    status: int
    result: str
    remarks: list[str]


def _warnings(warnings: Iterable[Notice]) -> list[str]:
    return [f"warning: {visible(warning.message)}" for warning in warnings]


def _of_source(result: str, name: str, errors: list[SourceError], warnings: Iterable[Notice]) -> Report:
    return Report(
        NO if errors else YES, result, [*_warnings(warnings), *(display.source_error(name, error) for error in errors)]
    )


def _paragraphs(parts: Iterable[str]) -> str:
    return "\n".join(f"{part}\n" for part in parts)


def _analyse(loader: Loader, request: requests.AnalyseRequest, _: str) -> Report:
    findings = Findings.of(loader.grammar(request), loader.limits)
    analysis = findings.analysis
    grid = sheets.table_sheet(analysis, loader.limits, numbers_only=True)
    parts = [f"Read as {analysis.grammar.notation}, with the start symbol {visible(analysis.grammar.start)}."]
    parts += map(display.table, (sheets.grammar_sheet(analysis), sheets.sets_sheet(analysis)))
    if request.explain:
        parts.append("\n".join(visible(reason.message) for reason in analysis.reasons))
    parts.append(display.table(grid))
    parts += (visible(f"FIRST({show(form)}) = {' '.join(analysis.first_of(form))}") for form in request.first_of or ())
    parts += map(display.conflict, analysis.conflicts)
    parts += (visible(recursion.message) for recursion in analysis.left_recursion)
    parts += (
        visible(f"Alternatives of {p.nonterminal} share the prefix {show(p.prefix)}.") for p in analysis.common_prefixes
    )
    if analysis.unreachable:
        parts.append(visible(f"Unreachable: {', '.join(analysis.unreachable)}."))
    if findings.sentence is not None:
        parts += [f"The grammar is ambiguous: {visible(show(findings.sentence))} has two trees."]
        parts += map(display.tree, findings.trees)
    if request.classify:
        verdicts = {True: "yes", False: "no", None: "too large to decide"}
        rows = [[LR_TITLES.get(name, "LL(1)"), verdicts[verdict]] for name, verdict in analysis.classes.items()]
        parts.append(display.table(sheets.Sheet(["Class", "Member"], rows)))
    if request.sentences:
        sentences = [f"  {visible(show(sentence))}" for sentence in analysis.sentences(request.sentences)]
        parts.append("\n".join(["Shortest sentences:", *sentences]) if sentences else "There is no sentence.")
    cure = "Conversion cures it: see `ll1 transform`." if findings.convertible else "Conversion does not cure it."
    parts.append("The grammar is LL(1)." if analysis.is_ll1 else f"The grammar is not LL(1). {cure}")
    return Report(YES if analysis.is_ll1 else NO, _paragraphs(parts), _warnings(analysis.warnings))


def _automaton(loader: Loader, request: requests.AutomatonRequest, _: str) -> Report:
    automaton = Automaton(loader.grammar(request), request.method, loader.limits)
    numbered = [[str(number), str(production)] for number, production in enumerate(automaton.grammar.productions)]
    parts = [display.table(sheets.Sheet(["No.", "Production"], numbered))]
    parts.append(display.table(automata.states_sheet(automaton)))
    try:
        parts.append(display.table(automata.table_sheet(automaton, loader.limits)))
    except LimitError as error:
        parts.append(f"The table is left out. {error.detail}")
    parts += map(display.conflict, [*automaton.settled, *automaton.conflicts])
    conflicts = {0: "no conflict", 1: "1 conflict"}.get(count := len(automaton.conflicts), f"{count:,} conflicts")
    parts.append(f"The {LR_TITLES[automaton.method]} table has {len(automaton.states):,} states and {conflicts}.")
    return Report(YES if automaton.deterministic else NO, _paragraphs(parts), _warnings(automaton.warnings))


def _parse(loader: Loader, request: requests.ParseRequest, name: str) -> Report:
    options = loader.tree_options(request)
    result = ParseResult(loader.run(request), options)
    grammar = loader.grammar(request)
    parts = []
    if request.trace:
        if result.converted_grammar != grammar:
            parts.append("\n".join(["Converted to:", *display.rules(result.converted_grammar.productions)]))
        parts.append(display.table(sheets.trace_sheet(result.converted_grammar, result.trace())))
    if result.accepted and request.derivation:
        parts.append("  " + "\n⇒ ".join(visible(show(form)) for form in result.derivation(request.derivation)))
    if request.tree != "none" and result.tree:
        parts.append(display.tree(result.tree, options.spans))
        if result.ambiguity:
            one, other = (display.tree(tree, options.spans) for tree in result.ambiguity.trees)
            parts += ["Another tree:", other] if one == parts[-1] else ["Two trees, with EBNF's helpers:", one, other]
    if result.accepted and grammar.has_actions:
        chunks, warnings = value(result.value, loader.limits)
        parts.append(f"value: {b''.join(chunks).decode()}")
        result.warnings += warnings
    report = _of_source(_paragraphs(parts), name, result.errors, result.warnings)
    if (request.method or grammar.method) == "auto":
        report.remarks.insert(0, f"note: The method is {result.method}.")
    return report


def _tokens(loader: Loader, request: requests.TokensRequest, name: str) -> Report:
    answer = OPERATIONS["tokens"].answer(loader, request)
    tokens = orjson.loads(b"".join(answer["tokens"]))
    rows = [[f"{token['line']}:{token['column']}", token["type"], token["text"]] for token in tokens]
    table = display.table(sheets.Sheet(["Place", "Type", "Text"], rows))
    return _of_source(f"{table}\n", name, answer["errors"], answer["warnings"])


def _transform(loader: Loader, request: requests.TransformRequest, _: str) -> Report:
    result = transform(loader.grammar(request), request.steps, loader.limits)
    remarks = []
    for step in result.steps:
        remarks.append(visible(step.message))
        remarks += (f"  - {rule}" for rule in display.rules(step.before))
        remarks += (f"  + {rule}" for rule in display.rules(step.after))
    remarks += [*map(display.conflict, result.conflicts), *_warnings(result.warnings)]
    return Report(YES if result.is_ll1 else NO, write_grammar(result.grammar), remarks)


def _document(operation: str, member: str) -> Callable[[Loader, Any, str], Report]:
    def report(loader: Loader, request: Any, _: str) -> Report:
        answer = OPERATIONS[operation].answer(loader, request)
        return Report(YES, answer[member], _warnings(answer["warnings"]))

    return report


# The last argument is the name of the source.
REPORTS: dict[str, Callable[[Loader, Any, str], Report]] = {
    "analyse": _analyse,
    "automaton": _automaton,
    "parse": _parse,
    "tokens": _tokens,
    "transform": _transform,
    "generate": _document("generate", "code"),
    "export": _document("export", "content"),
}
