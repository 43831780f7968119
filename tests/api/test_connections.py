"""Offers to upgrade, and clients that stall."""

import json
import socket
import time
from contextlib import suppress
from http.client import HTTPResponse

import psutil
import pytest

from tests.api.wire import connect, post, raw, reply_on
from tests.support.server import running, wait_for

SMALL = b'{"grammar": "S -> a", "source": "a"}'
OFFER = b"Connection: Upgrade, HTTP2-Settings\r\nUpgrade: h2c\r\nHTTP2-Settings: AAMAAABk\r\n"


def sized(body):
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def chunked(*parts):
    return b"Transfer-Encoding: chunked\r\n\r\n" + b"".join(b"%x\r\n%s\r\n" % (len(p), p) for p in (*parts, b""))


def tree_of(tokens):
    return sized(json.dumps({"grammar": "S -> a S | ε", "source": "a" * tokens}).encode())


def is_held(server, connection):
    """Whether the server still has its end, which a client that does not read cannot tell."""
    ends = psutil.Process(server.process.pid).net_connections()
    return any(end.raddr == connection.getsockname() for end in ends)


def read_to_end(connection):
    received = b""
    with suppress(ConnectionResetError):
        while data := connection.recv(1 << 16):
            received += data
    return received


@pytest.fixture(scope="module")
def impatient():
    with running("--workers=1", "--transfer-timeout=1", "--keep-alive-timeout=600") as server:
        yield server


@pytest.mark.parametrize(
    "rest",
    [
        OFFER + sized(SMALL),
        OFFER + chunked(SMALL[:9], SMALL[9:]),
        b"Cookie: %s\r\n" % (b"x" * 20_000) + OFFER + sized(SMALL),
        b"upgrade: websocket\r\nUPGRADE: h2c\r\nConnection: close, upgrade\r\n" + sized(SMALL),
        b"Content-Length: %s%d\r\n\r\n%s" % (b"0" * 5000, len(SMALL), SMALL),
    ],
    ids=["h2c", "chunked", "late", "closing", "zeros"],
)
def test_unusual_headers_do_not_lose_the_body(server, rest):
    with raw(server, rest) as connection:
        assert json.loads(reply_on(connection).body)["accepted"]


def test_an_offer_may_come_a_byte_at_a_time_and_again(server):
    with connect(server) as connection:
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        for _ in range(2):
            for byte in post(OFFER + sized(SMALL)):
                connection.sendall(bytes([byte]))
                time.sleep(0.0005)
            assert json.loads(reply_on(connection).body)["accepted"]


def test_pipelined_offers_are_each_answered(server):
    with connect(server) as connection:
        connection.sendall(post(OFFER + sized(SMALL)) * 3 + post(b"Connection: close\r\n" + sized(SMALL)))
        assert read_to_end(connection).count(b'"accepted":true') == 4


@pytest.mark.parametrize("offer", [b"", OFFER])
def test_a_body_that_looks_like_a_header_is_left_alone(server, offer):
    parts = [b'{"token_rules": [{"name": "T", "pattern": ".+"}], "source": "', b'upgrade: now"}']
    with raw(server, offer + chunked(*parts), "tokens") as connection:
        assert json.loads(reply_on(connection).body)["tokens"][0]["text"] == "upgrade: now"


@pytest.mark.parametrize("request_", [b"CONNECT /v1/parse HTTP/1.1\r\n\r\n", b"\x16\x03\x01"], ids=["tunnel", "tls"])
def test_other_protocols_are_refused(server, request_):
    with connect(server) as connection:
        connection.sendall(request_)
        assert reply_on(connection).status == 400


@pytest.mark.parametrize(
    ("start", "more"),
    [(post(b"Cookie: "), b"x"), (post(chunked(SMALL)[:-2] + b"Trailer: "), b"x"), (b"", b"GET / HTTP/1.1\r\n\r\n")],
    ids=["header", "trailer", "pipeline"],
)
def test_a_connection_cannot_fill_the_servers_memory(server, start, more):
    with connect(server) as connection, pytest.raises(ConnectionError):
        connection.sendall(start + more * (30_000_000 // len(more)))


@pytest.mark.parametrize("sent", [b"", b"\r\n", post(b"Content-"), post(sized(SMALL)) + post(b"Content-")])
def test_headers_that_never_end(impatient, sent):
    with connect(impatient) as connection:
        connection.sendall(sent)
        assert read_to_end(connection).count(b"HTTP/1.1 200") == sent.count(SMALL)


def test_a_body_that_never_comes(impatient):
    with raw(impatient, b"Content-Length: 9\r\n\r\n") as connection:
        assert read_to_end(connection).startswith(b"HTTP/1.1 408")


@pytest.mark.parametrize(
    "sent",
    [post(tree_of(150_000)), post(tree_of(10_000)), b"GET /openapi.yaml HTTP/1.1\r\n\r\n" * 500],
    ids=["large", "all in the kernel", "pipelined"],
)
def test_a_client_that_stops_reading_loses_its_connection(impatient, sent):
    with connect(impatient) as connection:
        connection.sendall(sent)
        assert connection.recv(12) == b"HTTP/1.1 200"
        wait_for(lambda: not is_held(impatient, connection))
    assert impatient.client.get("/healthz").status_code == 200
    assert [line for line in impatient.logs() if line["level"] != "info"] == []


def test_a_slow_reader_gets_its_whole_answer():
    with (
        running("--workers=1", "--transfer-timeout=2") as server,
        raw(server, tree_of(100_000)) as connection,
        HTTPResponse(connection) as reply,
    ):
        reply.begin()
        start = b"".join(time.sleep(0.1) or reply.read(30_000) for _ in range(30))
        assert (start + reply.read()).count(b'"text":"a"') == 100_000


def test_sigterm_does_not_wait_for_stalled_clients():
    with (
        running("--workers=1", "--transfer-timeout=600", "--deadline=600") as server,
        raw(server, b"Content-Length: 9\r\n\r\n{"),
        raw(server, tree_of(150_000)) as reader,
    ):
        assert reader.recv(12) == b"HTTP/1.1 200"
        server.process.terminate()
        assert server.process.wait(60) == 0


def test_an_idle_connection_outlasts_the_transfer_timeout_even_after_a_refusal(impatient):
    with raw(impatient, b"Content-Length: 2\r\n\r\n", "nothing") as connection:
        assert reply_on(connection).status == 404
        connection.sendall(b"{}")
        time.sleep(2.2)
        connection.sendall(post(sized(SMALL)))
        assert reply_on(connection).status == 200


def test_an_idle_connection_is_closed_after_the_keep_alive_timeout():
    flags = ["--workers=1", "--keep-alive-timeout=0.2", "--transfer-timeout=600"]
    with running(*flags) as server, raw(server, sized(SMALL)) as connection:
        assert reply_on(connection).status == 200
        connection.sendall(b"\r\n")
        assert read_to_end(connection) == b""
