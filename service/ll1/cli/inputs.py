"""Which of a command's files is the grammar, and which are sources."""

import sys
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from ll1.documents import OF_A_PARSE
from ll1.errors import RequestError
from ll1.notation.encoding import decode_file
from ll1.positions import visible


class Input(NamedTuple):
    """A file, `-` for standard input, or a `text` that was given in the call."""

    name: str
    text: str | None = None

    def read(self, encoding: str) -> tuple[str, str | None]:
        """The text, and any doubt about its encoding."""
        if self.text is not None:
            return self.text, None
        try:
            data = sys.stdin.buffer.read() if self.name == "-" else Path(self.name).read_bytes()
        except OSError as error:
            raise RequestError(f"Cannot read {visible(self.name)}: {error.strerror}.") from None
        return decode_file(data, encoding, visible(self.name))


def take_inputs(command: str, options: dict[str, Any], output: str | None) -> tuple[Input | None, list[Input]]:
    """The grammar and the sources. They are taken out of the options, which leaves the fields of a request."""
    files: list[str] = [options.pop("grammar_file")] if "grammar_file" in options else []
    files += options.pop("source_files", ())
    texts: list[str] = options.pop("texts", [])
    _protect(files, output)
    grammar = None
    if "language" not in options and not (command == "tokens" and _needs_no_grammar(options, files, texts)):
        if not files:
            raise RequestError("Give a GRAMMAR file, or --language.")
        grammar = Input(files.pop(0))
    sources = list(map(Input, files))
    sources += (Input(f"<text {n}>" if len(texts) > 1 else "<text>", text) for n, text in enumerate(texts, 1))
    needs_source = command in ("parse", "tokens") or options.get("artefact") in OF_A_PARSE
    takes_source = needs_source or options.get("artefact") == "solution"
    if command != "parse" and (spare := sources[takes_source:]):
        raise RequestError(f"There is no use for {'the file ' * (spare[0].text is None)}{visible(spare[0].name)}.")
    if needs_source and not sources:
        sources = [Input("-")]
    if grammar == Input("-") and grammar in sources:
        raise RequestError("The grammar and the source cannot both be standard input.")
    if sources.count(Input("-")) > 1:
        raise RequestError("Standard input can be only one of the sources.")
    return grammar, sources


def _needs_no_grammar(options: dict[str, Any], files: list[str], texts: list[str]) -> bool:
    """Beside `--lexer`, a lone file is the source, unless it is a `.ll1`."""
    return "lexer" in options and len(files) + len(texts) < 2 and not any(name.endswith(".ll1") for name in files)


def _protect(files: list[str], output: str | None) -> None:
    for name in files if output else ():
        with suppress(OSError):
            if Path(name).is_file() and Path(name).samefile(output or ""):
                raise RequestError(f"The result would overwrite {visible(name)}, which is an input.")
