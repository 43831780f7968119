"""uvicorn's HTTP connection, less two habits that hurt callers."""

import asyncio
import re

from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

_UPGRADE = re.compile(rb"\r\nupgrade:", re.IGNORECASE)
_HEAD_BYTES = 8192


def connection_class(patience: float) -> type[HttpToolsProtocol]:
    """`patience` is the seconds that a connection may take over a request's headers."""

    class Connection(HttpToolsProtocol):
        def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
            super().connection_made(transport)
            self._watch = self.loop.call_later(patience, self._close_if_stalled, None)

        def connection_lost(self, exc: Exception | None) -> None:
            self._watch.cancel()
            super().connection_lost(exc)

        def data_received(self, data: bytes) -> None:
            # Java's client offers HTTP/2 with each request, and the parser drops the body of any that asks for an
            # upgrade. So the header is renamed. No JSON can hold those bytes.
            if upgrade := _UPGRADE.search(data, 0, _HEAD_BYTES):
                data = data[: upgrade.start()] + b"\r\nignored:" + data[upgrade.end() :]
            super().data_received(data)

        def _close_if_stalled(self, last_request: object) -> None:
            """uvicorn times the wait between requests, but not a first one that never comes, nor half of one."""
            between_requests = self.cycle is None or self.cycle.response_complete
            if between_requests and self.cycle is last_request and self.timeout_keep_alive_task is None:
                self.transport.abort()
            else:
                self._watch = self.loop.call_later(patience, self._close_if_stalled, self.cycle)

    return Connection
