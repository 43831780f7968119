"""JSON of plain data, in a way that survives running out of memory."""

from typing import cast

import msgspec

_ENCODER = msgspec.json.Encoder()


def json_bytes(data: object) -> bytes:
    """Where they cannot grow their buffer, orjson and msgspec's `encode` crash the process. This raises MemoryError."""
    _ENCODER.encode_into(data, text := bytearray())
    # It serves wherever bytes do, and a copy would double the memory.
    return cast(bytes, text)
