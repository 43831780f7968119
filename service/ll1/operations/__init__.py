"""The service's operations, from a request's data to its answer's. They know nothing of HTTP."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ll1.analysis import Analysis
from ll1.analysis.lr.automaton import Automaton
from ll1.conversion import transform
from ll1.documents import OF_A_PARSE, export
from ll1.documents.caveats import two_grammars
from ll1.documents.solution import Solution
from ll1.errors import NotLL1Error, NotLRError
from ll1.generation import write_parser
from ll1.lexing import remarks_on
from ll1.operations import answers, requests, sizes
from ll1.operations.answers import Answer
from ll1.operations.findings import Findings
from ll1.operations.loader import Loader, token_rules
from ll1.parsing import ParseResult


def _analyse(loader: Loader, request: requests.AnalyseRequest) -> Answer:
    grammar = loader.grammar(request)
    findings = Findings.of(grammar, loader.limits)
    analysis = findings.analysis
    answer = {"grammar": answers.grammar(grammar), "is_ll1": analysis.is_ll1}
    answer |= {name: getattr(analysis, name) for name in ("nullable", "first", "follow", "directors", "table")}
    if request.first_of is not None:
        answer["first_of"] = list(map(analysis.first_of, request.first_of))
    answer["conflicts"] = answers.conflicts(analysis.conflicts)
    answer |= {n: getattr(analysis, n) for n in ("left_recursion", "common_prefixes", "unreachable", "unproductive")}
    answer["convertible"] = findings.convertible
    if findings.sentence is not None:
        answer["ambiguity"] = answers.ambiguity(findings.sentence, findings.trees)
    if request.classify:
        answer["classes"] = analysis.classes
    if request.explain:
        answer["reasons"] = analysis.reasons
    if request.sentences is not None:
        answer["sentences"] = analysis.sentences(request.sentences)
    return answer | {"warnings": analysis.warnings}


def _automaton(loader: Loader, request: requests.AutomatonRequest) -> Answer:
    automaton = Automaton(loader.grammar(request), request.method, loader.limits)
    return {
        "grammar": answers.grammar(automaton.grammar),
        "method": automaton.method,
        "deterministic": automaton.deterministic,
        "states": automaton.states,
        "conflicts": answers.conflicts(automaton.conflicts),
        "settled": answers.conflicts(automaton.settled),
        "warnings": automaton.warnings,
    }


def _parse(loader: Loader, request: requests.ParseRequest) -> Answer:
    options, run = loader.tree_options(request), loader.run(request)
    result = ParseResult(run, options)
    grammar = run.prepared.grammar
    answer: Answer = {"accepted": result.accepted, "errors": result.errors, "warnings": result.warnings}
    flat = request.tree == "flat"
    answer["method"] = result.method
    if request.tree != "none" and (trees := run.two_trees(options)):
        answer["ambiguity"] = answers.two_trees(run, trees, flat)
    if request.trace:
        answer["trace"] = result.trace()
        if result.converted_grammar is not grammar:
            answer["grammar"] = answers.grammar(result.converted_grammar)
    if result.accepted and request.derivation:
        sizes.check_derivation(run)
        answer["derivation"] = result.derivation(request.derivation)
    if result.accepted and grammar.has_actions:
        answer["value"], warnings = answers.value(result.value, loader.limits)
        answer["warnings"] += warnings
    if run.has_tree and request.tree != "none":
        answer["nodes" if flat else "tree"] = answers.tree(run, run.tree(options), flat)
    return answer


def _tokens(loader: Loader, request: requests.TokensRequest) -> Answer:
    tokens = loader.lexer(request).scan(request.source, loader.limits.max_errors)
    sizes.check_tokens(tokens, loader.limits)
    errors, warnings = remarks_on(tokens, loader.optional_grammar(request), loader.limits)
    return {"tokens": answers.array(tokens.records()), "errors": errors, "warnings": warnings}


def _transform(loader: Loader, request: requests.TransformRequest) -> Answer:
    result = transform(loader.grammar(request), request.steps, loader.limits)
    return {
        "grammar": answers.grammar(result.grammar),
        "is_ll1": result.is_ll1,
        "conflicts": answers.conflicts(result.conflicts),
        "steps": answers.steps(result.steps),
        "warnings": result.warnings,
    }


def _generate(loader: Loader, request: requests.GenerateRequest) -> Answer:
    parser = write_parser(loader.predictive(request), token_rules(request), request.style)
    return {"code": parser.code, "warnings": parser.warnings}


def _export(loader: Loader, request: requests.ExportRequest) -> Answer:
    subject: Analysis | Automaton | ParseResult | Solution
    if request.artefact == "solution":
        subject = _solution(loader, request)
    elif request.artefact in OF_A_PARSE:
        options, run = loader.tree_options(request), loader.run(request)
        subject = ParseResult(run, options)
        if request.artefact == "tree" and run.has_tree:
            sizes.check_drawing(run.tree(options), request.format, loader.limits)
    else:
        subject = _subject(loader, request)
    document = export(subject, request.artefact, request.format, loader.limits)
    warnings = subject.warnings + two_grammars(subject, request.artefact, loader.grammar(request), request.convert)
    return {"content": document.content, "media_type": document.media_type, "warnings": warnings}


def _solution(loader: Loader, request: requests.ExportRequest) -> Solution:
    """A grammar that cannot parse the input still has its sets, its table and its conflicts."""
    grammar = loader.grammar(request)
    method = request.method or grammar.method or "ll1"
    if method == "auto":
        method = loader.prepared(request).method.name
    try:
        run = None if request.source is None and request.tokens is None else loader.run(request)
    except (NotLL1Error, NotLRError) as refusal:
        return Solution(grammar, method, loader.limits, refusal, converts=request.convert)
    return Solution(grammar, method, loader.limits, run, converts=request.convert)


def _subject(loader: Loader, request: requests.ExportRequest) -> Analysis | Automaton:
    """The table is that of the method; `general` runs on the LALR(1) table, with its conflicts."""
    grammar = loader.grammar(request)
    method = request.method or grammar.method or "ll1"
    if request.artefact == "table" and method == "auto":
        method = loader.prepared(request).method.name
    if request.artefact == "automaton" or (request.artefact == "table" and method != "ll1"):
        return Automaton(grammar, "lalr1" if method in ("ll1", "general", "auto") else method, loader.limits)
    return Analysis(grammar, loader.limits)


class Operation(NamedTuple):
    request: type[requests.GrammarRequest]
    answer: Callable[[Loader, Any], Answer]


OPERATIONS = {
    "analyse": Operation(requests.AnalyseRequest, _analyse),
    "automaton": Operation(requests.AutomatonRequest, _automaton),
    "parse": Operation(requests.ParseRequest, _parse),
    "tokens": Operation(requests.TokensRequest, _tokens),
    "transform": Operation(requests.TransformRequest, _transform),
    "generate": Operation(requests.GenerateRequest, _generate),
    "export": Operation(requests.ExportRequest, _export),
}


def perform(loader: Loader, name: str, data: object) -> Answer:
    """Validate a request's data, and answer it."""
    operation = OPERATIONS[name]
    return operation.answer(loader, requests.validate(data, operation.request))


def respond(loader: Loader, operation: str, body: bytes) -> list[bytes]:
    """From JSON to JSON, in chunks."""
    return answers.encode(perform(loader, operation, requests.read_json(body)), loader.limits)
