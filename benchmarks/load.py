"""Small requests under wrk, on loopback."""

import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import orjson

from benchmarks.measure import Row, require
from tests.support.grammars import EXPRESSIONS
from tests.support.server import running

SMALL = {"grammar": EXPRESSIONS, "source": "1 + 2 * (3 + 4)"}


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
