"""One run of the analyser, and all that can be drawn from it."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from ll1.errors import ActionError, Notice
from ll1.lexing import Lexer, too_many_errors
from ll1.lexing.tokens import SourceError, Tokens
from ll1.parsing.analyser import Rejection
from ll1.parsing.evaluation import ActionFailure, evaluate
from ll1.parsing.leaves import leaves
from ll1.parsing.machine import Machine
from ll1.parsing.recovery import Mend, Recovery
from ll1.parsing.trees import Node, build_tree, preorder


class Outcome:
    """The verdict on some tokens. `has_tree` holds if they were accepted, or mended by recovery."""

    def __init__(self, machine: Machine, tokens: Tokens, recover: bool) -> None:
        self.machine = machine
        self.tokens = tokens
        self.errors: list[SourceError] = []
        self.warnings: list[Notice] = [*machine.warnings, *tokens.warnings]
        self._mends: list[Mend] = []
        self._parse: list[int] = []
        table = machine.table
        verdict = machine.analyser.run(tokens.kinds)
        if not isinstance(verdict, Rejection):
            self._parse = verdict
        elif recover and table.rules[table.grammar.start]:
            recovery = Recovery(table, tokens, machine.limits.max_errors)
            self._parse, self._mends, self.errors = recovery.parse, recovery.mends, recovery.errors
            if recovery.capped or tokens.cut_short:
                self.warnings.append(too_many_errors(machine.limits))
        else:
            self.errors = [tokens.error_at(*verdict, table.grammar.end_marker)]
        self.has_tree = bool(self._parse)

    @classmethod
    def of_source(cls, machine: Machine, lexer: Lexer, source: str, recover: bool) -> "Outcome":
        return cls(machine, lexer.scan(source, machine.limits.max_errors if recover else 0), recover)

    @cached_property
    def left_parse(self) -> list[int]:
        """In the user's rules."""
        return self.machine.as_written(self._parse)

    def tree(self, lines: bool) -> Node:
        return build_tree(self.machine.shape, self.left_parse, leaves(self.tokens, self._mends, lines))

    def nodes(self, lines: bool) -> Iterator[tuple[int | None, Node]]:
        return preorder(self.machine.shape, self.left_parse, leaves(self.tokens, self._mends, lines))

    def value(self) -> Any:
        """The start symbol's attribute, for an accepted input."""
        machine, grammar = self.machine, self.machine.grammar
        try:
            return evaluate(machine.shape, machine.actions, self.left_parse, self.tokens.values)
        except ActionFailure as failure:
            production = grammar.productions[failure.production]
            offset = self.tokens.offset(failure.token)
            line, column = self.tokens.place(offset)
            detail = (
                f"The expression of {production} ({production.action}) failed at line {line}, column {column} "
                f"of the source: {failure.reason}."
            )
            raise ActionError(detail, line, column, offset=offset, production=failure.production) from None
