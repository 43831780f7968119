"""The server's end of one worker process."""

import asyncio
import os
import pickle
import signal
import socket
import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress

from ll1.serving.outbox import Outbox
from ll1.serving.problems import Problem
from ll1.serving.settings import Settings
from ll1.workers import frames
from ll1.workers.buffers import Reservation
from ll1.workers.frames import Job, Reply


class WorkerLost(Exception):
    """The process ended before it had answered: `killed` for being late, or with the job still `unread`."""

    def __init__(self, *, killed: bool, unread: bool) -> None:
        self.killed = killed
        self.unread = unread


class WorkerProcess(asyncio.Protocol):
    """Jobs are answered in order. `on_free` is told when none is left, and `on_lost` when the process has gone."""

    def __init__(self, settings: Settings, quick: bool, *, on_free: "Listener", on_lost: "Listener") -> None:
        self._on_free = on_free
        self._on_lost = on_lost
        self._loop = asyncio.get_running_loop()
        self._greeting = pickle.dumps((settings, quick))
        self.is_late = False
        self._stage = "before loading any plugin"
        self._header = b""
        self._chunks: list[bytes] = []
        self.jobs: deque[tuple[asyncio.Future[Reply], Reservation | None]] = deque()
        self.last_progress = time.monotonic()
        self._socket, theirs = socket.socketpair()
        # -P: a file in the working directory must not stand in for one of our modules.
        command = [sys.executable, "-P", "-m", "ll1.workers.worker"]
        environment = {name: value for name, value in os.environ.items() if name != "LL1_API_TOKENS"}
        with theirs:
            self.process = subprocess.Popen(command, stdin=theirs.fileno(), env=environment, start_new_session=True)

    async def start(self) -> bytes:
        """Hand the process its settings, and give its first reply."""
        reply = self._expect(None)
        transport, _ = await self._loop.create_unix_connection(lambda: self, sock=self._socket)
        self._outbox = Outbox(transport)
        self._outbox.write(self._greeting)
        return b"".join((await reply).chunks)

    def send(self, job: Job, reservation: Reservation) -> "asyncio.Future[Reply]":
        header = frames.JOB.pack(job.operation.encode(), sum(map(len, job.body)), job.is_gzipped, job.takes_gzip)
        for part in (header, *job.body):
            self._outbox.write(part)
        return self._expect(reservation)

    @property
    def is_abandoned(self) -> bool:
        """Whether nobody waits for the job in hand."""
        return bool(self.jobs) and self.jobs[0][0].done()

    def interrupt(self) -> None:
        """Bring the deadline of the job in hand forward to now."""
        if self.process.returncode is None:
            os.kill(self.process.pid, signal.SIGALRM)

    def kill(self) -> None:
        """End the process, and any that a plugin started."""
        if self.process.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGKILL)

    async def fate(self) -> str:
        """How a lost process ended, in words."""
        self.kill()
        status = await asyncio.to_thread(self.process.wait)
        if self.is_late:
            how = "was killed for taking too long"
        elif status < 0:
            how = f"was ended by signal {-status} ({signal.strsignal(-status)})"
        else:
            how = f"exited with status {status}"
        return f"{how} {self._stage}".rstrip()

    def _expect(self, reservation: Reservation | None) -> "asyncio.Future[Reply]":
        if not self.jobs:
            self.last_progress = time.monotonic()
        self.jobs.append((reply := self._loop.create_future(), reservation))
        return reply

    def data_received(self, data: bytes) -> None:
        self.last_progress = time.monotonic()
        at = 0
        while at < len(data):
            reply, reservation = self.jobs[0]
            if (wanted := frames.REPLY.size - len(self._header)) > 0:
                self._header += data[at : (at := at + wanted)]
                if len(self._header) < frames.REPLY.size:
                    return
                self._status, self._missing, self._is_gzipped = frames.REPLY.unpack(self._header)
                self._make_room(reply, reservation)
            chunk = data[at : (at := at + self._missing)]
            self._missing -= len(chunk)
            if not reply.done():
                self._chunks.append(chunk)
            if not self._missing:
                self._finish(reply)

    def _make_room(self, reply: "asyncio.Future[Reply]", reservation: Reservation | None) -> None:
        try:
            if reservation and not reply.done():
                reservation.take(self._missing)
        except Problem as problem:
            reply.set_exception(problem)

    def _finish(self, reply: "asyncio.Future[Reply]") -> None:
        chunks, self._header, self._chunks = self._chunks, b"", []
        if self._status == frames.STARTING:
            self._stage = b"".join(chunks).decode()
            return
        self._stage = ""
        if not reply.done():
            reply.set_result(Reply(self._status, chunks, self._is_gzipped))
        self.jobs.popleft()
        # An answer can cross the kill, and the next job must not be blamed for it.
        if not self.jobs and not self.is_late:
            self._on_free(self)

    def connection_lost(self, exc: Exception | None) -> None:
        # A socket whose other end had read everything closes without an error.
        for reply, _ in self.jobs:
            if not reply.done():
                reply.set_exception(WorkerLost(killed=self.is_late, unread=exc is not None))
        self._on_lost(self)


Listener = Callable[[WorkerProcess], None]
