"""A worker process. It answers one request at a time, under a deadline and a cap on memory."""

import gc
import os
import pickle
import resource
import signal
import sys
from contextlib import suppress
from typing import BinaryIO

import orjson

from ll1.errors import LL1Error
from ll1.lexing.registry import Registry
from ll1.operations import answers, respond
from ll1.operations.loader import Loader
from ll1.serving import logs
from ll1.serving.problems import Problem, internal, past_deadline
from ll1.serving.settings import Settings
from ll1.workers import frames

Reply = tuple[int, list[bytes]]


class _OutOfTime(BaseException):
    """Not an `Exception`, so that no handler on the way, a plugin's included, takes it for its own."""


class Worker:
    """A `quick` one defers what it cannot do within its limits, where another would refuse it."""

    def __init__(self, settings: Settings, quick: bool, log_descriptor: int) -> None:
        self._settings = settings
        self._quick = quick
        self._log_descriptor = log_descriptor
        self.registry = Registry(settings.lexer, settings.languages)
        self._loader = self._new_loader()
        self._working = False
        signal.signal(signal.SIGALRM, self._on_alarm)

    def _on_alarm(self, *_: object) -> None:
        """The server sends this too, when a caller hangs up; it may come after the work has ended."""
        if self._working:
            self._working = False
            raise _OutOfTime

    def _new_loader(self) -> Loader:
        return Loader(self.registry, self._settings.limits, self._settings.cache_bytes)

    def answer(self, operation: str, body: bytes) -> Reply:
        settings = self._settings
        try:
            # A signal stops even a runaway pattern. The server kills the process if it does not.
            signal.setitimer(signal.ITIMER_REAL, settings.deadline)
            try:
                self._working = True
                return 200, respond(self._loader, operation, body)
            finally:
                self._working = False
                signal.setitimer(signal.ITIMER_REAL, 0)
        except LL1Error as error:
            return _reply(Problem(**answers.problem(error)))
        except _OutOfTime:
            out_of_time = True
        except MemoryError:
            out_of_time = False
        except Exception as error:  # noqa: BLE001
            logs.log("error", "A request failed.", self._log_descriptor, operation=operation, **logs.describe(error))
            return _reply(internal())
        # The work stopped at an arbitrary point, maybe in the middle of a change to the cache.
        self._loader = self._new_loader()
        gc.collect()
        if self._quick:
            return frames.DEFERRED, []
        if out_of_time:
            return _reply(past_deadline(settings.deadline))
        detail = f"The work needs more than {settings.worker_memory_bytes:,} bytes: the limit is worker_memory_bytes."
        return _reply(Problem("limit-exceeded", detail, limit="worker_memory_bytes"))


def _reply(problem: Problem) -> Reply:
    return problem.status, [problem.body]


def _installed(registry: Registry) -> dict[str, object]:
    languages = registry.languages.items()
    return {
        "lexers": [{"name": name, "tokens": types} for name, types in registry.lexers.items()],
        "languages": [
            {"name": name, "grammar": text, "lexer": registry.language(name).lexer} for name, text in languages
        ],
        "failures": registry.failures,
    }


def _send(stream: BinaryIO, status: int, chunks: list[bytes]) -> None:
    stream.write(frames.REPLY.pack(status, sum(map(len, chunks))))
    stream.writelines(chunks)
    stream.flush()


def main() -> None:
    """Serve the socket that is standard input, until the server closes it."""
    # On shutdown the server lets requests finish, and only then closes the socket.
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(0), "wb", 1 << 16)
    settings, quick = pickle.load(incoming)
    # Plugins print the text that they stumble on, and that must not reach the logs.
    log_descriptor, nowhere = os.dup(2), os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nowhere, descriptor)
    worker = Worker(settings, quick, log_descriptor)
    installed = _installed(worker.registry)
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (settings.worker_memory_bytes,) * 2)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    gc.freeze()
    gc.set_threshold(50_000, 20, 20)
    _send(outgoing, frames.READY, [orjson.dumps(installed)])
    while len(header := incoming.read(frames.JOB.size)) == frames.JOB.size:
        operation, length = frames.JOB.unpack(header)
        _send(outgoing, *worker.answer(operation.rstrip(b"\0").decode(), incoming.read(length)))


if __name__ == "__main__":
    with suppress(ConnectionError, EOFError):
        main()
