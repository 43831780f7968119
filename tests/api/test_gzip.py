import gzip
import json

import pytest

from tests.support.server import running

LIMIT = 2_000_000
SMALL = b'{"grammar": "S -> a", "source": "a"}'
ZIPPED = gzip.compress(SMALL)
LARGE = {"grammar": "s: 'a'*", "source": "a" * 5000}


@pytest.fixture(scope="module")
def strict():
    with running("--workers=1", "--max-body-bytes", LIMIT, "--min-gzip-bytes=0") as server:
        yield server


def send(server, body, coding):
    return server.client.post("/v1/parse", content=body, headers={"Content-Encoding": coding})


@pytest.mark.parametrize(
    ("body", "coding"),
    [
        (ZIPPED, "gzip"),
        (ZIPPED, "identity, X-GZip"),
        (SMALL, "identity"),
        (gzip.compress(SMALL[:9]) + gzip.compress(SMALL[9:]), "gzip"),
        (gzip.compress(SMALL.ljust(LIMIT)), "gzip"),
    ],
    ids=["gzip", "alias", "identity", "two members", "at the limit"],
)
def test_a_gzip_body_is_read(strict, body, coding):
    assert send(strict, body, coding).json()["accepted"]


@pytest.mark.parametrize("members", [1, 900])
def test_the_limit_holds_after_inflation(strict, members):
    reply = send(strict, gzip.compress(SMALL.ljust(LIMIT + 1)) * members, "gzip")
    assert (reply.status_code, reply.json()["limit"]) == (413, "max_body_bytes")
    assert "inflated" in reply.json()["detail"]


@pytest.mark.parametrize(
    "body", [SMALL, ZIPPED[:-3], ZIPPED + b"more", ZIPPED[:10] + b"\xff" * 30], ids=["plain", "short", "long", "spoilt"]
)
def test_a_body_that_is_not_the_gzip_that_it_claims(strict, body):
    reply = send(strict, body, "gzip")
    assert (reply.status_code, reply.json()["code"]) == (400, "bad-json")
    assert "cannot be inflated" in reply.json()["detail"]


@pytest.mark.parametrize("coding", ["br", "deflate", "gzip, gzip", "gzip, zstd"])
def test_other_codings_are_refused_by_name(strict, coding):
    reply = send(strict, ZIPPED, coding)
    assert (reply.status_code, reply.json()["code"]) == (415, "unsupported-encoding")
    assert (reply.headers["accept-encoding"], coding in reply.json()["detail"]) == ("gzip", True)


@pytest.mark.parametrize(
    ("accepted", "coding"),
    [("gzip", "gzip"), ("br, GZIP ; q=0.5", "gzip"), ("*", "gzip"), ("gzip;q=0.0, *", None), ("br", None), ("", None)],
)
def test_a_large_answer_is_compressed_if_the_caller_takes_that(server, strict, accepted, coding):
    reply = server.client.post("/v1/parse", json=LARGE, headers={"Accept-Encoding": accepted})
    assert reply.headers.get("content-encoding") == coding
    assert (int(reply.headers["content-length"]) * 5 < len(reply.content)) == bool(coding)
    assert reply.content == strict.post("parse", **LARGE).content


def test_a_small_answer_is_not_and_the_operator_can_turn_it_off(server, strict):
    for reply in (server.post("parse", **json.loads(SMALL)), strict.post("parse", **LARGE)):
        assert "gzip" in reply.request.headers["accept-encoding"]
        assert "content-encoding" not in reply.headers
