"""What happens around every request: the root path, the request id, the log line, the metrics and the token."""

import hashlib
import hmac
import random
import re
import time
from collections.abc import Collection

from starlette.responses import RedirectResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ll1.api.refusals import response_to
from ll1.serving import logs
from ll1.serving.metrics import Metrics
from ll1.serving.problems import Problem

_REQUEST_ID = re.compile(rb"[\w.:-]{1,64}")
_METHODS = ("GET", "HEAD", "POST", "OPTIONS")


def header(scope: Scope, name: bytes) -> bytes:
    for key, value in scope["headers"]:
        if key == name:
            return bytes(value)
    return b""


class RootPath:
    """Serves under a prefix, whether or not the ingress strips it."""

    def __init__(self, app: ASGIApp, prefix: str) -> None:
        self._app = app
        self._prefix = prefix

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = scope.get("path", "")
        if path == self._prefix:
            # The playground's links are relative.
            return await RedirectResponse(f"{self._prefix}/")(scope, receive, send)
        if path.startswith(f"{self._prefix}/"):
            scope["path"] = path.removeprefix(self._prefix)
        return await self._app(scope, receive, send)


class Observation:
    """Gives each request an id, a log line and a count. Of what a caller sent, only a plain id is ever logged."""

    def __init__(self, app: ASGIApp, routes: Collection[str], metrics: Metrics, log_requests: bool) -> None:
        self._app = app
        self._routes = routes
        self._metrics = metrics
        self._log_requests = log_requests

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        started = time.perf_counter()
        request_id = header(scope, b"x-request-id")
        if not _REQUEST_ID.fullmatch(request_id):
            request_id = b"%016x" % random.getrandbits(64)
        status = 500

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if "status" in message:
                status = message["status"]
                message["headers"] += [(b"x-request-id", request_id), (b"x-content-type-options", b"nosniff")]
            await send(message)

        try:
            return await self._app(scope, receive, send_with_id)
        finally:
            seconds = time.perf_counter() - started
            route = scope["path"] if scope["path"] in self._routes else "other"
            self._metrics.observe(route, status, seconds)
            if self._log_requests:
                method = scope["method"] if scope["method"] in _METHODS else "other"
                identity, ms = request_id.decode(), round(seconds * 1000, 2)
                logs.log("info", "request", request_id=identity, method=method, route=route, status=status, ms=ms)


class BearerTokens:
    """Guards the API and the metrics. The probes, the contract and the pages stay open."""

    def __init__(self, app: ASGIApp, tokens: Collection[str]) -> None:
        self._app = app
        # Digests have one length, so a comparison tells nothing of a token's.
        self._digests = [hashlib.sha256(token.encode()).digest() for token in tokens]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and scope["path"].startswith(("/v1/", "/metrics")):
            scheme, _, token = header(scope, b"authorization").partition(b" ")
            digest = hashlib.sha256(token.strip()).digest()
            if not sum(hmac.compare_digest(digest, known) for known in self._digests) or scheme.lower() != b"bearer":
                problem = Problem("unauthorised", "This service needs `Authorization: Bearer` and a valid token.")
                return await response_to(problem)(scope, receive, send)
        return await self._app(scope, receive, send)
