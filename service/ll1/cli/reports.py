"""Each command's answer, for people. Results go to standard output and remarks to standard error, so pipes work."""

import sys
from collections.abc import Callable, Iterable
from typing import Any

from ll1.analysis import Analysis
from ll1.cli import display
from ll1.conversion import transform
from ll1.errors import Notice
from ll1.grammar import write_grammar
from ll1.grammar.model import show
from ll1.lexing.positions import visible
from ll1.lexing.tokens import SourceError
from ll1.operations import OPERATIONS, requests
from ll1.operations.answers import value
from ll1.operations.findings import Findings
from ll1.operations.workbench import Workbench
from ll1.output import sheets
from ll1.parsing import ParseResult


def remark(text: str) -> None:
    sys.stdout.flush()
    print(text, file=sys.stderr)


def _warn(warnings: Iterable[Notice]) -> None:
    for warning in warnings:
        remark(f"warning: {visible(warning.message)}")


def _complain(name: str, errors: list[SourceError]) -> bool:
    for error in errors:
        remark(display.source_error(name, error))
    return not errors


def _analyse(bench: Workbench, request: requests.AnalyseRequest, _: str) -> bool:
    analysis = Analysis(bench.grammar(request), bench.limits)
    findings = Findings.of(analysis)
    grid = sheets.table_sheet(analysis, bench.limits, numbers_only=True)
    parts = [f"Read as {analysis.grammar.notation}, with the start symbol {visible(analysis.grammar.start)}."]
    parts += map(display.table, (sheets.grammar_sheet(analysis), sheets.sets_sheet(analysis), grid))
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
    cure = "Conversion cures it: see `ll1 transform`." if findings.convertible else "Conversion does not cure it."
    print(*parts, "The grammar is LL(1)." if analysis.is_ll1 else f"The grammar is not LL(1). {cure}", sep="\n\n")
    _warn(analysis.warnings)
    return analysis.is_ll1


def _parse(bench: Workbench, request: requests.ParseRequest, name: str) -> bool:
    result = ParseResult(bench.outcome(request), request.lines)
    grammar = bench.grammar(request)
    parts = []
    if request.trace:
        if result.converted_grammar != grammar:
            parts.append("\n".join(["Converted to:", *display.rules(result.converted_grammar.productions)]))
        parts.append(display.table(sheets.trace_sheet(result.converted_grammar, result.trace())))
    if result.accepted and request.derivation:
        parts.append("  " + "\n⇒ ".join(visible(show(form)) for form in result.derivation(request.derivation)))
    if request.tree != "none" and result.tree:
        parts.append(display.tree(result.tree))
    if result.accepted and grammar.has_actions:
        parts.append(f"value: {b''.join(value(result.value, bench.limits)[0]).decode()}")
    if parts:
        print(*parts, sep="\n\n")
    _warn(result.warnings)
    return _complain(name, result.errors)


def _tokens(bench: Workbench, request: requests.TokensRequest, name: str) -> bool:
    answer = OPERATIONS["tokens"].answer(bench, request)
    rows = [[f"{token.line}:{token.column}", token.type, token.text] for token in answer["tokens"]]
    print(display.table(sheets.Sheet(["Place", "Type", "Text"], rows)))
    _warn(answer["warnings"])
    return _complain(name, answer["errors"])


def _transform(bench: Workbench, request: requests.TransformRequest, _: str) -> bool:
    result = transform(bench.grammar(request), request.steps, bench.limits)
    for step in result.steps:
        before = (f"  - {rule}" for rule in display.rules(step.before))
        after = (f"  + {rule}" for rule in display.rules(step.after))
        remark("\n".join([visible(step.message), *before, *after, ""]))
    print(write_grammar(result.grammar), end="")
    for conflict in result.conflicts:
        remark(f"\n{display.conflict(conflict)}")
    _warn(result.warnings)
    return result.is_ll1


def _document(operation: str, member: str) -> Callable[[Workbench, Any, str], bool]:
    def report(bench: Workbench, request: Any, _: str) -> bool:
        answer = OPERATIONS[operation].answer(bench, request)
        sys.stdout.buffer.write(answer[member].encode())
        _warn(answer["warnings"])
        return True

    return report


# Each takes the name of the source, and tells whether the answer is yes.
REPORTS: dict[str, Callable[[Workbench, Any, str], bool]] = {
    "analyse": _analyse,
    "parse": _parse,
    "tokens": _tokens,
    "transform": _transform,
    "generate": _document("generate", "code"),
    "export": _document("export", "content"),
}
