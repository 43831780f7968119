"""A POST route: reads the body within its limits, has a worker answer, and sends that on unread."""

import asyncio
from contextlib import suppress

from starlette.types import Receive, Scope, Send

from ll1.api.middleware import header
from ll1.serving.problems import MEDIA_TYPE, Problem, hung_up
from ll1.serving.settings import Settings
from ll1.workers.buffers import BufferBudget, Reservation
from ll1.workers.pool import Pool


class Endpoint:
    """Plain ASGI: Starlette's `Request` has no cap on the body, and its `Response` wants the answer in one piece."""

    def __init__(self, name: str, pool: Pool, budget: BufferBudget, settings: Settings) -> None:
        self._name = name
        self._pool = pool
        self._budget = budget
        self._settings = settings

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        reservation = Reservation(self._budget)
        try:
            body = await self._body(scope, receive, reservation)
            # With the body read, the only message left to receive is that the caller has gone.
            status, chunks = await self._pool.run(self._name, body, reservation, receive)
            headers = [
                (b"content-type", b"application/json" if status == 200 else MEDIA_TYPE.encode()),
                (b"content-length", b"%d" % sum(map(len, chunks))),
            ]
            await send({"type": "http.response.start", "status": status, "headers": headers})
            if len(chunks) == 1:
                await send({"type": "http.response.body", "body": chunks[0]})
            else:
                await self._stream(chunks, send)
        finally:
            reservation.close()

    async def _body(self, scope: Scope, receive: Receive, reservation: Reservation) -> list[bytes]:
        self._check_size(int(header(scope, b"content-length").lstrip(b"0") or 0))
        parts = []
        size = 0
        try:
            async with asyncio.timeout(self._settings.transfer_timeout):
                while True:
                    message = await receive()
                    if message["type"] == "http.disconnect":
                        raise hung_up()
                    parts.append(part := message.get("body", b""))
                    self._check_size(size := size + len(part))
                    reservation.take(len(part))
                    if not message.get("more_body"):
                        return parts
        except TimeoutError:
            detail = (
                f"The body took over {self._settings.transfer_timeout:g} s to arrive: the limit is transfer_timeout."
            )
            raise Problem("timeout", detail, limit="transfer_timeout") from None

    def _check_size(self, size: int) -> None:
        if size > (limit := self._settings.max_body_bytes):
            detail = f"The body has more than {limit:,} bytes: the limit is max_body_bytes."
            raise Problem("too-large", detail, limit="max_body_bytes")

    async def _stream(self, chunks: list[bytes], send: Send) -> None:
        """A client that stops reading loses its connection, and so its hold on the memory."""
        with suppress(TimeoutError):
            for index, chunk in enumerate(chunks, 1):
                async with asyncio.timeout(self._settings.transfer_timeout):
                    await send({"type": "http.response.body", "body": chunk, "more_body": index < len(chunks)})
