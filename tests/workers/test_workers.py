import json
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from tests.api.wire import raw
from tests.support.server import running, wait_for

RUNAWAY = {"source": "a" * 60, "token_rules": [{"name": "R", "pattern": r"(a+)+b\1"}]}
SMALL = {"grammar": "S -> a", "source": "a"}
# On `w` it notes its process id, and waits for the file `go`. On `s` it stops hearing the alarm, and spins.
PLUGIN = """
import os, pathlib, signal, time
folder = pathlib.Path(__file__).parent
tokens = ["W", "S"]

def t_W(t):
    "w"
    (folder / f"{os.getpid()}.pid").touch()
    while not (folder / "go").exists():
        time.sleep(0.01)
    return t

def t_S(t):
    "s"
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGALRM])
    while True:
        pass
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "slow.py").write_text(PLUGIN)
    return tmp_path


def metric(server, name):
    lines = server.client.get("/metrics").text.splitlines()
    return next(float(line.split()[1]) for line in lines if line.startswith(f"{name} "))


def test_runaway_patterns_meet_the_deadline_while_small_requests_are_answered():
    with running("--workers=2", "--deadline=3") as server, ThreadPoolExecutor(2) as threads:
        runaways = [threads.submit(server.post, "tokens", **RUNAWAY) for _ in range(2)]
        wait_for(lambda: metric(server, "ll1_busy_workers") == 2)
        assert server.client.get("/healthz").status_code == 200
        assert server.post("parse", **SMALL).json()["accepted"]
        assert not any(runaway.done() for runaway in runaways)
        for problem in (runaway.result().json() for runaway in runaways):
            assert (problem["status"], problem["code"], problem["limit"]) == (422, "limit-exceeded", "deadline")
        assert server.post("parse", **SMALL).json()["accepted"]


def test_a_worker_that_ignores_its_deadline_is_killed_and_replaced(folder):
    with running("--workers=1", "--deadline=0.3", "--languages", folder) as server:
        assert server.post("tokens", lexer="slow", source="s").json()["limit"] == "deadline"
        wait_for(lambda: metric(server, "ll1_worker_restarts_total") == metric(server, "ll1_workers") == 1)
        assert server.post("parse", **SMALL).json()["accepted"]


def test_a_killed_worker_fails_only_its_own_request(folder):
    with running("--workers=2", "--languages", folder) as server, ThreadPoolExecutor(2) as threads:
        calls = [threads.submit(server.post, "tokens", lexer="slow", source="w") for _ in range(2)]
        wait_for(lambda: len(list(folder.glob("*.pid"))) == 2)
        psutil.Process(int(next(folder.glob("*.pid")).stem)).kill()
        wait_for(lambda: any(call.done() for call in calls))
        (folder / "go").touch()
        assert sorted((c.result().status_code, c.result().json().get("code")) for c in calls) == [
            (200, None),
            (503, "worker-lost"),
        ]
        assert wait_for(lambda: metric(server, "ll1_workers") == 2)


def test_a_request_that_a_dying_worker_never_read_goes_to_another():
    with running("--workers=1") as server, ThreadPoolExecutor(1) as threads:
        workers = psutil.Process(server.process.pid).children()
        for worker in workers:
            worker.suspend()
        call = threads.submit(server.post, "parse", **SMALL)
        wait_for(lambda: metric(server, "ll1_busy_workers") == 1)
        for worker in workers:
            worker.kill()
        assert call.result().json()["accepted"]
        assert "was ended by signal 9 (Killed), and is replaced" in server.log_file.read_text()


def test_a_worker_is_not_killed_for_a_pause_of_the_server(folder):
    with running("--workers=1", "--deadline=1", "--languages", folder) as server, ThreadPoolExecutor(1) as threads:
        call = threads.submit(server.post, "tokens", lexer="slow", source="w" + " " * 40_000)
        wait_for(lambda: list(folder.glob("*.pid")))
        server.process.send_signal(signal.SIGSTOP)
        time.sleep(2.5)
        server.process.send_signal(signal.SIGCONT)
        assert call.result().json()["limit"] == "deadline"
        assert server.post("parse", **SMALL).json()["accepted"]
        assert "is replaced" not in server.log_file.read_text()


def test_a_caller_that_hangs_up_before_its_work_begins_frees_the_worker():
    body = json.dumps(RUNAWAY).encode() + b" " * 2_000_000
    with running("--workers=1", "--deadline=600") as server:
        workers = psutil.Process(server.process.pid).children()
        for worker in workers:
            worker.suspend()
        with raw(server, b"Content-Length: %d\r\n\r\n%s" % (len(body), body), "tokens"):
            wait_for(lambda: metric(server, "ll1_busy_workers") == 1)
        wait_for(lambda: any(line.get("status") == 499 for line in server.logs()))
        for worker in workers:
            worker.resume()
        wait_for(lambda: metric(server, "ll1_busy_workers") == 0)
        assert metric(server, "ll1_worker_restarts_total") == 0


def test_sigterm_finishes_the_requests_in_flight_and_leaves_no_process(folder):
    with running("--workers=2", "--languages", folder) as server, ThreadPoolExecutor(6) as threads:
        workers = psutil.Process(server.process.pid).children(recursive=True)
        calls = [threads.submit(server.post, "tokens", lexer="slow", source="w") for _ in range(6)]
        wait_for(lambda: len(list(folder.glob("*.pid"))) == 3 and metric(server, "ll1_queue_length") == 4)
        server.process.send_signal(signal.SIGTERM)
        wait_for(lambda: "Shutting down" in server.log_file.read_text())
        (folder / "go").touch()
        assert [call.result().status_code for call in calls] == [200] * 6
        assert server.process.wait() == 0
        assert (len(workers), [worker for worker in workers if worker.is_running()]) == (3, [])


def test_concurrent_requests_on_different_lexers_are_never_mixed(server):
    def call(n):
        lexers = [
            {"lexer": "json"},
            {"lexer": "expr"},
            {"lexer": "pl0"},
            {"token_rules": [{"name": f"T{n}", "pattern": r"\d+"}]},
        ]
        tokens = server.post("tokens", source=f"{n} " * (n % 7 + 1), **lexers[n % 4]).json()["tokens"]
        return [(token["type"], token["text"]) for token in tokens]

    with ThreadPoolExecutor(16) as threads:
        answers = list(threads.map(call, range(400)))
    assert answers == [[(["number", "nb", "number", f"T{n}"][n % 4], str(n))] * (n % 7 + 1) for n in range(400)]
