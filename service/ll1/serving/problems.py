"""Problems, as RFC 9457 has them."""

from http import HTTPStatus

from ll1.documents.json_bytes import json_bytes

MEDIA_TYPE = "application/problem+json"

# Any other code is a request that was understood and cannot be answered: 422.
STATUS = {
    "bad-json": 400,
    "unauthorised": 401,
    "not-found": 404,
    "method-not-allowed": 405,
    "timeout": 408,
    "too-large": 413,
    "unsupported-encoding": 415,
    "hung-up": 499,
    "internal": 500,
    "overloaded": 503,
    "worker-lost": 503,
}


class Problem(Exception):
    """A refusal. `members` are further members of its JSON."""

    def __init__(self, code: str, detail: str, **members: object) -> None:
        super().__init__(detail)
        self.status = STATUS.get(code, 422)
        title = "Client Closed Request" if code == "hung-up" else HTTPStatus(self.status).phrase
        self.body = json_bytes(
            {"type": "about:blank", "title": title, "status": self.status, "code": code, "detail": detail}
            | {"warnings": []}
            | members
        )


def internal() -> Problem:
    return Problem("internal", "The request met a fault in the service, which has been logged.")


def hung_up() -> Problem:
    """Nobody gets this one; it is for the log and the metrics."""
    return Problem("hung-up", "The caller closed the connection.")


def past_deadline(seconds: float) -> Problem:
    detail = f"The work took more than {seconds:g} s: the limit is deadline."
    return Problem("limit-exceeded", detail, limit="deadline")


def past_memory(cap: int) -> Problem:
    detail = f"The work does not fit in a worker's {cap:,} bytes: the limit is worker_memory_bytes."
    return Problem("limit-exceeded", detail, limit="worker_memory_bytes")


def too_large(what: str, limit: int) -> Problem:
    detail = f"{what} has more than {limit:,} bytes: the limit is max_body_bytes."
    return Problem("too-large", detail, limit="max_body_bytes")


def overloaded(reason: str, limit: str) -> Problem:
    return Problem("overloaded", f"{reason}: the limit is {limit}. Try again shortly.", limit=limit)
