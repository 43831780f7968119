"""A worker process: it loads the plugins, caps its memory, then answers one job at a time."""

import gc
import os
import pickle
import resource
import signal
import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from pathlib import Path
from typing import BinaryIO

import orjson

from ll1.lexing.registry import Registry
from ll1.serving.settings import Settings
from ll1.workers import frames
from ll1.workers.frames import Job, Reply
from ll1.workers.jobs import JobRunner

BUFFER_BYTES = 1 << 16


class _TellingRegistry(Registry):
    """Names each plugin before loading it, since one can end the process or never return."""

    def __init__(self, settings: Settings, tell: Callable[[str], None]) -> None:
        self._tell = tell
        super().__init__(settings.lexer, settings.languages, settings.encoding)
        tell("after loading the plugins")

    def _loading(self, name: str) -> AbstractContextManager[None]:  # type: ignore[override]
        self._tell(f"while loading the plugin {name}")
        return super()._loading(name)


def _installed(registry: Registry) -> dict[str, object]:
    languages = registry.languages.items()
    return {
        "lexers": [{"name": name, "tokens": types} for name, types in registry.lexers.items()],
        "languages": [
            {"name": name, "grammar": text, "lexer": registry.language(name).lexer} for name, text in languages
        ],
        "failures": registry.failures,
        "doubts": registry.doubts,
    }


def _cap_memory(cap: int, quick: bool) -> None:
    """The quick worker may be left without room, as it passes on what it cannot do."""
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if sys.platform == "linux":
        size = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        if size >= cap and not quick:
            raise MemoryError(f"with its plugins it takes {size:,} bytes, and worker_memory_bytes is {cap:,}")
        try:
            resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
        except ValueError:
            raise MemoryError(f"worker_memory_bytes is {cap:,}, more than the system allows a process") from None


def _send(stream: BinaryIO, reply: Reply) -> None:
    stream.write(frames.REPLY.pack(reply.status, sum(map(len, reply.chunks)), reply.is_gzipped))
    stream.writelines(reply.chunks)
    stream.flush()


def _start(incoming: BinaryIO, outgoing: BinaryIO) -> JobRunner:
    stage = ""

    def tell(words: str) -> None:
        nonlocal stage
        stage = words
        _send(outgoing, Reply(frames.STARTING, [words.encode(errors="replace")]))

    settings, quick = pickle.load(incoming)
    # Plugins print the text that they stumble on, and that must not reach the logs.
    log_descriptor, nowhere = os.dup(2), os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nowhere, descriptor)
    try:
        registry = _TellingRegistry(settings, tell)
        runner = JobRunner(settings, registry, quick, log_descriptor)
        installed = orjson.dumps(_installed(registry))
        _cap_memory(settings.worker_memory_bytes, quick)
    except BaseException as error:  # noqa: BLE001
        tell(f"{stage} ({type(error).__name__}: {error})".lstrip())
        # At once: a plugin's threads would hold up an ordinary exit.
        os._exit(1)
    gc.freeze()
    gc.set_threshold(50_000, 20, 20)
    _send(outgoing, Reply(frames.READY, [installed]))
    return runner


def _answer(runner: JobRunner, header: bytes, incoming: BinaryIO) -> Reply:
    operation, length, is_gzipped, takes_gzip = frames.JOB.unpack(header)
    try:
        body = incoming.read(length)
    except MemoryError:
        # Nothing has been read, and the next job begins after it.
        for left in range(length, 0, -BUFFER_BYTES):
            incoming.read(min(left, BUFFER_BYTES))
        return runner.out_of_memory()
    return runner.answer(Job(operation.rstrip(b"\0").decode(), [body], is_gzipped, takes_gzip))


def main() -> None:
    """Serve the socket that is standard input, until the server closes it."""
    # On shutdown the server lets requests finish, and only then closes the socket.
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(0), "wb", BUFFER_BYTES)
    runner = _start(incoming, outgoing)
    while len(header := incoming.read(frames.JOB.size)) == frames.JOB.size:
        _send(outgoing, _answer(runner, header, incoming))


if __name__ == "__main__":
    with suppress(ConnectionError, EOFError):
        main()
