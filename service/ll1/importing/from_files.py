"""The grammar in some files, with a method that takes it."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate
from pathlib import Path

from ll1.errors import GrammarError, Notice, NotLL1Error, NotLRError, RequestError
from ll1.grammar.model import Grammar, MethodName, OnConflict
from ll1.limits import Limits
from ll1.notation import read_grammar
from ll1.notation.encoding import Decoded, decode_file
from ll1.parsing.choice import prepare

_GLR = re.compile(r"^\s*%(?:glr-parser|nondeterministic-parser)\b", re.MULTILINE)
_LR1 = re.compile(r"^\s*%define\s+lr[._]type\s+\W?(?:canonical.lr|ielr)", re.MULTILINE)


def read_files(
    paths: Sequence[Path], start: str | None, encoding: str | None, limits: Limits
) -> tuple[Grammar, list[Notice]]:
    """They are read as one text, but each error and warning names its own file and line."""
    files = [_decoded(path, encoding) for path in paths]
    texts = [re.sub(r"\r\n?", "\n", file.text).removesuffix("\n") + "\n" for file in files]
    firsts = list(accumulate((text.count("\n") for text in texts[:-1]), initial=1))

    def place(line: int) -> str:
        index = bisect_right(firsts, line) - 1
        return f"{paths[index]}:{line - firsts[index] + 1}"

    try:
        grammar = read_grammar(text := "".join(texts), start=start, limits=limits)
    except GrammarError as error:
        if error.line:
            raise GrammarError(f"{place(error.line)}:{error.column}: {error.detail}") from None
        raise
    warnings = [Notice("encoding-guessed", file.doubt) for file in files if file.doubt]
    warnings += [
        replace(notice, message=re.sub(r"^Line (\d+)", lambda match: place(int(match[1])), notice.message))
        for notice in grammar.warnings
    ]
    for method, on_conflict in _methods(grammar, text):
        with suppress(NotLL1Error, NotLRError):
            prepare(grammar, method, True, on_conflict, limits)
            break
    else:
        method, on_conflict = prepare(grammar, "auto", True, "refuse", limits).method.name, None
    if grammar.method not in (None, method):
        message = f"`%method {grammar.method}` does not take the grammar, so the method is {method}."
        warnings.append(Notice("method-changed", message))
    return replace(grammar, method=method, on_conflict=on_conflict), warnings


def _decoded(path: Path, encoding: str | None) -> Decoded:
    try:
        return decode_file(path.read_bytes(), encoding, str(path))
    except OSError as error:
        raise RequestError(f"Cannot read {path}: {error.strerror}.") from None


def _methods(grammar: Grammar, text: str) -> list[tuple[MethodName, OnConflict | None]]:
    """Those to try before `auto`: the grammar's own, or those that give the trees of Bison."""
    if grammar.method or (grammar.on_conflict and grammar.notation != "yacc"):
        return [(grammar.method or "ll1", grammar.on_conflict)]
    if grammar.notation != "yacc" or "%%" not in text:
        return []
    if _GLR.search(text):
        return [("general", None)]
    method: MethodName = "lr1" if _LR1.search(text) else "lalr1"
    return [(method, None), (method, "greedy")]
