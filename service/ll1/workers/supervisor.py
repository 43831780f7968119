"""Keeps worker processes running: one that is late is killed, and one that has ended is replaced."""

import asyncio
import time
from collections.abc import Callable, Coroutine
from typing import Any

from ll1.serving import logs
from ll1.serving.metrics import Metrics
from ll1.serving.settings import Settings
from ll1.workers.process import WorkerLost, WorkerProcess

# How long after its deadline a worker is killed, if it has not stopped by itself.
GRACE = 1.0
# For each plugin.
START_TIMEOUT = 120


class StartError(Exception):
    """A worker could not start, for the reason that this gives."""


class Supervisor:
    """Workers with the same settings. `on_free` is told when one has joined `idle`."""

    def __init__(self, settings: Settings, metrics: Metrics, on_free: Callable[[], None], *, quick: bool) -> None:
        self.alive: list[WorkerProcess] = []
        self.idle: list[WorkerProcess] = []
        self._settings = settings
        self._metrics = metrics
        self._on_free = on_free
        self._quick = quick
        self._processes: set[WorkerProcess] = set()
        self._tasks: set[asyncio.Task[None]] = set()
        self._closed = False

    async def start(self, size: int) -> bytes:
        """Wait for the workers, and give what one of them says is installed."""
        self._spawn(self._watch())
        return (await asyncio.gather(*(self._add() for _ in range(size))))[0]

    def close(self) -> None:
        self._closed = True
        for task in self._tasks:
            task.cancel()
        for worker in self._processes:
            worker.kill()
            worker.process.wait()

    async def _add(self) -> bytes:
        try:
            worker = WorkerProcess(self._settings, self._quick, on_free=self._freed, on_lost=self._lost)
        except OSError as error:
            raise StartError(f"A worker could not start: {error}.") from None
        self._processes.add(worker)
        try:
            return await worker.start()
        except WorkerLost:
            raise StartError(f"A worker could not start: it {await self._bury(worker)}.") from None

    async def _bury(self, worker: WorkerProcess) -> str:
        fate = await worker.fate()
        self._processes.discard(worker)
        return fate

    async def _watch(self) -> None:
        while True:
            asleep = time.monotonic()
            await asyncio.sleep(GRACE / 4)
            # If the server itself was held up, answers that came in time may be waiting to be read.
            if time.monotonic() - asleep > GRACE:
                continue
            for worker in self._processes:
                patience = self._settings.deadline + GRACE if worker in self.alive else START_TIMEOUT
                if worker.jobs and time.monotonic() - worker.last_progress > patience:
                    worker.is_late = True
                    worker.kill()
                elif worker.is_abandoned and worker in self.alive:
                    # The first interruption is lost on a worker that had not yet begun the job.
                    worker.interrupt()

    def _freed(self, worker: WorkerProcess) -> None:
        for group in (self.alive, self.idle):
            if worker not in group:
                group.append(worker)
        self._on_free()

    def _lost(self, worker: WorkerProcess) -> None:
        if worker in self.alive and not self._closed:
            self._spawn(self._replace(worker))
        for group in (self.alive, self.idle):
            if worker in group:
                group.remove(worker)

    def _spawn(self, work: Coroutine[Any, Any, None]) -> None:
        self._tasks.add(task := asyncio.create_task(work))
        task.add_done_callback(self._tasks.discard)

    async def _replace(self, worker: WorkerProcess) -> None:
        fate = await self._bury(worker)
        logs.log("warning", f"A worker {fate}, and is replaced.", exit_status=worker.process.returncode)
        self._metrics.worker_restarts.inc()
        while True:
            try:
                await self._add()
                return
            except StartError as error:
                logs.log("error", str(error))
                await asyncio.sleep(1)
