"""What the server and a worker say to each other: a header, then as many bytes as it announces."""

import struct
from typing import NamedTuple

# To a worker: the fields of a `Job`, with the length in place of the body.
JOB = struct.Struct("!12sQ??")
# From a worker: the same of a `Reply`.
REPLY = struct.Struct("!HQ?")

# The worker has started. The answer lists what is installed.
READY = 1
# The job is too much for the quick worker, and should go to another.
DEFERRED = 2
# What the worker is doing on its way to READY, or what stopped it, as words that the log can quote if it ends there.
STARTING = 3


class Job(NamedTuple):
    operation: str
    body: list[bytes]
    is_gzipped: bool
    takes_gzip: bool


class Reply(NamedTuple):
    """`status` is HTTP's, or one of those above."""

    status: int
    chunks: list[bytes]
    is_gzipped: bool = False
