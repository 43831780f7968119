"""uvicorn's HTTP/1.1 connection, made to decline upgrades and to bound what a client can hold."""

import asyncio
from collections import deque
from typing import Any

import httptools
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol, RequestResponseCycle

from ll1.api.watchdog import Watchdog
from ll1.serving.outbox import Outbox

MAX_HEADER_BYTES = 64 * 1024
MAX_PIPELINED = 1024


class Connection(HttpToolsProtocol):
    """The `on_` methods but the last are the parser's callbacks."""

    def __init__(self, transfer_timeout: float, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._transfer_timeout = transfer_timeout
        self._unanswered: deque[RequestResponseCycle] = deque()
        self._header_bytes = 0

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        # uvicorn writes the head and the body of an answer apart.
        self._outbox = Outbox(transport)
        self._watchdog = Watchdog(transport, self._transfer_timeout, is_answering=lambda: bool(self._unanswered))

    def connection_lost(self, exc: Exception | None) -> None:
        self._watchdog.cancel()
        # uvicorn tells only the last of several pipelined requests.
        for cycle in self._unanswered:
            cycle.disconnected = True
            cycle.message_event.set()
        super().connection_lost(exc)

    def resume_writing(self) -> None:
        self._watchdog.client_read()
        super().resume_writing()

    def shutdown(self) -> None:
        self._watchdog.hurry()
        super().shutdown()

    def data_received(self, data: bytes) -> None:
        self._header_bytes += len(data)
        try:
            while data:
                data = self._parse(data)
        except httptools.HttpParserError:
            self.send_400_response("The request is not valid HTTP/1.1.")
            return
        if self._header_bytes > MAX_HEADER_BYTES:
            self.send_400_response(f"The headers have more than {MAX_HEADER_BYTES:,} bytes.")
        elif len(self._unanswered) > MAX_PIPELINED:
            self.transport.abort()

    def _parse(self, data: bytes) -> bytes:
        """Gives what is still to be parsed.

        Java's client and `curl --http2` offer HTTP/2, and a server may ignore that (RFC 9110, 7.8). But the parser
        takes an offer as accepted, and stops before the body. So a new one reads the request again, less the offer.
        """
        try:
            self.parser.feed_data(data)
        except httptools.HttpParserUpgrade as stop:
            method, version = self.parser.get_method(), self.parser.get_http_version().encode()
            if method == b"CONNECT":
                raise httptools.HttpParserError from None
            fields = b"".join(b"%s: %s\r\n" % field for field in self.headers if field[0] != b"upgrade")
            self.parser = httptools.HttpRequestParser(self)
            self.parser.set_dangerous_leniencies(lenient_data_after_close=True)  # As uvicorn sets its own.
            return b"%s %s HTTP/%s\r\n%s\r\n%s" % (method, self.url, version, fields, data[stop.args[0] :])
        return b""

    def on_message_begin(self) -> None:
        # Not on any data, as in uvicorn: the rest of a refused body would then end the keep-alive time.
        self._unset_keepalive_if_required()
        self._watchdog.request_began()
        super().on_message_begin()

    def on_headers_complete(self) -> None:
        self._header_bytes = 0
        self._unset_keepalive_if_required()
        if not self.parser.should_upgrade():
            super().on_headers_complete()
            self.cycle.transport = self._outbox  # type: ignore[assignment]
            self._unanswered.append(self.cycle)

    def on_body(self, body: bytes) -> None:
        self._header_bytes = 0
        self._watchdog.client_wrote()
        super().on_body(body)

    def on_message_complete(self) -> None:
        if not self.parser.should_upgrade():
            self._watchdog.request_arrived()
            super().on_message_complete()

    def on_response_complete(self) -> None:
        self._outbox.flush()
        self._unanswered.popleft()
        super().on_response_complete()
