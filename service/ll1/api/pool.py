"""Worker processes, their queues, and their replacement.

Nothing that a caller sends is computed on the event loop. When all workers are busy, a small request tries one
further, quick worker, which gives up after a moment; so slow requests cannot hold up small ones.
"""

import asyncio
from collections import deque
from collections.abc import Coroutine
from contextlib import suppress
from dataclasses import replace
from typing import Any

import orjson

from ll1.api import frames, logs
from ll1.api.ledger import Account
from ll1.api.metrics import Metrics
from ll1.api.problems import Problem, overloaded, past_deadline
from ll1.api.process import Reply, WorkerLost, WorkerProcess
from ll1.api.settings import Settings
from ll1.limits import MIB

QUICK_BODY_BYTES = 32 * 1024
QUICK_DEADLINE = 0.1
QUICK_MEMORY_BYTES = 256 * MIB
# How long after its deadline a worker is killed, if it has not stopped by itself.
GRACE = 1.0


class Lane:
    """Some workers, and the requests that wait for them in order of arrival."""

    def __init__(self, settings: Settings, metrics: Metrics, *, quick: bool, wait: float) -> None:
        self.idle: list[WorkerProcess] = []
        self.alive: set[WorkerProcess] = set()
        self.waiting: deque[asyncio.Future[WorkerProcess]] = deque()
        self._settings = settings
        self._metrics = metrics
        self._quick = quick
        self._wait = wait
        self._tasks: set[asyncio.Task[None]] = set()
        self._processes: set[WorkerProcess] = set()
        self._closed = False

    async def add_worker(self) -> bytes:
        worker = WorkerProcess(self._on_free, self._on_lost)
        self._processes.add(worker)
        return await worker.start(self._settings, self._quick)

    async def run(self, operation: str, body: bytes, account: Account) -> Reply:
        worker = self.idle.pop() if self.idle else await self._queue()
        return await worker.send(operation, body, account, self._settings.deadline + GRACE)

    async def _queue(self) -> WorkerProcess:
        if len(self.waiting) >= self._settings.max_queue:
            raise overloaded(f"{len(self.waiting)} requests are already waiting", "max_queue")
        loop = asyncio.get_running_loop()
        self.waiting.append(turn := loop.create_future())
        timer = loop.call_later(self._wait, self._expire, turn)
        try:
            worker: WorkerProcess = await turn
        finally:
            timer.cancel()
        return worker if worker in self.alive else self.idle.pop() if self.idle else await self._queue()

    def _expire(self, turn: "asyncio.Future[WorkerProcess]") -> None:
        if not turn.done():
            self.waiting.remove(turn)
            turn.set_exception(overloaded(f"No worker was free within {self._wait:g} s", "deadline"))

    def _on_free(self, worker: WorkerProcess) -> None:
        self.alive.add(worker)
        while self.waiting:
            if not (turn := self.waiting.popleft()).done():
                turn.set_result(worker)
                return
        self.idle.append(worker)

    def _on_lost(self, worker: WorkerProcess) -> None:
        had_started = worker in self.alive
        self.alive.discard(worker)
        if worker in self.idle:
            self.idle.remove(worker)
        if not self._closed:
            self._spawn(self._replace(worker, pause=0 if had_started else 1))

    def _spawn(self, work: Coroutine[Any, Any, None]) -> None:
        self._tasks.add(task := asyncio.create_task(work))
        task.add_done_callback(self._tasks.discard)

    async def _replace(self, worker: WorkerProcess, pause: float) -> None:
        worker.kill()
        status = await asyncio.to_thread(worker.process.wait)
        self._processes.discard(worker)
        logs.log("warning", "A worker ended, and is replaced.", exit_status=status)
        self._metrics.worker_restarts.inc()
        await asyncio.sleep(pause)
        # One that fails to start is lost in its turn, and so replaced again.
        with suppress(WorkerLost):
            await self.add_worker()

    def close(self) -> None:
        self._closed = True
        for task in self._tasks:
            task.cancel()
        for worker in self._processes:
            worker.kill()
            worker.process.wait()


class Pool:
    """The two lanes."""

    def __init__(self, settings: Settings, metrics: Metrics) -> None:
        self._settings = settings = replace(settings, api_tokens=())
        quick = replace(
            settings,
            deadline=min(settings.deadline, QUICK_DEADLINE),
            worker_memory_bytes=min(settings.worker_memory_bytes, QUICK_MEMORY_BYTES),
            cache_bytes=min(settings.cache_bytes, QUICK_MEMORY_BYTES // 8),
        )
        self._main = Lane(settings, metrics, quick=False, wait=settings.deadline)
        self._quick = Lane(quick, metrics, quick=True, wait=settings.deadline)
        self.installed: dict[str, Any] = {}
        metrics.workers.set_function(lambda: len(self._main.alive))
        metrics.busy_workers.set_function(lambda: len(self._main.alive) - len(self._main.idle))
        metrics.queue_length.set_function(lambda: len(self._main.waiting) + len(self._quick.waiting))

    @property
    def is_ready(self) -> bool:
        return bool(self._main.alive or self._quick.alive)

    async def start(self) -> None:
        lanes = [self._quick, *[self._main] * self._settings.worker_count]
        greetings = await asyncio.gather(*(lane.add_worker() for lane in lanes))
        self.installed = orjson.loads(greetings[-1])
        for name, reason in self.installed["failures"].items():
            logs.log("error", f"The plugin {name} failed to load: {reason}", plugin=name)

    async def run(self, operation: str, body: bytes, account: Account) -> Reply:
        if not self._main.idle and len(body) <= QUICK_BODY_BYTES and self._quick.alive:
            try:
                if (reply := await self._quick.run(operation, body, account)).status != frames.DEFERRED:
                    return reply
            except WorkerLost:
                pass
        try:
            return await self._main.run(operation, body, account)
        except WorkerLost as lost:
            if lost.killed:
                raise past_deadline(self._settings.deadline) from None
            detail = "The worker ended during this request, most likely for want of memory, and has been replaced."
            raise Problem("worker-lost", detail) from None

    def close(self) -> None:
        self._main.close()
        self._quick.close()
