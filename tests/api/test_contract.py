"""`openapi.yaml` and the code must agree."""

import gzip
import json
import os
import subprocess
import sys
from importlib.metadata import version

import jsonschema
import msgspec
import pytest
import yaml

from ll1.api.app import create_app
from ll1.operations import OPERATIONS
from ll1.serving.settings import Settings
from tests.support.outside import ROOT

SPEC = yaml.safe_load((ROOT / "openapi.yaml").read_text(encoding="utf-8"))
EXAMPLES = [
    pytest.param(name, example["value"], id=f"{name}-{title}")
    for name in OPERATIONS
    for title, example in SPEC["paths"][f"/v1/{name}"]["post"]["requestBody"]["content"]["application/json"][
        "examples"
    ].items()
]


def test_the_routes_are_the_same():
    routes = {
        (route.path, method.lower()) for route in create_app(Settings()).routes for method in route.methods - {"HEAD"}
    }
    pages = {route for route in routes if route[0] in ("/", "/openapi.yaml") or route[0].startswith(("/web/", "/docs"))}
    assert routes - pages == {(path, method) for path, item in SPEC["paths"].items() for method in item}
    assert SPEC["info"]["version"] == version("ll1")


def test_the_contract_has_no_aliases():
    """openapi-generator refuses a file with more than 50."""
    events = yaml.parse((ROOT / "openapi.yaml").read_text(encoding="utf-8"))
    assert [event.anchor for event in events if isinstance(event, yaml.AliasEvent)] == []


def meaning(schema, document):
    """What a schema accepts, whichever way it is written."""
    if "$ref" in schema:
        target = document
        for key in schema["$ref"].split("/")[1:]:
            target = target[key]
        return meaning(target, document)
    options = schema.get("anyOf", [schema])
    merged = {key: value for option in options if option != {"type": "null"} for key, value in option.items()}
    if "$ref" in merged:
        return meaning(merged, document) | {"nullable": True}
    kinds = merged.get("type", "string")
    choices = ["|", "/"] if merged.get("pattern") == "^[|/]$" else merged.get("enum", ())
    return {
        "type": kinds if isinstance(kinds, str) else kinds[0],
        "nullable": "null" in kinds or {"type": "null"} in options or None in choices,
        "choices": set(choices) - {None},
        "default": schema.get("default") or None,
        "required": set(merged.get("required", ())),
        "items": "items" in merged and meaning(merged["items"], document),
        "properties": {name: meaning(member, document) for name, member in merged.get("properties", {}).items()},
        **{key: merged.get(key) for key in ("minLength", "additionalProperties")},
    }


@pytest.mark.parametrize("name", OPERATIONS)
def test_the_requests_are_the_same(name):
    coded = msgspec.json.schema(OPERATIONS[name].request)
    described = SPEC["paths"][f"/v1/{name}"]["post"]["requestBody"]["content"]["application/json"]["schema"]
    assert meaning(described, SPEC) == meaning(coded, coded)


def assert_described(name, reply):
    """Answers may grow, so the contract leaves them open; here they may hold nothing that it does not name."""
    schemas = {n: {"additionalProperties": False} | schema for n, schema in SPEC["components"]["schemas"].items()}
    schema = f"{name.title()}Answer" if reply.status_code == 200 else "Problem"
    jsonschema.validate(reply.json(), {"$ref": f"#/components/schemas/{schema}", "components": {"schemas": schemas}})


@pytest.mark.parametrize(("name", "example"), EXAMPLES)
def test_the_examples_work(server, name, example):
    reply = server.post(name, **example)
    assert (reply.status_code, reply.headers["content-type"]) == (200, "application/json")
    assert_described(name, reply)


@pytest.mark.parametrize(
    ("request_", "members"),
    [
        ({"grammar": "S -> a B\n\nB b c"}, {"code": "bad-grammar", "line": 3}),
        ({"grammar": "S -> a", "strat": "S"}, {"code": "bad-request"}),
        ({"grammar": "S -> a", "lexer": "nope"}, {"code": "bad-lexer"}),
        ({"grammar": "S -> a {: 1 / 0 :}"}, {"code": "bad-action", "offset": 0, "production": 0}),
        ({"grammar": "E -> E E | a"}, {"code": "not-ll1"}),
    ],
)
def test_problems_follow_rfc_9457(server, request_, members):
    reply = server.post("parse", source="a", **request_)
    assert (reply.status_code, reply.headers["content-type"]) == (422, "application/problem+json")
    assert reply.json().items() >= (members | {"status": 422}).items()
    assert_described("parse", reply)


@pytest.mark.parametrize(
    ("method", "path", "body", "status", "code"),
    [
        ("POST", "/v1/parse", b'{"grammar": ', 400, "bad-json"),
        ("POST", "/v1/parse", b"", 400, "bad-json"),
        ("POST", "/v1/parse", b'"\\ud800"', 400, "bad-json"),
        ("POST", "/v1/parse", b"[" * 100_000, 400, "bad-json"),
        ("POST", "/v1/parse", b"[]", 422, "bad-request"),
        ("GET", "/v1/parse", b"", 405, "method-not-allowed"),
        ("GET", "/v2/parse", b"", 404, "not-found"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_no_request_at_all(server, method, path, body, status, code):
    reply = server.client.request(method, path, content=body)
    assert (reply.status_code, reply.json()["code"]) == (status, code)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"", "empty"),
        (gzip.compress(b"{}"), "Content-Encoding: gzip"),
        ('{"grammar": "S -> é"}'.encode("cp1252"), "UTF-8"),
        (b'{"grammar": "\\ud800 and more"}', "surrogate"),
        (b'{"grammar": S}', "byte 12"),
    ],
    ids=["empty", "gzip", "cp1252", "surrogate", "unquoted"],
)
def test_a_body_that_is_not_json_is_told_why(server, body, cause):
    problem = server.client.post("/v1/analyse", content=body).json()
    assert (problem["code"], cause in problem["detail"]) == ("bad-json", True), problem


def test_the_contract_is_served(server):
    assert server.client.get("/openapi.yaml").content == (ROOT / "openapi.yaml").read_bytes()


def test_schemathesis_finds_nothing_and_reaches_real_parses(server, tmp_path):
    # Most text that fits the schema is no grammar, and is rightly refused.
    (tmp_path / "schemathesis.toml").write_text('[checks.positive_data_acceptance]\nexpected-statuses = ["2xx", 422]\n')
    command = [os.path.join(os.path.dirname(sys.executable), "schemathesis"), "run", f"{server.url}/openapi.yaml"]
    options = ["--checks=all", "--seed=1", "--max-examples=20", "--report=har", "--report-har-path=calls.har"]
    run = subprocess.run([*command, *options], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout
    calls = json.loads((tmp_path / "calls.har").read_text())["log"]["entries"]
    assert sum('"accepted":true' in call["response"]["content"].get("text", "") for call in calls) >= 3


def test_reasons_and_sentences_come_on_request(server):
    grammar = "S -> a S b | ε"
    assert not {"reasons", "sentences"} & set(server.post("analyse", grammar=grammar).json())
    answer = server.post("analyse", grammar=grammar, explain=True, sentences=3).json()
    assert answer["sentences"] == [[], ["a", "b"], ["a", "a", "b", "b"]]
    assert answer["reasons"][-1] == {
        "set": "follow",
        "nonterminal": "S",
        "terminal": "b",
        "production": 0,
        "message": "`b` is in FOLLOW(S) because it comes right after S in `S -> a S b`.",
        "because": [],
        "place": {"line": 1, "column": 6},
    }
