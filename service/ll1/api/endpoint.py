"""A POST route: reads the body within its limits, has a worker answer, and sends that on unread."""

import asyncio

from starlette.types import Receive, Scope, Send

from ll1.api import codings
from ll1.api.middleware import header
from ll1.serving.problems import MEDIA_TYPE, Problem, hung_up, too_large
from ll1.serving.settings import Settings
from ll1.workers.buffers import BufferBudget, Reservation
from ll1.workers.frames import Job, Reply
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
            is_gzipped = codings.is_gzipped(scope)
            job = Job(self._name, await self._body(scope, receive, reservation), is_gzipped, codings.takes_gzip(scope))
            # With the body read, the only message left to receive is that the caller has gone.
            await _send(await self._pool.run(job, reservation, receive), send)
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
        if size > self._settings.max_body_bytes:
            raise too_large("The body", self._settings.max_body_bytes)


async def _send(reply: Reply, send: Send) -> None:
    headers = [
        (b"content-type", b"application/json" if reply.status == 200 else MEDIA_TYPE.encode()),
        (b"content-length", b"%d" % sum(map(len, reply.chunks))),
    ]
    if reply.is_gzipped:
        headers += [(b"content-encoding", b"gzip"), (b"vary", b"accept-encoding")]
    await send({"type": "http.response.start", "status": reply.status, "headers": headers})
    for count, chunk in enumerate(reply.chunks, 1):
        await send({"type": "http.response.body", "body": chunk, "more_body": count < len(reply.chunks)})
