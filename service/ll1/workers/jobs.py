"""A worker's answer to one job, under a deadline and a cap on memory."""

import gc
import signal

from ll1.errors import LimitError, LL1Error
from ll1.lexing.registry import Registry
from ll1.operations import answers, respond, sizes
from ll1.operations.loader import Loader
from ll1.serving import logs
from ll1.serving.problems import Problem, internal, past_deadline, past_memory
from ll1.serving.settings import Settings
from ll1.workers.compression import deflate, inflate
from ll1.workers.frames import DEFERRED, Job, Reply

# The cache is under the cap too, and must leave most of it to the work.
CACHE_SHARE = 0.25


class _OutOfTime(BaseException):
    """Not an `Exception`, so that no handler on the way, a plugin's included, takes it for its own."""


class JobRunner:
    """A `quick` one defers what it cannot do within its limits, where another would refuse it."""

    def __init__(self, settings: Settings, registry: Registry, quick: bool, log_descriptor: int) -> None:
        self._settings = settings
        self._registry = registry
        self._quick = quick
        self._log_descriptor = log_descriptor
        self._loader = self._new_loader()
        self._working = False
        signal.signal(signal.SIGALRM, self._on_alarm)

    def answer(self, job: Job) -> Reply:
        try:
            # A signal stops even a runaway pattern. The server kills the process if it does not.
            signal.setitimer(signal.ITIMER_REAL, self._settings.deadline)
            try:
                self._working = True
                return self._work(job)
            finally:
                self._working = False
                signal.setitimer(signal.ITIMER_REAL, 0)
        except _OutOfTime:
            give_up = self._out_of_time
        except MemoryError:
            give_up = self.out_of_memory
        except Exception as error:  # noqa: BLE001
            facts = logs.describe(error)
            logs.log("error", "A request failed.", self._log_descriptor, operation=job.operation, **facts)
            return _refusal(internal())
        # Only here has the traceback let go of all that the work had made.
        return give_up()

    def out_of_memory(self) -> Reply:
        self._forget()
        return Reply(DEFERRED, []) if self._quick else _refusal(past_memory(self._settings.worker_memory_bytes))

    def _out_of_time(self) -> Reply:
        self._forget()
        return Reply(DEFERRED, []) if self._quick else _refusal(past_deadline(self._settings.deadline))

    def _work(self, job: Job) -> Reply:
        settings = self._settings
        body = b"".join(job.body)
        try:
            if job.is_gzipped:
                body = inflate(body, settings.max_body_bytes)
            chunks = respond(self._loader, job.operation, body)
        except LL1Error as error:
            return _refusal(self._problem(error))
        except Problem as problem:
            return _refusal(problem)
        if job.takes_gzip and 0 < settings.min_gzip_bytes <= sum(map(len, chunks)):
            return Reply(200, deflate(chunks), is_gzipped=True)
        return Reply(200, chunks)

    def _problem(self, error: LL1Error) -> Problem:
        """Its conflicts can be as large as any answer."""
        try:
            sizes.check_data(error.facts.get("conflicts"), self._settings.limits)
        except LimitError as too_large:
            return Problem(**answers.problem(too_large))
        return Problem(**answers.problem(error))

    def _on_alarm(self, *_: object) -> None:
        """The server sends this too, when a caller hangs up; it may come after the work has ended."""
        if self._working:
            self._working = False
            raise _OutOfTime

    def _forget(self) -> None:
        """The work stopped at an arbitrary point, maybe in the middle of a change to the cache."""
        del self._loader
        gc.collect()
        self._loader = self._new_loader()

    def _new_loader(self) -> Loader:
        settings = self._settings
        cache_bytes = min(settings.cache_bytes, int(settings.worker_memory_bytes * CACHE_SHARE))
        return Loader(self._registry, settings.limits, cache_bytes)


def _refusal(problem: Problem) -> Reply:
    return Reply(problem.status, [problem.body])
