"""A worker that cannot start says why."""

import json
import subprocess
import sys

import psutil
import pytest

from tests.support.server import running, wait_for


@pytest.mark.parametrize(
    ("plugin", "reason"),
    [
        ("import os; os._exit(7)", "exited with status 7 while loading the plugin odd."),
        ("import os; os.kill(os.getpid(), 9)", "was ended by signal 9 (Killed) while loading the plugin odd."),
        ("raise KeyboardInterrupt('no licence')", "while loading the plugin odd (KeyboardInterrupt: no licence)."),
        ("import mmap, os; os.held = mmap.mmap(-1, 300 << 20)", "bytes, and worker_memory_bytes is 200,000,000"),
    ],
    ids=["exit", "signal", "exception", "memory"],
)
def test_the_service_does_not_start(tmp_path, plugin, reason):
    (tmp_path / "odd.py").write_text(plugin)
    flags = ["--port=0", "--workers=1", "--worker-memory-bytes=200000000", "--languages", tmp_path]
    run = subprocess.run([sys.executable, "-m", "ll1", "serve", *flags], capture_output=True, timeout=60, check=False)
    first = next(line for line in map(json.loads, run.stderr.splitlines()) if line["level"] == "error")
    assert run.returncode == 2
    assert first["message"].startswith("A worker could not start: it ")
    assert reason in first["message"]


def test_a_replacement_is_tried_until_it_starts(tmp_path):
    with running("--workers=1", "--languages", tmp_path) as server:
        (tmp_path / "odd.py").write_text("import os; os._exit(7)")
        for worker in psutil.Process(server.process.pid).children():
            worker.kill()
        wait_for(lambda: "exited with status 7 while loading the plugin odd" in server.log_file.read_text())
        assert server.client.get("/readyz").status_code == 503
        (tmp_path / "odd.py").unlink()
        assert server.post("parse", grammar="S -> a", source="a").json()["accepted"]
