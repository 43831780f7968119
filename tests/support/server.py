"""A real `ll1 serve` on loopback, for tests and benchmarks."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx


@dataclass
class Server:
    url: str
    process: subprocess.Popen
    log_file: Path
    client: httpx.Client

    def post(self, operation, **request):
        return self.client.post(f"/v1/{operation}", json=request)

    def logs(self):
        return [json.loads(line) for line in self.log_file.read_text().splitlines()]


def wait_for(condition, seconds=60):
    """The first true result of `condition`. The time is a guard against hanging, not a measure."""
    give_up = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < give_up, "gave up waiting"
        time.sleep(0.02)
    return result


@contextmanager
def running(*arguments, env=None, python=sys.executable, cwd=None):
    """Start the service on a free port, and stop it afterwards."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("LL1_")}
    command = [python, "-m", "ll1", "serve", "--port", "0", *map(str, arguments)]
    with tempfile.TemporaryDirectory() as folder, (log_file := Path(folder, "log")).open("ab") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log, env=inherited | (env or {}), cwd=cwd)

        def address():
            assert process.poll() is None, log_file.read_text()
            return re.search(r"http://[\d.]+:\d+", log_file.read_text())

        try:
            url = wait_for(address)[0]
            with httpx.Client(base_url=url, trust_env=False, timeout=120) as client:
                yield Server(url, process, log_file, client)
        finally:
            process.terminate()
            process.wait()
