"""The lexers and languages that the operator has installed. Requests only look names up here."""

import difflib
import importlib
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial, reduce
from importlib.metadata import entry_points
from os import PathLike
from pathlib import Path
from typing import TypeVar

from ll1.errors import LexerError, LL1Error, RequestError
from ll1.grammar.model import Grammar
from ll1.lexing.plugins import Plugin
from ll1.lexing.plugins.loading import add_to_path, loaded, run_file
from ll1.notation import decode, read_grammar
from ll1.notation.encoding import check_encoding, decode_file

ENTRY_POINT_GROUP = "ll1.lexers"

# What PLY leaves in a folder where a project has been run.
_PLY_TABLES = ("lextab.py", "parsetab.py")

_T = TypeVar("_T")


class Registry:
    """Entry points, then `languages` folders, then `lexers` given as NAME=module[:attribute]; the last of a name wins.

    What fails to load is left out, and `failures` gives the reason by name. Without an `encoding`, `doubts` names
    each file whose encoding had to be guessed.
    """

    def __init__(
        self, lexers: Iterable[str] = (), languages: Iterable[str | PathLike[str]] = (), encoding: str | None = None
    ) -> None:
        lexers, folders = list(lexers), list(map(Path, languages))
        check_options(lexers, folders, encoding)
        self.doubts: list[str] = []
        self._encoding = encoding
        self.failures: dict[str, str] = {}
        self._lexers: dict[str, Plugin] = {}
        self._languages: dict[str, tuple[Grammar, str]] = {}
        for entry in entry_points(group=ENTRY_POINT_GROUP):
            self._add_module(entry.name, entry.module, entry.attr or "")
        for folder in folders:
            self._add_folder(folder)
        for option in lexers:
            # As `python -m` would, but last, so that it hides nothing.
            sys.path.append(str(Path.cwd()))
            name, _, target = option.partition("=")
            self._add_module(name, *target.partition(":")[::2])

    @property
    def lexers(self) -> dict[str, list[str]]:
        """The token types of each lexer."""
        return {name: self._lexers[name].token_types for name in sorted(self._lexers)}

    @property
    def languages(self) -> dict[str, str]:
        """The grammar text of each language."""
        return {name: self._languages[name][1] for name in sorted(self._languages)}

    def language(self, name: str) -> Grammar:
        """The grammar of an installed language, which names its lexer."""
        return self._find("language", name, self._languages, RequestError)[0]

    def plugin(self, name: str) -> Plugin:
        """An installed lexer, for the package's own use."""
        return self._find("lexer", name, self._lexers, LexerError)

    def _find(self, what: str, name: str, known: Mapping[str, _T], error: Callable[[str], LL1Error]) -> _T:
        if name in known:
            return known[name]
        if name in self.failures:
            raise error(f"The {what} {name!r} failed to load: {self.failures[name]}")
        hint = "".join(f" Is it {close!r}?" for close in difflib.get_close_matches(name[:100], known, 1))
        raise error(f"There is no {what} {name!r}; installed are: {', '.join(sorted(known)) or 'none'}.{hint}")

    def _add_module(self, name: str, module_name: str, attribute: str) -> None:
        """A plugin is a language too when a `.ll1` file of the module's name lies beside it."""
        with self._loading(name):
            module, built = loaded(partial(importlib.import_module, module_name))
            self._lexers[name] = Plugin(reduce(getattr, filter(None, attribute.split(".")), module), module, built)
            if (file := getattr(module, "__file__", None)) and (path := Path(file).with_suffix(".ll1")).is_file():
                self._add_language(name, decode(path.read_bytes()), name)

    def _add_folder(self, folder: Path) -> None:
        add_to_path(folder)
        for path in sorted(set(folder.glob("[!._]*.py")) - {folder / name for name in _PLY_TABLES}):
            with self._loading(path.stem):
                module, built = loaded(partial(run_file, path, self._read(path)))
                self._lexers[path.stem] = Plugin(module, module, built)
        for path in sorted(folder.glob("[!._]*.ll1")):
            with self._loading(path.stem):
                lexer = path.stem if path.with_suffix(".py").is_file() else None
                self._add_language(path.stem, self._read(path), lexer)

    def _add_language(self, name: str, text: str, lexer: str | None) -> None:
        grammar = read_grammar(text)
        if not grammar.lexer and not grammar.token_rules:
            grammar = replace(grammar, lexer=lexer)
        self._languages[name] = grammar, text

    def _read(self, path: Path) -> str:
        text, doubt = decode_file(path.read_bytes(), self._encoding, str(path))
        self.doubts += [doubt] if doubt else []
        return text

    @contextmanager
    def _loading(self, name: str) -> Iterator[None]:
        try:
            yield
        except LL1Error as error:
            self.failures[name] = f"{f'line {error.line}: ' if error.line else ''}{error.detail}"
        except (Exception, SystemExit) as error:  # noqa: BLE001
            self.failures[name] = f"{type(error).__name__}: {error}"


def check_options(lexers: Iterable[str], folders: Iterable[Path], encoding: str | None = None) -> None:
    """Refuse what is wrong before anything is loaded."""
    if encoding:
        check_encoding(encoding)
    for option in lexers:
        if not all(option.partition("=")):
            raise RequestError(f"A lexer is given as NAME=module[:attribute], not as {option!r}.")
    for folder in folders:
        if not folder.is_dir():
            raise RequestError(f"The languages folder {str(folder)!r} does not exist.")


@cache
def installed() -> Registry:
    """The registry of the entry points alone."""
    return Registry()
