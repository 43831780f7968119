"""A minute of everything at once, on loopback, while callers hang up and workers are killed."""

import random
import sys
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from statistics import median
from typing import Any, NamedTuple

import httpx
import orjson
import psutil

from benchmarks import inputs
from benchmarks.load import SMALL
from benchmarks.measure import Row
from tests.api.wire import raw
from tests.support.grammars import CALCULATOR, DANGLING_ELSE
from tests.support.server import Server, running

SECONDS = 60
CLIENTS = 8
# It is by the clock: on a busy machine, the large request has been seen to take over 1.5 s.
DEADLINE = 4
# Kills come last, since a new worker would hide the old one's leak.
KILLING_SECONDS = 20
SECONDS_BETWEEN_KILLS = 2
HANG_UPS = 0.01


class Plan(NamedTuple):
    """`outcome` is `answered`, or a problem's limit, or else its code."""

    name: str
    weight: float
    operation: str
    request: dict[str, Any]
    outcome: str = "answered"


def _plans(rng: random.Random, document: str) -> list[Plan]:
    unseen = f"S -> S a{rng.getrandbits(60)} | T\nT -> id | ( S )"
    runaway = {"source": "a" * 60, "token_rules": [{"name": "R", "pattern": r"(a+)+b\1"}]}
    return [
        Plan("small", 50, "parse", SMALL),
        Plan("new grammar", 20, "parse", {"grammar": unseen, "source": "(x)"}),
        Plan("conflicts", 10, "analyse", {"grammar": DANGLING_ELSE}),
        Plan("recovery", 10, "parse", {"language": "pl0", "source": "var x y; x := .", "recover": True}),
        Plan("generation", 5, "generate", {"grammar": CALCULATOR}),
        Plan("bad grammar", 5, "analyse", {"grammar": "no grammar"}, "bad-grammar"),
        Plan("large", 1, "parse", {"language": "json", "source": document}),
        Plan("runaway", 0.025, "tokens", runaway, "deadline"),
    ]


def _call(server: Server, plan: Plan) -> str:
    """What came of it. An unplanned answer is printed."""
    started = time.monotonic()
    try:
        reply = server.post(plan.operation, **plan.request)
    except httpx.TransportError as error:
        seen = repr(error)
    else:
        problem = {"code": "answered"} if reply.is_success else reply.json()
        if problem["code"] in ("overloaded", "worker-lost"):
            return problem["code"]
        if problem.get("limit", problem["code"]) == plan.outcome:
            return "planned"
        seen = f"{reply.status_code} {reply.text[:300]}"
    print(f"Unplanned, for the {plan.name} request after {time.monotonic() - started:.2f} s: {seen}", file=sys.stderr)
    return "unplanned"


def _hang_up(server: Server, plan: Plan, rng: random.Random) -> str:
    """In the middle of the body, of the work or of the answer."""
    body = orjson.dumps(plan.request)
    sent = rng.choice([body, body, body[: len(body) // 2]])
    with raw(server, b"Content-Length: %d\r\n\r\n%s" % (len(body), sent), plan.operation) as connection:
        connection.settimeout(rng.uniform(0.001, 0.2))
        with suppress(TimeoutError):
            connection.recv(1)
    return "hung up"


def _client(server: Server, seed: int, until: float) -> Counter[str]:
    rng, document = random.Random(seed), inputs.json_source(200_000)
    counts: Counter[str] = Counter()
    while time.monotonic() < until:
        plans = _plans(rng, document)
        if rng.random() < HANG_UPS:
            counts[_hang_up(server, rng.choice(plans), rng)] += 1
        else:
            counts[_call(server, *rng.choices(plans, [plan.weight for plan in plans]))] += 1
    return counts


def mixed_load_rows() -> Iterator[Row]:
    # A small cache fills early, so that growth after that would be a leak.
    with running(f"--deadline={DEADLINE}", "--cache-bytes=16000000") as server, ThreadPoolExecutor(CLIENTS) as threads:
        until = time.monotonic() + SECONDS
        clients = [threads.submit(_client, server, seed, until) for seed in range(CLIENTS)]
        root, rng, samples, kills = psutil.Process(server.process.pid), random.Random(0), [], 0
        while time.monotonic() < until - KILLING_SECONDS:
            samples.append(sum(process.memory_info().rss for process in (root, *root.children())) >> 20)
            time.sleep(1)
        while time.monotonic() < until:
            with suppress(psutil.NoSuchProcess):
                rng.choice(root.children()).kill()
                kills += 1
            time.sleep(SECONDS_BETWEEN_KILLS)
        counts = sum((client.result() for client in clients), Counter[str]())
        # A kill may hit a worker that is still starting.
        faults = [line for line in server.logs() if line["level"] == "error" and "by signal 9" not in line["message"]]
    for line in faults:
        print(f"Unplanned, in the log: {line}", file=sys.stderr)
    detail = (
        f"{counts.total():,} requests, {counts['hung up']} hung up, {counts['overloaded']} shed with 503; "
        f"{kills} workers killed, {counts['worker-lost']} requests lost with them"
    )
    unplanned = counts["unplanned"] + len(faults) + max(0, counts["worker-lost"] - kills)
    yield Row("a minute of mixed load: unplanned answers", detail, unplanned, most=0)
    quarter = len(samples) // 4
    early, late = median(samples[quarter : 2 * quarter]), median(samples[-quarter:])
    detail = f"{late:.0f} MiB, {early:.0f} MiB"
    yield Row("the same: memory in the last quarter over the second", detail, late / early, most=1.1)
