"""Rules over characters, which may name each other, as token patterns that take their longest match."""

from collections.abc import Iterator, Mapping

from ll1.notation.draft import Draft, Token
from ll1.notation.expressions.automaton import Automaton, TooLarge, automaton_of
from ll1.notation.expressions.characters import END
from ll1.notation.expressions.elimination import MAX_SIZE, expression_of
from ll1.notation.expressions.printing import pattern_of
from ll1.notation.expressions.tree import NOTHING, Node, choice, fold, literal, rebuilt, symbols_in, walk, ways_of

# No pattern holds a rule that names itself, so it is written out this deep, or as deep as stays this small.
MAX_DEPTH, MAX_UNROLLED_SIZE = 5, 300


class LexicalRules:
    """Each rule is its head and its expression, in which quoted symbols stand for their text."""

    def __init__(self, draft: Draft, rules: Mapping[str, tuple[Token, Node]]) -> None:
        self._draft = draft
        self._rules = rules
        self._resolved: dict[str, Node] = {}
        self._written = 0

    def declare(self, terminal: Token | None, head: Token, root: Node) -> None:
        """Add the token rule for an expression of `head`. Without a terminal, its text is skipped."""
        pattern = self._pattern(head, self.resolved(head, root))
        self._written += len(pattern)
        if self._written > (most := self._draft.options.limits.max_grammar_chars):
            detail = f"Written out, the token rules up to {head.text} pass max_grammar_chars, which is {most}."
            raise self._draft.source.error(head.offset, detail)
        self._draft.add_pattern(terminal, pattern, head.offset)

    def resolved(self, head: Token, root: Node) -> Node:
        """An expression of `head`, over characters alone."""
        self._resolve(root)
        return self._expanded(head, root)

    def _resolve(self, root: Node) -> None:
        """Write out every rule that an expression needs."""
        order, recursive = self._needed(root)
        for depth in range(1, MAX_DEPTH + 1):  # noqa: B007  The last depth is told.
            for name in order:
                self._resolved[name] = self._expanded(*self._rules[name])
            if not recursive or any(self._resolved[name].size > MAX_UNROLLED_SIZE for name in recursive):
                break
        for name in recursive:
            message = (
                f"The token rule {name} is recursive, which a pattern cannot be. "
                f"It is written out {depth} deep, and text that nests deeper is not one token."
            )
            self._draft.source.warn(self._rules[name][0].offset, "recursive-token-rule", message)

    def _needed(self, root: Node) -> tuple[list[str], list[str]]:
        """The rules that are still to write out, each after those that it names; and those that close a cycle."""
        order: dict[str, None] = {}
        recursive: dict[str, None] = {}
        path = {"": self._names_in(root)}
        while path:
            name = next(path[current := next(reversed(path))], None)
            if name is None:
                order[current] = None
                del path[current]
            elif name in path:
                recursive[name] = None
            elif name not in order and name not in self._resolved:
                path[name] = self._names_in(self._rules[name][1])
        return list(order)[:-1], list(recursive)

    def _names_in(self, root: Node) -> Iterator[str]:
        for token in symbols_in(root):
            if token.kind != "quoted":
                if token.text not in self._rules:
                    raise self._draft.source.error(token.offset, f"{token.text} is in a token rule, but is not one.")
                yield token.text

    def _expanded(self, head: Token, root: Node) -> Node:
        def combine(node: Node, parts: list[Node]) -> Node:
            if token := node.token:
                return literal(token.text) if token.kind == "quoted" else self._resolved.get(token.text, NOTHING)
            if sum(part.size for part in parts) > MAX_SIZE:
                raise TooLarge
            node = rebuilt(node, parts)
            return expression_of(automaton_of(*node.parts)) if node.kind == "except" else node

        try:
            return fold(root, combine)
        except TooLarge:
            detail = f"The token rule {head.text} is too large, once the rules that it names are written out."
            raise self._draft.source.error(head.offset, detail) from None

    def _pattern(self, head: Token, root: Node) -> str:
        # A lazy repeat makes one alternative's match end the others, so they cannot be rules of their own.
        is_lazy = any(node.lazy for node in walk(root))
        ways = [self._longest(head, way) for way in ([root] if is_lazy else ways_of(root))]
        return pattern_of(choice(ways), bracketed=is_lazy)

    def _longest(self, head: Token, root: Node) -> Node:
        """An expression whose first match is the longest of `root`, and takes text."""
        items = root.parts if root.kind == "sequence" else (root,)
        if items and all(item.ranges and item.ranges[-1][1] <= END for item in items):
            return root
        try:
            automaton = automaton_of(root)
            if automaton.preference_proof and not _may_take_no_text(automaton):
                return root
            return expression_of(automaton, takes_text=True)
        except TooLarge:
            message = f"{head.text} is too intricate to be made to take its longest match; it takes the first."
            self._draft.source.warn(head.offset, "first-match", message)
            return root


def _may_take_no_text(automaton: Automaton) -> bool:
    return automaton.accepts[0] or any(ranges[-1][1] > END for ranges in automaton.moves[0].values())
