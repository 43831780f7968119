"""Ends a connection whose client has stopped in the middle of a request or an answer."""

import asyncio
import fcntl
import socket
import struct
import termios
from collections.abc import Callable

# Once the server is stopping, a stalled client holds it up for this many seconds at most.
LAST_PATIENCE = 3.0
LOOKS_PER_PATIENCE = 10

_RESET_ON_CLOSE = struct.pack("ii", 1, 0)


class Watchdog:
    """A client has `patience` seconds for a request to arrive, and may pause that long while it reads an answer.

    While `is_answering`, a late request is left to its route, which can say why it is refused.
    """

    def __init__(self, transport: asyncio.Transport, patience: float, is_answering: Callable[[], bool]) -> None:
        self._transport = transport
        self._socket = transport.get_extra_info("socket")
        self._patience = patience
        self._is_answering = is_answering
        self._loop = asyncio.get_running_loop()
        self._hurried = False
        self._unread = 0
        self._last_read = self._last_written = self._loop.time()
        self._arriving_since: float | None = self._loop.time()
        self._look_later()

    def request_began(self) -> None:
        self._arriving_since = self._last_written = self._loop.time()

    def request_arrived(self) -> None:
        self._arriving_since = None

    def client_wrote(self) -> None:
        self._last_written = self._loop.time()

    def client_read(self) -> None:
        self._last_read = self._loop.time()

    def hurry(self) -> None:
        self._hurried = True
        self._patience = min(self._patience, LAST_PATIENCE)
        self.cancel()
        self._last_read = self._loop.time()
        self._look_later()

    def cancel(self) -> None:
        self._timer.cancel()

    def _look_later(self) -> None:
        self._timer = self._loop.call_later(max(self._patience / LOOKS_PER_PATIENCE, 0.01), self._look)

    def _look(self) -> None:
        self._look_later()
        too_early = self._loop.time() - self._patience
        unread = self._transport.get_write_buffer_size() + self._unread_in_kernel()
        if not unread or unread != self._unread:
            self._unread = unread
            self.client_read()
        if self._last_read < too_early:
            self._reset()
        elif self._arriving_since is not None:
            is_late = self._arriving_since < too_early and not self._is_answering()
            if is_late or (self._hurried and self._last_written < too_early):
                self._transport.close()

    def _unread_in_kernel(self) -> int:
        """The kernel holds megabytes, so a slow reader shows there long before it shows in the transport."""
        try:
            count = fcntl.ioctl(self._socket.fileno(), termios.TIOCOUTQ, bytes(4))
        except OSError:  # Only Linux tells.
            return 0
        return int(struct.unpack("i", count)[0])

    def _reset(self) -> None:
        """After a plain close, the kernel would go on offering what it holds."""
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, _RESET_ON_CLOSE)
        self._transport.abort()
