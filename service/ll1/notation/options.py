"""What the caller says about a grammar, besides its text."""

from dataclasses import dataclass
from typing import get_args

from ll1.errors import RequestError
from ll1.grammar.model import EPSILON, Notation
from ll1.limits import DEFAULT_LIMITS, Limits

NOTATIONS = ("auto", *get_args(Notation))


@dataclass(frozen=True, slots=True)
class Options:
    """The arguments of `read_grammar`, checked against each other."""

    notation: str = "auto"
    start: str | None = None
    terminals: frozenset[str] = frozenset()
    end_marker: str = "$"
    epsilon: str | None = None
    separator: str | None = None
    limits: Limits = DEFAULT_LIMITS

    def __post_init__(self) -> None:
        if self.notation not in NOTATIONS:
            raise RequestError(f"notation must be one of {', '.join(NOTATIONS)}.")
        if self.separator not in (None, "|", "/"):
            raise RequestError("separator must be | or /.")
        if self.end_marker.split() != [self.end_marker] or self.end_marker[0] in "'\"":
            raise RequestError("end_marker must be one unquoted symbol, such as $ or #.")
        if self.end_marker == EPSILON:
            raise RequestError("end_marker cannot be ε.")
        if self.epsilon is not None and self.epsilon.split() != [self.epsilon]:
            raise RequestError("epsilon must be one symbol, such as e or #.")
        if self.epsilon in self.terminals:
            raise RequestError(f"{self.epsilon} is given both as epsilon and in terminals.")
        if self.epsilon == (self.separator or "|"):
            raise RequestError(f"{self.epsilon} cannot be both epsilon and the separator.")
        if "" in self.terminals:
            raise RequestError("terminals holds an empty name.")
