"""Which worker gets a request, and the queue for them. Nothing that a caller sends is computed on the event loop.

Besides the main workers there is a quick one, which gives up on a job after a moment. Small requests go to it when
the others are busy, so a slow one holds them up for that moment only. It takes many jobs at once, which spares most
of the cost of passing each to another process.
"""

import asyncio
import time
from collections import deque
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeVar

import orjson

from ll1.limits import MIB
from ll1.serving import logs
from ll1.serving.metrics import Metrics
from ll1.serving.problems import Problem, hung_up, overloaded, past_deadline
from ll1.serving.settings import Settings
from ll1.workers import frames
from ll1.workers.buffers import Reservation
from ll1.workers.frames import Job, Reply
from ll1.workers.process import WorkerLost, WorkerProcess
from ll1.workers.supervisor import Supervisor

QUICK_BODY_BYTES = 32 * 1024
QUICK_DEADLINE = 0.1
QUICK_MEMORY_BYTES = 256 * MIB
QUICK_JOBS = 64
# While the quick worker has answered this recently, it is a better choice than an idle main one.
FLOWING = 0.003
# A job that a worker ended without reading goes to another. Not for ever, in case the reading is what ends them.
MAX_HANDOVERS = 3

Gone = Callable[[], Awaitable[object]]
_T = TypeVar("_T")


async def _unless(gone: Gone, result: "asyncio.Future[_T]", abandon: Callable[[], None]) -> _T:
    """Wait for a result, unless the caller hangs up first."""

    async def watch() -> None:
        await gone()
        if not result.done():
            abandon()
            result.set_exception(hung_up())

    watcher = asyncio.create_task(watch())
    try:
        return await result
    finally:
        watcher.cancel()


class Pool:
    """The workers of one app."""

    def __init__(self, settings: Settings, metrics: Metrics) -> None:
        self._settings = settings = replace(settings, api_tokens=())
        quick = replace(
            settings,
            deadline=min(settings.deadline, QUICK_DEADLINE),
            worker_memory_bytes=min(settings.worker_memory_bytes, QUICK_MEMORY_BYTES),
            cache_bytes=min(settings.cache_bytes, QUICK_MEMORY_BYTES // 8),
        )
        self._main = Supervisor(settings, metrics, self._hand_out, quick=False)
        self._quick = Supervisor(quick, metrics, lambda: None, quick=True)
        self._waiting: deque[asyncio.Future[WorkerProcess]] = deque()
        self.installed: dict[str, Any] = {}
        metrics.workers.set_function(lambda: len(self._main.alive))
        metrics.busy_workers.set_function(lambda: len(self._main.alive) - len(self._main.idle))
        metrics.queue_length.set_function(lambda: len(self._waiting))

    @property
    def is_ready(self) -> bool:
        return bool(self._main.alive or self._quick.alive)

    async def start(self) -> None:
        greeting, _ = await asyncio.gather(self._main.start(self._settings.worker_count), self._quick.start(1))
        self.installed = orjson.loads(greeting)
        for name, reason in self.installed["failures"].items():
            logs.log("error", f"The plugin {name} failed to load: {reason}", plugin=name)
        for doubt in self.installed["doubts"]:
            logs.log("warning", doubt)

    def close(self) -> None:
        self._main.close()
        self._quick.close()

    async def run(self, job: Job, reservation: Reservation, gone: Gone) -> Reply:
        """The worker's reply. If `gone` returns first, the request leaves the queue, or its work is stopped."""
        arrival = time.monotonic()
        if sum(map(len, job.body)) <= QUICK_BODY_BYTES and (quick := self._quick_worker(arrival)):
            with suppress(WorkerLost):
                if (reply := await quick.send(job, reservation)).status != frames.DEFERRED:
                    return reply
        for _ in range(MAX_HANDOVERS):
            worker = None
            while worker is None or worker not in self._main.alive:
                worker = self._main.idle.pop() if self._main.idle else await self._turn(arrival, gone)
            try:
                return await _unless(gone, worker.send(job, reservation), worker.interrupt)
            except WorkerLost as lost:
                if lost.unread:
                    continue
                if lost.killed:
                    raise past_deadline(self._settings.deadline) from None
                break
        raise Problem("worker-lost", "The worker ended during this request; the service's log says how.")

    def _quick_worker(self, now: float) -> WorkerProcess | None:
        for worker in self._quick.alive:
            flowing = worker.jobs and now - worker.last_progress < FLOWING
            if (flowing or not self._main.idle) and len(worker.jobs) <= min(QUICK_JOBS, self._settings.max_queue):
                return worker
        return None

    async def _turn(self, arrival: float, gone: Gone) -> WorkerProcess:
        """Wait for a main worker, in order of arrival."""
        if len(self._waiting) >= self._settings.max_queue:
            raise overloaded(f"{len(self._waiting)} requests are already waiting", "max_queue")
        loop = asyncio.get_running_loop()
        turn: asyncio.Future[WorkerProcess] = loop.create_future()
        self._waiting.append(turn)
        timer = loop.call_later(arrival + self._settings.deadline - time.monotonic(), self._expire, turn)
        try:
            return await _unless(gone, turn, lambda: self._waiting.remove(turn))
        finally:
            timer.cancel()

    def _expire(self, turn: "asyncio.Future[WorkerProcess]") -> None:
        if not turn.done():
            self._waiting.remove(turn)
            turn.set_exception(overloaded(f"No worker was free within {self._settings.deadline:g} s", "deadline"))

    def _hand_out(self) -> None:
        while self._waiting and self._main.idle:
            if not (turn := self._waiting.popleft()).done():
                turn.set_result(self._main.idle.pop())
