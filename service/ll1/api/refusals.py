"""A problem as an HTTP response."""

from collections.abc import Mapping

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from ll1.serving.problems import MEDIA_TYPE, Problem, internal

_HEADERS = {
    401: {"WWW-Authenticate": "Bearer"},
    408: {"Connection": "close"},
    415: {"Accept-Encoding": "gzip"},
    503: {"Retry-After": "1"},
}


def response_to(problem: Problem, headers: Mapping[str, str] | None = None) -> Response:
    return Response(
        bytes(problem.body), problem.status, {**_HEADERS.get(problem.status, {}), **(headers or {})}, MEDIA_TYPE
    )


async def refuse(_: Request, error: Exception) -> Response:
    """Starlette's handler for whatever a route raises."""
    match error:
        case Problem():
            return response_to(error)
        case HTTPException(status_code=405):
            return response_to(Problem("method-not-allowed", "This route does not take that method."), error.headers)
        case HTTPException():
            return response_to(Problem("not-found", "There is no such route; /docs lists them."))
    return response_to(internal())
