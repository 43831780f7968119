"""A report's rules as alternatives and token rules.

A grammar that spells out its spaces is read character by character. In any other, lexical rules are tokens and white
space between tokens is skipped.
"""

from functools import partial

from ll1.notation.draft import TOKEN_CLASSES, Alternative, Draft, Token
from ll1.notation.expressions import tree
from ll1.notation.expressions.characters import Ranges, classes_of, difference, span, union
from ll1.notation.expressions.lexical_rules import LexicalRules
from ll1.notation.expressions.printing import pattern_of
from ll1.notation.expressions.productions import alternatives_of
from ll1.notation.expressions.tree import Node
from ll1.notation.helpers import Helpers
from ll1.notation.reports.levels import Levels, names_in
from ll1.notation.reports.syntax import Report

_SPACE = span(" ", " ")
_WHITE_SPACE = union(_SPACE, span("\t", "\r"), span("\x85", "\x85"), span("\xa0", "\xa0"))
_MAX_NAME = 40


def read_report(draft: Draft) -> list[Alternative]:
    report = Report(draft)
    if not report.rules:
        raise draft.source.error(0, "This grammar has no rule.")
    alternatives = _Writer(draft, report).alternatives()
    draft.defaults.setdefault("method", "auto")
    return alternatives


class _Writer:
    def __init__(self, draft: Draft, report: Report) -> None:
        self._draft = draft
        self._report = report
        self._rules = rules = report.rules
        start = draft.options.start or (draft.start.text if draft.start else next(iter(rules)))
        self._levels = levels = Levels(rules, start)
        self._lexical = LexicalRules(draft, {name: (rule.head, rule.body) for name, rule in rules.items()})
        self._tokens = levels.tokens - {start}
        self._heads = self._syntactic(start)
        is_declared = any(rule.is_declared_lexical for rule in rules.values()) or report.passed
        self._is_by_character = not is_declared and any(map(self._spells_spaces, self._heads))
        if self._is_by_character:
            self._tokens, self._heads = set(), list(rules)
            draft.defaults.setdefault("whitespace", "strict")

    def _syntactic(self, start: str) -> list[str]:
        """The rules that are no tokens, less those that only tokens use."""
        uses = self._levels.uses
        used = {use for name in self._rules for use in uses[name] if use != name}
        used.update(use for rule in self._report.passed for use in names_in(rule.body))
        pending = [
            name for name in self._rules if name == start or name not in used or name not in self._levels.regular
        ]
        reached = set(pending := [name for name in pending if name not in self._tokens])
        for name in pending:
            found = {use for use in uses[name] if use in self._rules} - self._tokens - reached
            reached |= found
            pending += found
        return [name for name in self._rules if name in reached]

    def _spells_spaces(self, name: str) -> bool:
        rule = self._rules[name]
        for node in tree.walk(rule.body):
            use = node.token
            if node.ranges or (use and (use.kind == "quoted" or use.text in self._levels.regular)):
                seen = union(*(each.ranges for each in tree.walk(self._lexical.resolved(rule.head, node))))
                if not difference(_SPACE, seen) and not difference(seen, _WHITE_SPACE):
                    return True
        return False

    def alternatives(self) -> list[Alternative]:
        ways = [
            (rule.head, offset, tree.fold(way, partial(self._plain, rule.head)))
            for rule in map(self._rules.__getitem__, self._heads)
            for offset, way in rule.ways
        ]
        self._declare_tokens([use for _, _, way in ways for use in tree.symbols_in(way)])
        classes = self._declare_classes(ways)
        helpers, written = Helpers(self._draft, self._rules), []
        for head, offset, way in ways:
            if way is tree.NOTHING:
                raise self._draft.source.error(offset, f"This alternative of {head.text} matches no text.")
            written += alternatives_of(head, tree.fold(way, partial(_with_classes, classes, offset)), offset, helpers)
        return written + helpers.alternatives

    def _plain(self, head: Token, node: Node, parts: list[Node]) -> Node:
        """The node without exceptions, over terminals, nonterminals and sets of characters."""
        if node.kind == "except":
            if all(name in self._levels.regular for name in names_in(node)):
                exact = self._lexical.resolved(head, node)
                if self._is_by_character or exact.kind == "characters":
                    return exact
            message = f"The exception in {head.text} is not one between sets of characters, so it is left out."
            self._draft.source.warn(head.offset, "exception-ignored", message)
            return parts[0]
        if not (use := node.token):
            return tree.rebuilt(node, parts)
        if use.kind == "quoted":
            return tree.literal(use.text) if self._is_by_character or len(use.text) == 1 else node
        if use.text not in self._tokens:
            return node
        may_be_empty = tree.fold(self._lexical.resolved(head, node), _is_nullable)
        return tree.repeat(node, "?") if may_be_empty else node

    def _declare_tokens(self, uses: list[Token]) -> None:
        names = {use.text for use in uses if use.kind == "name"}
        tokens = [rule for name, rule in self._rules.items() if name in self._tokens and name in names]
        for use in {use.text: use for use in uses if use.kind == "quoted"}.values():
            if use.text in self._tokens and use.text in names:
                raise self._draft.source.error(
                    use.offset, f"{use.text} is both a string and a token; rename the token."
                )
            if use.text.lower() in TOKEN_CLASSES and use.text not in names:
                self._lexical.declare(use, use, tree.symbol(use))
        for rule in tokens:
            self._draft.declare(rule.head)
            self._lexical.declare(rule.head, rule.head, rule.body)
        for rule in self._report.passed:
            self._lexical.declare(None, rule.head, rule.body)
        if tokens and self._levels.is_guessed:
            message = f"These are read as tokens, with no white space inside: {', '.join(r.head.text for r in tokens)}."
            self._draft.source.warn(-1, "ambiguous-tokens", f"{message} To choose, put the tokens after @terminals.")

    def _declare_classes(self, ways: list[tuple[Token, int, Node]]) -> dict[Ranges, list[str]]:
        """A terminal for each class of characters that the rules do not tell apart; for each set, its terminals."""
        sets = {node.ranges: head for head, _, way in ways for node in tree.walk(way) if node.ranges}
        letters, masks = classes_of(list(sets))
        names = {}
        for number, (signature, ranges) in enumerate(letters.items()):
            head = next(head for each, head in sets.items() if masks[each] & signature)
            start, end = ranges[0]
            if len(ranges) == 1 and end - start == 1 and not 0xD800 <= start < 0xE000:
                names[signature] = chr(start)
            else:
                name = pattern_of(tree.characters(ranges))
                names[signature] = name if len(name) <= _MAX_NAME else f"{name[:_MAX_NAME]}…{number}]"
                self._lexical.declare(Token("quoted", names[signature], head.offset), head, tree.characters(ranges))
        return {each: [name for signature, name in names.items() if signature & masks[each]] for each in sets}


def _with_classes(classes: dict[Ranges, list[str]], offset: int, node: Node, parts: list[Node]) -> Node:
    if node.ranges:
        return tree.choice(tree.symbol(Token("quoted", name, offset)) for name in classes[node.ranges])
    return tree.rebuilt(node, parts)


def _is_nullable(node: Node, parts: list[bool]) -> bool:
    if node.kind == "repeat":
        return node.operator != "+" or parts[0]
    return all(parts) if node.kind == "sequence" else any(parts)
