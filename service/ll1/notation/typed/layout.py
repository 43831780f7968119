"""Tokens to rules: where each begins, and which lines continue it."""

import re
from itertools import pairwise

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.lexical import ARROW, TRUE_ARROW
from ll1.notation.typed.boundaries import CONTINUES, NESTING, STARTS_RULE, Continuation, Head, is_capital

_ARROW = re.compile(ARROW)
_TRUE_ARROW = re.compile(TRUE_ARROW)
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
            if arrow and (not rules or STARTS_RULE.decide(Head(draft, rules[-1], tokens, index, arrow, closer))):
                if not token.first:
                    _close(rules[-1])
                name = " ".join(word.text for word in tokens[index:arrow])
                rules.append(Rule(Token(token.kind, name, token.offset), tokens[arrow], []))
                index, depth = arrow + 1, 0
                continue
            if token.first and rules and token.mark == rules[-1].arrow.text:
                token = Token("bar", "|", token.offset, first=True)
            elif token.first and not (rules and CONTINUES.decide(Continuation(draft, rules[-1], token, depth, closer))):
                raise draft.source.error(token.offset, _complaint(tokens, index))
        if token.kind == "mark":
            depth += NESTING.get(token.text, 0)
        rules[-1].body.append(token)
        index += 1
    _warn_of_stray_lines(draft, rules)
    _warn_of_joined_lines(draft, rules)
    _warn_of_versions(draft, rules)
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


def _warn_of_versions(draft: Draft, rules: list[Rule]) -> None:
    """A page may give a grammar, and then give it again after some transformation."""
    first = [token.text for token in rules[0].body]
    for before, rule in pairwise(rules):
        is_again = rule.head.text == rules[0].head.text != before.head.text
        last = (before.body or [before.arrow])[-1]
        follows_gap = is_again and draft.source.text.count("\n", last.offset, rule.head.offset) > 1
        if follows_gap and [token.text for token in rule.body] == first:
            message = "The first rule is given again. If a second version starts here, remove one: both are read."
            draft.source.warn(rule.head.offset, "ambiguous-layout", message)


def _warn_of_joined_lines(draft: Draft, rules: list[Rule]) -> None:
    """A copy from a PDF loses its line ends, and JSON that is escaped twice has a backslash and an n for each."""
    heads = {rule.head.text for rule in rules}
    one_line = "\n" not in draft.source.text.strip()
    for rule in rules:
        for one, other in pairwise(rule.body):
            escaped = one_line and one.mark == "\\" and other.glued and other.kind == "word" and other.text[0] == "n"
            arrow = other.mark == rule.arrow.text and _TRUE_ARROW.fullmatch(other.mark)
            new_head = arrow and one.kind == "word" and is_capital(one) and one.text not in heads
            if (escaped or new_head) and draft.terminals.isdisjoint([one.text, other.text]):
                draft.source.warn(
                    one.offset,
                    "ambiguous-layout",
                    f"{one.text} and {other.text} are read as symbols in the rule of {rule.head.text}. "
                    "If a line should end there, write a real line end; if not, quote them.",
                )
