"""Whether a compressed answer comes sooner than a plain one, on links of several speeds."""

import math
import time
import zlib
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from http.client import HTTPConnection

import orjson

from benchmarks import inputs
from benchmarks.measure import Row, median_times, require
from tests.support.server import running

# Bytes a second, and the target.
LINKS = {"100 Mbit/s": (12.5e6, 2), "1 Gbit/s": (125e6, None), "loopback": (math.inf, None)}


def _fetch(url: str, body: bytes, coding: str, rate: float) -> tuple[bytes, int]:
    """The answer, and its size as sent. It is read no faster than the link would bring it, and inflated as it comes."""
    with closing(HTTPConnection(url.removeprefix("http://"))) as connection:
        connection.request("POST", "/v1/parse", body, {"Accept-Encoding": coding})
        reply = connection.getresponse()
        decode = zlib.decompressobj(16 + zlib.MAX_WBITS).decompress if coding == "gzip" else bytes
        parts, size, started = [], 0, time.perf_counter()
        while part := reply.read(1 << 18):
            size += len(part)
            time.sleep(max(0, started + size / rate - time.perf_counter()))
            parts.append(decode(part))
    return b"".join(parts), size


def gzip_rows() -> Iterator[Row]:
    body = orjson.dumps({"grammar": inputs.JSON_LL1, "source": inputs.json_source(1_000_000)})
    with running("--workers=1") as server:
        fetch = partial(_fetch, server.url, body)
        (plain, plain_size), (inflated, size) = fetch("identity", math.inf), fetch("gzip", math.inf)
        require(plain == inflated, "the compressed answer differs")
        yield Row("the tree of 1 MB of JSON: its size over gzip's", f"{plain_size:,} B, {size:,} B", plain_size / size)
        for link, (rate, least) in LINKS.items():
            times = median_times({coding: partial(fetch, coding, rate) for coding in ("identity", "gzip")}, rounds=5)
            detail = f"plain {times['identity'] * 1000:.0f} ms, gzip {times['gzip'] * 1000:.0f} ms"
            yield Row(f"the same at {link}: speed of gzip over plain", detail, times["identity"] / times["gzip"], least)
