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
from typing import NamedTuple

from ll1.serving.problems import Problem
from ll1.serving.settings import Settings
from ll1.workers import frames
from ll1.workers.buffers import Reservation


class Reply(NamedTuple):
    status: int
    chunks: list[bytes]


class WorkerLost(Exception):
    """The process ended before it had answered; `killed` if that was for being late."""

    def __init__(self, killed: bool) -> None:
        self.killed = killed


class WorkerProcess(asyncio.Protocol):
    """Jobs are answered in order. `on_free` is told when none is left, and `on_lost` when the process has gone."""

    def __init__(self, settings: Settings, quick: bool, *, on_free: "Listener", on_lost: "Listener") -> None:
        self._on_free = on_free
        self._on_lost = on_lost
        self._loop = asyncio.get_running_loop()
        self._greeting = pickle.dumps((settings, quick))
        self._killed = False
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
        self._transport, _ = await self._loop.create_unix_connection(lambda: self, sock=self._socket)
        self._transport.write(self._greeting)
        return b"".join((await reply).chunks)

    def send(self, operation: str, body: list[bytes], reservation: Reservation) -> "asyncio.Future[Reply]":
        self._transport.writelines([frames.JOB.pack(operation.encode(), sum(map(len, body))), *body])
        return self._expect(reservation)

    def interrupt(self) -> None:
        """Bring the deadline of the job in hand forward to now."""
        self.process.send_signal(signal.SIGALRM)

    def kill(self) -> None:
        """End the process, and any that a plugin started."""
        self._killed = True
        if self.process.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGKILL)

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
                self._status, self._missing = frames.REPLY.unpack(self._header)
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
        if not reply.done():
            reply.set_result(Reply(self._status, self._chunks))
        self._header, self._chunks = b"", []
        self.jobs.popleft()
        if not self.jobs:
            self._on_free(self)

    def connection_lost(self, exc: Exception | None) -> None:
        for reply, _ in self.jobs:
            if not reply.done():
                reply.set_exception(WorkerLost(self._killed))
        self._on_lost(self)


Listener = Callable[[WorkerProcess], None]
