"""Tokens to rules: where each begins, and which lines continue it."""

import re
from itertools import pairwise

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.lexical import ARROW, TRUE_ARROW

_ARROW = re.compile(ARROW)
_TRUE_ARROW = re.compile(TRUE_ARROW)
_EQUATION_NUMBER = re.compile(r"[PRpr]?(\d{1,6})")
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
            if arrow and (not rules or _starts_rule(draft, rules[-1], tokens, index, arrow, closer)):
                if not token.first:
                    _close(rules[-1])
                name = " ".join(word.text for word in tokens[index:arrow])
                rules.append(Rule(Token(token.kind, name, token.offset), tokens[arrow], []))
                index, depth = arrow + 1, 0
                continue
            if token.first and rules and token.mark == rules[-1].arrow.text:
                token = Token("bar", "|", token.offset, first=True)
            elif token.first and not (rules and _continues(draft, rules[-1], token, depth, closer)):
                raise draft.source.error(token.offset, _complaint(tokens, index))
        if token.kind == "mark":
            depth += _NESTING.get(token.text, 0)
        rules[-1].body.append(token)
        index += 1
    _refuse_sets_of_rules(draft, rules)
    _drop_equation_numbers(rules)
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


def _starts_rule(draft: Draft, rule: Rule, tokens: list[Token], index: int, at: int, closer: str | None) -> bool:
    """Whether a name and an arrow begin a rule, rather than being symbols of the current one, as in `id = expr`."""
    head, arrow, before = tokens[index], tokens[at], tokens[index - 1].mark
    same_arrow = arrow.text == rule.arrow.text
    true_arrow = bool(_TRUE_ARROW.fullmatch(arrow.text))
    if not head.first:
        if not before or not same_arrow or arrow.first or before in draft.terminals:
            return False
        return before == closer or (true_arrow and (before == ";" or _is_capital(head, rule.head)))
    if at > index + 1:
        return same_arrow and before == closer
    if same_arrow and not arrow.first:
        return True
    indented = draft.source.column(head.offset) > draft.source.column(rule.head.offset)
    return not indented or before == closer or (true_arrow and not arrow.first and tokens[index - 1].kind != "bar")


def _is_capital(*heads: Token) -> bool:
    return all(head.kind == "angle" or head.text[0].isupper() for head in heads)


def _close(rule: Rule) -> None:
    """Drop the punctuation that parts a rule from the next one on its line."""
    rule.body.pop()
    rule.terminated = True


def _continues(draft: Draft, rule: Rule, token: Token, depth: int, closer: str | None) -> bool:
    last = rule.body[-1] if rule.body else None
    if token.kind in ("bar", "action", "prec") or token.mark in (";", ".", "/"):
        return True
    if draft.source.column(token.offset) > draft.source.column(rule.head.offset):
        return True
    if last is None or last.kind == "bar":
        return True
    if depth > 0 and (rule.arrow.text in (":", "=") or _NESTING.get(token.mark) == -1):
        return True
    return closer is not None and last.mark != closer and rule.arrow.text in (":", "=")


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


def _refuse_sets_of_rules(draft: Draft, rules: list[Rule]) -> None:
    """`P = { S -> a S, S -> b }` would otherwise be one rule, with arrows for terminals."""
    for rule in rules:
        if rule.arrow.text == "=" and len(rule.body) > 2:
            brace, head, arrow = rule.body[:3]
            if brace.mark == "{" and head.kind == "word" and _is_capital(head) and _TRUE_ARROW.fullmatch(arrow.mark):
                raise draft.source.error(brace.offset, "Give the rules alone, without a name and braces around them.")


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


def _drop_equation_numbers(rules: list[Rule]) -> None:
    """Books number rules, or alternatives, in the right margin: (1), (2), (3)."""
    tails = [
        rule.body[max(end - 3, 0) : end]
        for rule in rules
        for end in range(len(rule.body) + 1)
        if end == len(rule.body) or rule.body[end].kind == "bar"
    ]
    labels = [(tail, number) for tail in tails if (number := _equation_number(tail)) is not None]
    is_usual = 2 * len(labels) > len(tails) or all(_equation_number(rule.body[-3:]) is not None for rule in rules)
    if len(labels) > 1 and is_usual and all(after == before + 1 for (_, before), (_, after) in pairwise(labels)):
        dropped = {token.offset for tail, _ in labels for token in tail}
        for rule in rules:
            rule.body = [token for token in rule.body if token.offset not in dropped]


def _equation_number(tail: list[Token]) -> int | None:
    if [token.mark for token in tail] != ["(", "", ")"] or tail[0].glued or not tail[1].glued:
        return None
    match = _EQUATION_NUMBER.fullmatch(tail[1].text)
    return int(match[1]) if match and tail[1].kind == "word" else None
