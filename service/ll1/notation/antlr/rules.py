"""ANTLR's parser rules as alternatives."""

from ll1.notation.antlr.bodies import ANY_TOKEN
from ll1.notation.antlr.files import File, Rule, read_files
from ll1.notation.antlr.operators import declare_precedence
from ll1.notation.antlr.vocabulary import EOF, Vocabulary
from ll1.notation.draft import Alternative, Draft, Token
from ll1.notation.expressions import tree
from ll1.notation.expressions.productions import alternatives_of
from ll1.notation.expressions.tree import Node
from ll1.notation.helpers import Helpers


def read_antlr(draft: Draft) -> list[Alternative]:
    files = read_files(draft)
    rules: dict[str, Rule] = {}
    for file in files:
        rules |= {name: rule for name, rule in file.rules.items() if name not in rules}
    lexical = [rule for name, rule in rules.items() if name[0].isupper()]
    parser = {name: rule for name, rule in rules.items() if not name[0].isupper()}
    if not parser:
        raise draft.source.error(0, "This ANTLR grammar has no parser rule. Put the parser grammar in the same text.")
    _warn_of_options(draft, files, has_lexer=bool(lexical))
    uses = [use for rule in parser.values() for way in rule.ways for use in tree.symbols_in(way.body)]
    for use in uses:
        if use.kind == "name" and not use.text[0].isupper() and use.text not in parser:
            raise draft.source.error(use.offset, f"{use.text} has no rule.")
    tokens = [use for use in uses if use.kind == "quoted" or use.text[0].isupper()]
    vocabulary = Vocabulary(draft, lexical, tokens, any(file.is_case_blind for file in files))
    draft.defaults |= {"method": "auto", "whitespace": "strict" if lexical else None}
    writer = _Writer(draft, parser, vocabulary)
    written, operators = writer.alternatives()
    alternatives = written + writer.helpers.alternatives
    _settle_ends(draft, parser, alternatives, {use.text for use in uses if use.kind == "name"})
    declare_precedence(draft, alternatives, operators)
    return alternatives


def _warn_of_options(draft: Draft, files: list[File], *, has_lexer: bool) -> None:
    for file in files:
        if base := file.options.get("superClass"):
            draft.source.warn(base.offset, "action-ignored", f"The class {base.text} is host code, which is never run.")
        if (lexer := file.options.get("tokenVocab")) and not has_lexer:
            message = f"The tokens are those of {lexer.text}, and no file is opened: put its text after this one."
            draft.source.warn(lexer.offset, "undefined-token", message)


class _Writer:
    def __init__(self, draft: Draft, rules: dict[str, Rule], vocabulary: Vocabulary) -> None:
        self._draft = draft
        self._rules = rules
        self._vocabulary = vocabulary
        self.helpers = Helpers(draft, [*rules, *vocabulary.types])

    def alternatives(self) -> tuple[list[Alternative], list[tuple[Alternative, bool]]]:
        """Those of all rules; and each again with whether it is marked as associating to the right."""
        written = []
        for rule in self._rules.values():
            for way in rule.ways:
                for each in alternatives_of(rule.head, tree.fold(way.body, self._typed), way.offset, self.helpers):
                    each.label = way.label
                    written.append((each, way.is_right))
        return [each for each, _ in written], written

    def _typed(self, node: Node, parts: list[Node]) -> Node:
        """The node with each token as its type, and with `.` and `~` written out."""
        if node.kind == "except":
            return self._others(*parts)
        if not (use := node.token) or (use.kind == "name" and use.text in self._rules):
            return tree.rebuilt(node, parts)
        types = (
            self._vocabulary.types if use.kind == "mark" and use.text == ANY_TOKEN else [self._vocabulary.type_of(use)]
        )
        if not types:
            raise self._draft.source.error(use.offset, "This stands for any token, and the grammar has none.")
        return tree.choice(tree.symbol(Token("quoted", name, use.offset)) for name in types)

    def _others(self, every: Node, removed: Node) -> Node:
        offset = next(tree.symbols_in(every)).offset
        if not all(way.token and way.token.kind == "quoted" for way in tree.ways_of(removed)):
            raise self._draft.source.error(offset, "In a parser rule, ~ takes a token or a choice of tokens.")
        names = {use.text for use in tree.symbols_in(removed)}
        if not (others := [use for use in tree.symbols_in(every) if use.text not in names]):
            raise self._draft.source.error(offset, "This ~ leaves no token.")
        return tree.choice(map(tree.symbol, others))


def _settle_ends(draft: Draft, rules: dict[str, Rule], alternatives: list[Alternative], used: set[str]) -> None:
    """ANTLR names no start rule: it is the first unused one that asks for EOF, else the first. Its EOF goes unsaid."""

    def is_end(use: Token) -> bool:
        return use.kind == "quoted" and use.text == EOF

    def asks_for_end(rule: Rule) -> bool:
        return any(use.text == EOF for way in rule.ways for use in tree.symbols_in(way.body))

    entries = [rule.head for name, rule in rules.items() if name not in used and asks_for_end(rule)]
    draft.start = entries[0] if entries else None
    start = draft.options.start or (draft.start.text if draft.start else next(iter(rules)))
    for each in alternatives:
        if each.head.text == start and start not in used and each.symbols and is_end(each.symbols[-1]):
            each.symbols.pop()
        draft.eof = draft.eof or next(filter(is_end, each.symbols), None)
