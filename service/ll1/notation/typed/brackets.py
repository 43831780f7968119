"""Where bare brackets and `* + ?` stand, which shows whether they act as operators."""

from collections.abc import Iterator
from dataclasses import dataclass

from ll1.notation.draft import TOKEN_CLASSES, Rule, Token
from ll1.notation.typed.guesses import Guess, Guesses
from ll1.notation.typed.signs import BRACKETS, CLOSERS, POSTFIXES, ends_item, starts_item

_EDGE = Token("bar", "|", -1)


@dataclass(slots=True)
class Bracket:
    """A matched pair, by its indices in a body that has a bar added at each end."""

    body: list[Token]
    start: int
    end: int = 0
    has_choice: bool = False

    @property
    def opener(self) -> Token:
        """The opening bracket."""
        return self.body[self.start]

    @property
    def is_idle(self) -> bool:
        """Whether these are parentheses that would do nothing in EBNF."""
        after = self.body[self.end + 1]
        repeated = after.mark in POSTFIXES and (after.glued or not starts_item(self.body[self.end + 2]))
        return self.opener.text == "(" and not self.has_choice and not repeated

    @property
    def is_primary(self) -> bool:
        """Whether this is the whole alternative `( E )`."""
        before, after = self.body[self.start - 1], self.body[self.end + 1]
        return self.is_idle and self.end == self.start + 2 and before.kind == "bar" and after.kind in ("bar", "action")

    @property
    def is_list(self) -> bool:
        """Whether this is the idiom `term { op term }`."""
        before, last = self.body[self.start - 1], self.body[self.end - 1]
        repeats = before.kind in ("word", "angle") and before.text == last.text
        return self.opener.text == "{" and repeats


def match_brackets(rules: list[Rule]) -> tuple[list[Bracket], list[Token]]:
    """The pairs, and the brackets that are in none. `( | )` lists two terminals, so it is no pair."""
    pairs: list[Bracket] = []
    unmatched: list[Token] = []
    for rule in rules:
        body = [_EDGE, *rule.body, _EDGE, _EDGE]
        stack: list[Bracket] = []
        for index, token in enumerate(body):
            if token.kind == "bar" and stack:
                stack[-1].has_choice = True
            elif token.kind != "mark":
                continue
            elif token.text in BRACKETS:
                stack.append(Bracket(body, index))
            elif token.text in CLOSERS:
                bracket = stack.pop() if stack else None
                if bracket and BRACKETS[bracket.opener.text] == token.text and _holds_symbols(bracket, index):
                    bracket.end = index
                    pairs.append(bracket)
                else:
                    unmatched.append(token)
        unmatched += [bracket.opener for bracket in stack]
    return pairs, unmatched


def _holds_symbols(bracket: Bracket, end: int) -> bool:
    first, last = bracket.body[bracket.start + 1], bracket.body[end - 1]
    return end > bracket.start + 1 and not first.kind == last.kind == "bar"


def _neighbours(rule: Rule) -> Iterator[tuple[Token, Token, Token]]:
    """Each `*`, `+` or `?` that follows an operand, between the tokens around it."""
    body = rule.body
    for index, token in enumerate(body):
        if token.kind == "mark" and token.text in POSTFIXES and index:
            before = body[index - 1]
            if ends_item(before) and before.mark not in POSTFIXES:
                yield before, token, body[index + 1] if index + 1 < len(body) else _EDGE


def postfixes(rule: Rule, glued: bool) -> Iterator[Token]:
    """The signs that are placed as postfixes are: `x* y`, and unless only `glued` ones count, `x *` at an end."""
    for before, token, after in _neighbours(rule):
        at_end = after.kind in ("bar", "action") or after.mark in CLOSERS
        # R -> R* describes regular expressions: as a repetition it would say nothing.
        if before.text == rule.head.text and at_end and not after.mark:
            continue
        attached = token.glued and (at_end or not after.glued)
        loose = at_end or token.text == "?" or before.kind == "quoted"
        if attached or (loose and not glued):
            yield token


def infixes(rule: Rule) -> Iterator[Token]:
    """The signs that are placed as in `E + T` and `E*T`."""
    for before, token, after in _neighbours(rule):
        if token.text != "?" and starts_item(after) and token.glued == after.glued and before.kind != "quoted":
            yield token


class Pair:
    """A bracket in a text that shows no sign of EBNF, with the tokens around it."""

    def __init__(self, bracket: Bracket, heads: set[str]) -> None:
        self.before, self.opener, self.first = bracket.body[bracket.start - 1 : bracket.start + 2]
        self.after, self.next = bracket.body[bracket.end + 1 : bracket.end + 3]
        self.length = bracket.end - bracket.start - 1
        self.holds_keyword = self.first.text not in heads and self.first.text.lower() not in TOKEN_CLASSES


MAY_BE_OPERATOR = Guesses[Pair, bool](
    Guess(
        "a repeated group",
        "S -> ( a b ) *",
        True,
        lambda it: it.opener.text == "(" and it.after.mark in POSTFIXES and it.next.kind == "bar" and it.length > 1,
    ),
    Guess("parentheses", "S -> f ( S )", False, lambda it: it.opener.text == "("),
    Guess("Backus's names in Wirth's braces", "<a> ::= { <a> }", True, lambda it: it.first.kind == "angle"),
    Guess(
        "opens as options do", "S -> if S [ else S ]", True, lambda it: it.first.text in (",", ";", "else", "+", "-")
    ),
    Guess(
        "hugs its contents only",
        "S -> go [S]",
        True,
        lambda it: it.first.glued and not it.opener.glued and it.before.kind != "bar",
    ),
    Guess("around one keyword", "S -> go [ on ]", True, lambda it: it.length == 1 and it.holds_keyword),
    Guess(
        "an optional prefix",
        "S -> [ S ] digits",
        True,
        lambda it: it.before.kind == "bar" and it.after.kind in ("word", "angle") and len(it.after.text) > 2,
    ),
    Guess("an index or a block", "S -> id [ S ] | { S }", False),
)
