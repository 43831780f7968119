"""gzip, both ways. It is done in the workers, under their deadline and their cap on memory."""

import gzip
import io
import zlib
from collections.abc import Iterable

from ll1.limits import MIB
from ll1.serving.problems import Problem, too_large

try:
    # Several times as fast as zlib, but built only for the common processors.
    from isal.isal_zlib import compressobj
except ImportError:
    from zlib import compressobj  # type: ignore[assignment, unused-ignore]

_FASTEST = 1
_GZIP_FORMAT = 16 + zlib.MAX_WBITS


def inflate(body: bytes, max_body_bytes: int) -> bytes:
    """Stops at the limit, as a small body can stand for a thousand times its size."""
    inflated = io.BytesIO()
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(body)) as file:
            while inflated.write(file.read(MIB)):
                if inflated.tell() > max_body_bytes:
                    raise too_large("The inflated body", max_body_bytes)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise Problem("bad-json", f"The body's Content-Encoding is gzip, but it cannot be inflated: {error}.") from None
    return inflated.getvalue()


def deflate(chunks: Iterable[bytes]) -> list[bytes]:
    compressor = compressobj(_FASTEST, zlib.DEFLATED, _GZIP_FORMAT)
    return [*map(compressor.compress, chunks), compressor.flush()]
