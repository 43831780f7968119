import json
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from dataclasses import fields
from http.client import HTTPResponse

import pytest

import ll1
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
    "max_conflicts": (2, "analyse", {"grammar": "S -> a | a | b | b | c | c"}),
    "max_trace_symbols": (100, "parse", {"grammar": "S -> a S | ε", "source": "a" * 20, "trace": True}),
    "max_derivation_symbols": (100, "parse", {"grammar": "S -> a S | ε", "source": "a" * 20, "derivation": "leftmost"}),
    "max_value_items": (1000, "parse", {"grammar": "S -> a S {: [$2, $2] :} | ε", "source": "a" * 200}),
    "max_answer_bytes": (2_000_000, "parse", {"grammar": "S -> a S | ε", "source": "a" * 30_000}),
}
BODY_BYTES = 3_000_000


@pytest.fixture(scope="module")
def strict():
    variables = {f"LL1_{name.upper()}": str(limit) for name, (limit, *_) in LIMITS.items()}
    flags = ["--max-body-bytes", BODY_BYTES, "--max-buffered-bytes", 2_500_000, "--max-errors", 2]
    with running(*flags, "--workers=1", "--worker-memory-bytes", 300 << 20, env=variables) as server:
        yield server


def assert_refused(reply, status, code, limit):
    assert (reply.status_code, reply.json()["code"], reply.json()["limit"]) == (status, code, limit)
    assert limit in reply.json()["detail"]


def raw(server, head):
    connection = socket.create_connection(("127.0.0.1", int(server.url.rpartition(":")[2])), timeout=60)
    connection.sendall(b"POST /v1/parse HTTP/1.1\r\nHost: x\r\n" + head)
    return connection


def status_of(connection):
    with closing(HTTPResponse(connection)) as reply:
        reply.begin()
        return reply.status


@pytest.mark.parametrize("name", LIMITS)
def test_each_limit_is_named_when_it_is_passed(strict, name):
    _, operation, request = LIMITS[name]
    assert_refused(strict.post(operation, **request), 422, "limit-exceeded", name)


def test_no_limit_is_left_untested():
    assert {limit.name for limit in fields(ll1.Limits)} == {*LIMITS, "max_errors"}


def test_too_many_errors_are_said_to_be_cut(strict):
    answer = strict.post("tokens", lexer="json", source="? 1 ? 1 ? 1 ?").json()
    assert (len(answer["errors"]), answer["warnings"][0]["code"]) == (2, "too-many-errors")


def test_the_memory_cap(strict):
    reply = strict.post("parse", grammar="S -> a S {: [[0] * 5000000, $2] :} | ε", source="a" * 100)
    assert_refused(reply, 422, "limit-exceeded", "worker_memory_bytes")
    assert strict.post("parse", grammar="S -> a", source="a").json()["accepted"]


def test_a_large_body(strict):
    assert_refused(strict.post("parse", source=" " * BODY_BYTES), 413, "too-large", "max_body_bytes")


def test_a_large_body_is_refused_before_it_has_all_come(strict):
    with raw(strict, b"Content-Length: 99999999999\r\n\r\n") as connection:
        assert status_of(connection) == 413
    with raw(strict, b"Transfer-Encoding: chunked\r\n\r\n") as connection:
        connection.sendall(b"%x\r\n%s" % (2 * BODY_BYTES, b" " * (BODY_BYTES + 1)))
        assert status_of(connection) == 413


def test_large_requests_share_a_bounded_buffer_and_small_ones_go_on(strict):
    large = {"grammar": "S -> a", "source": "a" + " " * 1_000_000}
    with raw(strict, b"Content-Length: 2500000\r\n\r\n" + b" " * 2_400_000):
        reply = wait_for(lambda: (reply := strict.post("parse", **large)).status_code != 200 and reply)
        assert_refused(reply, 503, "overloaded", "max_buffered_bytes")
        large_answer = strict.post("parse", grammar="S -> a S | ε", source="a" * 10_000)
        assert_refused(large_answer, 503, "overloaded", "max_buffered_bytes")
        assert strict.post("parse", grammar="S -> a", source="a").json()["accepted"]
    assert wait_for(lambda: strict.post("parse", **large).status_code == 200)


def test_headers_that_never_end():
    with running("--workers=1", "--transfer-timeout=0.2") as server, raw(server, b"Content-") as idle:
        with suppress(ConnectionResetError):
            assert idle.recv(1) == b""
        assert server.client.get("/healthz").status_code == 200


@pytest.mark.parametrize(
    "head",
    [b"Connection: Upgrade\r\nUpgrade: h2c\r\nContent-Length: ", b"Content-Length: " + b"0" * 5000],
    ids=["h2c", "zeros"],
)
def test_unusual_headers_do_not_lose_the_body(strict, head):
    body = b'{"grammar": "S -> a", "source": "a"}'
    with raw(strict, b"%s%d\r\n\r\n%s" % (head, len(body), body)) as connection:
        assert status_of(connection) == 200


def test_callers_that_hang_up_free_the_queue_and_the_worker():
    body = json.dumps({"grammar": "%token R /(a+)+b/\nS -> R", "source": "a" * 60}).encode()
    with running("--workers=1", "--deadline=600") as server:
        with ExitStack() as connections:
            for _ in range(3):
                connections.enter_context(raw(server, b"Content-Length: %d\r\n\r\n%s" % (len(body), body)))
            wait_for(lambda: "ll1_queue_length 2.0" in server.client.get("/metrics").text)
        assert server.post("parse", grammar="S -> a", source="a" + " " * 100_000).json()["accepted"]
        metrics = server.client.get("/metrics").text
        assert 'route="/v1/parse",status="499"} 3.0' in metrics
        assert "ll1_worker_restarts_total 0.0" in metrics


def test_a_body_that_never_comes():
    with running("--workers=1", "--transfer-timeout=0.2") as server, raw(server, b"Content-Length: 9\r\n\r\n") as idle:
        assert status_of(idle) == 408


def test_a_full_queue():
    slow = {"source": "a" * 60, "token_rules": [{"name": "R", "pattern": "(a+)+b"}]}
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
