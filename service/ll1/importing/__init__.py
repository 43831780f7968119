"""From a PLY or SLY project, or from grammar files, to a language that the service can serve.

This runs the project's code, so no request may lead here.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from os import PathLike, fspath
from pathlib import Path

from ll1.errors import Notice, RequestError
from ll1.grammar.model import Grammar
from ll1.importing import folder
from ll1.importing.candidates import FoundLexer
from ll1.importing.companions import Companions
from ll1.importing.from_files import read_files
from ll1.importing.from_parser import read_parser
from ll1.importing.lexers import named_lexer
from ll1.importing.losses import some
from ll1.importing.project import Project, is_dotted_name, opened, split_target
from ll1.limits import DEFAULT_LIMITS, Limits
from ll1.notation.draft import TOKEN_CLASSES

# A missing `calc.y` must not be taken for a module in the package `calc`.
_GRAMMAR_SUFFIXES = (".ll1", ".y", ".yy", ".ypp", ".g4", ".lark", ".bnf", ".ebnf", ".txt")

_Path = str | PathLike[str]


@dataclass(frozen=True, slots=True)
class ImportedLanguage:
    """The files that were written, the grammar in them, where its lexer is from, and what could not be carried."""

    files: list[Path]
    grammar: Grammar
    lexer: str | None
    warnings: list[Notice]


def import_language(
    source: _Path | Sequence[_Path],
    name: str,
    into: _Path,
    *,
    lexer: str | None = None,
    start: str | None = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> ImportedLanguage:
    """Write a language into a folder. `source` is a parser, as `module[:attribute]`, or grammar files."""
    sources = [fspath(source)] if isinstance(source, str | PathLike) else [fspath(path) for path in source]
    if not re.fullmatch(r"[A-Za-z0-9][\w-]*", name, re.ASCII):
        raise RequestError(f"A name has letters and digits, and after the first also _ and -; {name!r} is none.")
    if not sources or (len(sources) > 1 and any(map(_is_python, sources))):
        raise RequestError("Give one parser, or else one or more grammar files.")
    found: FoundLexer | None
    with opened(Path.cwd()) as project:
        if _is_python(sources[0]):
            grammar, found, warnings = read_parser(project, sources[0], lexer, start, limits)
        else:
            grammar, warnings = read_files(list(map(Path, sources)), start, encoding, limits)
            found = named_lexer(project, lexer) if lexer else None
            grammar = replace(grammar, lexer=name) if found else grammar
            warnings += [] if found or folder.is_foreign(Path(into) / f"{name}.py") else _without_patterns(grammar)
        attempts = [_lexer_files(project, name, found, with_scripts) for with_scripts in (False, True)]
    text = folder.grammar_text(grammar, limits)
    files = folder.first_that_loads([{f"{name}.ll1": text, **attempt} for attempt in attempts], name)
    paths = folder.write(files, name, Path(into))
    return ImportedLanguage(paths, grammar, str(found) if found else None, project.warnings + warnings)


def _lexer_files(project: Project, name: str, lexer: FoundLexer | None, with_scripts: bool) -> dict[str, str]:
    if not lexer:
        return {}
    companions = Companions(project, name, with_scripts)
    modules = {name: companions.gather(lexer.code), **companions.copies}
    return {f"{module}.py": folder.marked(code) for module, code in modules.items()}


def _is_python(source: str) -> bool:
    module, _ = split_target(source)
    is_grammar = Path(source).is_file() or source.endswith(_GRAMMAR_SUFFIXES)
    return module.endswith(".py") or (is_dotted_name(module) and not is_grammar)


def _without_patterns(grammar: Grammar) -> list[Notice]:
    """A Bison file leaves its tokens to a lexer that is written elsewhere."""
    known = {grammar.eof, *grammar.aliases.values(), *(rule.name for rule in grammar.token_rules)}
    names = [name for name in grammar.terminals if name.isupper() and name.lower() not in TOKEN_CLASSES]
    if grammar.lexer or grammar.notation != "yacc" or not (names := [name for name in names if name not in known]):
        return []
    message = f"These match only their own names: {some(names)}. Give --lexer, or add `%token NAME /pattern/` lines."
    return [Notice("terminal-not-lexed", message)]
