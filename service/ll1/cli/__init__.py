"""The `ll1` command. It turns its arguments into the request that the service would get."""

import io
import os
import re
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import orjson

from ll1.cli.arguments import parse_arguments
from ll1.cli.importing import run_import
from ll1.cli.reports import BAD_CALL, INTERRUPTED, NO, REPORTS, YES, Report
from ll1.documents import OF_A_PARSE
from ll1.errors import LL1Error, NotLL1Error, NotLRError, RequestError
from ll1.lexing.registry import Registry, check_options
from ll1.notation.encoding import decode_file
from ll1.operations import OPERATIONS, answers, perform
from ll1.operations.loader import Loader
from ll1.operations.requests import validate
from ll1.positions import caret_under, visible
from ll1.serving.settings import read_settings

# The settings that apply outside `serve`.
_VARIABLES = ("LL1_ENCODING", "LL1_LANGUAGES", "LL1_LEXER", "LL1_MAX_")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and give its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        report = _Call(parse_arguments(arguments)).run()
    except KeyboardInterrupt:
        return INTERRUPTED
    try:
        sys.stdout.buffer.write(report.result.encode(errors="backslashreplace"))
        sys.stdout.flush()
    except OSError as error:
        # Python would complain again when it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            report = Report(BAD_CALL, "", [f"ll1: Cannot write the result: {error.strerror}."])
    for remark in report.remarks:
        print(remark, file=sys.stderr)
    return report.status


class _Call:
    def __init__(self, options: dict[str, Any]) -> None:
        self._command: str = options.pop("command")
        self._as_json: bool = options.pop("json", False)
        self._names: dict[str, str] = {}
        self._notes: list[str] = []
        self._encoding = ""
        self._request = options

    def run(self) -> Report:
        try:
            # What a plugin prints must not spoil the result.
            with redirect_stdout(sys.stderr):
                report = {"serve": self._serve, "import": self._import}.get(self._command, self._answer)()
        except LL1Error as error:
            report = self._refusal(error)
        return report._replace(remarks=self._notes + report.remarks)

    def _answer(self) -> Report:
        loader = self._loader()
        self._read_files()
        try:
            orjson.dumps(self._request)
        except TypeError:
            raise RequestError("An argument is not valid UTF-8.") from None
        if not self._as_json:
            request = validate(self._request, OPERATIONS[self._command].request)
            return REPORTS[self._command](loader, request, self._names.get("source", ""))
        answer = perform(loader, self._command, self._request)
        status = YES if answer.get("is_ll1", answer.get("deterministic", True)) and not answer.get("errors") else NO
        return Report(status, b"".join([*answers.encode(answer, loader.limits), b"\n"]).decode(), [])

    def _serve(self) -> Report:
        from ll1.api.server import serve  # The other commands start faster without the web stack.

        settings = read_settings(self._request, os.environ)
        check_options(settings.lexer, map(Path, settings.languages), settings.encoding)
        return Report(YES if serve(settings) else BAD_CALL, "", [])

    def _import(self) -> Report:
        return run_import(self._request)

    def _loader(self) -> Loader:
        request = self._request
        variables = {name: text for name, text in os.environ.items() if name.startswith(_VARIABLES)}
        settings = read_settings({name: request.pop(name, None) for name in ("languages", "encoding")}, variables)
        self._encoding = settings.encoding
        lexers = list(settings.lexer)
        if "=" in request.get("lexer", ""):
            lexers.append(request["lexer"])
            request["lexer"] = request["lexer"].partition("=")[0]
        registry = Registry(lexers, settings.languages, settings.encoding)
        self._notes += (f"note: {doubt}" for doubt in registry.doubts)
        self._notes += (f"warning: The plugin {name} failed to load: {why}" for name, why in registry.failures.items())
        return Loader(registry, settings.limits)

    def _read_files(self) -> None:
        request = self._request
        files = [request.pop(name) for name in ("grammar_file", "source_file") if name in request]
        lexer_alone = self._command == "tokens" and "lexer" in request and len(files) < 2
        lexer_alone = lexer_alone and not any(name.endswith(".ll1") for name in files)
        if "language" not in request and not lexer_alone:
            if not files:
                raise RequestError("Give a GRAMMAR file, or --language.")
            self._names["grammar"] = files.pop(0)
        if self._command in ("parse", "tokens") or request.get("artefact") in OF_A_PARSE:
            self._names["source"] = files.pop(0) if files else "-"
        if files:
            raise RequestError(f"There is no use for the file {files[0]}.")
        if list(self._names.values()) == ["-", "-"]:
            raise RequestError("The grammar and the source cannot both be standard input.")
        for field, name in self._names.items():
            try:
                data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
            except OSError as error:
                raise RequestError(f"Cannot read {name}: {error.strerror}.") from None
            request[field], doubt = decode_file(data, self._encoding, name)
            self._notes += [f"note: {doubt}"] if doubt else []

    def _refusal(self, error: LL1Error) -> Report:
        status = NO if isinstance(error, NotLL1Error | NotLRError) else BAD_CALL
        if self._as_json:
            return Report(status, f"{orjson.dumps(answers.problem(error)).decode()}\n", [])
        field = "source" if "offset" in error.facts else "grammar"
        if not (error.line and error.column and field in self._request):
            return Report(status, "", [f"ll1: {visible(error.detail)}"])
        line = [*re.split(r"\r\n?|\n", self._request[field])[error.line - 1 :], ""][0]
        message = f"{self._names[field]}:{error.line}:{error.column}: {visible(error.detail)}"
        return Report(status, "", [message, caret_under(line[: error.column - 1], line[error.column - 1 :])])
