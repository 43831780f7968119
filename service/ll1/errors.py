"""What can go wrong. Each error carries the stable `code` that callers see."""

from dataclasses import dataclass
from typing import ClassVar, get_args


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning: the answer stands, but the caller should know."""

    code: str
    message: str


class LL1Error(Exception):
    """A request that cannot be answered. `facts` are further JSON members of the problem."""

    code: ClassVar[str]

    def __init__(self, detail: str, line: int | None = None, column: int | None = None, **facts: object) -> None:
        super().__init__(detail)
        self.detail = detail
        self.line = line
        self.column = column
        self.facts = facts


class RequestError(LL1Error):
    """Options that are unknown, missing or at odds with each other."""

    code = "bad-request"


class GrammarError(LL1Error):
    """Text or productions that are not a grammar."""

    code = "bad-grammar"


class LexerError(LL1Error):
    """A token rule or a plugin that cannot make a lexer."""

    code = "bad-lexer"


class ActionError(LL1Error):
    """An attribute expression that is not allowed, or that failed on the source."""

    code = "bad-action"


class NotLL1Error(LL1Error):
    """A grammar that the LL(1) analyser cannot run."""

    code = "not-ll1"


class NotLRError(LL1Error):
    """A grammar whose table has conflicts under the LR method that was asked for."""

    code = "not-lr"


class LimitError(LL1Error):
    """Work or an answer larger than the limit that `facts["limit"]` names."""

    code = "limit-exceeded"


def check_choice(name: str, value: str, choices: object) -> None:
    """Refuse a value that a `Literal` type does not list."""
    if value not in get_args(choices):
        raise RequestError(f"`{name}` cannot be {value!r}; the choices are {', '.join(get_args(choices))}.")
