"""The server's end of one worker process."""

import asyncio
import os
import pickle
import signal
import socket
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ll1.api import frames
from ll1.api.ledger import Account
from ll1.api.problems import Problem
from ll1.api.settings import Settings

START_TIMEOUT = 120


class Reply(NamedTuple):
    status: int
    chunks: list[bytes]


class WorkerLost(Exception):
    """The process ended before it had answered; `killed` if that was for being late."""

    def __init__(self, killed: bool) -> None:
        self.killed = killed


class WorkerProcess(asyncio.Protocol):
    """Sends one job at a time. `on_free` is told when a reply is complete, and `on_lost` when the process has gone."""

    def __init__(self, on_free: Callable[["WorkerProcess"], None], on_lost: Callable[["WorkerProcess"], None]) -> None:
        self._on_free = on_free
        self._on_lost = on_lost
        self._loop = asyncio.get_running_loop()
        self._killed = False
        self._expect(None, START_TIMEOUT)

    async def start(self, settings: Settings, quick: bool) -> bytes:
        """Run the process, and give its greeting."""
        ours, theirs = socket.socketpair()
        # -P: a file in the working directory must not stand in for one of our modules.
        command = [sys.executable, "-P", "-m", "ll1.api.worker"]
        environment = {name: value for name, value in os.environ.items() if name != "LL1_API_TOKENS"}
        with theirs:
            self.process = subprocess.Popen(command, stdin=theirs.fileno(), env=environment, start_new_session=True)
        self._transport, _ = await self._loop.create_unix_connection(lambda: self, sock=ours)
        self._transport.write(pickle.dumps((settings, quick)))
        return b"".join((await self._reply).chunks)

    def send(self, operation: str, body: bytes, account: Account, patience: float) -> "asyncio.Future[Reply]":
        self._expect(account, patience)
        self._transport.writelines([frames.JOB.pack(operation.encode(), len(body)), body])
        return self._reply

    def kill(self) -> None:
        """End the process, and any that a plugin started."""
        self._killed = True
        if self.process.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGKILL)

    def _expect(self, account: Account | None, patience: float) -> None:
        self._reply: asyncio.Future[Reply] = self._loop.create_future()
        self._account = account
        self._header = b""
        self._chunks: list[bytes] = []
        self._timer = self._loop.call_later(patience, self.kill)

    def data_received(self, data: bytes) -> None:
        if (wanted := frames.REPLY.size - len(self._header)) > 0:
            self._header, data = self._header + data[:wanted], data[wanted:]
            if len(self._header) < frames.REPLY.size:
                return
            self._timer.cancel()
            self._status, self._missing = frames.REPLY.unpack(self._header)
            self._make_room()
        self._missing -= len(data)
        if not self._reply.done():
            self._chunks.append(data)
        if not self._missing:
            if not self._reply.done():
                self._reply.set_result(Reply(self._status, self._chunks))
            self._on_free(self)

    def _make_room(self) -> None:
        try:
            if self._account and not self._reply.done():
                self._account.take(self._missing)
        except Problem as problem:
            self._reply.set_exception(problem)

    def connection_lost(self, exc: Exception | None) -> None:
        self._timer.cancel()
        if not self._reply.done():
            self._reply.set_exception(WorkerLost(self._killed))
        self._on_lost(self)
