"""The service's operations, from a request's data to its answer's. They know nothing of HTTP."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ll1.analysis import Analysis
from ll1.conversion import transform
from ll1.lexing import remarks_on
from ll1.operations import answers, requests
from ll1.operations.answers import Answer
from ll1.operations.findings import Findings
from ll1.operations.workbench import Workbench, token_rules
from ll1.output.exports import OF_A_PARSE, export
from ll1.output.generator import generate
from ll1.parsing import ParseResult


def _analyse(bench: Workbench, request: requests.AnalyseRequest) -> Answer:
    grammar = bench.grammar(request)
    analysis = Analysis(grammar, bench.limits)
    answer = {"grammar": answers.grammar(grammar), "is_ll1": analysis.is_ll1}
    answer |= {name: getattr(analysis, name) for name in ("nullable", "first", "follow", "directors", "table")}
    if request.first_of is not None:
        answer["first_of"] = list(map(analysis.first_of, request.first_of))
    answer["conflicts"] = answers.conflicts(analysis.conflicts)
    answer |= {n: getattr(analysis, n) for n in ("left_recursion", "common_prefixes", "unreachable", "unproductive")}
    findings = Findings.of(analysis)
    answer["convertible"] = findings.convertible
    if findings.sentence is not None:
        answer["ambiguity"] = {"sentence": findings.sentence, "trees": list(map(answers.deep, findings.trees))}
    return answer | {"warnings": analysis.warnings}


def _parse(bench: Workbench, request: requests.ParseRequest) -> Answer:
    outcome = bench.outcome(request)
    result = ParseResult(outcome, request.lines)
    grammar = outcome.machine.grammar
    answer: Answer = {"accepted": result.accepted, "errors": result.errors, "warnings": result.warnings}
    if request.trace:
        answer["trace"] = result.trace()
        if result.converted_grammar is not grammar:
            answer["grammar"] = answers.grammar(result.converted_grammar)
    if result.accepted and request.derivation:
        answer["derivation"] = result.derivation(request.derivation)
    if result.accepted and grammar.has_actions:
        answer["value"], warnings = answers.value(result.value, bench.limits)
        answer["warnings"] += warnings
    if outcome.has_tree and request.tree == "nested":
        answer["tree"] = answers.nested_tree(outcome, request.lines)
    if outcome.has_tree and request.tree == "flat":
        answer["nodes"] = answers.flat_tree(outcome, request.lines)
    return answer


def _tokens(bench: Workbench, request: requests.TokensRequest) -> Answer:
    tokens = bench.lexer(request).scan(request.source, bench.limits.max_errors)
    errors, warnings = remarks_on(tokens, bench.optional_grammar(request), bench.limits)
    return {"tokens": answers.array(tokens.records()), "errors": errors, "warnings": warnings}


def _transform(bench: Workbench, request: requests.TransformRequest) -> Answer:
    result = transform(bench.grammar(request), request.steps, bench.limits)
    return {
        "grammar": answers.grammar(result.grammar),
        "is_ll1": result.is_ll1,
        "conflicts": answers.conflicts(result.conflicts),
        "steps": answers.steps(result.steps),
        "warnings": result.warnings,
    }


def _generate(bench: Workbench, request: requests.GenerateRequest) -> Answer:
    parser = generate(
        bench.grammar(request),
        token_rules=token_rules(request),
        convert=request.convert,
        on_conflict=request.on_conflict,
        limits=bench.limits,
    )
    return {"code": parser.code, "warnings": parser.warnings}


def _export(bench: Workbench, request: requests.ExportRequest) -> Answer:
    subject: Analysis | ParseResult
    if request.artefact in OF_A_PARSE:
        subject = ParseResult(bench.outcome(request), lines=False)
    else:
        subject = Analysis(bench.grammar(request), bench.limits)
    document = export(subject, request.artefact, request.format, bench.limits)
    return {"content": document.content, "media_type": document.media_type, "warnings": subject.warnings}


class Operation(NamedTuple):
    request: type[requests.GrammarRequest]
    answer: Callable[[Workbench, Any], Answer]


OPERATIONS = {
    "analyse": Operation(requests.AnalyseRequest, _analyse),
    "parse": Operation(requests.ParseRequest, _parse),
    "tokens": Operation(requests.TokensRequest, _tokens),
    "transform": Operation(requests.TransformRequest, _transform),
    "generate": Operation(requests.GenerateRequest, _generate),
    "export": Operation(requests.ExportRequest, _export),
}


def perform(bench: Workbench, name: str, data: object) -> Answer:
    """Validate a request's data, and answer it."""
    operation = OPERATIONS[name]
    return operation.answer(bench, requests.validate(data, operation.request))


def respond(bench: Workbench, operation: str, body: bytes) -> list[bytes]:
    """From JSON to JSON, in chunks."""
    return answers.encode(perform(bench, operation, requests.read_json(body)), bench.limits)
