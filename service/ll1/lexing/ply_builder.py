"""The one call to `ply.lex.lex`, with its errors named and its globals left as they were."""

import threading
from typing import Any

from ply import lex

from ll1.errors import LexerError

_LOCK = threading.Lock()


class _Log:
    """PLY logs what is wrong, then raises a bare "Can't build lexer"."""

    def __init__(self) -> None:
        self.errors: list[str] = []

    def error(self, message: str, *arguments: object) -> None:
        self.errors.append(message % arguments)

    def warning(self, *_: object) -> None:
        """A missing `t_error` and the like are no concern here."""


def last_built() -> Any:
    """Code that calls a bare `lex.lex(…)` keeps no name for its lexer, but PLY does."""
    return vars(lex).get("lexer")


def build_lexer(rules: object, **options: object) -> Any:
    """A PLY lexer from a module or an object of rules."""
    log = _Log()
    with _LOCK:
        # A program that uses this library may rely on PLY's "last lexer built".
        defaults = {name: value for name, value in vars(lex).items() if name in ("lexer", "token", "input")}
        try:
            return lex.lex(module=rules, errorlog=log, **options)
        except SyntaxError as error:
            raise LexerError("; ".join(log.errors) or str(error)) from None
        finally:
            vars(lex).update(defaults)
