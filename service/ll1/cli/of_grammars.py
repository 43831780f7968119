"""The answers, for people, of the commands that need no source."""

from collections.abc import Iterator

from ll1.analysis.lr.automaton import Automaton
from ll1.cli.advice import with_flags
from ll1.cli.blocks import Block, Group, Paragraph
from ll1.cli.outline import Outline
from ll1.cli.reports import NO, YES, Report, conflict, verdict, warnings
from ll1.cli.tables import Grid, Table
from ll1.conversion import transform
from ll1.documents import automata, sheets
from ll1.documents.formats import walk
from ll1.errors import LimitError
from ll1.grammar.model import LR_TITLES, show
from ll1.lexing.registry import Registry
from ll1.notation import write_grammar
from ll1.operations import OPERATIONS, requests
from ll1.operations.findings import Findings
from ll1.operations.loader import Loader


def analysis_report(loader: Loader, request: requests.AnalyseRequest) -> Report:
    findings = Findings.of(loader.grammar(request), loader.limits)
    analysis = findings.analysis
    grid = sheets.table_sheet(analysis, loader.limits, numbers_only=True)
    blocks: list[Block] = [f"Read as {analysis.grammar.notation}, with the start symbol {analysis.grammar.start}."]
    blocks += Table(sheets.grammar_sheet(analysis)), Table(sheets.sets_sheet(analysis))
    if request.explain:
        blocks.append(Group(*(reason.message for reason in analysis.reasons)))
    blocks.append(Grid(grid))
    blocks += (f"FIRST({show(form)}) = {' '.join(analysis.first_of(form))}" for form in request.first_of or ())
    blocks += _faults(findings)
    if request.classify:
        words = {True: "yes", False: "no", None: "too large to decide"}
        rows = [[LR_TITLES.get(name, "LL(1)"), words[is_member]] for name, is_member in analysis.classes.items()]
        blocks.append(Table(sheets.Sheet(["Class", "Member"], rows)))
    if request.sentences:
        sentences = [f"  {show(sentence)}" for sentence in analysis.sentences(request.sentences)]
        blocks.append(Group("Shortest sentences:", *sentences) if sentences else "There is no sentence.")
    cure = "Conversion cures it: see `ll1 transform`." if findings.convertible else "Conversion does not cure it."
    blocks.append(
        verdict("The grammar is LL(1).", True)
        if analysis.is_ll1
        else Paragraph(cure, "The grammar is not LL(1). ", "bad")
    )
    return Report(YES if analysis.is_ll1 else NO, blocks, warnings(analysis.warnings))


def _faults(findings: Findings) -> Iterator[Block]:
    analysis = findings.analysis
    yield from map(conflict, analysis.conflicts)
    yield from (recursion.message for recursion in analysis.left_recursion)
    yield from (f"Alternatives of {p.nonterminal} share the prefix {show(p.prefix)}." for p in analysis.common_prefixes)
    if analysis.unreachable:
        yield f"Unreachable: {', '.join(analysis.unreachable)}."
    if findings.sentence is not None:
        yield f"The grammar is ambiguous: {show(findings.sentence)} has two trees."
        yield from (Outline(walk(tree)) for tree in findings.trees)


def automaton_report(loader: Loader, request: requests.AutomatonRequest) -> Report:
    automaton = Automaton(loader.grammar(request), request.method, loader.limits)
    blocks: list[Block] = [Table(sheets.productions_sheet(automaton.grammar)), Table(automata.states_sheet(automaton))]
    try:
        blocks.append(Grid(automata.table_sheet(automaton, loader.limits)))
    except LimitError as error:
        blocks.append(f"The table is left out. {with_flags(error.detail)}")
    blocks += map(conflict, [*automaton.settled, *automaton.conflicts])
    blocks.append(verdict(automata.summary(automaton), automaton.deterministic))
    return Report(YES if automaton.deterministic else NO, blocks, warnings(automaton.warnings))


def transformation_report(loader: Loader, request: requests.TransformRequest) -> Report:
    result = transform(loader.grammar(request), request.steps, loader.limits)
    remarks: list[Block] = []
    for step in result.steps:
        remarks.append(step.message)
        remarks += (Paragraph(rule, "  - ", "bad") for rule in sheets.rule_lines(step.before))
        remarks += (Paragraph(rule, "  + ", "good") for rule in sheets.rule_lines(step.after))
    remarks += [*map(conflict, result.conflicts), *warnings(result.warnings)]
    return Report(YES if result.is_ll1 else NO, write_grammar(result.grammar), remarks)


def generation_report(loader: Loader, request: requests.GenerateRequest) -> Report:
    answer = OPERATIONS["generate"].answer(loader, request)
    return Report(YES, answer["code"], warnings(answer["warnings"]))


def languages_report(registry: Registry) -> Report:
    grammars = {name: registry.language(name) for name in registry.languages}
    rows = (
        [name, grammar.start, str(len(grammar.productions)), grammar.method or "ll1", grammar.lexer or ""]
        for name, grammar in grammars.items()
    )
    table = Table(sheets.Sheet(["Language", "Start", "Productions", "Method", "Lexer"], rows))
    return Report(YES, [table, f"Lexers: {', '.join(registry.lexers) or 'none'}."])
