"""One run of a method, and all that can be drawn from it."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

from ll1.attributes.evaluation import ActionFailure, Places, evaluate
from ll1.core.arrays import Ints
from ll1.errors import ActionError, Notice
from ll1.grammar.wording import as_written
from ll1.lexing import Lexer, too_many_errors
from ll1.lexing.messages import MAX_EOFS
from ll1.lexing.tokens import SourceError, Tokens
from ll1.parsing.method import Acceptance, Method, Rejection
from ll1.parsing.prepared import PreparedGrammar
from ll1.parsing.recovery import Recovery
from ll1.parsing.textbook_signs import needless_signs
from ll1.trees.leaves import Mend
from ll1.trees.nodes import Node
from ll1.trees.options import TreeOptions
from ll1.trees.tree import Tree

_TWO_TREES = Notice("ambiguous", "This input has more than one tree.")


class ParseRun:
    """The verdict on some tokens. `has_tree` holds if they were accepted, or mended by recovery."""

    def __init__(self, prepared: PreparedGrammar[Method], tokens: Tokens, recover: bool) -> None:
        self.prepared = prepared
        self.tokens = tokens
        self.errors: list[SourceError] = []
        self.warnings: list[Notice] = [*prepared.warnings, *tokens.warnings]
        self.has_tree = True
        self._mends: list[Mend] = []
        self._left_parse: Callable[[], Ints]
        verdict = self._parse()
        self._rival = verdict.rival if isinstance(verdict, Acceptance) else None
        if isinstance(verdict, Acceptance):
            self._left_parse = verdict.left_parse
            self.warnings += [_TWO_TREES] if self._rival else []
        # If nothing at all can come first, there is no sentence to mend the input into.
        elif recover and (verdict.token or verdict.expected):
            self._recover()
        else:
            self.errors, self.has_tree = [self.tokens.error_at(*verdict, prepared.grammar)], False
        if self.errors:
            self.warnings += needless_signs(tokens, prepared.grammar)

    @classmethod
    def of_source(cls, prepared: PreparedGrammar[Method], lexer: Lexer, source: str, recover: bool) -> "ParseRun":
        return cls(prepared, lexer.scan(source, prepared.limits.max_errors if recover else 0), recover)

    def _parse(self) -> Acceptance | Rejection:
        """Where the input ends and lacks the terminal of `%eof`, that is supplied."""
        method, eof = self.prepared.method, self.prepared.grammar.eof
        verdict = method.parse(self.tokens.kinds)
        for _ in range(MAX_EOFS if eof else 0):
            if isinstance(verdict, Rejection) and verdict.token == len(self.tokens.kinds) and eof in verdict.expected:
                self.tokens = self.tokens.with_last(eof)
                verdict = method.parse(self.tokens.kinds)
        return verdict

    def _recover(self) -> None:
        prepared, limits = self.prepared, self.prepared.limits
        recovery = Recovery(prepared.method.stacks(), self.tokens, prepared.grammar, limits.max_errors)
        self._left_parse, self._mends, self.errors = recovery.left_parse, recovery.mends, recovery.errors
        last = self.errors[-1]
        if len(self.errors) > 1 and last.found == prepared.grammar.end_marker and prepared.grammar.eof in last.expected:
            self.errors.pop()
        if recovery.capped or self.tokens.cut_short:
            self.warnings.append(too_many_errors(limits))

    @cached_property
    def left_parse(self) -> Ints:
        """In the written rules."""
        return self._left_parse()

    def tree(self, options: TreeOptions) -> Tree:
        return self.prepared.tree_maker.tree(self.left_parse, self.tokens, self._mends, options)

    def nodes(self, options: TreeOptions) -> Iterator[tuple[int | None, Node]]:
        return self.tree(options).preorder()

    def two_trees(self, options: TreeOptions) -> list[Tree]:
        """The tree and another, if the input has two. Full ones, with EBNF's helpers, if they would look alike."""
        if not self._rival:
            return []
        make, parses = self.prepared.tree_maker.tree, [self.left_parse, self._rival()]
        one, other = (make(parse, self.tokens, (), options) for parse in parses)
        if one.columns != other.columns:
            return [one, other]
        full = TreeOptions(options.lines, options.spans)
        return [make(parse, self.tokens, (), full, helpers=True) for parse in parses]

    def value(self) -> Any:
        """The start symbol's attribute, for an accepted input."""
        prepared, grammar = self.prepared, self.prepared.grammar
        places = Places(self.tokens.starts, self.tokens.ends, lambda: self.tokens.lines)
        try:
            return evaluate(prepared.shape, prepared.actions, self.left_parse, self.tokens.values, places)
        except ActionFailure as failure:
            production = grammar.productions[failure.production]
            offset = self.tokens.offset(failure.token)
            line, column = self.tokens.place(offset)
            detail = (
                f"The expression of {as_written(grammar, production)} ({production.action}) failed "
                f"at line {line}, column {column} of the source: {failure.reason}."
            )
            raise ActionError(detail, line, column, offset=offset, production=failure.production) from None
