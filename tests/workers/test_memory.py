"""Wherever in its work a request meets the memory cap, it is refused as such, and the worker lives."""

import gzip
import json
import sys

import psutil
import pytest

from ll1.operations import OPERATIONS
from tests.support.server import running

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the cap needs Linux")

CAP = 1 << 30
# Long names make these heavy in memory, but quick.
NAME = "n" * 4000
CHAIN = "".join(f"N{n} -> N{n + 1} x{n} | {NAME}{n}\n" for n in range(40))
RECURSIVE = "".join(f"N{n} -> N{n} {NAME}{n} | ( N{n + 1} )\n" for n in range(40))
WORDS = {"grammar": f"S -> {NAME} S | ε", "source": f"{NAME} " * 40, "notation": "bnf"}
LIST = {"language": "json", "source": "[" + f'"{NAME[:200]}",' * 4000 + "0]"}
REQUESTS = {
    "analyse": ("analyse", {"grammar": CHAIN, "notation": "bnf"}),
    "automaton": ("automaton", {"grammar": RECURSIVE, "notation": "bnf"}),
    "transform": ("transform", {"grammar": RECURSIVE, "notation": "bnf"}),
    "generate": ("generate", {"grammar": RECURSIVE, "notation": "bnf"}),
    "export": ("export", WORDS | {"artefact": "trace", "format": "csv"}),
    "tokens": ("tokens", LIST),
    "tree": ("parse", LIST),
    "flat tree": ("parse", LIST | {"tree": "flat", "method": "lalr1"}),
    "derivation": ("parse", WORDS | {"derivation": "leftmost", "trace": True}),
    "value": ("parse", {"grammar": "S -> a S {: [$1 * 50000, $2] :} | ε", "source": "a" * 40 + " " * 40_000}),
    "expressions": ("analyse", {"grammar": "".join(f"S -> t{n} {{: [{'1,' * 400}] :}}\n" for n in range(50))}),
    "problem": ("parse", {"grammar": RECURSIVE, "notation": "bnf", "source": "", "convert": False}),
    "body": ("parse", {"grammar": "S -> a", "source": "a" + " " * (20 << 20), "tree": "none"}),
}


@pytest.fixture
def capped():
    """A new worker each time: what an old one has freed is room that the sweep cannot see."""
    with running("--workers=1", "--worker-memory-bytes", CAP, "--cache-bytes=0") as server:
        children = psutil.Process(server.process.pid).children()
        yield server, next(child for child in children if child.rlimit(psutil.RLIMIT_AS)[1] == CAP)


def test_every_operation_is_swept():
    assert {operation for operation, _ in REQUESTS.values()} == set(OPERATIONS)


@pytest.mark.parametrize(("name", "coding"), [*((name, "identity") for name in REQUESTS), ("tree", "gzip")])
def test_a_sweep_of_the_cap(capped, name, coding):
    server, worker = capped
    operation, request = REQUESTS[name]
    body = json.dumps(request).encode()
    body = gzip.compress(body) if coding == "gzip" else body

    def send(room):
        worker.rlimit(psutil.RLIMIT_AS, (min(CAP, worker.memory_info().vms + room), CAP))
        headers = {"Content-Encoding": coding, "Accept-Encoding": coding}
        return server.client.post(f"/v1/{operation}", content=body, headers=headers)

    room = 0
    while (reply := send(room)).json().get("limit") == "worker_memory_bytes":
        room = int(room * 1.3) + 100_000
        assert room < CAP
    assert reply.json()["code"] == "not-ll1" if name == "problem" else reply.is_success, (room, reply.text[:300])
    assert room, "the cap was never met"
    assert reply.content == send(CAP).content
    assert [line for line in server.logs() if line["level"] != "info"] == []
