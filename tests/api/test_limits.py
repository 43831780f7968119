import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import fields

import pytest

import ll1
from tests.api.wire import raw, reply_on
from tests.support.server import running, wait_for

LIMITS = {
    "max_grammar_chars": (2000, "analyse", {"grammar": "S -> " + "a " * 1000}),
    "max_productions": (50, "analyse", {"productions": [{"head": "S", "body": [f"t{n}"]} for n in range(51)]}),
    "max_nesting": (5, "analyse", {"grammar": "s: " + "[" * 6 + "'a'" + "]" * 6, "notation": "ebnf"}),
    "max_table_entries": (
        200,
        "analyse",
        {"grammar": "".join(f"N{n} -> t{n} | N{n + 1}\n" for n in range(24)), "notation": "bnf"},
    ),
    "max_states": (30, "automaton", {"grammar": "S -> " + "a " * 40}),
    "max_trace_symbols": (100, "parse", {"grammar": "S -> a S | ε", "source": "a" * 20, "trace": True}),
    "max_derivation_symbols": (100, "parse", {"grammar": "S -> a S | ε", "source": "a" * 20, "derivation": "leftmost"}),
    "max_value_items": (1000, "parse", {"grammar": "S -> a S {: [$2, $2] :} | ε", "source": "a" * 200}),
    "max_answer_bytes": (2_000_000, "parse", {"grammar": "S -> a S | ε", "source": "a" * 30_000}),
}
BODY_BYTES = 3_000_000


@pytest.fixture(scope="module")
def strict():
    variables = {f"LL1_{name.upper()}": str(limit) for name, (limit, *_) in LIMITS.items()}
    flags = ["--max-body-bytes", BODY_BYTES, "--max-buffered-bytes", 2_500_000, "--min-gzip-bytes=0"]
    flags += ["--max-errors=2", "--max-conflicts=3"]
    with running(*flags, "--workers=1", "--worker-memory-bytes", 300 << 20, env=variables) as server:
        yield server


def assert_refused(reply, status, code, limit):
    assert (reply.status_code, reply.json()["code"], reply.json()["limit"]) == (status, code, limit)
    assert limit in reply.json()["detail"]


@pytest.mark.parametrize("name", LIMITS)
def test_each_limit_is_named_when_it_is_passed(strict, name):
    _, operation, request = LIMITS[name]
    assert_refused(strict.post(operation, **request), 422, "limit-exceeded", name)


def test_no_limit_is_left_untested():
    assert {limit.name for limit in fields(ll1.Limits)} == {*LIMITS, "max_errors", "max_conflicts"}


def test_too_many_errors_are_said_to_be_cut(strict):
    answer = strict.post("tokens", lexer="json", source="? 1 ? 1 ? 1 ?").json()
    assert (len(answer["errors"]), answer["warnings"][0]["code"]) == (2, "too-many-errors")


def test_too_many_conflicts_are_said_to_be_cut(strict, server):
    grammar = "S -> a | a | b | b | T\nT -> c | c | d | d | e | e"
    cut, whole = (each.post("analyse", grammar=grammar).json() for each in (strict, server))
    assert cut | {"warnings": whole["warnings"]} == whole | {"conflicts": whole["conflicts"][:3]}
    assert cut["warnings"][-1]["code"] == "too-many-conflicts"
    assert "first 3 of 5" in cut["warnings"][-1]["message"]


def test_the_memory_cap(strict):
    reply = strict.post("parse", grammar="S -> a S {: [[0] * 5000000, $2] :} | ε", source="a" * 100)
    assert_refused(reply, 422, "limit-exceeded", "worker_memory_bytes")
    assert strict.post("parse", grammar="S -> a", source="a").json()["accepted"]


@pytest.mark.parametrize(
    ("operation", "options"),
    [
        ("parse", {"derivation": "leftmost"}),
        ("parse", {"trace": True}),
        ("export", {"artefact": "trace", "format": "csv"}),
    ],
)
def test_long_names_count_towards_an_answers_size(server, operation, options):
    word, count = "k" * 300, 3000 if "derivation" in options else 2000
    reply = server.post(operation, grammar=f"S -> {word} S | ε", source=f"{word} " * count, notation="bnf", **options)
    assert_refused(reply, 422, "limit-exceeded", "max_answer_bytes")


def test_a_large_body(strict):
    assert_refused(strict.post("parse", source=" " * BODY_BYTES), 413, "too-large", "max_body_bytes")


def test_a_large_body_is_refused_before_it_has_all_come(strict):
    with raw(strict, b"Content-Length: 99999999999\r\n\r\n") as connection:
        assert reply_on(connection).status == 413
    with raw(strict, b"Transfer-Encoding: chunked\r\n\r\n") as connection:
        connection.sendall(b"%x\r\n%s" % (2 * BODY_BYTES, b" " * (BODY_BYTES + 1)))
        assert reply_on(connection).status == 413


def test_large_requests_share_a_bounded_buffer_and_small_ones_go_on(strict):
    large = {"grammar": "S -> a", "source": "a" + " " * 1_000_000}
    requests = [large, {"grammar": "S -> a S | ε", "source": "a" * 10_000}, {"grammar": "S -> a", "source": "a"}]

    def crowded():
        """The half-sent body can be the one that is refused, if another overtakes it."""
        with raw(strict, b"Content-Length: 2500000\r\n\r\n" + b" " * 2_400_000):
            replies = [strict.post("parse", **request) for request in requests]
        return replies[0].status_code != 200 and replies

    large_request, large_answer, small = wait_for(crowded)
    assert_refused(large_request, 503, "overloaded", "max_buffered_bytes")
    assert_refused(large_answer, 503, "overloaded", "max_buffered_bytes")
    assert small.json()["accepted"]
    assert wait_for(lambda: strict.post("parse", **large).status_code == 200)


def test_callers_that_hang_up_free_the_queue_and_the_worker():
    body = json.dumps({"grammar": "%token R /(a+)+b\\1/\nS -> R", "source": "a" * 60}).encode()
    with running("--workers=1", "--deadline=600") as server:
        with ExitStack() as connections:
            for _ in range(3):
                connections.enter_context(raw(server, b"Content-Length: %d\r\n\r\n%s" % (len(body), body)))
            wait_for(lambda: "ll1_queue_length 2.0" in server.client.get("/metrics").text)
        assert server.post("parse", grammar="S -> a", source="a" + " " * 100_000).json()["accepted"]
        metrics = server.client.get("/metrics").text
        assert 'route="/v1/parse",status="499"} 3.0' in metrics
        assert "ll1_worker_restarts_total 0.0" in metrics


def test_a_full_queue():
    slow = {"source": "a" * 60, "token_rules": [{"name": "R", "pattern": r"(a+)+b\1"}]}
    with running("--workers=1", "--max-queue=1", "--deadline=1") as server, ThreadPoolExecutor(6) as threads:
        replies = list(threads.map(lambda _: server.post("tokens", **slow), range(6)))
    refusals = [reply for reply in replies if reply.json()["limit"] == "max_queue"]
    assert {(r.status_code, r.json()["code"], r.headers["retry-after"]) for r in refusals} == {(503, "overloaded", "1")}


def test_ten_megabytes_of_source_pass_the_default_limits(server):
    source = "[" + '{"name": "a text of some length, as documents have", "size": 1234567},\n' * 145_000 + "0]"
    assert len(source) > 10_000_000
    reply = server.post("parse", language="json", source=source)
    assert reply.content.startswith(b'{"accepted":true')
    assert reply.content.endswith(b'"end":%d}]}]}}' % len(source))
    assert server.post("tokens", language="json", source=source).content.endswith(b'"line":145001,"column":2}]}')
