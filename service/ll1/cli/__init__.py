"""The `ll1` command."""

import codecs
import io
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, redirect_stdout
from pathlib import Path
from typing import Any

import orjson

from ll1.cli.arguments import parse_arguments
from ll1.cli.call import Call, refusal
from ll1.cli.importing import run_import
from ll1.cli.inputs import take_inputs
from ll1.cli.of_grammars import languages_report
from ll1.cli.output import Output
from ll1.cli.reports import BAD_CALL, INTERRUPTED, YES, Report, note, warning
from ll1.errors import LL1Error
from ll1.lexing.registry import Registry, check_options
from ll1.serving.settings import read_settings

# The settings that apply outside `serve`.
_VARIABLES = ("LL1_ENCODING", "LL1_LANGUAGES", "LL1_LEXER", "LL1_MAX_")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and give its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    options = parse_arguments(arguments)
    command, as_json, path = options.pop("command"), options.pop("json", False), options.pop("output", "-")
    # Without a byte-order mark, Excel reads CSV in the system's code page.
    mark = codecs.BOM_UTF8 if options.get("format") == "csv" and not as_json else b""
    status = YES
    # What a plugin prints must not spoil the result.
    with closing(Output(None if path == "-" else path, mark)) as output, redirect_stdout(sys.stderr):
        try:
            for report in _reports(command, options, as_json, output):
                status = max(status, output.write(report))
                if output.is_closed:
                    break
        except LL1Error as error:
            return output.write(refusal(error, as_json))
        except KeyboardInterrupt:
            return INTERRUPTED
    return status


def _reports(command: str, options: dict[str, Any], as_json: bool, output: Output) -> Iterator[Report]:
    if command in ("serve", "import"):
        yield _serve(options) if command == "serve" else run_import(options)
        return
    variables = {name: text for name, text in os.environ.items() if name.startswith(_VARIABLES)}
    settings = read_settings({name: options.pop(name, None) for name in ("languages", "encoding")}, variables)
    lexers = list(settings.lexer)
    if "=" in options.get("lexer", ""):
        lexers.append(options["lexer"])
        options["lexer"] = options["lexer"].partition("=")[0]
    registry = Registry(lexers, settings.languages, settings.encoding)
    failures = (f"The plugin {name} failed to load: {why}" for name, why in registry.failures.items())
    yield Report(YES, None, [*map(note, registry.doubts), *map(warning, failures)])
    if command == "languages":
        yield _languages_json(registry) if as_json else languages_report(registry)
        return
    grammar, sources = take_inputs(command, options, output.path)
    call = Call(command, options, as_json, registry, settings.limits, settings.encoding)
    yield from call.reports(grammar, sources, output.remarks_screen)


def _serve(options: dict[str, Any]) -> Report:
    from ll1.api.server import serve  # The other commands start faster without the web stack.

    settings = read_settings(options, os.environ)
    check_options(settings.lexer, map(Path, settings.languages), settings.encoding)
    return Report(YES if serve(settings) else BAD_CALL, None)


def _languages_json(registry: Registry) -> Report:
    texts = registry.languages.items()
    languages = [{"name": name, "grammar": text, "lexer": registry.language(name).lexer} for name, text in texts]
    return Report(YES, f"{orjson.dumps({'languages': languages}).decode()}\n")
