"""Logs, as one JSON object a line on standard error. They never hold a caller's grammar or source."""

import logging
import os
import time
import traceback
from contextlib import suppress
from pathlib import Path

from ll1.documents.json_bytes import json_bytes


def log(level: str, message: str, descriptor: int = 2, **facts: object) -> None:
    """One write for each line, so that lines from several processes never mix."""
    record = {"time": round(time.time(), 3), "level": level, "message": message, **facts}
    with suppress(OSError):
        os.write(descriptor, json_bytes(record) + b"\n")


def describe(error: BaseException) -> dict[str, object]:
    """An exception's type and where it arose. Its text is left out, as that could quote the request."""
    frames = traceback.extract_tb(error.__traceback__)[-10:]
    return {"error": type(error).__name__, "at": [f"{Path(frame.filename).name}:{frame.lineno}" for frame in frames]}


class Handler(logging.Handler):
    """Brings uvicorn's and asyncio's records into the same form."""

    def emit(self, record: logging.LogRecord) -> None:
        error = record.exc_info[1] if record.exc_info else None
        log(record.levelname.lower(), record.getMessage().strip(), 2, **(describe(error) if error else {}))
