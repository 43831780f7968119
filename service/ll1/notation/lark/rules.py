"""Lark's rules as alternatives, with templates and counted repeats written out."""

from functools import partial

from ll1.notation.draft import Alternative, Draft, Token
from ll1.notation.expressions import tree
from ll1.notation.expressions.productions import alternatives_of
from ll1.notation.expressions.tree import Node
from ll1.notation.helpers import Helpers
from ll1.notation.lark.atoms import Name, is_terminal
from ll1.notation.lark.statements import Definition, File, read_file
from ll1.notation.lark.terminals import counts_of
from ll1.notation.lark.vocabulary import Vocabulary

# Written out, the rules may hold this many symbols for each production that `max_productions` allows.
_SYMBOLS_A_PRODUCTION = 10

_Bindings = dict[str, Token]


def read_lark(draft: Draft) -> list[Alternative]:
    file = read_file(draft)
    if use := undefined_name(file):
        raise draft.source.error(use.offset, f"{use.text} is used, but is neither defined nor imported.")
    rules = {name: each for name, each in file.definitions.items() if not is_terminal(name) and not each.parameters}
    if not rules:
        raise draft.source.error(0, "This Lark grammar has no rule. A rule's name is in lower case.")
    start = draft.options.start or ("start" if "start" in rules else next(iter(rules)))
    if start not in rules:
        raise draft.source.error(0, f"The start symbol {start} has no rule.")
    draft.start = rules[start].head
    draft.defaults |= {"method": "auto", "whitespace": "strict"}
    alternatives = _Writer(draft, file).alternatives(rules[start])
    reached = {alternative.head.text for alternative in alternatives}
    for name, rule in rules.items():
        if name not in reached:
            message = f"{name} cannot be reached from {start}, so it is left out with its tokens."
            draft.source.warn(rule.head.offset, "rule-left-out", message)
        elif rule.priority:
            message = f"The priority of {name} is not carried: it does not choose among the trees of an input."
            draft.source.warn(rule.head.offset, "rule-priority", message)
    return alternatives


def undefined_name(file: File) -> Token | None:
    for definition in (*file.definitions.values(), *file.ignored):
        uses = list(tree.symbols_in(definition.body))
        for use in uses:
            if isinstance(use, Name):
                if use.text not in file.definitions and use.text not in definition.parameters:
                    return use
                uses += use.arguments
    return None


class _Writer:
    def __init__(self, draft: Draft, file: File) -> None:
        self._draft = draft
        self._definitions = file.definitions
        self._vocabulary = Vocabulary(draft, file)
        self._heads: dict[tuple[str, ...], Token] = {}
        self._taken = set(file.definitions)
        self._instances: dict[str, int] = {}
        self._pending: list[tuple[Token, Definition, _Bindings]] = []
        self._size = 0

    def alternatives(self, start: Definition) -> list[Alternative]:
        """Those of the rules that the start reaches, in written order, and then those of the helpers."""
        self._head(start, [])
        ways = []
        for head, definition, bindings in self._pending:
            for way in definition.ways:
                self._spend(head, way.body.size)
                ways.append((head, way, tree.fold(way.body, partial(self._written_out, head, bindings))))
        self._vocabulary.declare()
        helpers, written = Helpers(self._draft, self._taken), []
        for head, way, body in sorted(ways, key=lambda each: each[0].offset):
            for alternative in alternatives_of(head, body, way.offset, helpers):
                alternative.label = way.alias
                written.append(alternative)
        return written + helpers.alternatives

    def _written_out(self, head: Token, bindings: _Bindings, node: Node, parts: list[Node]) -> Node:
        if node.token:
            return tree.symbol(self._symbol(self._bound(node.token, bindings)))
        if not node.operator.startswith("{"):
            return tree.rebuilt(node, parts)
        (part,), (least, most) = parts, counts_of(node.operator)
        self._spend(head, most * (part.size + 2))
        # Options nest, as in `a (a (a)?)?`, so that a text has one tree.
        rest = tree.EMPTY
        for _ in range(most - least):
            rest = tree.repeat(tree.sequence([part, rest]), "?")
        return tree.sequence([*[part] * least, rest])

    def _bound(self, use: Token, bindings: _Bindings) -> Token:
        """What an atom means in one use of a template. It recurses on arguments, which `max_nesting` bounds."""
        if not isinstance(use, Name):
            return self._vocabulary.terminal(use)
        meant = bindings.get(use.text, use)
        if not use.arguments:
            return meant
        self._spend(use, len(use.arguments))
        template = self._definitions.get(meant.text) if isinstance(meant, Name) else None
        if not template or len(template.parameters) != len(use.arguments):
            count = len(template.parameters) if template else 0
            raise self._draft.source.error(use.offset, f"{meant.text} takes {count} argument{'s' * (count != 1)}.")
        return self._head(template, [self._bound(argument, bindings) for argument in use.arguments])

    def _symbol(self, use: Token) -> Token:
        if not isinstance(use, Name):
            return use
        if is_terminal(use.text):
            return self._vocabulary.terminal(use)
        if self._definitions[use.text].parameters:
            raise self._draft.source.error(use.offset, f"{use.text} is a template, so it needs arguments in braces.")
        return Token("name", self._head(self._definitions[use.text], []).text, use.offset)

    def _head(self, definition: Definition, arguments: list[Token]) -> Token:
        """The nonterminal for a rule. A template's first use has the template's name, and later ones a number too."""
        stem = name = definition.head.text
        key = (stem, *(f"{isinstance(each, Name)} {each.kind} {each.text}" for each in arguments))
        if key not in self._heads:
            self._draft.options.limits.check("max_productions", len(self._heads))
            while stem in self._instances and name in self._taken:
                self._instances[stem] += 1
                name = f"{stem}_{self._instances[stem]}"
            self._instances.setdefault(stem, 1)
            self._taken.add(name)
            self._heads[key] = Token("name", name, definition.head.offset)
            bindings = dict(zip(definition.parameters, arguments, strict=True))
            self._pending.append((self._heads[key], definition, bindings))
        return self._heads[key]

    def _spend(self, at: Token, size: int) -> None:
        self._size += size
        if self._size > _SYMBOLS_A_PRODUCTION * self._draft.options.limits.max_productions:
            detail = "With templates and counted repeats written out, the rules are too large for max_productions."
            raise self._draft.source.error(at.offset, detail)
