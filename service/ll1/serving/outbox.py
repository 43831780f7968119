"""Small writes to a socket, gathered. Each write wakes another process, which costs more than a small request does."""

import asyncio

MAX_HELD_BYTES = 64 * 1024


class Outbox:
    """Stands in for a transport. What is written goes at the next turn of the loop, or as soon as there is much."""

    def __init__(self, transport: asyncio.WriteTransport) -> None:
        self._transport = transport
        self._loop = asyncio.get_running_loop()
        self._held: list[bytes] = []
        self._size = 0

    def write(self, data: bytes) -> None:
        self._held.append(data)
        self._size += len(data)
        if self._size > MAX_HELD_BYTES:
            self.flush()
        elif len(self._held) == 1:
            self._loop.call_soon(self.flush)

    def flush(self) -> None:
        held, self._held, self._size = self._held, [], 0
        # A transport closes a moment before its protocol is told.
        if held and not self._transport.is_closing():
            self._transport.writelines(held)

    def is_closing(self) -> bool:
        return self._transport.is_closing()

    def close(self) -> None:
        self.flush()
        self._transport.close()
