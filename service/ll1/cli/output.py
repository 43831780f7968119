"""Where reports go: results to standard output or a file, and remarks to standard error."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import BinaryIO, TextIO

from ll1.cli.blocks import Block, lines_of
from ll1.cli.reports import BAD_CALL, Report, failure
from ll1.cli.screen import Screen

LINES_PER_WRITE = 2_000


class Output:
    """The file is opened for the first result, so a refusal leaves it as it was. `mark` then begins it."""

    def __init__(self, path: str | None, mark: bytes = b"") -> None:
        self.remarks_screen = _screen_of(sys.stderr)
        self.is_closed = False
        self.path = path
        self._mark = mark
        self._file: BinaryIO | None = None
        self._stdout = sys.stdout
        self._screen = Screen() if path else _screen_of(sys.stdout)

    def write(self, report: Report) -> int:
        """Gives the report's status, unless it cannot be written."""
        try:
            if report.result is not None:
                self._write_result(report.result)
        except OSError as error:
            self.is_closed = True
            if not self.path:
                # Python would complain again when it flushes on exit.
                os.dup2(os.open(os.devnull, os.O_WRONLY), self._stdout.fileno())
            if not isinstance(error, BrokenPipeError):
                cause = f"Cannot write {self.path or 'the result'}: {error.strerror}."
                report = Report(BAD_CALL, None, [failure(cause)])
        for remark in report.remarks:
            print(*lines_of(remark, self.remarks_screen), sep="\n", file=sys.stderr)
        return report.status

    def _write_result(self, result: str | Sequence[Block]) -> None:
        if not self.path:
            self._write_to(self._stdout.buffer, result)
            return
        if self._file is None:
            self._file = open(self.path, "wb")  # noqa: SIM115
            self._file.write(self._mark)
        self._write_to(self._file, result)

    def _write_to(self, stream: BinaryIO, result: str | Sequence[Block]) -> None:
        for text in [result] if isinstance(result, str) else self._texts(result):
            stream.write(text.encode(errors="backslashreplace"))
        stream.flush()

    def _texts(self, blocks: Sequence[Block]) -> Iterator[str]:
        for index, block in enumerate(blocks):
            yield "\n" * bool(index)
            lines = lines_of(block, self._screen)
            while batch := list(islice(lines, LINES_PER_WRITE)):
                yield "\n".join([*batch, ""])

    def close(self) -> None:
        # Each result has been flushed, or its failure reported.
        with suppress(OSError):
            if self._file:
                self._file.close()


def _screen_of(stream: TextIO | None) -> Screen:
    if not (stream and stream.isatty()):
        return Screen()
    from ll1.cli.terminal import Terminal  # A script's calls start faster without rich.

    return Terminal(stream)
