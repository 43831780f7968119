"""What a request's headers say of compression. The workers do the compressing."""

import re

from starlette.types import Scope

from ll1.serving.problems import Problem

_GZIP = (b"gzip", b"x-gzip")
_NO_WEIGHT = re.compile(rb"\s*q\s*=\s*0(\.0*)?")


def is_gzipped(scope: Scope) -> bool:
    """Whether the body is. Any other coding is refused."""
    codings = [coding for coding in _listed(scope, b"content-encoding") if coding not in (b"", b"identity")]
    if len(codings) > 1 or (codings and codings[0] not in _GZIP):
        named = b", ".join(codings)[:100].decode("latin-1")
        raise Problem("unsupported-encoding", f"The body's Content-Encoding is {named!r}; send it plain, or as gzip.")
    return bool(codings)


def takes_gzip(scope: Scope) -> bool:
    """Whether the answer may be."""
    is_taken = {}
    for item in _listed(scope, b"accept-encoding"):
        coding, _, weight = item.partition(b";")
        is_taken[coding.rstrip()] = not _NO_WEIGHT.fullmatch(weight)
    return is_taken.get(b"gzip", is_taken.get(b"*", False))


def _listed(scope: Scope, name: bytes) -> list[bytes]:
    return [item.strip() for key, value in scope["headers"] if key == name for item in value.lower().split(b",")]
