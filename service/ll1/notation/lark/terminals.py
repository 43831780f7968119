"""Lark's terminals, which may name each other, as regular expressions."""

import re
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from ll1.notation.draft import Draft, Token
from ll1.notation.expressions.tree import Node, fold, symbols_in
from ll1.notation.lark.atoms import Literal, is_terminal
from ll1.notation.lark.statements import Definition
from ll1.notation.widths import PATTERN_ERRORS, widths

UNBOUNDED = 2**32

_COUNTS = {"?": (0, 1), "*": (0, UNBOUNDED), "+": (1, UNBOUNDED)}
_ONE_ITEM = re.compile(r"\\?.|\[(?:\\.|[^\]\\])++\]")


class Regex(NamedTuple):
    """With the lengths of its shortest and longest match, and the text of a plain string."""

    pattern: str
    least: int
    most: int
    string: str | None = None


def counts_of(operator: str) -> tuple[int, int]:
    """How often a repeat takes its part, at least and at most."""
    least, most = _COUNTS.get(operator) or map(int, operator.strip("{}").split(","))
    return least, most


class Terminals:
    """`named` has each terminal that is more than declared."""

    def __init__(self, draft: Draft, definitions: dict[str, Definition]) -> None:
        self._draft = draft
        self._written = 0
        self.named: dict[str, Regex] = {}
        defined = {name: each for name, each in definitions.items() if is_terminal(name) and each.ways}
        needs = {name: [t.text for t in symbols_in(each.body) if t.kind == "name"] for name, each in defined.items()}
        try:
            order = list(TopologicalSorter(needs).static_order())
        except CycleError as cycle:
            head = defined[cycle.args[1][0]].head
            raise draft.source.error(
                head.offset, f"The terminal {head.text} is recursive; only a rule can be."
            ) from None
        for name in filter(defined.__contains__, order):
            self.named[name] = self.regex_of(defined[name].head, defined[name].body)

    def regex_of(self, head: Token, root: Node) -> Regex:
        def combine(node: Node, parts: list[Regex]) -> Regex:
            self._written += sum(len(part.pattern) for part in parts)
            if self._written > (most := self._draft.options.limits.max_grammar_chars):
                detail = f"Written out, the terminals up to {head.text} pass max_grammar_chars, which is {most}."
                raise self._draft.source.error(head.offset, detail)
            return self._leaf(node.token) if node.token else _joined(node, parts)

        regex = fold(root, combine)
        # Lark takes the first alternative that matches. A token rule does that only inside brackets.
        is_bare_choice = "|" in regex.pattern and root.kind != "choice" and not regex.string
        return regex._replace(pattern=f"(?:{regex.pattern})") if is_bare_choice else regex

    def _leaf(self, token: Token) -> Regex:
        if not isinstance(token, Literal):
            if token.text not in self.named:
                detail = f"{token.text} is in a terminal, but is not a terminal with a definition."
                raise self._draft.source.error(token.offset, detail)
            self._written += len(self.named[token.text].pattern)
            return self.named[token.text]
        if token.is_string:
            return Regex(token.regex, len(token.text), len(token.text), token.text)
        try:
            least, most = widths(token.regex)
        except PATTERN_ERRORS as error:
            raise self._draft.source.error(token.offset, f"This pattern cannot be read: {error}.") from None
        return Regex(token.regex, least, min(most, UNBOUNDED))


def _joined(node: Node, parts: list[Regex]) -> Regex:
    if node.kind == "choice":
        # This is the order in which Lark tries them.
        parts = sorted(parts, key=lambda part: (-part.most, -part.least, -len(part.pattern)))
        return Regex(f"(?:{'|'.join(p.pattern for p in parts)})", min(p.least for p in parts), parts[0].most)
    if node.kind == "repeat":
        (part,), (least, most) = parts, counts_of(node.operator)
        item = part.pattern if _ONE_ITEM.fullmatch(part.pattern) else f"(?:{part.pattern})"
        return Regex(item + node.operator, min(part.least * least, UNBOUNDED), min(part.most * most, UNBOUNDED))
    most = min(sum(part.most for part in parts), UNBOUNDED)
    return Regex("".join(part.pattern for part in parts), sum(part.least for part in parts), most)
