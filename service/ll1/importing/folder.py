"""The files of an imported language: their text, a trial of them, and their place in a languages folder."""

import io
import textwrap
from collections.abc import Mapping
from contextlib import redirect_stderr, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from ll1.errors import LexerError, RequestError
from ll1.grammar.model import Grammar
from ll1.importing.companions import prefix_of
from ll1.importing.project import opened
from ll1.lexing import make_lexer
from ll1.lexing.registry import Registry
from ll1.limits import Limits
from ll1.notation import read_grammar, write_grammar

# Only a file that bears this is ever replaced.
MARK = "# Written by ll1 import."


def grammar_text(grammar: Grammar, limits: Limits) -> str:
    """Terminals are declared if the reader would take one for a misspelt nonterminal."""
    text = write_grammar(grammar)
    if read_grammar(text, limits=limits).warnings:
        names = " ".join(name for name in grammar.terminals if name.isidentifier())
        text = "".join(f"%token {line}\n" for line in textwrap.wrap(names, 110, break_long_words=False)) + text
    return f"{MARK}\n{text}"


def marked(code: str) -> str:
    """At the end of the last line, so that lines keep their numbers."""
    return f"{code.rstrip()}  {MARK}\n".lstrip(" ")


def first_that_loads(attempts: list[dict[str, str]], name: str) -> dict[str, str]:
    """Each is loaded as the service will load it, away from the project. If none loads, the last one's error stands."""
    with redirect_stderr(io.StringIO()):
        for files in attempts[:-1]:
            with suppress(LexerError):
                _load(files, name)
                return files
        _load(attempts[-1], name)
    return attempts[-1]


def _load(files: Mapping[str, str], name: str) -> None:
    with TemporaryDirectory() as temporary, opened(folder := Path(temporary).resolve(), on_path=False):
        for file, text in files.items():
            (folder / file).write_text(text, encoding="utf-8")
        registry = Registry(languages=[folder])
        if name in registry.failures:
            raise LexerError(f"The language would fail to load: {registry.failures[name]}")
        if (grammar := registry.language(name)).lexer in (None, name):
            make_lexer(grammar, None, (), registry).scan("", 0)


def write(files: Mapping[str, str], name: str, into: Path) -> list[Path]:
    paths = {into / file: text for file, text in files.items()}
    try:
        if foreign := list(filter(is_foreign, paths)):
            raise RequestError(f"{foreign[0]} is there already, and was not imported. Choose another name or folder.")
        others = tuple(prefix_of(other.stem) for other in into.glob("[!_]*.py") if other.stem != name)
        taken = (path for path, text in paths.items() if path.name.startswith(others) and _differs(path, text))
        if shared := next(taken, None):
            raise RequestError(f"{shared} may belong to another language. Choose another name or folder.")
        into.mkdir(parents=True, exist_ok=True)
        if not is_foreign(lexer := into / f"{name}.py"):
            lexer.unlink(missing_ok=True)
        for path, text in paths.items():
            path.write_text(text, encoding="utf-8", newline="\n")
    except OSError as error:
        raise RequestError(f"Cannot write {error.filename}: {error.strerror}.") from None
    return list(paths)


def _differs(path: Path, text: str) -> bool:
    return path.is_file() and path.read_bytes() != text.encode()


def is_foreign(path: Path) -> bool:
    """Whether it is a file that no import wrote."""
    return path.is_file() and MARK.encode() not in path.read_bytes()
