"""The public surface, as JSON data. It is seen from outside, so the same code describes every release."""

import dataclasses
import inspect
import json
import re
import subprocess
import sys
from functools import cached_property

import yaml

import ll1
from tests.released.facts import members, without_wording
from tests.support.outside import ROOT
from tests.support.server import running

COMMENTARY = ("description", "summary", "title", "examples", "version", "$schema")


def answers(samples):
    """The answer to each sample request, from a service that has the sample plugins."""
    requests = json.loads((samples / "requests.json").read_text(encoding="utf-8"))
    with running("--workers=1", "--languages", samples / "plugins") as server:
        return {
            name: _answer(path, server.client.request(method, path, json=body))
            for name, (method, path, body) in requests.items()
        }


def _answer(path, reply):
    media_type = reply.headers["content-type"].partition(";")[0]
    body = without_wording(reply.json()) if media_type.endswith("json") else {}
    if path == "/metrics":
        body = members(re.findall(r"(?m)^# TYPE (ll1_.*)", reply.text))
    elif path in ("/v1/lexers", "/v1/languages"):
        body = {entry["name"]: entry for entry in body[path.removeprefix("/v1/")]}
    elif path == "/v1/generate" and reply.is_success:
        body["code"] = _behaviour(body["code"])
    return {"status": reply.status_code, "media_type": media_type, "body": body}


def _behaviour(code):
    """A generated parser's text is free to change; what it does is not."""
    module = {"__name__": "generated"}
    exec(code, module)
    try:
        module["parse"]("1 -")
    except module["ParseError"] as error:
        fields = without_wording(vars(error))
    return {"parse": _signature(module["parse"]), "value": module["parse"]("10 - 3 - 2"), "error": fields}


def readings(samples):
    """What each sample `.ll1` file is read as."""
    registry = ll1.Registry(languages=[samples / "grammars"])
    return {name: _reading(registry.language(name)) for name in registry.languages if name not in _bundled()}


def _bundled():
    return ll1.Registry().languages


def _reading(grammar):
    productions = [f"{p} %prec {p.prec} {{: {p.action} :}}" for p in grammar.productions]
    return {
        "notation": grammar.notation,
        "start": grammar.start,
        "productions": [text.replace(" %prec None", "").replace(" {: None :}", "") for text in productions],
        "helpers": dict(grammar.helpers),
        "token_rules": [[rule.name, rule.pattern, rule.ignore] for rule in grammar.token_rules],
        "lexer": grammar.lexer,
        "precedence": [" ".join([level.associativity, *level.terminals]) for level in grammar.precedence],
    }


def library(_):
    """The names of `ll1.__all__` with their arguments and members, and the members of what they return."""
    grammar = ll1.read_grammar("E -> E + E | E + | nb")
    analysis, result = ll1.analyse(grammar), ll1.Parser(ll1.read_grammar("S -> a")).parse("b")
    transformed, tokenized = ll1.transform(grammar), ll1.tokenize("1", grammar)
    returned = {
        "an analysis": analysis,
        "a conflict": analysis.conflicts[0],
        "a left recursion": analysis.left_recursion[0],
        "a common prefix": analysis.common_prefixes[0],
        "an ambiguity": analysis.ambiguity,
        "a transformation": transformed,
        "a step": transformed.steps[0],
        "a tokenization": tokenized,
        "a token": tokenized.tokens[0],
        "a result": result,
        "a source error": result.errors[0],
        "a trace row": result.trace()[0],
        "a generated parser": ll1.generate(ll1.read_grammar("S -> a")),
        "an export": ll1.export(analysis, "sets", "csv"),
        "a registry": ll1.Registry(),
        "an error": ll1.GrammarError(""),
    }
    return {name: _describe(getattr(ll1, name)) for name in ll1.__all__} | {
        name: members(n for n in dir(thing) if not n.startswith("_")) for name, thing in returned.items()
    }


def _describe(thing):
    if not inspect.isclass(thing):
        return _signature(thing)
    if issubclass(thing, dict):
        return members(thing.__annotations__)
    if issubclass(thing, Exception):
        bases = members(base.__name__ for base in thing.__mro__)
        return {"bases": bases, "code": getattr(thing, "code", None), "__init__": _signature(thing)}
    # Only `Parser` makes a `ParseResult`.
    described = {} if thing is ll1.ParseResult else {"__init__": _signature(thing)}
    for name, member in vars(thing).items():
        if not name.startswith("_") and inspect.isfunction(member):
            described[name] = _signature(member)
        elif not name.startswith("_") and isinstance(member, property | cached_property):
            described[name] = True
    return described


def _signature(function):
    """A new argument must have a default, and must not move another."""
    parameters = inspect.signature(function).parameters.values()
    return {
        "required": [p.name for p in parameters if p.default is p.empty and p.kind is not p.VAR_KEYWORD],
        "positions": {p.name: at for at, p in enumerate(parameters) if p.kind is p.POSITIONAL_OR_KEYWORD},
        "defaults": {p.name: _default(p.default) for p in parameters if p.default is not p.empty},
    }


def _default(value):
    return dataclasses.asdict(value) if dataclasses.is_dataclass(value) else repr(value)


def command(samples):
    """Each subcommand's flags with their choices, and the status and JSON of some calls."""
    names = re.findall(r"(?m)^    (\w+)", _run(samples, "--help").stdout)
    flag = r"(?m)(?:^  |, )(--?[a-z][\w-]*)(?: \{(\S*)\})?"
    flags = {
        name: {f: members(filter(None, choices.split(","))) for f, choices in re.findall(flag, help_text)}
        for name in ("", *names)
        for help_text in [_run(samples, *name.split(), "--help").stdout]
    }
    calls = {}
    for line in (samples / "calls.txt").read_text(encoding="utf-8").splitlines():
        arguments, _, given = line.partition(" <<< ")
        run = _run(samples, *arguments.split(), "--json", input=given)
        calls[line] = {"status": run.returncode, "output": without_wording(json.loads(run.stdout))}
    return {"flags": flags, "calls": calls}


def _run(folder, *arguments, **options):
    call = [sys.executable, "-m", "ll1", *arguments]
    return subprocess.run(call, cwd=folder, capture_output=True, encoding="utf-8", check=False, **options)


def contract(_):
    """`openapi.yaml`. Generated clients are named after its operations and schemas, so those names count too."""
    document = yaml.safe_load((ROOT / "openapi.yaml").read_text(encoding="utf-8"))
    schemas = document["components"]["schemas"]
    return {
        "paths": _schema(document["paths"], document),
        "security": _schema(document["components"]["securitySchemes"], document),
        **{name: _schema(schema, document, name.endswith("Request")) for name, schema in schemas.items()},
    }


def chart(_):
    """The helm values: their defaults, and what their schema takes."""
    schema = json.loads((ROOT / "helm/ll1/values.schema.json").read_text(encoding="utf-8"))
    defaults = yaml.safe_load((ROOT / "helm/ll1/values.yaml").read_text(encoding="utf-8"))
    return {"defaults": defaults, "schema": _schema(schema, schema, is_input=True)}


def _schema(node, document, is_input=False):
    """Choices may be added anywhere. What is required may be added to an answer, but not to an input."""
    if isinstance(node, list):
        return [_schema(item, document, is_input) for item in node]
    if not isinstance(node, dict):
        return node
    described = {"required": []} if is_input and "properties" in node else {}
    for key, value in _inlined(node, document).items():
        if key == "properties":
            described[key] = {name: _schema(member, document, is_input) for name, member in value.items()}
        elif key == "enum" or (key == "required" and isinstance(value, list) and not is_input):
            described[key] = members(value)
        elif key not in COMMENTARY:
            described[key] = _schema(value, document, is_input)
    return described


def _inlined(node, document):
    """What a `$ref` leads to, unless that is an object's schema, which has its own record."""
    target = document
    for key in node.get("$ref", "#").split("/")[1:]:
        target = target[key]
    if target is document or "properties" in target:
        return node
    return _inlined(target, document) | {key: value for key, value in node.items() if key != "$ref"}


PARTS = {part.__name__: part for part in (answers, readings, library, command, contract, chart)}
