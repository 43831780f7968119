"""The answers, for people, of the commands that read a source. `name` is what the source is called."""

from collections.abc import Iterator

import orjson

from ll1.cli.blocks import Block, Group, Value
from ll1.cli.outline import Outline, walk_arrays
from ll1.cli.reports import NO, YES, Report, note, source_errors, warnings
from ll1.cli.tables import Table
from ll1.documents import sheets
from ll1.grammar.model import show
from ll1.operations import OPERATIONS, requests, sizes
from ll1.operations.answers import value
from ll1.operations.loader import Loader
from ll1.parsing import ParseResult
from ll1.parsing.run import ParseRun
from ll1.trees.options import TreeOptions


def parse_report(loader: Loader, request: requests.ParseRequest, name: str) -> Report:
    options, run = loader.tree_options(request), loader.run(request)
    result, grammar = ParseResult(run, options), run.prepared.grammar
    blocks: list[Block] = []
    if request.trace:
        if result.converted_grammar != grammar:
            blocks.append(Group("Converted to:", *sheets.rule_lines(result.converted_grammar.productions)))
        blocks.append(Table(sheets.trace_sheet(result.converted_grammar, result.trace())))
    if result.accepted and request.derivation:
        sizes.check_derivation(run)
        first, *others = map(show, result.derivation(request.derivation))
        blocks.append(Group(f"  {first}", *(f"⇒ {form}" for form in others)))
    if request.tree != "none" and run.has_tree:
        blocks += _trees(run, options)
    if result.accepted and grammar.has_actions:
        chunks, notices = value(result.value, loader.limits)
        blocks.append(Value(b"".join(chunks).decode()))
        result.warnings += notices
    remarks = [*method_note(loader, request), *warnings(result.warnings), *source_errors(name, result.errors)]
    return Report(YES if result.accepted else NO, blocks, remarks)


def method_note(loader: Loader, request: requests.ParseRequest) -> list[Block]:
    prepared = loader.prepared(request)
    is_chosen = (request.method or prepared.grammar.method) == "auto"
    return [note(f"The method is {prepared.method.name}.")] if is_chosen else []


def _trees(run: ParseRun, options: TreeOptions) -> Iterator[Block]:
    tree, two = run.tree(options), run.two_trees(options)
    yield Outline(walk_arrays(tree), options.spans)
    if two and two[0].columns == tree.columns:
        yield "Another tree:"
        yield Outline(walk_arrays(two[1]), options.spans)
    elif two:
        yield "Two trees, with EBNF's helpers:"
        yield from (Outline(walk_arrays(each), options.spans) for each in two)


def tokens_report(loader: Loader, request: requests.TokensRequest, name: str) -> Report:
    answer = OPERATIONS["tokens"].answer(loader, request)
    tokens = orjson.loads(b"".join(answer["tokens"]))
    rows = ([f"{token['line']}:{token['column']}", token["type"], token["text"]] for token in tokens)
    remarks = [*warnings(answer["warnings"]), *source_errors(name, answer["errors"])]
    return Report(NO if answer["errors"] else YES, [Table(sheets.Sheet(["Place", "Type", "Text"], rows))], remarks)
