"""HTTP on a bare socket, for what a well-behaved client would not send."""

import socket
from contextlib import closing
from http.client import HTTPResponse
from typing import NamedTuple


class Reply(NamedTuple):
    status: int
    body: bytes


def connect(server):
    return socket.create_connection(("127.0.0.1", int(server.url.rpartition(":")[2])), timeout=60)


def post(rest, operation="parse"):
    """A request, from its further headers and what follows them."""
    return b"POST /v1/%s HTTP/1.1\r\nHost: x\r\n%s" % (operation.encode(), rest)


def raw(server, rest, operation="parse"):
    connection = connect(server)
    connection.sendall(post(rest, operation))
    return connection


def reply_on(connection):
    with closing(HTTPResponse(connection)) as reply:
        reply.begin()
        return Reply(reply.status, reply.read())
