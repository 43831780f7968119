"""What the server and a worker say to each other: a header, then as many bytes as it announces."""

import struct

# To a worker: the operation's name, and the length of the request's body.
JOB = struct.Struct("!12sQ")
# From a worker: an HTTP status or one of those below, and the length of the answer.
REPLY = struct.Struct("!HQ")

# The worker has started. The answer lists what is installed.
READY = 1
# The job is too much for the quick worker, and should go to another.
DEFERRED = 2
