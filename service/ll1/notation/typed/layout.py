"""Tokens to rules: where each begins, and which lines continue it."""

import re
from dataclasses import dataclass
from itertools import pairwise

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.lexical import ARROW, TRUE_ARROW
from ll1.notation.typed.guesses import Guess, Guesses

_ARROW = re.compile(ARROW)
_TRUE_ARROW = re.compile(TRUE_ARROW)
_NESTING = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}
_MAX_WORDS_IN_A_NAME = 8


def split_rules(draft: Draft, tokens: list[Token]) -> list[Rule]:
    """Refuse any line that neither starts a rule nor continues one."""
    if not tokens:
        raise draft.source.error(0, "The grammar has no rules; a rule looks like S -> a S | b.")
    rules: list[Rule] = []
    closer = tokens[-1].mark if tokens[-1].mark in (";", ".") else None
    index = depth = 0
    while index < len(tokens):
        token = tokens[index]
        if token.first or tokens[index - 1].text in (";", ".", ","):
            arrow = _find_arrow(tokens, index)
            if arrow and (not rules or STARTS_RULE.decide(_Head(draft, rules[-1], tokens, index, arrow, closer))):
                if not token.first:
                    _close(rules[-1])
                name = " ".join(word.text for word in tokens[index:arrow])
                rules.append(Rule(Token(token.kind, name, token.offset), tokens[arrow], []))
                index, depth = arrow + 1, 0
                continue
            if token.first and rules and token.mark == rules[-1].arrow.text:
                token = Token("bar", "|", token.offset, first=True)
            elif token.first and not (rules and CONTINUES.decide(_Line(draft, rules[-1], token, depth, closer))):
                raise draft.source.error(token.offset, _complaint(tokens, index))
        if token.kind == "mark":
            depth += _NESTING.get(token.text, 0)
        rules[-1].body.append(token)
        index += 1
    _warn_of_stray_lines(draft, rules)
    _warn_of_joined_lines(draft, rules)
    return rules


def _find_arrow(tokens: list[Token], index: int) -> int | None:
    """The index of the arrow, if a head stands at `index`. Only ISO's heads, before =, have several words."""
    if tokens[index].kind not in ("word", "angle"):
        return None
    for after in range(index + 1, min(index + 1 + _MAX_WORDS_IN_A_NAME, len(tokens))):
        token = tokens[after]
        if token.kind == "mark":
            return after if (_ARROW.fullmatch(token.text) if after == index + 1 else token.text == "=") else None
        if token.first or token.kind != "word" or tokens[index].kind != "word":
            break
    return None


class _Head:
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


STARTS_RULE = Guesses[_Head, bool](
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
            and (head.before.mark == ";" or _is_capital(head.name, head.rule.head))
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
class _Line:
    """The `first` token of a line that starts no rule. `depth` counts the brackets that are open in the `rule`."""

    draft: Draft
    rule: Rule
    first: Token
    depth: int
    closer: str | None


CONTINUES = Guesses[_Line, bool](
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
        lambda line: line.depth > 0 and (line.rule.arrow.text in (":", "=") or _NESTING.get(line.first.mark) == -1),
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


def _is_capital(*heads: Token) -> bool:
    return all(head.kind == "angle" or head.text[0].isupper() for head in heads)


def _close(rule: Rule) -> None:
    """Drop the punctuation that parts a rule from the next one on its line."""
    rule.body.pop()
    rule.terminated = True


def _complaint(tokens: list[Token], index: int) -> str:
    if _ARROW.fullmatch(tokens[index].mark):
        return "This rule has no head before its arrow."
    for token in tokens[index + 1 :]:
        if token.first:
            break
        if _ARROW.fullmatch(token.mark):
            return "A rule's head is one unquoted name; put a name with spaces or punctuation in <angle brackets>."
    advice = " To continue the rule above, indent the line or begin it with |." if index else ""
    return f"This line has no arrow such as ->, so it is not a rule.{advice}"


def _warn_of_stray_lines(draft: Draft, rules: list[Rule]) -> None:
    """Among rules with arrows, `G = (V, T, P, S)` or `Terminals: a b` is more likely a remark than a rule."""
    if any(_TRUE_ARROW.fullmatch(arrow) for arrow in {rule.arrow.text for rule in rules}):
        for rule in rules:
            if rule.arrow.text in ("=", ":"):
                draft.source.warn(
                    rule.head.offset,
                    "ambiguous-layout",
                    f"`{rule.head.text} {rule.arrow.text}` is read as the start of a rule, though others have an "
                    "arrow. Give it the same arrow, or make it a comment with #.",
                )


def _warn_of_joined_lines(draft: Draft, rules: list[Rule]) -> None:
    """A copy from a PDF loses its line ends, and JSON that is escaped twice has a backslash and an n for each."""
    heads = {rule.head.text for rule in rules}
    one_line = "\n" not in draft.source.text.strip()
    for rule in rules:
        for one, other in pairwise(rule.body):
            escaped = one_line and one.mark == "\\" and other.glued and other.kind == "word" and other.text[0] == "n"
            arrow = other.mark == rule.arrow.text and _TRUE_ARROW.fullmatch(other.mark)
            new_head = arrow and one.kind == "word" and _is_capital(one) and one.text not in heads
            if (escaped or new_head) and draft.terminals.isdisjoint([one.text, other.text]):
                draft.source.warn(
                    one.offset,
                    "ambiguous-layout",
                    f"{one.text} and {other.text} are read as symbols in the rule of {rule.head.text}. "
                    "If a line should end there, write a real line end; if not, quote them.",
                )
