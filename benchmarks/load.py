"""The service under load, on loopback: small requests under wrk, and a minute of everything at once."""

import random
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import Any

import orjson
import psutil

from benchmarks import inputs
from benchmarks.measure import Row, require
from tests.support.grammars import CALCULATOR, DANGLING_ELSE, EXPRESSIONS
from tests.support.server import Server, running

SMALL = {"grammar": EXPRESSIONS, "source": "1 + 2 * (3 + 4)"}
MIXED_SECONDS = 60
MIXED_CLIENTS = 8


@contextmanager
def _echo() -> Iterator[str]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    options = [f"--port={port}", "--loop=uvloop", "--http=httptools", "--log-level=error", "--no-proxy-headers"]
    with subprocess.Popen([sys.executable, "-m", "uvicorn", "benchmarks.echo:app", *options]) as process:
        try:
            time.sleep(2)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()


def _rate(url: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "post.lua")
        script.write_bytes(b'wrk.method = "POST"\nwrk.body = [==[%s]==]' % orjson.dumps(SMALL))
        report = subprocess.check_output(["wrk", "-t1", "-c32", "-d3s", "-s", script, f"{url}/v1/parse"], text=True)
    require("Non-2xx" not in report and "Socket errors" not in report, "wrk met errors")
    return float(re.findall(r"Requests/sec:\s*([\d.]+)", report)[0])


def small_request_rows() -> Iterator[Row]:
    require(shutil.which("wrk"), "wrk is not installed")
    with running() as server, _echo() as echo:
        require(server.post("parse", **SMALL).json()["accepted"], "the small request is rejected")
        pairs = [(_rate(server.url), _rate(echo)) for _ in range(5)]
    ours, theirs = sorted(pairs, key=lambda pair: pair[0] / pair[1])[2]
    detail = f"ll1 {ours:,.0f} a second, echo {theirs:,.0f}"
    yield Row("small parses under wrk: percent of a bare echo's rate", detail, 100 * ours / theirs, least=40)


def _mixed_client(server: Server, seed: int, until: float) -> Counter[str]:
    """Counts the answers that are as planned, and the others by their status."""
    rng, document = random.Random(seed), inputs.json_source(200_000)
    counts: Counter[str] = Counter()
    while time.monotonic() < until:
        unseen = f"S -> S a{rng.random()} | T\nT -> id | ( S )".replace(".", "")
        plans: list[tuple[float, str, dict[str, Any], int]] = [
            (50, "parse", SMALL, 200),
            (20, "parse", {"grammar": unseen, "source": "(x)"}, 200),
            (10, "analyse", {"grammar": DANGLING_ELSE}, 200),
            (10, "parse", {"language": "pl0", "source": "var x y; x := .", "recover": True}, 200),
            (5, "generate", {"grammar": CALCULATOR}, 200),
            (5, "analyse", {"grammar": "no grammar"}, 422),
            (1, "parse", {"language": "json", "source": document}, 200),
            (0.1, "tokens", {"source": "a" * 60, "token_rules": [{"name": "R", "pattern": "(a+)+b"}]}, 422),
        ]
        [(_, operation, request, planned)] = rng.choices(plans, [plan[0] for plan in plans])
        reply = server.post(operation, **request)
        shed = reply.status_code == 503 and reply.json()["code"] == "overloaded"
        counts["planned" if reply.status_code == planned else "shed" if shed else "unplanned"] += 1
    return counts


def mixed_load_rows() -> Iterator[Row]:
    # A small cache fills early, so that growth after that would be a leak.
    with running("--deadline=1", "--cache-bytes=16000000") as server, ThreadPoolExecutor(MIXED_CLIENTS) as threads:
        until = time.monotonic() + MIXED_SECONDS
        clients = [threads.submit(_mixed_client, server, seed, until) for seed in range(MIXED_CLIENTS)]
        root, samples = psutil.Process(server.process.pid), []
        while time.monotonic() < until:
            samples.append(sum(process.memory_info().rss for process in (root, *root.children())) >> 20)
            time.sleep(1)
        counts = sum((client.result() for client in clients), Counter[str]())
    detail = f"{counts.total():,} requests, {counts['shed']} shed with 503"
    yield Row("a minute of mixed load: unplanned answers", detail, counts["unplanned"], most=0)
    quarter = len(samples) // 4
    early, late = median(samples[quarter : 2 * quarter]), median(samples[-quarter:])
    yield Row(
        "the same: memory in the last quarter over the second",
        f"{late:.0f} MiB, {early:.0f} MiB",
        late / early,
        most=1.1,
    )
