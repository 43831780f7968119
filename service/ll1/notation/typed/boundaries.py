"""Whether a name and an arrow start a rule, and whether a line continues one."""

import re
from dataclasses import dataclass

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.lexical import TRUE_ARROW
from ll1.notation.typed.guesses import Guess, Guesses

NESTING = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}

_TRUE_ARROW = re.compile(TRUE_ARROW)


class Head:
    """A name and an arrow, which may begin a rule, or be symbols of the `rule` so far as in `id = expr`."""

    def __init__(self, draft: Draft, rule: Rule, tokens: list[Token], index: int, at: int, closer: str | None) -> None:
        self.draft, self.rule = draft, rule
        self.name, self.arrow, self.before = tokens[index], tokens[at], tokens[index - 1]
        self.words = at - index
        self.follows_closer = self.before.mark == closer
        self.has_same_arrow = self.arrow.text == rule.arrow.text and not self.arrow.first
        self.has_true_arrow = bool(_TRUE_ARROW.fullmatch(self.arrow.text)) and not self.arrow.first

    @property
    def follows_sign(self) -> bool:
        """Whether it has the rule's arrow, and comes after punctuation that may end that rule."""
        return self.has_same_arrow and bool(self.before.mark) and self.before.mark not in self.draft.terminals


STARTS_RULE = Guesses[Head, bool](
    Guess(
        "after a terminator on its line",
        "s = a ; a = x ;",
        True,
        lambda head: not head.name.first and head.follows_sign and head.follows_closer,
    ),
    Guess(
        "the next of a list of rules",
        "S -> xS, S -> y",
        True,
        lambda head: (
            not head.name.first
            and head.follows_sign
            and head.has_true_arrow
            and (head.before.mark == ";" or is_capital(head.name, head.rule.head))
        ),
    ),
    Guess("in the middle of a line", "S -> x ; id = y", False, lambda head: not head.name.first),
    Guess(
        "ISO's name of several words",
        "s = a b ;\na b = 'x' ;",
        True,
        lambda head: head.words > 1 and head.arrow.text == head.rule.arrow.text and head.follows_closer,
    ),
    Guess("several symbols before =", "S -> x |\n  let id = y", False, lambda head: head.words > 1),
    Guess("the arrow of the rule above", "S -> A\nA -> x", True, lambda head: head.has_same_arrow),
    Guess("not indented", "S -> A\nA := x", True, lambda head: not _is_indented(head.draft, head.name, head.rule)),
    Guess("after a terminator", "s : a ;\n  a = x ;", True, lambda head: head.follows_closer),
    Guess(
        "an arrow that is seldom a terminal",
        "S -> A\n  A → x",
        True,
        lambda head: head.has_true_arrow and head.before.kind != "bar",
    ),
    Guess("indented symbols", "S -> x |\n  id = S", False),
)


@dataclass(frozen=True, slots=True)
class Continuation:
    """The `first` token of a line that starts no rule. `depth` counts the brackets that are open in the `rule`."""

    draft: Draft
    rule: Rule
    first: Token
    depth: int
    closer: str | None


CONTINUES = Guesses[Continuation, bool](
    Guess(
        "begins as no rule can",
        "S -> x\n| y",
        True,
        lambda line: line.first.kind in ("bar", "action", "prec", "label") or line.first.mark in (";", ".", "/"),
    ),
    Guess("indented", "S -> x\n  y", True, lambda line: _is_indented(line.draft, line.first, line.rule)),
    Guess(
        "after an arrow or a bar",
        "S -> x |\ny",
        True,
        lambda line: not line.rule.body or line.rule.body[-1].kind == "bar",
    ),
    Guess(
        "inside brackets",
        "s: ('x'\n'y')*",
        True,
        lambda line: line.depth > 0 and (line.rule.arrow.text in (":", "=") or NESTING.get(line.first.mark) == -1),
    ),
    Guess(
        "before the terminator",
        "s = x\ny ;",
        True,
        lambda line: line.closer not in (None, line.rule.body[-1].mark) and line.rule.arrow.text in (":", "="),
    ),
    Guess("stands by itself", "S -> x\nT y", False),
)


def _is_indented(draft: Draft, token: Token, rule: Rule) -> bool:
    return draft.source.column(token.offset) > draft.source.column(rule.head.offset)


def is_capital(*heads: Token) -> bool:
    """Whether names are written as nonterminals usually are."""
    return all(head.kind == "angle" or head.text[0].isupper() for head in heads)
